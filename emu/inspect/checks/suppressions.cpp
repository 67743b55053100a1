#include "emu/inspect/checks/suppressions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emu/inspect/checks/catalog.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr std::size_t kMaxRuleBytes = 256;

bool matches_wildcards(std::string_view pattern, std::string_view text) {
    const std::vector<std::string_view> parts = split(pattern, '*');
    if (parts.size() < 2) return pattern == text;
    if (!text.starts_with(parts.front())) return false;
    text.remove_prefix(parts.front().size());
    for (std::size_t n = 1; n + 1 < parts.size(); ++n) {
        const std::size_t found = text.find(parts[n]);
        if (found == std::string_view::npos) return false;
        text.remove_prefix(found + parts[n].size());
    }
    return text.ends_with(parts.back());
}

// "sound::update" also goes by its scope, by its last part, and with the underscore of cc65.
bool goes_by(std::string_view name, std::string_view pattern) {
    if (pattern.starts_with('_') && goes_by(name, pattern.substr(1))) return true;
    if (matches_wildcards(pattern, name)) return true;
    for (std::size_t at = name.find("::"); at != std::string_view::npos;
         at = name.find("::", at + 2)) {
        if (matches_wildcards(pattern, name.substr(0, at)) ||
            matches_wildcards(pattern, name.substr(at + 2))) {
            return true;
        }
    }
    return false;
}

// A `*` stands in for what a rule cannot hold, and for the end of a very long name.
std::string as_rule_pattern(std::string_view name) {
    constexpr std::size_t kLongest = 100;
    std::string pattern(name.substr(0, kLongest));
    const auto is_awkward = [](unsigned char c) {
        return c <= ' ' || c >= 0x7F || c == ',' || c == '#' || c == '$';
    };
    std::ranges::replace_if(pattern, is_awkward, '*');
    if (pattern.starts_with("0x") || pattern.starts_with(':')) pattern.front() = '*';
    return name.size() > kLongest ? pattern + '*' : pattern;
}

std::uint16_t rule_address(std::string_view text) {
    const std::optional<std::uint64_t> number = parse_number(trim(text));
    if (!number || *number > 0xFFFF) {
        throw InputError(quote(text) + " is not an address; write $C123 or $C100-$C1FF");
    }
    return static_cast<std::uint16_t>(*number);
}

void require_known_format(std::string_view text) {
    const std::optional<std::uint64_t> format = parse_number(text);
    if (!format || *format == 0) {
        throw InputError(fmt::format("expected 'format {}'", Suppressions::kFormat));
    }
    if (*format > Suppressions::kFormat) {
        throw InputError(
            fmt::format("format {} is newer than the format {} that this version "
                        "reads; update mmc3kit",
                        *format, Suppressions::kFormat));
    }
}

}  // namespace

Suppressions::Rule Suppressions::parse_rule(std::string_view text) {
    if (text.size() > kMaxRuleBytes) {
        throw InputError(fmt::format("a rule is longer than {} bytes", kMaxRuleBytes));
    }
    Rule rule;
    for (const Severity severity : {Severity::kNote, Severity::kWarning, Severity::kError}) {
        const std::string_view word = text.substr(0, text.find_first_of(" \t"));
        if (word != name_of(severity) || word == text) continue;
        rule.gravest = severity;
        text = trim(text.substr(word.size()));
        break;
    }
    const std::size_t divide = text.find_first_of(": \t");
    const std::string_view check = text.substr(0, divide);
    std::string_view symbol = divide == std::string_view::npos ? "" : trim(text.substr(divide));
    if (symbol.starts_with(':')) symbol = trim(symbol.substr(1));
    if (symbol.empty() && (check == "*" || divide != std::string_view::npos)) {
        throw InputError(quote(text) + " names no symbol; write CHECK, CHECK:SYMBOL or *:SYMBOL");
    }

    if (check != "*") rule.check = check_named(check).name;
    const std::vector<std::string_view> words = split_words(symbol);
    if ((words.size() == 2 || words.size() == 3) && words[words.size() - 2] == "in") {
        rule.routine = words.back();
        if (words.size() == 3) rule.symbol = words.front();
        return rule;
    }
    if (!symbol.starts_with('$') && !symbol.starts_with("0x")) {
        rule.symbol = symbol;
        return rule;
    }
    const std::size_t dash = symbol.find('-');
    rule.first_address = rule_address(symbol.substr(0, dash));
    rule.last_address = dash == std::string_view::npos ? *rule.first_address
                                                       : rule_address(symbol.substr(dash + 1));
    if (rule.last_address < *rule.first_address) {
        throw InputError(quote(symbol) + " ends before it starts; put the lower address first");
    }
    return rule;
}

void Suppressions::add(std::string_view rules) {
    const std::size_t before = rules_.size();
    try {
        for (const std::string_view text : split(rules, ',')) {
            if (trim(text).empty()) continue;
            if (rules_.size() == kMaxRules) {
                throw InputError(
                    fmt::format("there are more than {} rules; use * in a symbol to "
                                "cover many at once",
                                kMaxRules));
            }
            rules_.push_back(parse_rule(trim(text)));
        }
    } catch (const InputError&) {
        rules_.resize(before);
        throw;
    }
    if (rules_.size() == before) {
        throw InputError("expected a rule: CHECK, CHECK:SYMBOL or *:SYMBOL");
    }
}

void Suppressions::add_file(std::string_view bytes, std::string_view file_name) {
    if (bytes.size() > kMaxFileBytes) {
        throw InputError(fmt::format("{}: is larger than the limit of {} MiB for a file of rules",
                                     file_name, kMaxFileBytes >> 20));
    }
    const std::string text = decode_text(as_bytes(bytes), file_name);
    const std::size_t before = rules_.size();
    int number = 0;
    for (std::string_view line : split_lines(text)) {
        ++number;
        line = trim(line.substr(0, line.find('#')));
        if (line.empty()) continue;
        const std::string_view first_word = line.substr(0, line.find_first_of(" \t"));
        try {
            if (to_lower(first_word) == "format") {
                require_known_format(trim(line.substr(first_word.size())));
            } else {
                add(line);
            }
        } catch (const InputError& error) {
            rules_.resize(before);
            throw InputError(fmt::format("{}:{}: {}", file_name, number, error.what()));
        }
    }
}

bool Suppressions::mentions(std::string_view check) const {
    return std::any_of(rules_.begin(), rules_.end(),
                       [&](const Rule& rule) { return rule.check.empty() || rule.check == check; });
}

bool Suppressions::silences_all_of(std::string_view check) const {
    return std::any_of(rules_.begin(), rules_.end(), [&](const Rule& rule) {
        return rule.check == check && rule.symbol.empty() && rule.routine.empty() &&
               !rule.first_address && rule.gravest == Severity::kError;
    });
}

bool Suppressions::Rule::covers(const FindingNames& finding) const {
    if ((!check.empty() && check != finding.check) || finding.severity > gravest) return false;
    if (first_address) {
        return std::ranges::any_of(finding.addresses, [&](std::uint16_t address) {
            return address >= *first_address && address <= last_address;
        });
    }
    if (!routine.empty()) {
        return !finding.routine.empty() && matches_wildcards(routine, finding.routine) &&
               (symbol.empty() || matches_wildcards(symbol, finding.subject));
    }
    return symbol.empty() || std::ranges::any_of(finding.names, [&](const std::string& name) {
               return goes_by(name, symbol);
           });
}

bool Suppressions::silences(const FindingNames& finding) const {
    return std::ranges::any_of(rules_, [&](const Rule& rule) { return rule.covers(finding); });
}

bool Suppressions::silences(std::string_view check, std::span<const std::string> names,
                            std::span<const std::uint16_t> addresses) const {
    return silences({.check = check,
                     .names = {names.begin(), names.end()},
                     .addresses = {addresses.begin(), addresses.end()}});
}

std::string silencing_rule(const Finding& finding) {
    std::string rule = finding.check;
    if (finding.severity != Severity::kError) {
        rule = fmt::format("{} {}", name_of(finding.severity), rule);
    }
    const std::string subject = as_rule_pattern(finding.subject);
    if (!finding.symbol.empty()) {
        return fmt::format("{}: {}{}in {}", rule, subject, subject.empty() ? "" : " ",
                           as_rule_pattern(finding.symbol));
    }
    if (finding.code) return fmt::format("{}: ${:04X}", rule, finding.code->pc);
    return subject.empty() ? rule : fmt::format("{}: {}", rule, subject);
}

}  // namespace mmc3kit::inspect

#include "emu/inspect/checks/catalog.hpp"

#include <algorithm>
#include <vector>

#include "embedded/kChecksManual.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

// The manual's table has a row "| [name](#name) | summary |" for each check.
std::vector<CheckInfo> checks_in_manual() {
    std::vector<CheckInfo> checks;
    for (const std::string_view line : split_lines(embedded::kChecksManual)) {
        if (!line.starts_with("| [")) continue;
        checks.push_back({line.substr(3, line.find(']') - 3), trim(split(line, '|')[2])});
    }
    return checks;
}

std::string without_markup(std::string_view line) {
    std::string plain(line);
    std::erase_if(plain, [](char letter) { return letter == '`' || letter == '\r'; });
    for (std::size_t at = 0; (at = plain.find("**", at)) != std::string::npos;) plain.erase(at, 2);
    return plain;
}

}  // namespace

std::span<const CheckInfo> all_checks() {
    static const std::vector<CheckInfo> checks = checks_in_manual();
    return checks;
}

const CheckInfo& check_named(std::string_view name) {
    std::string wanted = to_lower(name);
    std::replace(wanted.begin(), wanted.end(), '_', '-');
    std::vector<std::string> names;
    for (const CheckInfo& check : all_checks()) {
        if (check.name == wanted) return check;
        names.emplace_back(check.name);
    }
    const std::string hint = spelling_hint(wanted, names);
    throw InputError("there is no check named " + quote(name) +
                     (hint.empty() ? "; `nesinspect explain` lists them" : hint));
}

std::string page_of(const CheckInfo& check) {
    const std::string heading = "## " + std::string(check.name);
    std::string page = std::string(check.name) + ": " + std::string(check.summary) + "\n";
    bool inside = false;
    bool in_code = false;
    for (const std::string_view line : split_lines(embedded::kChecksManual)) {
        const std::string plain = without_markup(line);
        if (line.starts_with("## ")) {
            inside = plain == heading;
        } else if (line.starts_with("```")) {
            in_code = !in_code;
        } else if (inside) {
            page += (in_code && !plain.empty() ? "    " : "") + plain + "\n";
        }
    }
    while (page.ends_with("\n\n")) page.pop_back();
    return page;
}

}  // namespace mmc3kit::inspect

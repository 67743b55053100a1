#include "pipeline/manifest/toml_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "pipeline/manifest/manifest.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

/// Whether the backslash that starts `rest` begins an escape that a file name may need.
bool starts_real_escape(std::string_view rest) {
    if (rest.starts_with("\\u")) {
        const auto digits = rest.substr(2, 4);
        return digits.size() == 4 && parse_number(fmt::format("${}", digits));
    }
    // In "art\", the quote ends the text, and what follows it shows that.
    const auto next = rest.find_first_not_of(" \t", 2);
    return rest.starts_with("\\\"") && next != std::string_view::npos &&
           std::string_view(",]}#\n").find(rest[next]) == std::string_view::npos;
}

/// Copies the quoted text that starts `rest`, and returns what follows it.
std::string_view copy_quoted(std::string_view rest, std::string& out) {
    const char mark = rest[0];
    const std::string end(rest.starts_with(std::string(3, mark)) ? 3 : 1, mark);
    out += end;
    rest.remove_prefix(end.size());
    while (!rest.empty() && !rest.starts_with(end) && (rest[0] != '\n' || end.size() == 3)) {
        std::size_t taken = 1;
        if (rest[0] != '\\' || mark == '\'') {
            out += rest[0];
        } else if (starts_real_escape(rest)) {
            out += rest.substr(0, taken = 2);
        } else {
            out += '/';
            if (rest.starts_with("\\\\")) taken = 2;
        }
        rest.remove_prefix(taken);
    }
    // TOML lets a long text end in up to two quotes of its own.
    const std::size_t closing =
        std::min({rest.find_first_not_of(mark), rest.size(), end.size() * 2 - 1});
    out += rest.substr(0, closing);
    return rest.substr(closing);
}

}  // namespace

std::string prepare_toml(std::string_view text, std::string_view file_name) {
    if (text.size() > kMaxManifestBytes) {
        throw InputError(fmt::format("{}: is over the 1 MiB that a manifest may have", file_name));
    }
    const std::string decoded = valid_utf8(decode_text(as_bytes(text), file_name));
    std::string out;
    int brackets = 0;
    int dots = 0;
    const auto refuse = [&](std::string_view complaint) {
        throw InputError(fmt::format("{}:{}: {}", file_name,
                                     std::count(out.begin(), out.end(), '\n') + 1, complaint));
    };
    for (std::string_view rest = decoded; !rest.empty();) {
        const char c = rest[0];
        if (c == '"' || c == '\'') {
            rest = copy_quoted(rest, out);
            continue;
        }
        if (c == '#') {
            rest.remove_prefix(std::min(rest.find('\n'), rest.size()));
            continue;
        }
        if (rest.starts_with("\u00A0")) {
            out += ' ';
            rest.remove_prefix(2);
            continue;
        }
        if (c == '[' || c == '{') ++brackets;
        if ((c == ']' || c == '}') && brackets > 0) --brackets;
        if (c == '.') ++dots;
        if (c == '\n' || c == ',' || c == '=') dots = 0;
        if (brackets + dots > kMaxManifestDepth) {
            refuse(fmt::format("nests over {} deep", kMaxManifestDepth));
        }
        if (c == '$') refuse("TOML has no $ numbers; write 0x16 or \"$16\"");
        if ((c & 0x80) != 0) refuse("text and names with accents need straight quotes round them");
        out += c;
        rest.remove_prefix(1);
    }
    return out;
}

std::string explain_toml_slip(std::string_view line) {
    const std::size_t mark = line.find_first_of("=:");
    if (mark == std::string_view::npos || line.find_first_of("\"'[]{}") != std::string_view::npos)
        return {};
    const std::string_view key = trim(line.substr(0, mark));
    const std::string_view value = trim(line.substr(mark + 1));
    if (line[mark] == ':') return fmt::format("{}: write = after a key, not a colon", key);
    if (value.empty())
        return fmt::format("{}: has no value; outside quotes, # starts a comment", key);
    const std::string word = to_lower(value);
    if (value == "true" || value == "false" || value.find('=') != std::string_view::npos) return {};
    if (word == "true" || word == "yes" || word == "on")
        return fmt::format("{}: write true, not {}", key, value);
    if (word == "false" || word == "no" || word == "off")
        return fmt::format("{}: write false, not {}", key, value);
    if (word.find_first_not_of("0123456789,- ") == std::string::npos) {
        if (word.find(',') == std::string::npos) return {};
        return fmt::format("{}: a list needs brackets; write [{}]", key, value);
    }
    if (parse_number(word) || word.find_first_not_of("0123456789.") == std::string::npos) return {};
    return fmt::format("{}: text needs quotes; write \"{}\"", key, value);
}

}  // namespace mmc3kit::pipeline

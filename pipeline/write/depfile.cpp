#include "pipeline/write/depfile.hpp"

#include <algorithm>

#include "support/files.hpp"

namespace mmc3kit::pipeline {
namespace {

std::string make_word(const std::filesystem::path& path) {
    std::string word;
    for (const char c : path_text(path)) {
        if (c == '$') word += '$';
        if (c == ' ' || c == '#') word += '\\';
        word += c;
    }
    return word;
}

}  // namespace

bool depfile_can_hold(const std::filesystem::path& path) {
    // A drive letter's colon is understood by both.
    const std::string text = path_text(path.relative_path());
    return !text.ends_with(')') && std::none_of(text.begin(), text.end(), [](unsigned char c) {
        return c < ' ' || std::string_view(":;=|\\\"<>*?").find(static_cast<char>(c)) !=
                              std::string_view::npos;
    });
}

bool is_plain_for_depfile(const std::filesystem::path& path) {
    const std::string text = path_text(path.relative_path());
    // To Make, `a(b)` is a member of an archive, `~a` is a home, and % [ ] * ? are patterns. Ninja
    // ends a word at a quote and at most of the shell's other marks.
    const auto plain = [](unsigned char c) {
        return c >= 0x80 || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') ||
               (c >= 'a' && c <= 'z') ||
               std::string_view(" !#$()+,-./@_{}~").find(static_cast<char>(c)) !=
                   std::string_view::npos;
    };
    // CMake, which gives whole paths, drops the escapes of these when it rewrites the file for
    // Ninja.
    if (path.has_root_directory() && text.find_first_of("$#") != std::string::npos) return false;
    return std::all_of(text.begin(), text.end(), plain) && !text.ends_with(')') &&
           !text.ends_with(' ') && !text.starts_with('~');
}

std::string depfile_text(const std::filesystem::path& target,
                         const std::vector<std::filesystem::path>& inputs) {
    std::string rule = make_word(target) + ":";
    std::string empty_rules;
    for (const std::filesystem::path& input : inputs) {
        if (!depfile_can_hold(input)) continue;
        rule += " \\\n  " + make_word(input);
        empty_rules += "\n" + make_word(input) + ":\n";
    }
    return rule + "\n" + empty_rules;
}

}  // namespace mmc3kit::pipeline

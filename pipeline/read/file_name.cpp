#include "pipeline/read/file_name.hpp"

#include <algorithm>

#include "pipeline/manifest/names.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

bool is_among(std::string_view word, std::string_view spaced_words) {
    return spaced_words.find(" " + std::string(word) + " ") != std::string_view::npos;
}

bool is_filler(std::string_view word) {
    return is_among(word,
                    " anim anims animation animations frame frames image images img png sheet "
                    "sheets sprite sprites spritesheet spritesheets strip texture textures ");
}

/// Parts "RunLeft2" into run, left and 2.
Words split_name(std::string_view name) {
    const auto digit = [](char c) { return c <= '9'; };
    const auto upper = [](char c) { return c >= 'A' && c <= 'Z'; };
    Words words;
    for (const std::string& run : ascii_words(name)) {
        std::size_t start = 0;
        for (std::size_t i = 1; i <= run.size(); ++i) {
            if (i < run.size() && digit(run[i - 1]) == digit(run[i]) &&
                (upper(run[i - 1]) || !upper(run[i]))) {
                continue;
            }
            words.push_back(to_lower(run.substr(start, i - start)));
            start = i;
        }
    }
    return words;
}

std::optional<int> small_number(const Words& words, std::size_t at) {
    const auto number = at < words.size() ? parse_number(words[at]) : std::nullopt;
    if (!number || *number > 1'000'000'000) return std::nullopt;
    return static_cast<int>(*number);
}

}  // namespace

NameParts parse_name(std::string_view name) {
    const Words all = split_name(name);
    NameParts parts;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const auto width = small_number(all, i);
        const auto height = small_number(all, i + 2);
        if (width && height && all[i + 1] == "x") {
            if (*width > 0 && *height > 0) parts.cell = Size{*width, *height};
            i += i + 3 < all.size() && all[i + 3] == "px" ? 3 : 2;
        } else if (width && i + 1 < all.size() && (all[i + 1] == "x" || all[i + 1] == "px")) {
            ++i;  // the scale of an export, as in "hero@4x"
        } else if (all[i] == "strip" && small_number(all, i + 1)) {
            parts.strip = small_number(all, ++i);
        } else if (!is_filler(all[i])) {
            parts.words.push_back(all[i]);
        }
    }
    if (parts.words.empty()) return parts;
    parts.number = small_number(parts.words, parts.words.size() - 1);
    if (!parts.number) return parts;
    parts.words.pop_back();
    // In "run_f2" the f belongs to the number; in "elf_f_2" it does not.
    const std::string lower = to_lower(name);
    const auto digits = lower.find_last_not_of("0123456789", lower.find_last_of("0123456789"));
    if (!parts.words.empty() && parts.words.back() == "f" && digits != std::string::npos &&
        lower[digits] == 'f') {
        parts.words.pop_back();
    }
    return parts;
}

NameParts parse_file_name(std::string_view path) {
    const std::string_view name = name_part(path);
    return parse_name(name.substr(0, name.rfind('.')));
}

bool is_action_word(std::string_view word) {
    return is_among(word,
                    " appear atk attack attacking blink block cast charge climb close crawl crouch "
                    "damage dash dead death defend die disappear dodge duck dying explode fall "
                    "falling flap float fly flying hit hop hurt idle jump jumping kick land melee "
                    "move moving open punch push roll run running shoot shooting sit slash sleep "
                    "slide spawn spin stand standing stun swim talk throw turn walk walking ");
}

bool is_direction_word(std::string_view word) {
    return is_among(word, " back down east front left north right side south up west ");
}

}  // namespace mmc3kit::pipeline

#include "pipeline/read/maps/element.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {

const TiledElement* TiledElement::child(std::string_view of_kind) const {
    const auto found = std::ranges::find(children, of_kind, &TiledElement::kind);
    return found == children.end() ? nullptr : &*found;
}

std::string TiledElement::text(std::string_view key) const {
    const auto found = attributes.find(key);
    return found == attributes.end() ? "" : found->second;
}

double TiledElement::number(std::string_view key, double fallback, double lowest,
                            double highest) const {
    if (!has(key) && fallback < lowest) refuse(fmt::format("the {} lacks `{}`", kind, key));
    if (!has(key)) return fallback;
    const auto value = parse_decimal(text(key));
    if (!value || *value < lowest || *value > highest) {
        refuse(fmt::format("`{}` must be a number from {} to {}, not {}", key, lowest, highest,
                           quote(text(key))));
    }
    return *value;
}

int TiledElement::integer(std::string_view key, int fallback, int lowest, int highest) const {
    return static_cast<int>(std::floor(number(key, fallback, lowest, highest) + 0.5));
}

bool TiledElement::is_on(std::string_view key, bool fallback) const {
    return has(key) ? text(key) != "0" && text(key) != "false" : fallback;
}

std::optional<Rgba> TiledElement::colour(std::string_view key) const {
    std::string digits = text(key);
    if (digits.empty()) return std::nullopt;
    if (digits[0] == '#') digits.erase(0, 1);
    if (digits.size() == 6) digits.insert(0, "ff");
    const auto value = digits.size() == 8 ? parse_number("$" + digits) : std::nullopt;
    if (!value)
        refuse(fmt::format("`{}` must be #RRGGBB or #AARRGGBB, not {}", key, quote(text(key))));
    const auto byte = [&](int shift) { return static_cast<std::uint8_t>(*value >> shift); };
    return Rgba{byte(16), byte(8), byte(0), byte(24)};
}

void TiledElement::refuse(std::string_view complaint) const {
    throw InputError(fmt::format("{}: {}", place, complaint));
}

TiledElement parse_tiled(ByteView bytes, std::string_view file_name, std::string_view kind) {
    if (bytes.size() > kMaxTiledBytes) {
        throw InputError(
            fmt::format("{}: is over the {} MiB that a file of Tiled's may have; split it",
                        file_name, kMaxTiledBytes / kMiB));
    }
    const std::string text = decode_text(bytes, file_name);
    const std::size_t start = text.find_first_not_of(" \t\n");
    if (start == std::string::npos || (text[start] != '<' && text[start] != '{')) {
        throw InputError(fmt::format("{}: {}", file_name,
                                     text.starts_with("version https://git-lfs")
                                         ? "is a Git LFS pointer; run `git lfs pull`"
                                         : "is neither XML nor JSON; save it again from Tiled"));
    }
    TiledElement root =
        text[start] == '<' ? parse_tiled_xml(text, file_name) : parse_tiled_json(text, file_name);
    if (root.kind != kind)
        root.refuse(
            fmt::format("holds {}, where a {} of Tiled's is wanted", quote(root.kind), kind));
    return root;
}

}  // namespace mmc3kit::pipeline

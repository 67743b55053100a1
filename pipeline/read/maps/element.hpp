// Tiled saves the same things as XML and as JSON. Both become one tree, which is shaped and named
// as the XML is, so that one reader serves both.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/layout/image.hpp"
#include "support/bytes.hpp"

namespace mmc3kit::pipeline {

inline constexpr std::size_t kMaxTiledBytes = 32 * kMiB;
inline constexpr int kMaxTiledDepth = 32;
inline constexpr int kMaxTiledElements = 500'000;

struct TiledElement {
    std::string kind;
    std::string place;  ///< "town.tmx:12", to start a message.
    std::map<std::string, std::string, std::less<>> attributes;
    std::string content;  ///< Cells that are listed one by one are here too, as CSV.
    std::vector<TiledElement> children;

    const TiledElement* child(std::string_view of_kind) const;
    bool has(std::string_view key) const { return attributes.contains(key); }
    /// Empty if it is absent.
    std::string text(std::string_view key) const;
    /// These throw InputError for a value that is not of the kind, or not in the range.
    double number(std::string_view key, double fallback, double lowest, double highest) const;
    int integer(std::string_view key, int fallback, int lowest, int highest) const;
    bool is_on(std::string_view key, bool fallback) const;
    std::optional<Rgba> colour(std::string_view key) const;

    [[noreturn]] void refuse(std::string_view complaint) const;
};

/// The root, which must be of `kind`: "map", "tileset" or "template". Takes any usual encoding.
/// Throws InputError, which starts with `file_name`.
TiledElement parse_tiled(ByteView bytes, std::string_view file_name, std::string_view kind);

/// The two halves of parse_tiled, for UTF-8.
TiledElement parse_tiled_xml(std::string_view text, std::string_view file_name);
TiledElement parse_tiled_json(std::string_view text, std::string_view file_name);

}  // namespace mmc3kit::pipeline

// Art that is already in the PPU's terms, as NEXXT and NES Screen Tool save it.
#pragma once

#include <string>

#include "pipeline/layout/image.hpp"
#include "support/bytes.hpp"

namespace mmc3kit::pipeline {

inline constexpr std::size_t kPatternTableBytes = 4096;
inline constexpr std::size_t kPaletteSetBytes = 16;

struct PpuMap {
    Raster<std::uint8_t> tiles;
    Bytes attributes;  ///< One for each 4x4 tiles, in rows.

    static std::size_t attribute_count(Size size) {
        return static_cast<std::size_t>(divide_up(size.width, 4)) * divide_up(size.height, 4);
    }
    int palette_at(int column, int row) const {
        const int shift = (row & 2) * 2 + (column & 2);
        return attributes[row / 4 * divide_up(tiles.width, 4) + column / 4] >> shift & 3;
    }
};

struct PpuArt {
    std::string background;  ///< The one that it was read for.
    bool screen = false;     ///< If not, the map only lists the tiles in order.
    PpuMap map;
    Bytes chr;       ///< kPatternTableBytes
    Bytes palettes;  ///< kPaletteSetBytes; only the first of the backdrops counts.
    /// False for a tile set that came without any, and so takes those that it shares.
    bool has_palettes = true;
};

}  // namespace mmc3kit::pipeline

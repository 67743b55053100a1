// The 34 tiles that are fetched for a line. Eight lines in a row fetch the same ones, so they are
// looked up, and sorted into the pixel quads that drawing wants, only once.
#pragma once

#include <array>
#include <cstdint>

#include "emu/core/cartridge/cartridge.hpp"
#include "emu/core/ppu/pipeline.hpp"
#include "emu/core/ppu/scroll.hpp"

namespace mmc3kit::core {

class TileStrip {
public:
    static constexpr int kTiles = 34;
    static constexpr int kPrefetched = 2;

    struct Tile {
        // By row: the planes as stored, and the same bits as indices into Palette::Quads.
        std::array<std::uint8_t, 8> low;
        std::array<std::uint8_t, 8> high;
        std::array<std::uint8_t, 8> left_quads;
        std::array<std::uint8_t, 8> right_quads;
        std::uint32_t palette;
        std::uint8_t number;
    };

    // `v` is as at dot 0, two tiles into the line.
    void find(const Cartridge& cartridge, std::uint16_t v, std::uint16_t table) {
        const std::uint64_t key = cartridge.video_edition << 16 | table | (v & 0x0FFF);
        if (key == key_) return;
        key_ = key;
        look_up(cartridge, scroll::previous_column(scroll::previous_column(v & 0x0FFF)), table);
    }

    // Differs whenever the tiles may; never 0 after find().
    std::uint64_t key() const { return key_; }
    const Tile& operator[](int n) const { return tiles_[n]; }
    TileRow row(int n, int fine_y) const {
        const Tile& tile = tiles_[n];
        return {tile.low[fine_y], tile.high[fine_y], static_cast<std::uint8_t>(tile.palette)};
    }

private:
    void look_up(const Cartridge& cartridge, std::uint16_t v, std::uint16_t table);

    std::uint64_t key_ = 0;
    std::array<Tile, kTiles> tiles_{};
};

}  // namespace mmc3kit::core

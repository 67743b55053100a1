// The latches and shift registers between the PPU's fetches and its pixels.
#pragma once

#include <array>
#include <cstdint>

#include "emu/core/state/archive.hpp"

namespace mmc3kit::core {

struct TileRow {
    std::uint8_t low = 0;
    std::uint8_t high = 0;
    std::uint8_t palette = 0;
};

struct BackgroundPipeline {
    std::uint8_t tile = 0;
    TileRow fetched;
    // The tile being drawn is in the upper bytes, and the next in the lower.
    std::uint16_t low = 0;
    std::uint16_t high = 0;
    std::uint16_t palette_low = 0;
    std::uint16_t palette_high = 0;

    // 0-15
    int pixel(int fine_x) const {
        const int bit = 15 - fine_x;
        const int colour = (low >> bit & 1) | (high >> bit & 1) << 1;
        const int palette = (palette_low >> bit & 1) | (palette_high >> bit & 1) << 1;
        return colour == 0 ? 0 : palette << 2 | colour;
    }

    // What comes in shows only if rendering is off at the moment of a load.
    void shift() {
        low <<= 1;
        high = high << 1 | 1;
        palette_low = palette_low << 1 | (palette_low & 1);
        palette_high = palette_high << 1 | (palette_high & 1);
    }

    void shift(int dots) {
        const int ones = (1 << dots) - 1;
        low <<= dots;
        high = high << dots | ones;
        palette_low = palette_low << dots | (palette_low & 1) * ones;
        palette_high = palette_high << dots | (palette_high & 1) * ones;
    }
    // As it was that many shifts ago, as far as that can still be seen.
    BackgroundPipeline before_shifts(int dots) const {
        BackgroundPipeline earlier = *this;
        const auto back = [dots](int bits) { return (bits | (bits >> 15) * 0xFF0000) >> dots; };
        earlier.low = back(low);
        earlier.high = back(high);
        earlier.palette_low = back(palette_low);
        earlier.palette_high = back(palette_high);
        return earlier;
    }

    void load() {
        low = (low & 0xFF00) | fetched.low;
        high = (high & 0xFF00) | fetched.high;
        palette_low = (palette_low & 0xFF00) | (fetched.palette & 1) * 0xFF;
        palette_high = (palette_high & 0xFF00) | (fetched.palette >> 1) * 0xFF;
    }

    // Eight shifts and a load.
    void push(TileRow row) {
        fetched = row;
        low <<= 8;
        high <<= 8;
        palette_low <<= 8;
        palette_high <<= 8;
        load();
    }

    // Two pushes.
    void fill(TileRow first, TileRow second) {
        fetched = second;
        low = first.low << 8 | second.low;
        high = first.high << 8 | second.high;
        const int palettes = first.palette << 8 | second.palette;
        palette_low = (palettes & 0x0101) * 0xFF;
        palette_high = (palettes >> 1 & 0x0101) * 0xFF;
    }

    // Whether the shifters hold two whole tiles, as they do after undisturbed fetching.
    bool holds_whole_tiles() const {
        return (((palette_low ^ palette_low >> 1) | (palette_high ^ palette_high >> 1)) & 0x7F7F) ==
               0;
    }
    // 0 is the tile being drawn, and 1 the next.
    TileRow held(int n) const {
        const int bit = 8 - 8 * n;
        return {
            static_cast<std::uint8_t>(low >> bit), static_cast<std::uint8_t>(high >> bit),
            static_cast<std::uint8_t>((palette_low >> bit & 1) | (palette_high >> bit & 1) << 1)};
    }

    void transfer(Archive& archive) {
        archive(tile, fetched.low, fetched.high, low, high, palette_low, palette_high);
        archive.bounded(fetched.palette, 0, 3);
    }
};

enum SpriteAttribute : std::uint8_t { kBehind = 0x20, kFlipX = 0x40, kFlipY = 0x80 };

// One of the eight that draw a line's sprites. The planes are already flipped.
struct SpriteUnit {
    std::uint8_t low = 0;
    std::uint8_t high = 0;
    std::uint8_t attributes = 0;
    std::uint8_t x = 0;
};

struct SpritePipeline {
    // Evaluation copies the next line's sprites from OAM to here.
    std::array<std::uint8_t, 32> secondary{};
    std::uint8_t secondary_address = 0;
    std::uint8_t bus = 0;  // the byte in transit, which $2004 shows
    std::uint8_t bytes_to_copy = 0;
    bool full = false;
    bool done = false;
    bool found_zero = false;  // the first entry examined was in range

    std::uint8_t y = 0;  // of the sprite being fetched
    std::uint8_t tile = 0;

    std::array<SpriteUnit, 8> units{};
    std::uint8_t loaded = 0;  // bit n: unit n may have opaque pixels left
    bool first_is_zero = false;
    // Units wait for their X only if dot 339 armed them; a skipped dot arms them one pixel late.
    bool armed = false;
    bool armed_late = false;

    void transfer(Archive& archive) {
        archive(secondary, bus, bytes_to_copy, full, done, found_zero, y, tile, loaded,
                first_is_zero, armed, armed_late);
        archive.bounded(secondary_address, 0, 31);
        for (SpriteUnit& unit : units) archive(unit.low, unit.high, unit.attributes, unit.x);
    }
};

inline constexpr auto kMirroredBytes = [] {
    std::array<std::uint8_t, 256> mirrored{};
    for (int byte = 0; byte < 256; ++byte) {
        for (int bit = 0; bit < 8; ++bit) mirrored[byte] |= (byte >> bit & 1) << (7 - bit);
    }
    return mirrored;
}();

}  // namespace mmc3kit::core

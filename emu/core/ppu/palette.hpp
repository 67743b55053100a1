// Palette RAM, and the same as finished pixels, four at a time, for drawing whole lines.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace mmc3kit::core {

constexpr bool is_palette_address(std::uint16_t address) { return (address & 0x3F00) == 0x3F00; }

// Four pixels as they lie in the picture.
using PixelQuad = std::uint64_t;

constexpr PixelQuad make_quad(std::array<std::uint16_t, 4> pixels) {
    return std::bit_cast<PixelQuad>(pixels);
}

class Palette {
public:
    // By four bits of the low plane, and four of the high plane above them.
    using Quads = std::array<PixelQuad, 256>;

    // The first entries of the sprite palettes are those of the background's: both are kept equal.
    std::array<std::uint8_t, 32> ram{};

    void write(int index, std::uint8_t value) {
        index &= 0x1F;
        value &= 0x3F;
        if (ram[index] == value) return;
        ram[index] = value;
        if (index % 4 == 0) ram[index ^ 0x10] = value;
        stale_ |= index % 16 == 0 ? 0xFF : 1 << index / 4;
    }
    std::uint8_t read(int index) const { return ram[index & 0x1F] & colour_bits_; }
    std::uint16_t pixel(int index) const { return read(index) | emphasis_; }

    // Greyscale and emphasis, from $2001. PAL consoles exchange red and green.
    void set_effects(std::uint8_t mask, bool swaps_red_and_green) {
        const std::uint8_t colour_bits = (mask & 1) != 0 ? 0x30 : 0x3F;
        int emphasis = mask >> 5;
        if (swaps_red_and_green)
            emphasis = (emphasis & 4) | (emphasis & 1) << 1 | (emphasis >> 1 & 1);
        if (colour_bits != colour_bits_ || emphasis << 6 != emphasis_) invalidate();
        colour_bits_ = colour_bits;
        emphasis_ = emphasis << 6;
    }
    void invalidate() { stale_ = 0xFF; }

    // For the eight palettes; a transparent pixel is the backdrop.
    const std::array<Quads, 8>& quads() {
        for (; stale_ != 0; stale_ &= stale_ - 1) rebuild(std::countr_zero(stale_));
        return quads_;
    }

private:
    void rebuild(int palette);

    std::uint8_t colour_bits_ = 0x3F;
    std::uint16_t emphasis_ = 0;
    std::uint8_t stale_ = 0xFF;
    std::array<Quads, 8> quads_{};
};

// All ones in each pixel whose bit is set; bit 3 is the leftmost.
inline constexpr auto kQuadMasks = [] {
    std::array<PixelQuad, 16> masks{};
    for (int bits = 0; bits < 16; ++bits) {
        std::array<std::uint16_t, 4> pixels{};
        for (int n = 0; n < 4; ++n) pixels[n] = (bits >> (3 - n) & 1) * 0xFFFF;
        masks[bits] = make_quad(pixels);
    }
    return masks;
}();

inline void Palette::rebuild(int palette) {
    std::array<PixelQuad, 4> colours{};
    for (int n = 0; n < 4; ++n) {
        const std::uint16_t colour = pixel(n == 0 ? 0 : palette * 4 + n);
        colours[n] = make_quad({colour, colour, colour, colour});
    }
    for (int high = 0; high < 16; ++high) {
        const PixelQuad upper = kQuadMasks[high];
        const PixelQuad even = (colours[0] & ~upper) | (colours[2] & upper);
        const PixelQuad odd = (colours[1] & ~upper) | (colours[3] & upper);
        for (int low = 0; low < 16; ++low) {
            quads_[palette][high * 16 + low] = even ^ ((even ^ odd) & kQuadMasks[low]);
        }
    }
}

}  // namespace mmc3kit::core

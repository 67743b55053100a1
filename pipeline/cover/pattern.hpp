// The pixels of one hardware sprite or background tile, as bit planes.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <span>

#include "pipeline/layout/image.hpp"

namespace mmc3kit::pipeline {

/// Bit 0 is horizontal and bit 1 vertical.
using Flips = int;
inline constexpr Flips kFlipH = 1;
inline constexpr Flips kFlipV = 2;
inline constexpr int kFlipCount = 4;

/// Swaps the bits of `mask` with those `shift` above them.
constexpr std::uint64_t swap_bit_groups(std::uint64_t bits, std::uint64_t mask, int shift) {
    return (bits >> shift & mask) | (bits & mask) << shift;
}

/// The set bits of each byte. std::popcount is a library call unless the build names a processor.
constexpr std::uint64_t byte_counts(std::uint64_t bits) {
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    return (bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F;
}

constexpr int count_pixels(std::uint64_t bits) {
    return static_cast<int>(byte_counts(bits) * 0x0101010101010101 >> 56);
}

constexpr std::uint64_t mirror_columns(std::uint64_t bits) {
    bits = swap_bit_groups(bits, 0x5555555555555555, 1);
    bits = swap_bit_groups(bits, 0x3333333333333333, 2);
    return swap_bit_groups(bits, 0x0F0F0F0F0F0F0F0F, 4);
}

constexpr std::uint64_t mirror_rows(std::uint64_t bits) {
    bits = swap_bit_groups(bits, 0x00FF00FF00FF00FF, 8);
    bits = swap_bit_groups(bits, 0x0000FFFF0000FFFF, 16);
    return swap_bit_groups(bits, 0x00000000FFFFFFFF, 32);
}

struct Pattern {
    /// The low and high plane of the upper tile, then of the lower. Pixel (x, y) is bit 8y + x.
    std::array<std::uint64_t, 4> planes{};

    /// The 8 x `height` values at `at`, where those outside the picture are 0.
    static Pattern cut(const Raster<std::uint8_t>& values, Point at, int height);
    /// An 8x8 tile of CHR data.
    static Pattern read(std::span<const std::uint8_t> chr, int tile);

    std::uint64_t opaque(int half) const { return planes[2 * half] | planes[2 * half + 1]; }
    /// The pixels of each value, in the upper tile.
    std::array<std::uint64_t, 4> pixels_by_value() const {
        const std::uint64_t low = planes[0];
        const std::uint64_t high = planes[1];
        return {~(low | high), low & ~high, high & ~low, low & high};
    }
    bool blank() const { return (opaque(0) | opaque(1)) == 0; }
    Pattern flipped(Flips flips, int height) const;
    /// The same for all four flips of a pattern.
    Pattern canonical(int height) const;
    /// In the PPU's format: 16 bytes a tile.
    void write(std::span<std::uint8_t> chr, int height) const;

    auto operator<=>(const Pattern&) const = default;
};

struct PatternHash {
    std::size_t operator()(const Pattern& pattern) const {
        std::uint64_t hash = 0;
        for (const std::uint64_t plane : pattern.planes) {
            hash = (hash ^ plane) * 0x9E3779B97F4A7C15;
            hash ^= hash >> 29;
        }
        return static_cast<std::size_t>(hash);
    }
};

/// The value of one pixel of CHR data; `y` may run on into the next tile.
inline int chr_value(std::span<const std::uint8_t> chr, int tile, int x, int y) {
    const std::size_t row = static_cast<std::size_t>(tile + y / 8) * 16 + y % 8;
    return (chr[row] >> (7 - x) & 1) | (chr[row + 8] >> (7 - x) & 1) << 1;
}

}  // namespace mmc3kit::pipeline

// The PPU's address register v as a scroll position: fine Y, nametable, coarse Y, coarse X, laid
// out as yyy NN YYYYY XXXXX.
#pragma once

#include <cstdint>

namespace mmc3kit::core::scroll {

inline constexpr std::uint16_t kHorizontalBits = 0x041F;
inline constexpr std::uint16_t kVerticalBits = 0x7BE0;

constexpr std::uint16_t with_bits(std::uint16_t v, std::uint16_t from, std::uint16_t bits) {
    return (v & ~bits) | (from & bits);
}

constexpr std::uint16_t next_column(std::uint16_t v) {
    return (v & 0x1F) == 0x1F ? v ^ kHorizontalBits : v + 1;
}

constexpr std::uint16_t previous_column(std::uint16_t v) {
    return (v & 0x1F) == 0 ? v ^ kHorizontalBits : v - 1;
}

// That many columns to the right, or to the left.
constexpr std::uint16_t columns_on(std::uint16_t v, int columns) {
    const int column = ((v >> 5 & 0x20) | (v & 0x1F)) + columns;
    return with_bits(v, (column & 0x20) << 5 | (column & 0x1F), kHorizontalBits);
}

constexpr std::uint16_t next_row(std::uint16_t v) {
    if (v < 0x7000) return v + 0x1000;
    v &= 0x0FFF;
    const int coarse_y = v >> 5 & 0x1F;
    // Rows 30 and 31 are the attributes; leaving them does not change the nametable.
    if (coarse_y == 29) return (v & ~0x03E0) ^ 0x0800;
    return coarse_y == 31 ? v & ~0x03E0 : v + 0x20;
}

constexpr int fine_y(std::uint16_t v) { return v >> 12; }
constexpr std::uint16_t tile_address(std::uint16_t v) { return 0x2000 | (v & 0x0FFF); }
constexpr std::uint16_t attribute_address(std::uint16_t v) {
    return 0x23C0 | (v & 0x0C00) | (v >> 4 & 0x38) | (v >> 2 & 7);
}
constexpr std::uint8_t palette_in(std::uint8_t attribute, std::uint16_t v) {
    return attribute >> ((v >> 4 & 4) | (v & 2)) & 3;
}

}  // namespace mmc3kit::core::scroll

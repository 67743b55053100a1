// The pixels of a line, or of an undisturbed part of one, four at a time.
#include <algorithm>
#include <bit>
#include <cstring>

#include "emu/core/ppu/ppu.hpp"

namespace mmc3kit::core {
namespace {

constexpr int kDrawnTiles = 33;

// A bit a pixel, leftmost in the top bit of each byte, with room to run over the right edge.
class LineBits {
public:
    int eight_from(int x) const {
        return (bytes_[x / 8] << 8 | bytes_[x / 8 + 1]) >> (8 - x % 8) & 0xFF;
    }
    void add(int x, int bits) {
        bytes_[x / 8] |= bits >> x % 8;
        bytes_[x / 8 + 1] |= bits << (8 - x % 8);
    }

private:
    std::array<std::uint8_t, kDrawnTiles + 1> bytes_{};
};

// Of the eight pixels from `x` on, those at or right of `first`.
int pixels_from(int first, int x) { return 0xFF >> std::clamp(first - x, 0, 8); }

PixelQuad left_quad(const Palette::Quads& quads, std::size_t low, std::size_t high) {
    return quads[(high & 0xF0) | low >> 4];
}
PixelQuad right_quad(const Palette::Quads& quads, std::size_t low, std::size_t high) {
    return quads[(high << 4 & 0xF0) | (low & 0x0F)];
}

void put_quad(std::uint16_t* at, PixelQuad quad) { std::memcpy(at, &quad, sizeof quad); }

void blend_quad(std::uint16_t* at, PixelQuad quad, int shown) {
    PixelQuad under = 0;
    std::memcpy(&under, at, sizeof under);
    put_quad(at, under ^ ((under ^ quad) & kQuadMasks[shown]));
}

}  // namespace

template <bool kWholeLine>
int Ppu::draw_pixels(const PixelSpan& span) {
    const int first = kWholeLine ? 0 : span.first;
    const int end = kWholeLine ? kScreenWidth : span.end;
    const int fine_y = span.fine_y;
    const int first_tile = first / 8;
    const int first_of_strip = kWholeLine ? TileStrip::kPrefetched : first_tile + span.row_count;
    // A sprite on the last pixel is blended into the tile after it too.
    const int end_tile = kWholeLine ? TileStrip::kTiles : (end - 1 + fine_x_) / 8 + 2;

    const std::array<Palette::Quads, 8>& quads = palette_.quads();
    std::array<std::uint16_t, (kDrawnTiles + 1) * 8> line;
    for (int n = first_tile; n < first_of_strip; ++n) {
        const TileRow row = span.rows[n - first_tile];
        put_quad(&line[8 * n], left_quad(quads[row.palette], row.low, row.high));
        put_quad(&line[8 * n + 4], right_quad(quads[row.palette], row.low, row.high));
    }
#pragma GCC unroll 32
    for (int n = first_of_strip; n < end_tile; ++n) {
        const TileStrip::Tile& tile = tile_strip_[n];
        const Palette::Quads& colours = quads[tile.palette];
        put_quad(&line[8 * n], colours[tile.left_quads[fine_y]]);
        put_quad(&line[8 * n + 4], colours[tile.right_quads[fine_y]]);
    }
    const auto tile_at = [&](int n) {
        return n < first_of_strip ? span.rows[n - first_tile] : tile_strip_.row(n, fine_y);
    };
    std::uint16_t* const screen = &line[fine_x_];
    const int first_background = first_background_x();
    const int first_sprite = first_sprite_x();
    std::fill_n(screen, first_background, palette_.pixel(0));

    const auto background_at = [&](int x) {
        const int at = x + fine_x_;
        const TileRow left = tile_at(at / 8);
        const TileRow right = tile_at(at / 8 + 1);
        const int pair = (left.low | left.high) << 8 | right.low | right.high;
        return pair >> (8 - at % 8) & pixels_from(first_background, x);
    };

    // Front to back: a sprite behind the background still hides the later ones.
    LineBits covered;
    int hit_dot = 0;
    for (unsigned left = sprites_.loaded; left != 0; left &= left - 1) {
        const int slot = std::countr_zero(left);
        SpriteUnit& unit = sprites_.units[slot];
        const int x = kWholeLine ? unit.x : sprites_.armed ? std::max<int>(unit.x, first) : first;
        if (x >= end) continue;
        const int opaque = (unit.low | unit.high) & pixels_from(first_sprite, x);
        int shown = opaque & ~covered.eight_from(x);
        covered.add(x, opaque);
        if (slot == 0 && sprites_.first_is_zero) {
            const std::uint8_t hits =
                opaque & background_at(x) & ~pixels_from(std::min(end, kScreenWidth - 1), x);
            if (hits != 0) hit_dot = x + std::countl_zero(hits) + 1;
        }
        if ((unit.attributes & kBehind) != 0) shown &= ~background_at(x);
        const Palette::Quads& colours = quads[4 + (unit.attributes & 3)];
        blend_quad(screen + x, left_quad(colours, unit.low, unit.high), shown >> 4);
        blend_quad(screen + x + 4, right_quad(colours, unit.low, unit.high), shown & 0x0F);

        // What lies past the end stays in the unit.
        const int shifts = std::min(end - x, 8);
        unit.low <<= shifts;
        unit.high <<= shifts;
        if ((unit.low | unit.high) == 0) sprites_.loaded &= ~(1 << slot);
    }
    std::memcpy(&picture_[line_ * kScreenWidth + first], screen + first,
                (end - first) * sizeof *screen);
    return hit_dot;
}

int Ppu::draw_line(int fine_y) {
    return draw_pixels<true>(
        {.fine_y = fine_y, .rows = {background_.held(0), background_.held(1)}});
}

int Ppu::draw_span(const PixelSpan& span) { return draw_pixels<false>(span); }

}  // namespace mmc3kit::core

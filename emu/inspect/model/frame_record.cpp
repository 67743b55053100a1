#include "emu/inspect/model/frame_record.hpp"

#include <algorithm>

namespace mmc3kit::inspect {

Moment FrameRecord::moment_at(int line, int dot) const {
    const int dots_left = (vblank_line - line) * kDotsPerLine - dot;
    const std::uint32_t cycles_left = dots_left * 5 / dots_in_five_cycles();
    return {first_cycle + cycles - std::min(cycles, cycles_left), number,
            static_cast<std::int16_t>(line), static_cast<std::int16_t>(dot)};
}

Moment FrameRecord::moment_before(Moment at, std::uint64_t cycles_earlier) const {
    at.cycle -= cycles_earlier;
    int dot = at.dot - static_cast<int>(cycles_earlier) * dots_in_five_cycles() / 5;
    for (; dot < 0; dot += kDotsPerLine) {
        if (at.line == vblank_line) --at.frame;
        at.line = static_cast<std::int16_t>((at.line == 0 ? lines_per_frame : at.line) - 1);
    }
    at.dot = static_cast<std::int16_t>(dot);
    return at;
}

PixelSource trace_pixel(const LineRecord& line, int x) {
    PixelSource source;
    if (x >= line.first_background_x()) {
        const int column = x + line.fine_x;
        const TileFetch& tile = line.tiles[column / 8];
        if (tile.nametable_address != 0) {
            source.tile = tile;
            if (const int pixel = pixel_of(tile.pattern, column % 8); pixel != 0) {
                source.layer = PixelSource::Layer::kBackground;
                source.palette_index = tile.palette * 4 + pixel;
            }
        }
    }
    if (x < line.first_sprite_x()) return source;
    for (const SpriteFetch& sprite : line.fetched_sprites()) {
        const int pixel = pixel_at(sprite, x);
        if (pixel == 0) continue;
        source.sprite = sprite;
        const bool behind = (sprite.attributes & 0x20) != 0;
        if (!behind || source.layer == PixelSource::Layer::kBackdrop) {
            source.layer = PixelSource::Layer::kSprite;
            source.palette_index = 16 + (sprite.attributes & 3) * 4 + pixel;
        }
        break;
    }
    return source;
}

PixelSource trace_pixel(const FrameRecord& frame, int x, int y) {
    return trace_pixel(frame.lines[y], x);
}

}  // namespace mmc3kit::inspect

#include "pipeline/background/ppu_canvas.hpp"

#include <fmt/format.h>

namespace mmc3kit::pipeline {

void paint_ppu_canvas(Canvas& canvas, const PpuArt& art) {
    BackgroundEntry& entry = canvas.entry;
    const Rect& area = canvas.frame.rect;
    const int step = art.screen ? 16 : 8;
    if (area.x % step != 0 || area.y % step != 0 || area.width % 8 != 0 || area.height % 8 != 0) {
        throw InputError(
            fmt::format("{}: the region must start at multiples of {} pixels, and hold whole tiles",
                        entry.place, step));
    }
    if (art.screen && entry.first_tile) {
        throw InputError(fmt::format(
            "{}: a screen from NEXXT keeps its tile numbers; take `first_tile` out", entry.place));
    }
    entry.keep_indices = true;
    if (art.has_palettes) entry.backdrop = art.palettes[0];
    for (int p = 0; p < kPaletteCount; ++p) {
        if (art.has_palettes || p == art.map.palette_at(0, 0))
            std::copy_n(&art.palettes[4 * p + 1], 3, entry.fixed_palettes[p].begin());
    }
    canvas.values = {canvas.frame.size.width, canvas.frame.size.height};
    for (int y = 0; y < area.height; ++y) {
        for (int x = 0; x < area.width; ++x) {
            const int tile = art.map.tiles.at((area.x + x) / 8, (area.y + y) / 8);
            canvas.values.at(x, y) = chr_value(art.chr, tile, x % 8, y % 8);
        }
    }
    for (const Rect& block : canvas.blocks) {
        canvas.palette_of_block.push_back(
            art.map.palette_at((area.x + block.x) / 8, (area.y + block.y) / 8));
    }
    // It has no inks, so no later step repaints it.
    canvas.art = {{Ink{}}, {InkPicture(canvas.values.width, canvas.values.height)}};
}

}  // namespace mmc3kit::pipeline

#include "pipeline/background/metatiles.hpp"

#include <algorithm>
#include <bit>
#include <map>

namespace mmc3kit::pipeline {

int move_map_palettes_last(std::vector<Canvas>& canvases, BackgroundColours& colours) {
    PaletteMask used;
    bool placed = false;
    for (const Canvas& canvas : canvases) {
        for (const int palette : canvas.palette_of_block) used.set(palette);
        for (int p = 0; p < kPaletteCount; ++p) {
            if (canvas.entry.fixed_palettes[p] != kOpenPalette) used.set(p);
        }
        placed = placed || canvas.map_art() == nullptr || !canvas.entry.palettes.all() ||
                 canvas.entry.fixed_palettes != kOpenPalettes;
    }
    if (placed) return std::countr_zero(used.to_ulong());
    std::array<int, kPaletteCount> place{};
    std::vector<Palette> moved(kPaletteCount, Palette{kNesBlack, kNesBlack, kNesBlack});
    int first = kPaletteCount;
    for (int p = kPaletteCount; p-- > 0;) {
        if (!used[p]) continue;
        place[p] = --first;
        moved[first] = colours.palettes[p];
    }
    colours.palettes = std::move(moved);
    for (Canvas& canvas : canvases) {
        for (int& palette : canvas.palette_of_block) palette = place[palette];
    }
    return first;
}

Map make_map(const Canvas& canvas, const Background& column, int first_palette) {
    const MapArt& art = *canvas.map_art();
    Map map{.name = column.name,
            .source = column.source,
            .rect = art.grid.area,
            .columns = art.cells.width,
            .rows = art.cells.height,
            .bank_kb = column.bank_kb,
            .slot = column.slot,
            .backdrop = column.backdrop,
            .palettes = column.palettes,
            .first_palette = first_palette,
            .flags = art.flag_names,
            .points = art.points,
            .segment = column.segment};
    std::map<Metatile, std::uint8_t> numbers;
    std::vector<std::uint8_t> number_of_block;
    for (std::size_t block = 0; block < art.blocks.size(); ++block) {
        Metatile metatile{{}, column.tile_palettes[4 * block], art.blocks[block].flags};
        std::copy_n(&column.tiles[4 * block], 4, metatile.tiles.begin());
        const auto [entry, added] = numbers.try_emplace(metatile, map.metatiles.size());
        if (added) map.metatiles.push_back(metatile);
        number_of_block.push_back(entry->second);
    }
    for (const int block : art.cells.pixels) map.cells.push_back(number_of_block[block]);
    if (art.has_padding()) map.padding = number_of_block.back();
    return map;
}

}  // namespace mmc3kit::pipeline

#include "tools/nesinspect/window/panels/shared/bank_contents.hpp"

namespace mmc3kit::window {

using inspect::kTilesPerBank;

std::string segments_in(const inspect::Symbols& symbols, int bank) {
    std::string names;
    for (const inspect::SegmentPiece& piece : symbols.segments()) {
        if (piece.start.bank == bank) names += (names.empty() ? "" : ", ") + piece.name;
    }
    return names;
}

std::string actors_of_bank(const Ui& ui, int bank) {
    const auto actors = ui.session().art().actors_in(bank);
    return ui.session().art().describe_actors(actors, actors.size());
}

void explore_bank(Ui& ui, int bank, Box box, float scale) {
    const auto mark = [&](int chr_tile, ImU32 color) {
        const Pixel place = ui.tiles.place_of(chr_tile);
        outline({box.corner + point(place.x, place.y) * scale, ImVec2(8, 8) * scale}, color);
    };
    if (ui.picked && ui.picked->chr_tile >= 0 && ui.picked->chr_tile / kTilesPerBank == bank) {
        mark(ui.picked->chr_tile, color::kText);
    }
    const auto pixel = hovered_pixel(box, scale);
    if (!pixel) return;
    const int tile = ui.tiles.tile_at(bank, *pixel);
    ui.pointing.chr_bank = bank;
    mark(tile, color::kYellow);
    tooltip(ui.tiles.describe(tile));
}

}  // namespace mmc3kit::window

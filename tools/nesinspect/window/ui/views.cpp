#include "tools/nesinspect/window/ui/views.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "tools/nesinspect/window/ui/widgets.hpp"

namespace mmc3kit::window {
namespace {

using enum PanelId;

// What a pane adds to its content: margins and tabs.
ImVec2 pane_chrome() {
    return ImGui::GetStyle().WindowPadding * 2 + ImVec2(0, ImGui::GetFrameHeight() + 2);
}

ImVec2 game_pane(ImVec2 room) {
    const ImVec2 unit(256 + load_strip_width(1), 240);
    return unit * whole_scale(unit, room - pane_chrome()) + pane_chrome();
}

float pane_of_rows(float rows) { return pane_chrome().y + std::ceil(rows * row_height()); }

std::vector<PaneColumn> arrange_inspect(ImVec2 room) {
    ImVec2 game = game_pane({room.x - 88 * char_width(), room.y - pane_of_rows(4)});
    game.x = std::max(game.x, std::floor(room.x * 0.36F));
    const float left = std::floor((room.x - game.x) * 0.47F);
    const float right = room.x - game.x - left;
    const int tile_scale = whole_scale(
        {128, 8 * 32}, {left - 26 * char_width(), room.y - pane_of_rows(8) - pane_of_rows(6)});
    const float banks = pane_of_rows(6.25F) +
                        8 * (std::max(32.0F * tile_scale, 2 * row_height()) + row_height() / 4);
    const float irq = std::min(std::floor(right * 0.72F) + pane_of_rows(4), room.y * 0.56F);
    return {{left, {{banks, {kBanks, kAllChr}}, {0, {kSwitches, kMapper}}}},
            {game.x, {{game.y, {kGame}}, {0, {kFindings, kWatches}}}},
            {0, {{0, {kEntities, kOam, kPixel}}, {irq, {kIrq, kEvents}}}}};
}

std::vector<PaneColumn> arrange_debug(ImVec2 room) {
    const ImVec2 game = game_pane({room.x * 0.32F, room.y * 0.6F});
    const float side = 45 * char_width();
    return {
        {std::max(game.x, side), {{game.y, {kGame}}, {0, {kWatches, kMapper, kSwitches, kPixel}}}},
        {0, {{0, {kDisassembly, kSource}}, {room.y * 0.3F, {kMemory, kFindings, kEvents}}}},
        {side, {{0, {kCpu}}, {room.y * 0.48F, {kBreakpoints}}}}};
}

std::vector<PaneColumn> arrange_graphics(ImVec2 room) {
    const ImVec2 game = game_pane({room.x * 0.32F, room.y * 0.6F});
    const float right = std::max(game.x, 45 * char_width());
    const ImVec2 all(512, 480);
    const ImVec2 tables = all * whole_scale(all, {room.x - right - 300, room.y - pane_of_rows(9)});
    const float height = tables.y + pane_of_rows(1.3F);
    std::vector<Pane> left{{height, {kNametables}}, {0, {kPalettes}}};
    if (room.y - height > pane_of_rows(4) + pane_of_rows(8)) {
        left.back().height = pane_of_rows(4);
        left.push_back({0, {kSwitches, kMapper}});
    }
    return {{tables.x + pane_chrome().x, left},
            {0, {{0, {kAllChr, kBanks}}}},
            {right, {{game.y, {kGame}}, {0, {kPixel, kOam, kEntities}}}}};
}

std::vector<PaneColumn> arrange_timing(ImVec2 room) {
    const ImVec2 game = game_pane({room.x * 0.32F, room.y * 0.6F});
    return {{0, {{0, {kIrq}}, {room.y * 0.3F, {kEvents, kSwitches, kFindings}}}},
            {std::max(game.x, 56 * char_width()), {{game.y, {kGame}}, {0, {kRoutines, kMapper}}}}};
}

std::vector<PaneColumn> arrange_named_panels(View view, ImVec2 room) {
    switch (view) {
        case View::kInspect: return arrange_inspect(room);
        case View::kDebug: return arrange_debug(room);
        case View::kGraphics: return arrange_graphics(room);
        case View::kTiming: return arrange_timing(room);
        case View::kPlay: break;
    }
    return {{0, {{0, {kGame}}}}};
}

Pane* pane_holding(std::vector<PaneColumn>& columns, PanelId id) {
    for (PaneColumn& column : columns) {
        for (Pane& pane : column.panes) {
            if (std::ranges::find(pane.tabs, id) != pane.tabs.end()) return &pane;
        }
    }
    return nullptr;
}

// Those that no view names. The first of the list, the game, is in every view.
std::vector<PanelId> unplaced_panels(ImVec2 room) {
    std::vector<PanelId> unplaced;
    for (const PanelKind& panel : std::span(kPanels).subspan(1)) unplaced.push_back(panel.id);
    for (const std::string_view name : kViewNames) {
        std::vector<PaneColumn> columns = arrange_named_panels(view_named(name), room);
        std::erase_if(unplaced, [&](PanelId id) { return pane_holding(columns, id) != nullptr; });
    }
    return unplaced;
}

}  // namespace

View view_named(std::string_view name) {
    const auto found = std::find(kViewNames.begin(), kViewNames.end(), name);
    return found == kViewNames.end() ? View::kInspect
                                     : static_cast<View>(found - kViewNames.begin());
}

std::vector<PaneColumn> arrange(View view, ImVec2 room) {
    std::vector<PaneColumn> columns = arrange_named_panels(view, room);
    if (view == View::kPlay) return columns;  // it has no tabs
    for (const PanelId id : unplaced_panels(room)) {
        const PanelId above = kPanels[static_cast<std::size_t>(id) - 1].id;
        if (Pane* pane = pane_holding(columns, above)) pane->tabs.push_back(id);
    }
    return columns;
}

}  // namespace mmc3kit::window

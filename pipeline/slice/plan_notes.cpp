#include "pipeline/slice/plan_notes.hpp"

#include <fmt/format.h>

#include <array>

#include "pipeline/manifest/values.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr double kSureColumnEvidence = 0.03;
constexpr std::string_view kCellSettlesIt = "--cell WxH or --cell whole settles it";

void tell_captions(const SheetPlan& plan, Notes& notes) {
    const Rect& first = plan.captions.front();
    const bool left_out = plan.drops_caption_cells() || !plan.islands.empty();
    notes.warn(
        plan.source->path,
        fmt::format("seems to have words on it, the first at {},{}; {}; `region` or `frames` "
                    "settles it",
                    plan.region.x + first.x, plan.region.y + first.y,
                    left_out ? "those that stand apart from the art are left out"
                             : "they stay in its frames"));
}

void tell_islands(const SheetPlan& plan, Notes& notes) {
    const bool actors = plan.order == SheetOrder::kActors;
    notes.warn(plan.source->path, fmt::format("has no grid, so each separate picture is {}; {}{}",
                                              actors ? "an actor" : "a frame", kCellSettlesIt,
                                              actors ? ", and --order rows makes them frames"
                                                     : ", and --order actors makes them actors"));
}

void tell_grid(const SheetPlan& plan, Notes& notes) {
    const std::string& path = plan.source->path;
    const Grid& grid = plan.grid;
    const bool spare = plan.has_spare_canvas();
    const int columns = spare ? plan.region.width / grid.cell.width : grid.columns;
    const int rows = spare ? plan.region.height / grid.cell.height : grid.rows;
    const bool guessed_order = plan.order_inferred && columns > 1 && rows > 1;
    if (!plan.grid_inferred && !guessed_order) return;
    std::string text = fmt::format("a {}x{} grid of {} cells", columns, rows, size_text(grid.cell));
    if (grid.margin.x > 0) text += fmt::format(", margin {}", grid.margin.x);
    if (grid.spacing.x > 0) text += fmt::format(", spacing {}", grid.spacing.x);
    if (spare) text += " on a larger canvas";
    constexpr std::array kOrders{"rows are animations", "columns are animations", "one animation",
                                 "each cell is an actor"};
    if (guessed_order) text += fmt::format("; {}", kOrders[static_cast<int>(plan.order)]);
    const bool close_order = plan.order_doubtful || (plan.order == SheetOrder::kColumns &&
                                                     plan.column_evidence < kSureColumnEvidence);
    if (plan.doubtful) {
        notes.warn(path, fmt::format("may be {}; {}", text, kCellSettlesIt));
    } else if (guessed_order && close_order) {
        notes.warn(path, text + ", but that is a close call; --order settles it");
    } else {
        notes.assume(path, text + (guessed_order ? " (--cell, --order)" : " (--cell)"));
    }
}

}  // namespace

void tell_plan(const SheetPlan& plan, Notes& notes) {
    const std::string& path = plan.source->path;
    for (const Note& note : plan.notes.all()) {
        note.warning ? notes.warn(path, note.text) : notes.assume(path, note.text);
    }
    if (!plan.captions.empty()) tell_captions(plan, notes);
    if (plan.tile_page) {
        notes.warn(path,
                   "looks like a page of NES tiles, so it is cut into cells of 8x8; --cell WxH "
                   "takes larger figures, and a background of kind \"tiles\" keeps it as it is");
    } else if (!plan.islands.empty()) {
        tell_islands(plan, notes);
    } else if (plan.grid.count() > 1) {
        tell_grid(plan, notes);
    } else if (plan.doubtful) {
        notes.warn(path, fmt::format("taken as one frame, but may be a sheet; {}", kCellSettlesIt));
    }
}

}  // namespace mmc3kit::pipeline

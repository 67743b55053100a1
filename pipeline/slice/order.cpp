#include "pipeline/slice/order.hpp"

#include "pipeline/slice/islands.hpp"
#include "pipeline/slice/likeness.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kMostCellsOfAnyLook = 100;
constexpr std::size_t kMostCellsCompared = 128;
constexpr std::size_t kFewestMixedCells = 6;
constexpr double kSameColours = 0.7;
constexpr double kOtherColours = 0.4;

/// Medians over the drawn cells of a sheet.
struct Kinship {
    double with_sheet = 0;  // colours shared with all the cells together
    double with_next = 0;   // colours shared with the next cell
    double pose = 0;        // pixels shared with the next cell
    double size = 0;        // the smaller area of two neighbours, as a share of the larger
    double colours = 0;     // how many a cell has
    double cover = 0;       // the share of a cell that is opaque
};

Kinship kinship_of(const Image& image, const std::vector<Rect>& cells) {
    const std::size_t step = 1 + cells.size() / kMostCellsCompared;
    std::vector<ColourMix> mixes;
    std::vector<double> with_next;
    std::vector<double> poses;
    std::vector<double> sizes;
    std::vector<double> colours;
    std::vector<double> covers;
    ColourMix all;
    for (std::size_t i = 0; i + 1 < cells.size(); i += step) {
        const Rect& next = cells[i + 1];
        all.add(mixes.emplace_back(image, cells[i]));
        with_next.push_back(mixes.back().shared_with({image, next}));
        if (cells.size() > kMostCellsOfAnyLook && next.size() == cells[i].size())
            poses.push_back(likeness(image, cells[i], next));
        const auto [less, more] =
            std::minmax({cells[i].width * cells[i].height, next.width * next.height});
        sizes.push_back(1.0 * less / more);
        colours.push_back(mixes.back().colours());
        covers.push_back(1.0 * mixes.back().pixels() / (cells[i].width * cells[i].height));
    }
    std::vector<double> with_sheet;
    with_sheet.reserve(mixes.size());
    for (const ColourMix& mix : mixes) with_sheet.push_back(mix.shared_with(all));
    return {median_of(with_sheet), median_of(with_next), median_of(poses),
            median_of(sizes),      median_of(colours),   median_of(covers)};
}

/// Tiles of one landscape, and icons drawn in one ink, share their colours too.
bool shows_one_figure(const Kinship& kin) {
    if (kin.with_sheet < 0.55 || kin.with_next < 0.8 || kin.cover > 0.9) return false;
    if (kin.colours < 3) return kin.pose > 0.6;
    return kin.pose > 0.35 || (kin.colours >= 5 && kin.with_sheet > kSameColours);
}

/// How many lines end early, if all the drawn cells of every line come first in it; else 0.
int short_lines(const Raster<char>& drawn, bool columns) {
    const int length = columns ? drawn.height : drawn.width;
    std::vector<int> lengths;
    for (int line = 0; line < (columns ? drawn.width : drawn.height); ++line) {
        int filled = 0;
        for (int i = 0; i < length; ++i) {
            if ((columns ? drawn.at(line, i) : drawn.at(i, line)) != 0 && filled++ != i) return 0;
        }
        if (filled > 0) lengths.push_back(filled);
    }
    if (lengths.empty()) return 0;
    const int longest = *std::max_element(lengths.begin(), lengths.end());
    return static_cast<int>(std::ssize(lengths) - std::ranges::count(lengths, longest));
}

/// Frames of one animation are more alike than frames of two, and start at the sheet's edge.
double column_evidence(const Image& image, const Grid& grid, const Raster<char>& drawn) {
    const int short_rows = short_lines(drawn, false);
    const int short_columns = short_lines(drawn, true);
    if (std::min(short_rows, short_columns) == 0 && std::max(short_rows, short_columns) >= 2)
        return short_columns > 0 ? 1 : -1;
    double along_rows = 0;
    double down_columns = 0;
    for (int row = 0; row < grid.rows; ++row) {
        for (int column = 0; column < grid.columns; ++column) {
            if (drawn.at(column, row) == 0) continue;
            const Rect cell = grid.cell_at(column, row);
            if (drawn.at_or_clear(column - 1, row) != 0)
                along_rows += likeness(image, grid.cell_at(column - 1, row), cell);
            if (drawn.at_or_clear(column, row - 1) != 0)
                down_columns += likeness(image, grid.cell_at(column, row - 1), cell);
        }
    }
    return down_columns / (grid.columns * (grid.rows - 1)) -
           along_rows / ((grid.columns - 1) * grid.rows) - 0.03;
}

SheetOrder order_of_islands(const Image& image, const std::vector<Rect>& islands) {
    const Kinship kin = kinship_of(image, islands);
    if (kin.with_sheet < kSameColours || kin.with_next < kSameColours || kin.size < 0.7)
        return SheetOrder::kActors;
    return rows_of_islands(islands).back() > 0 ? SheetOrder::kRows : SheetOrder::kSingle;
}

SheetOrder order_of_grid(const Image& image, SheetPlan& plan) {
    const Grid& grid = plan.grid;
    Raster<char> drawn(grid.columns, grid.rows);
    std::vector<Rect> cells;
    Rect used;
    for (int i = 0; i < grid.count(); ++i) {
        const Rect cell = grid.cell_at(i % grid.columns, i / grid.columns);
        if (is_blank(image, cell)) continue;
        drawn.pixels[i] = 1;
        cells.push_back(cell);
        used = enclose(used, {i % grid.columns, i / grid.columns, 1, 1});
    }
    const bool one_line = std::min(used.width, used.height) <= 1;
    if (grid.columns == 1 || grid.rows == 1 || (one_line && plan.has_spare_canvas()))
        return SheetOrder::kSingle;

    const Kinship kin = kinship_of(image, cells);
    if (cells.size() > kMostCellsOfAnyLook) {
        if (!shows_one_figure(kin)) return SheetOrder::kActors;
        plan.order_doubtful = kin.with_sheet < kSameColours;
    }
    // One long animation, wrapped to the sheet's width, leaves a gap only at its very end.
    const auto count = std::ssize(cells);
    const bool wrapped = std::ranges::find(drawn.pixels, 0) - drawn.pixels.begin() == count &&
                         count % grid.columns != 0 && count > 3 * grid.columns;
    const auto names_row = [&](int cell) { return !used.contains(cell % grid.columns, used.y); };
    if (std::ranges::any_of(plan.caption_cells, names_row)) {
        plan.column_evidence = -1;
    } else if (!wrapped) {
        plan.column_evidence = column_evidence(image, grid, drawn);
    }
    plan.mixed = cells.size() >= kFewestMixedCells && plan.column_evidence <= 0 &&
                 kin.with_next < kOtherColours && kin.with_sheet < kOtherColours;
    if (wrapped) return SheetOrder::kSingle;
    return plan.column_evidence > 0 ? SheetOrder::kColumns : SheetOrder::kRows;
}

}  // namespace

void infer_order(const Image& image, SheetPlan& plan) {
    if (plan.grid.count() == 1 && plan.islands.empty()) return;
    if (plan.tile_page) {
        plan.order = SheetOrder::kActors;
    } else if (plan.islands.empty()) {
        plan.order = order_of_grid(image, plan);
    } else {
        plan.order = order_of_islands(image, plan.islands);
    }
}

}  // namespace mmc3kit::pipeline

#include "pipeline/slice/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "pipeline/manifest/names.hpp"
#include "pipeline/manifest/values.hpp"
#include "pipeline/read/file_name.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr int kMostCellsOfOneActor = 100;

Grid grid_from_settings(const Image& image, const ActorSettings& settings, SheetPlan& plan) {
    const Size cell = *settings.cell;
    if (cell == kUnbounded || (cell.width >= image.width && cell.height >= image.height)) {
        return {image.size()};
    }
    if (!settings.margin && !settings.spacing) {
        if (const auto grid = grid_of_cells(image, cell)) return *grid;
    }
    Grid grid{cell, settings.margin.value_or(Point{}), settings.spacing.value_or(Point{})};
    bool partial = false;
    const auto count = [&](int length, int margin, int size, int spacing) {
        if (margin >= length) {
            throw InputError(printable(plan.source->path) + ": the margin is wider than the image");
        }
        const int whole = (length - margin + spacing) / (size + spacing);
        const bool rest = whole == 0 || length - margin - whole * (size + spacing) > margin;
        partial = partial || rest;
        return rest ? whole + 1 : whole;
    };
    grid.columns = count(image.width, grid.margin.x, cell.width, grid.spacing.x);
    grid.rows = count(image.height, grid.margin.y, cell.height, grid.spacing.y);
    if (partial) {
        plan.notes.warn(plan.source->path,
                        fmt::format("cells of {} do not divide it, so the last are padded; check "
                                    "--cell, --margin and --spacing",
                                    size_text(cell)));
    }
    return grid;
}

std::optional<Grid> grid_from_name(const Image& image, SheetPlan& plan) {
    const NameParts name = parse_file_name(plan.source->path);
    std::optional<Size> cell = name.cell;
    if (name.strip > 0 && image.width % *name.strip == 0) {
        cell = Size{image.width / *name.strip, image.height};
    }
    // "hero_4x4.png" counts cells; nobody draws in cells that small.
    if (cell && std::max(cell->width, cell->height) < 7) return std::nullopt;
    const auto grid = cell ? grid_of_cells(image, *cell) : std::nullopt;
    if (cell && !grid) {
        plan.notes.warn(plan.source->path, fmt::format("the {} in its name does not divide it, and "
                                                       "was not used; --cell settles it",
                                                       size_text(*cell)));
    }
    return grid;
}

/// Frames of one animation are more alike than frames of two.
SheetOrder infer_order(const Image& image, SheetPlan& plan) {
    const Grid& grid = plan.grid;
    if (grid.columns == 1 || grid.rows == 1) return SheetOrder::kSingle;
    double along_rows = 0;
    double down_columns = 0;
    std::vector<bool> filled;
    for (int row = 0; row < grid.rows; ++row) {
        for (int column = 0; column < grid.columns; ++column) {
            const Rect cell = grid.cell_at(column, row);
            filled.push_back(likeness(image, cell, cell) > 0);
            if (column > 0) along_rows += likeness(image, grid.cell_at(column - 1, row), cell);
            if (row > 0) down_columns += likeness(image, grid.cell_at(column, row - 1), cell);
        }
    }
    along_rows /= (grid.columns - 1) * grid.rows;
    down_columns /= grid.columns * (grid.rows - 1);
    const auto first_blank = std::find(filled.begin(), filled.end(), false);
    const auto count = std::count(filled.begin(), filled.end(), true);
    if (count > kMostCellsOfOneActor) return SheetOrder::kActors;
    // One long animation, wrapped to the sheet's width, leaves a gap only at its very end.
    if (first_blank - filled.begin() == count && count % grid.columns != 0 &&
        count > 3 * grid.columns) {
        return SheetOrder::kSingle;
    }
    plan.column_evidence = down_columns - along_rows - 0.03;
    return plan.column_evidence > 0 ? SheetOrder::kColumns : SheetOrder::kRows;
}

void tell_plan(const SheetPlan& plan, Notes& notes) {
    const std::string& path = plan.source->path;
    for (const Note& note : plan.notes.all()) {
        note.warning ? notes.warn(path, note.text) : notes.assume(path, note.text);
    }
    const Grid& grid = plan.grid;
    if (!plan.islands.empty()) {
        notes.warn(path,
                   "has no grid, so each separate picture is an actor; --cell WxH or "
                   "--cell whole settles it");
        return;
    }
    if (grid.count() == 1) {
        if (plan.doubtful)
            notes.warn(
                path,
                "taken as one frame, but may be a sheet; --cell WxH or --cell whole settles it");
        return;
    }
    const bool guessed_order = plan.order_inferred && grid.columns > 1 && grid.rows > 1;
    if (!plan.grid_inferred && !guessed_order) return;
    std::string text =
        fmt::format("a {}x{} grid of {} cells", grid.columns, grid.rows, size_text(grid.cell));
    if (grid.margin.x > 0) text += fmt::format(", margin {}", grid.margin.x);
    if (grid.spacing.x > 0) text += fmt::format(", spacing {}", grid.spacing.x);
    constexpr std::array kOrders{"rows are animations", "columns are animations", "one animation",
                                 "each cell is an actor"};
    if (guessed_order) text += fmt::format("; {}", kOrders[static_cast<int>(plan.order)]);
    if (plan.doubtful) {
        notes.warn(path, fmt::format("may be {}; --cell WxH or --cell whole settles it", text));
    } else {
        notes.assume(path, text + (guessed_order ? " (--cell, --order)" : " (--cell)"));
    }
}

void drop_blank_end(std::vector<SourceFrame>& frames) {
    while (!frames.empty() && frames.back().blank) frames.pop_back();
}

std::vector<SourceAnimation> tag_animations(const AsepriteSheet& sheet,
                                            const std::vector<SourceFrame>& cells) {
    std::vector<SourceAnimation> animations;
    std::vector<bool> tagged(cells.size());
    for (const AsepriteTag& tag : sheet.tags) {
        SourceAnimation& animation = animations.emplace_back(SourceAnimation{identifier(tag.name)});
        if (!tag.loop) animation.loop = false;
        for (const int frame : tag.frames) {
            animation.frames.push_back(cells[frame]);
            tagged[frame] = true;
        }
    }
    SourceAnimation rest{sheet.tags.empty() ? "" : "untagged"};
    std::copy_if(cells.begin(), cells.end(), std::back_inserter(rest.frames),
                 [&](const SourceFrame& cell) { return !tagged[cell.cell]; });
    if (!rest.frames.empty()) animations.push_back(std::move(rest));
    return animations;
}

}  // namespace

Image SourceFrame::picture() const {
    Image image(size.width, size.height);
    for (int y = 0; y < rect.height; ++y) {
        for (int x = 0; x < rect.width; ++x) {
            const Rgba pixel = source->image.at(rect.x + x, rect.y + y);
            if (pixel != key) image.at(offset.x + x, offset.y + y) = pixel;
        }
    }
    return image;
}

bool SheetPlan::is_sheet() const {
    return grid.count() > 1 || !islands.empty() ||
           (source->sheet && source->sheet->frames.size() > 1);
}

SheetPlan plan_sheet(const Source& source, const ActorSettings& settings,
                     const std::optional<Rect>& region) {
    SheetPlan plan{&source};
    plan.key = find_key_colour(source, settings.key.value_or(KeyColour{}), plan.notes);
    plan.region = region.value_or(source.image.bounds());
    if (!source.image.bounds().contains(plan.region)) {
        throw InputError(fmt::format("{}: is {}, and the region reaches outside it",
                                     printable(source.path), size_text(source.image.size())));
    }
    plan.grid = {plan.region.size()};
    plan.order = settings.order.value_or(SheetOrder::kSingle);
    if (source.sheet) return plan;

    Image copy;
    if (plan.key || region)
        copy = SourceFrame{&source, plan.key, plan.region, {}, plan.region.size()}.picture();
    const Image& image = plan.key || region ? copy : source.image;
    if (settings.cell) {
        plan.grid = grid_from_settings(image, settings, plan);
    } else if (const auto grid = grid_from_name(image, plan)) {
        plan.grid = *grid;
    } else {
        const GridGuess guess = infer_grid(image);
        const auto [narrow, wide] = std::minmax(image.width, image.height);
        // Many figures are twice as tall as wide, but few are twice as wide as tall.
        const bool pair = image.width == 2 * image.height && narrow >= 16;
        const bool like_strip =
            narrow % 8 == 0 && wide % narrow == 0 && (wide > 2 * narrow || pair);
        plan.grid = guess.grid;
        plan.grid_inferred = true;
        plan.doubtful = guess.doubtful || (guess.grid.count() == 1 && like_strip);
        if (guess.grid.count() == 1) plan.islands = find_islands(image);
    }
    if (plan.grid.count() > kMaxSheetFrames) {
        throw InputError(fmt::format("{}: has over {} cells of {}; give larger ones with --cell",
                                     printable(source.path), kMaxSheetFrames,
                                     size_text(plan.grid.cell)));
    }
    plan.order_inferred = !settings.order;
    if (!settings.order) {
        plan.order = plan.islands.empty() ? infer_order(image, plan) : SheetOrder::kActors;
    }
    return plan;
}

std::vector<SourceFrame> cut_sheet(const SheetPlan& plan, Notes& notes) {
    tell_plan(plan, notes);
    std::vector<SourceFrame> cells;
    const auto add = [&](Rect rect, Point offset, Size size, int ticks) {
        bool blank = true;
        for (int y = rect.y; y < rect.bottom() && blank; ++y) {
            for (int x = rect.x; x < rect.right() && blank; ++x) {
                const Rgba pixel = plan.source->image.at(x, y);
                blank = pixel.a == 0 || pixel == plan.key;
            }
        }
        cells.push_back({plan.source, plan.key, rect, offset, size, ticks,
                         static_cast<int>(cells.size()), blank});
    };
    const auto add_cell = [&](const Rect& cell) {
        const Rect& region = plan.region;
        add({region.x + cell.x, region.y + cell.y, std::min(cell.width, region.width - cell.x),
             std::min(cell.height, region.height - cell.y)},
            {}, cell.size(), 0);
    };
    if (plan.source->sheet) {
        for (const AsepriteFrame& frame : plan.source->sheet->frames) {
            add(frame.rect, frame.offset, frame.size, frame.ticks);
        }
    } else if (!plan.islands.empty()) {
        std::for_each(plan.islands.begin(), plan.islands.end(), add_cell);
    } else {
        for (int i = 0; i < plan.grid.count(); ++i) {
            add_cell(plan.grid.cell_at(i % plan.grid.columns, i / plan.grid.columns));
        }
    }
    return cells;
}

std::vector<SourceFrame> line_of_cells(const SheetPlan& plan, const std::vector<SourceFrame>& cells,
                                       bool column, int index) {
    const int columns = plan.grid.columns;
    std::vector<SourceFrame> line;
    if (index >= (column ? columns : plan.grid.rows)) return line;
    for (int i = 0; i < (column ? plan.grid.rows : columns); ++i) {
        line.push_back(cells[column ? i * columns + index : index * columns + i]);
    }
    drop_blank_end(line);
    return line;
}

std::vector<SourceAnimation> sheet_animations(const SheetPlan& plan,
                                              const std::vector<SourceFrame>& cells) {
    if (plan.source->sheet) return tag_animations(*plan.source->sheet, cells);
    const bool by_columns = plan.order == SheetOrder::kColumns;
    const int lines = by_columns ? plan.grid.columns : plan.grid.rows;
    if (lines == 1 || (!by_columns && plan.order != SheetOrder::kRows)) {
        SourceAnimation all{"", cells};
        // A blank at the end of a strip was drawn on purpose; at the end of a grid it is left over.
        if (plan.grid.columns > 1 && plan.grid.rows > 1) drop_blank_end(all.frames);
        return {all};
    }
    std::vector<SourceAnimation> animations;
    animations.reserve(lines);
    for (int i = 0; i < lines; ++i) {
        animations.push_back({fmt::format("{}{}", by_columns ? "column" : "row", i),
                              line_of_cells(plan, cells, by_columns, i)});
    }
    return animations;
}

}  // namespace mmc3kit::pipeline

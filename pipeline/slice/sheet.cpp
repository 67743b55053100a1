#include "pipeline/slice/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "pipeline/manifest/names.hpp"
#include "pipeline/slice/islands.hpp"
#include "pipeline/slice/plan_notes.hpp"

namespace mmc3kit::pipeline {
namespace {

void drop_blank_end(std::vector<SourceFrame>& frames) {
    while (!frames.empty() && frames.back().blank) frames.pop_back();
}

/// One blank at the end of a strip was drawn on purpose; more, or any in a grid, are left over.
bool ends_in_spare_cells(const SheetPlan& plan, const std::vector<SourceFrame>& frames) {
    if ((plan.grid.columns > 1 && plan.grid.rows > 1) || plan.has_spare_canvas()) return true;
    return plan.grid_inferred && frames.size() > 2 && frames[frames.size() - 2].blank;
}

/// With them go the blank cells that part them from the frames.
void drop_caption_cells(const SheetPlan& plan, std::vector<SourceFrame>& frames) {
    if (!plan.drops_caption_cells()) return;
    std::erase_if(frames, [&](const SourceFrame& frame) {
        return frame.blank || std::ranges::binary_search(plan.caption_cells, frame.cell);
    });
}

/// The column of a frame about which its pixels balance.
int balance_point(const SourceFrame& frame) {
    const Image picture = frame.picture();
    std::int64_t moment = 0;
    std::int64_t mass = 0;
    for (std::size_t i = 0; i < picture.pixels.size(); ++i) {
        if (picture.pixels[i].a == 0) continue;
        moment += static_cast<std::int64_t>(i) % picture.width;
        ++mass;
    }
    return static_cast<int>((2 * moment + mass) / std::max<std::int64_t>(1, 2 * mass));
}

/// Gives loose frames one size, in which they stand on their row's floor, balanced on the middle.
void line_up_loose_frames(const SheetPlan& plan, std::vector<SourceFrame>& frames) {
    const std::vector<int> rows = rows_of_islands(plan.islands);
    std::vector<int> floors(rows.back() + 1);
    for (std::size_t i = 0; i < frames.size(); ++i)
        floors[rows[i]] = std::max(floors[rows[i]], frames[i].rect.bottom());
    int half = 0;
    int height = 0;
    for (std::size_t i = 0; i < frames.size(); ++i) {
        const Rect& rect = frames[i].rect;
        const Point anchor{balance_point(frames[i]), floors[rows[i]] - rect.y};
        half = std::max({half, anchor.x, rect.width - anchor.x});
        height = std::max(height, anchor.y);
        frames[i].offset = {-anchor.x, -anchor.y};
    }
    for (SourceFrame& frame : frames) {
        frame.offset = {half + frame.offset.x, height + frame.offset.y};
        frame.size = {2 * half, height};
    }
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

Image SheetPlan::picture() const {
    return SourceFrame{source, key, region, {}, region.size()}.picture();
}

bool SheetPlan::is_sheet() const {
    return grid.count() > 1 || !islands.empty() ||
           (source->sheet && source->sheet->frames.size() > 1);
}

bool SheetPlan::drops_caption_cells() const {
    return !caption_cells.empty() && !cell_given && order != SheetOrder::kActors;
}

bool SheetPlan::has_spare_canvas() const {
    const Rect last = grid.cell_at(grid.columns - 1, grid.rows - 1);
    return !cell_given && (last.right() > region.width || last.bottom() > region.height);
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
        if (plan.order != SheetOrder::kActors) line_up_loose_frames(plan, cells);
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
    if (!plan.islands.empty() && !column) {
        const std::vector<int> rows = rows_of_islands(plan.islands);
        const auto [first, end] = std::equal_range(rows.begin(), rows.end(), index);
        return {cells.begin() + (first - rows.begin()), cells.begin() + (end - rows.begin())};
    }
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
    int lines = by_columns ? plan.grid.columns : plan.grid.rows;
    if (!plan.islands.empty() && !by_columns) lines = rows_of_islands(plan.islands).back() + 1;
    if (lines == 1 || (!by_columns && plan.order != SheetOrder::kRows)) {
        SourceAnimation all{"", cells};
        drop_caption_cells(plan, all.frames);
        if (ends_in_spare_cells(plan, all.frames)) drop_blank_end(all.frames);
        return {all};
    }
    std::vector<SourceAnimation> animations;
    animations.reserve(lines);
    for (int i = 0; i < lines; ++i) {
        animations.push_back({fmt::format("{}{}", by_columns ? "column" : "row", i),
                              line_of_cells(plan, cells, by_columns, i)});
        drop_caption_cells(plan, animations.back().frames);
    }
    return animations;
}

}  // namespace mmc3kit::pipeline

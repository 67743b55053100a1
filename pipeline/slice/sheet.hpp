// Cuts one image into frames: by its Aseprite sheet, by the settings, by its name, or by its
// pixels.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "pipeline/manifest/manifest.hpp"
#include "pipeline/read/sources.hpp"
#include "pipeline/slice/grid.hpp"

namespace mmc3kit::pipeline {

/// Part of a source, which must outlive it.
struct SourceFrame {
    const Source* source = nullptr;
    std::optional<Rgba> key;
    Rect rect;      ///< Within the source.
    Point offset;   ///< Of `rect` in the untrimmed frame.
    Size size;      ///< Untrimmed.
    int ticks = 0;  ///< 0 until a setting gives it.
    int cell = 0;   ///< Its number in the sheet.
    bool blank = false;

    /// The untrimmed frame, with the key colour cleared.
    Image picture() const;
};

struct SourceAnimation {
    std::string name;
    std::vector<SourceFrame> frames;
    std::optional<bool> loop;
};

/// How to cut an image.
struct SheetPlan {
    const Source* source = nullptr;
    std::optional<Rgba> key;
    Rect region;
    Grid grid;
    std::vector<Rect> islands;  ///< Instead of the grid, on a contact sheet.
    SheetOrder order = SheetOrder::kSingle;
    double column_evidence = 0;  ///< Above 0, its columns look more like animations than its rows.
    bool grid_inferred = false;
    bool order_inferred = false;
    bool doubtful = false;
    Notes notes;                     ///< Kept apart until the plan is used.
    std::vector<Grid> rivals;        ///< Other grids that are nearly as likely as an inferred one.
    std::vector<Rect> captions;      ///< Words on the sheet, within the region.
    std::vector<int> caption_cells;  ///< The cells that hold nothing else, in order.
    bool cell_given = false;
    bool tile_page = false;  ///< It is laid out as the NES's pattern tables are.
    bool mixed = false;      ///< Its cells look like different things, too few to be sure.
    bool order_doubtful = false;

    /// The region, with the key colour cleared.
    Image picture() const;
    bool is_sheet() const;
    /// Not where a setting gives the cell, nor from a sheet of things, which letters may be among.
    bool drops_caption_cells() const;
    /// It was found to have whole cells, and then blank canvas that is less than a cell.
    bool has_spare_canvas() const;
};

/// Throws InputError if the region or the margin leaves the image.
SheetPlan plan_sheet(const Source& source, const ActorSettings& settings,
                     const std::optional<Rect>& region);

/// Every cell, blank ones too, along the rows. Tells `notes` what was assumed.
std::vector<SourceFrame> cut_sheet(const SheetPlan& plan, Notes& notes);

/// One row or column of the cells, without the blank ones at its end.
std::vector<SourceFrame> line_of_cells(const SheetPlan& plan, const std::vector<SourceFrame>& cells,
                                       bool column, int index);

/// The cells as animations. Names are those of tags, "row0" or "column0", or empty.
std::vector<SourceAnimation> sheet_animations(const SheetPlan& plan,
                                              const std::vector<SourceFrame>& cells);

}  // namespace mmc3kit::pipeline

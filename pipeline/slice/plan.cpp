// Decides how an image is to be cut: by the settings, else by its name, else by its pixels.
#include <fmt/format.h>

#include <algorithm>

#include "pipeline/manifest/values.hpp"
#include "pipeline/read/file_name.hpp"
#include "pipeline/read/key_colour.hpp"
#include "pipeline/slice/captions.hpp"
#include "pipeline/slice/division.hpp"
#include "pipeline/slice/islands.hpp"
#include "pipeline/slice/likeness.hpp"
#include "pipeline/slice/order.hpp"
#include "pipeline/slice/sheet.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr int kSmallestCaptionedSheet = 48;
constexpr double kNoticeableCut = 0.1;
constexpr double kWeakRhythm = 0.1;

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
    if (partial && grid_on_spare_canvas(image, cell) != grid) {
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
    if (!cell || std::max(cell->width, cell->height) < 7) return std::nullopt;
    if (const auto grid = grid_of_cells(image, *cell)) return grid;
    if (const auto grid = grid_on_spare_canvas(image, *cell); grid && grid->count() > 4)
        return grid;
    plan.notes.warn(plan.source->path, fmt::format("the {} in its name does not divide it, and was "
                                                   "not used; --cell settles it",
                                                   size_text(*cell)));
    return std::nullopt;
}

/// Its art breaks off at every eighth line, or fills an opaque page from side to side.
bool is_laid_out_as_tiles(const Image& image, bool opaque) {
    const Profiles sums = profiles_of(image);
    if (opaque && sums.rows.mass.front() > 0 && sums.columns.mass.front() > 0 &&
        sums.columns.mass.back() > 0) {
        return true;
    }
    const auto across = SheetAxis(sums.columns, true).spare_of(8);
    const auto down = SheetAxis(sums.rows, false).spare_of(8);
    return across && down && across->cut + down->cut < 1.4;
}

/// A sheet of frames may have the size and the colours of a page too.
bool plan_as_tile_page(SheetPlan& plan) {
    if (!may_be_tile_page(plan.source->image) || plan.region != plan.source->image.bounds())
        return false;
    const Image image = plan.picture();
    const GridGuess guess = infer_grid(image);
    const bool frames = guess.grid.count() > 1 && guess.grid.cell != Size{8, 8} &&
                        !guess.doubtful &&
                        (guess.cut <= kNoticeableCut || guess.rhythm > 2 * kWeakRhythm);
    if (frames || !is_laid_out_as_tiles(image, !plan.source->has_clear)) return false;
    // Small sprites that stand clear of each other are a plain sheet.
    if (guess.grid.cell == Size{8, 8} && guess.cut <= kNoticeableCut && plan.source->has_clear)
        return false;
    plan.grid = {{8, 8}, {}, {}, image.width / 8, image.height / 8};
    plan.tile_page = true;
    return true;
}

/// Many figures are twice as tall as wide, but few are twice as wide as tall.
bool may_be_strip(const Image& image, const SheetPlan& plan) {
    const int narrow = std::min(image.width, image.height);
    const int wide = std::max(image.width, image.height);
    const bool pair = image.width == 2 * image.height && narrow >= 16;
    if (narrow % 8 != 0 || wide % narrow != 0 || (wide <= 2 * narrow && !pair)) return false;
    const auto square = [&](const Grid& rival) { return rival.cell == Size{narrow, narrow}; };
    return wide > 3 * narrow || (!plan.source->has_clear && !plan.key) ||
           std::ranges::any_of(plan.rivals, square);
}

void plan_from_pixels(const Image& image, const std::vector<Blob>& blobs, SheetPlan& plan) {
    GridGuess guess = infer_grid(image);
    plan.grid = guess.grid;
    plan.rivals = std::move(guess.rivals);
    plan.grid_inferred = true;
    plan.doubtful = guess.doubtful;
    const bool cuts_art = guess.cut > kNoticeableCut;
    const bool one = plan.grid.count() == 1;
    // Loose sprites often come near to some odd grid, which then cuts through a few of them.
    const bool odd = plan.doubtful || plan.has_spare_canvas() || plan.grid.margin.x > 0;
    const bool by_chance = odd && cuts_art && guess.rhythm < kWeakRhythm;
    if (!one && !by_chance) return;
    Islands islands = loose_pictures(image, blobs);
    if (islands.boxes.empty()) {
        plan.doubtful = plan.doubtful || !one || islands.several || may_be_strip(image, plan);
        return;
    }
    plan.grid = {image.size()};
    plan.islands = std::move(islands.boxes);
}

/// The region as it is to be judged: without its key colour and its captions. Empty if that is the
/// source's own image. Fills in the plan's captions, and the blobs of what is left.
Image cleared_region(SheetPlan& plan, std::vector<Blob>& blobs) {
    const Source& source = *plan.source;
    Image copy;
    if (plan.key || plan.region != source.image.bounds()) copy = plan.picture();
    if (std::max(plan.region.width, plan.region.height) < kSmallestCaptionedSheet) return copy;
    blobs = find_blobs(copy.pixels.empty() ? source.image : copy);
    plan.captions = find_captions(blobs);
    if (plan.captions.empty()) return copy;
    if (copy.pixels.empty()) copy = source.image;
    for (const Blob& blob : blobs) {
        const auto holds = [&](const Rect& caption) { return caption.contains(blob.box); };
        if (!blob.flat || std::ranges::none_of(plan.captions, holds)) continue;
        for (int y = blob.box.y; y < blob.box.bottom(); ++y)
            std::fill_n(&copy.at(blob.box.x, y), blob.box.width, Rgba{});
    }
    blobs = find_blobs(copy);
    return copy;
}

/// Notes the cells that hold nothing but captions.
void find_caption_cells(const Image& before, const Image& after, SheetPlan& plan) {
    for (int i = 0; i < plan.grid.count() && plan.islands.empty(); ++i) {
        const Rect cell = plan.grid.cell_at(i % plan.grid.columns, i / plan.grid.columns);
        if (is_blank(after, cell) && !is_blank(before, cell)) plan.caption_cells.push_back(i);
    }
}

}  // namespace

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

    std::vector<Blob> blobs;
    const Image copy = cleared_region(plan, blobs);
    const Image& image = copy.pixels.empty() ? source.image : copy;
    plan.cell_given = settings.cell.has_value();
    if (plan.cell_given) {
        plan.grid =
            grid_from_settings(plan.captions.empty() ? image : plan.picture(), settings, plan);
    } else if (const auto grid = grid_from_name(image, plan)) {
        plan.grid = *grid;
    } else if (!plan_as_tile_page(plan)) {
        plan_from_pixels(image, blobs, plan);
    }
    if (plan.grid.count() > kMaxSheetFrames) {
        throw InputError(fmt::format("{}: has over {} cells of {}; give larger ones with --cell",
                                     printable(source.path), kMaxSheetFrames,
                                     size_text(plan.grid.cell)));
    }
    // The words in a logo or on a button are part of the picture.
    if (!plan.is_sheet() || plan.tile_page) plan.captions.clear();
    if (!plan.captions.empty()) find_caption_cells(plan.picture(), image, plan);
    plan.order_inferred = !settings.order;
    if (plan.order_inferred) infer_order(image, plan);
    return plan;
}

}  // namespace mmc3kit::pipeline

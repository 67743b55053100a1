// Finds the grid of a sprite sheet from its pixels.
#pragma once

#include <optional>
#include <vector>

#include "pipeline/layout/image.hpp"

namespace mmc3kit::pipeline {

struct Grid {
    Size cell;
    Point margin;
    Point spacing;
    int columns = 1;
    int rows = 1;

    int count() const { return columns * rows; }
    Rect cell_at(int column, int row) const {
        return {margin.x + column * (cell.width + spacing.x),
                margin.y + row * (cell.height + spacing.y), cell.width, cell.height};
    }
    bool operator==(const Grid&) const = default;
};

struct GridGuess {
    Grid grid;  ///< One cell for a single picture.
    bool doubtful = false;
    std::vector<Grid> rivals;  ///< Other readings that are not far behind, the likeliest first.
    double cut = 0;            ///< 0 if its lines cut no art, and 1 if they are as any line.
    double rhythm = 0;  ///< The share of the art that repeats from cell to cell, and only there.
};

/// The likeliest grid, or one picture. Where the cells leave blank canvas over, the last column or
/// row is a partial one, as it is for a `cell` that does not divide the image.
GridGuess infer_grid(const Image& image);

/// A grid of such cells that fills the image exactly, with blank gutters if need be.
std::optional<Grid> grid_of_cells(const Image& image, Size cell);

/// A grid of such cells that cuts no art, and leaves only blank canvas over.
std::optional<Grid> grid_on_spare_canvas(const Image& image, Size cell);

/// The separate pictures of a contact sheet that has no grid, in reading order; none if the image
/// does not look like one.
std::vector<Rect> find_islands(const Image& image);

/// Of the pixels that either area covers, the share that is equal in both, allowing for the
/// pixel by which a walking figure bobs. The sizes must agree.
double likeness(const Image& image, const Rect& a, const Rect& b);

}  // namespace mmc3kit::pipeline

// Draws the outline and the spots again on a shrunk picture, where there is room for them.
#pragma once

#include <vector>

#include "pipeline/fit/features.hpp"

namespace mmc3kit::pipeline {

/// A shrunk picture, with what each of its pixels was made from.
struct Sketch {
    InkPicture picture;
    std::vector<int> xs;  ///< The borders of the source's cells.
    std::vector<int> ys;
    Raster<float> fill;  ///< The share of each cell that was opaque and no outline.
    Raster<float> line;  ///< The share that was outline.
};

/// Whether a pixel has more than its neighbours on some axis, and with the fuller one has `least`.
/// A leg or a blade that straddles two cells fills neither, and must still show in one.
bool is_ridge(const Raster<float>& shares, int x, int y, float least);

/// `outline_ink` is 0 for art that has none.
void redraw_features(Sketch& sketch, int outline_ink, const std::vector<Spot>& spots);

}  // namespace mmc3kit::pipeline

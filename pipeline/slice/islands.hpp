// Sprites that lie loose on a canvas, with no grid.
#pragma once

#include <vector>

#include "pipeline/slice/blobs.hpp"

namespace mmc3kit::pipeline {

struct Islands {
    std::vector<Rect> boxes;  ///< In reading order; none if the image is one picture.
    bool several = false;     ///< It has two large pictures or more, even if it is taken as one.
};

/// A spark or a shadow stays with the figure beside it. The blobs are the image's.
Islands loose_pictures(const Image& image, const std::vector<Blob>& blobs);

/// The row in which each box lies, counted from 0. The boxes must be in reading order.
std::vector<int> rows_of_islands(const std::vector<Rect>& boxes);

}  // namespace mmc3kit::pipeline

// The separate pieces of a picture: pixels that touch, by a side or a corner, are one blob.
#pragma once

#include <vector>

#include "pipeline/layout/image.hpp"

namespace mmc3kit::pipeline {

struct Blob {
    Rect box;
    int mass = 0;      ///< Its pixels.
    int strokes = 0;   ///< Its unbroken runs of pixels along rows.
    Rgba colour;       ///< Of its first pixel.
    bool flat = true;  ///< It has no other.
};

/// In the order of their tops. None if the picture has more than sheets have, as dither does.
std::vector<Blob> find_blobs(const Image& image);

/// The clear pixels between two boxes, along the axis that has more; below 0 if they overlap.
int gap_between(const Rect& a, const Rect& b);

}  // namespace mmc3kit::pipeline

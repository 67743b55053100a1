// A frame that is too large at its actor's scale must give way alone. Its body keeps its size if at
// all possible, or the actor would be seen to pulse.
#pragma once

#include <array>

#include "pipeline/fit/resample.hpp"
#include "pipeline/fit/shrink_actor.hpp"

namespace mmc3kit::pipeline {

/// A frame, and how it would be cut at its actor's scale.
struct FrameCut {
    const InkPicture* picture = nullptr;
    Rect box;                       ///< Round its pixels.
    std::array<CutLines, 2> lines;  ///< Across, and down.
    double step = 1;
    bool standing = false;  ///< Its feet are on the floor, and must stay there.
};

/// A frame that is a little too large loses a line or two. In one that is far too large, what
/// sticks out is shortened; if that is not enough, it is cut off; and if that would cut into the
/// body, the whole frame shrinks.
ShrunkFrame resample_within(const FrameCut& cut, Size max_size, const InkDistances& apart,
                            const Resampler& resampler);

}  // namespace mmc3kit::pipeline

// Shrinks all the frames of an actor at one scale, each cut to its own pixels and kept in its
// place.
#pragma once

#include <vector>

#include "pipeline/fit/inks.hpp"

namespace mmc3kit::pipeline {

struct ShrunkFrame {
    InkPicture picture;     ///< Empty for a blank frame.
    Point at;               ///< Of its top left, from that of the typical frame's pixels.
    bool squeezed = false;  ///< It was far larger than the rest, and was clipped or shrunk alone.

    Rect box() const { return {at.x, at.y, picture.width, picture.height}; }
};

struct ShrunkActor {
    std::vector<ShrunkFrame> frames;
    Rect typical_box;     ///< The typical frame's pixels, in the source.
    Size typical_size;    ///< What they became.
    bool scaled = false;  ///< If not, only frames that were too large have lost pixels.
    std::vector<std::size_t> reduced;  ///< The frames that have lost pixels.
};

/// The pictures are all of one size, and not all blank. The typical frame is brought within `size`,
/// and every frame within `max_size`. `lengths` counts the frames of each animation. The art may
/// gain an ink.
ShrunkActor shrink_actor(InkedArt& art, const std::vector<int>& lengths, Size size, Size max_size);

}  // namespace mmc3kit::pipeline

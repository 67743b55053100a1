// Finds the frames of one picture within others, wherever they lie, at any whole scale, and on any
// plain ground.
#pragma once

#include <vector>

#include "pipeline/read/sources.hpp"

namespace mmc3kit::pipeline {

struct Sighting {
    int frames = 0;  ///< The different frames that were looked for.
    /// For each frame that was found, the sources that hold it.
    std::vector<std::vector<const Source*>> found_in;
};

/// One for each of `wanted`, of which a few frames stand for all. The time is bounded by the
/// number of pixels.
std::vector<Sighting> search_frames(const std::vector<const Source*>& wanted,
                                    const std::vector<const Source*>& within);

/// Whether two pictures show the same figure, but for clear borders and slight changes of colour.
bool show_one_figure(const Image& a, const Image& b);

}  // namespace mmc3kit::pipeline

// Turns each cell of a picture into one pixel, in one of the picture's own inks.
#pragma once

#include <vector>

#include "pipeline/fit/features.hpp"

namespace mmc3kit::pipeline {

class Resampler {
public:
    /// The outline is judged once, on picture `typical`, so that it does not come and go. `step` is
    /// the usual side of a cell. `art` and `apart` must outlive this.
    Resampler(const InkedArt& art, const InkDistances& apart, std::size_t typical, double step);

    /// Adds an ink for an outline that is too fine to be drawn in its own. Art in NES colours keeps
    /// to the colours that its artist chose.
    void soften_outline(InkedArt& art, std::size_t typical);

    /// `xs` and `ys` are the cells' borders, which may lie outside the picture.
    InkPicture resample(const InkPicture& picture, const std::vector<int>& xs,
                        const std::vector<int>& ys) const;

private:
    const std::vector<Ink>* inks_;
    const InkDistances* apart_;
    Outline outline_;
    double step_;
};

}  // namespace mmc3kit::pipeline

// What an average would wash out of a drawing: its outline, and small spots such as eyes.
#pragma once

#include <vector>

#include "pipeline/fit/cut_lines.hpp"

namespace mmc3kit::pipeline {

inline constexpr std::array<Point, 4> kFourSides{{{-1, 0}, {1, 0}, {0, -1}, {0, 1}}};

struct Outline {
    int ink = 0;  ///< The commonest on the rim; 0 if the art has no outline.
    int thickness = 0;
    std::uint64_t inks = 0;  ///< A bit for each ink that may be part of it.

    bool has(std::size_t some_ink) const { return (inks >> some_ink & 1) != 0; }
};

Outline find_outline(const std::vector<Ink>& inks, const InkPicture& picture);

/// An outline that becomes much thinner than a pixel would be too heavy in its own colour. This is
/// a dark shade of the body to draw it in, as a pixel artist would choose.
Lab softened_outline(const std::vector<Ink>& inks, const InkPicture& picture,
                     const Outline& outline, double step);

/// Steps along rows and columns from each pixel to the nearest clear one, up to 255.
Raster<std::uint8_t> depths_of(const InkPicture& picture);

struct Spot {
    int ink = 0;
    float x = 0;  ///< Of its middle.
    float y = 0;
    float strength = 0;
    bool dark = false;
    std::vector<Point> pixels;
};

/// Small patches that differ sharply from all that is round them, the strongest first. `step`
/// source pixels will become one.
std::vector<Spot> find_spots(const std::vector<Ink>& inks, const InkDistances& apart,
                             const InkPicture& picture, double step);

}  // namespace mmc3kit::pipeline

// OKLab (Björn Ottosson, 2020), in which distance is close to perceived difference. Scaled so that
// black to white is 100.
#pragma once

#include <cmath>

#include "pipeline/layout/image.hpp"

namespace mmc3kit::pipeline {

struct Lab {
    float l = 0;
    float a = 0;
    float b = 0;
};

Lab to_lab(Rgba colour);

inline float squared_distance(const Lab& x, const Lab& y) {
    const float l = x.l - y.l;
    const float a = x.a - y.a;
    const float b = x.b - y.b;
    return l * l + a * a + b * b;
}

inline float distance(const Lab& x, const Lab& y) { return std::sqrt(squared_distance(x, y)); }

inline float chroma(const Lab& colour) { return distance(colour, {colour.l, 0, 0}); }

/// The distance; or if `vivid`, a measure that would rather keep a hue or a black outline.
float colour_cost(const Lab& drawn, const Lab& shown, bool vivid);

/// One less the cosine of the angle between two hues: 0 for the same, and 2 for opposites.
float hue_turn(const Lab& x, const Lab& y);

/// From 0 for a grey or a near black, to 1 for a colour whose hue anyone could name.
float colourfulness(const Lab& colour);

/// The largest difference in red, green or blue.
int channel_gap(Rgba x, Rgba y);

}  // namespace mmc3kit::pipeline

// What it costs to show one colour for another. The NES has no muted colours, so the nearest to
// most art is a grey. A dull green is still green to the eye, so the vivid cost weighs the angle
// between hues. Its unit is about that of OKLab's lightness.
#include <algorithm>

#include "pipeline/nes/oklab.hpp"

namespace mmc3kit::pipeline {
namespace {

// OKLab puts black far below the darkest grey, but artists use the two alike.
constexpr float kBlackLightness = 20;
constexpr float kLineLightness = 32;
constexpr float kLostHue = 26;

/// From 0 at `from` to 1 at `to`.
float ramp(float value, float from, float to) {
    return std::clamp((value - from) / (to - from), 0.0F, 1.0F);
}

float paleness(const Lab& colour) { return ramp(colour.l, 70, 90); }

float lightness_cost(const Lab& drawn, const Lab& shown) {
    const float lighter = std::max(shown.l, kBlackLightness) - std::max(drawn.l, kBlackLightness);
    // A paler red is pink, where a darker one is still red.
    const float gap = lighter > 0 ? lighter * (1 + 0.5F * ramp(chroma(drawn), 12, 22)) : -lighter;
    // A line that turns pale no longer parts anything.
    const float faded = drawn.l < kLineLightness ? 1.5F * std::max(0.0F, shown.l - 37) : 0;
    return 0.4F * gap + 0.012F * gap * gap + faded;
}

/// For a colour that has a hue to lose.
float hue_cost(const Lab& drawn, const Lab& shown, float turn) {
    const float wanted = chroma(drawn);
    const float given = chroma(shown);
    const float garish = 1.1F * (given - 1.4F * wanted - 2);
    const float dull = 0.6F * (wanted - given);
    // The purer a colour, the sooner it takes another name: red is brown after 25 degrees.
    const float near_miss = 5 * wanted * std::min(turn, 0.15F);
    return std::max(0.0F, 30 * turn / (turn + 0.25F) + 7 * turn + std::max(garish, dull)) +
           near_miss;
}

/// For a grey that gains a hue.
float tint_cost(const Lab& drawn, const Lab& shown, float turn) {
    const float given = chroma(shown);
    // Cream and ice pass for white, but mint and pink do not.
    const float green_or_red = shown.a * shown.a / (given * given);
    const float in_white = paleness(drawn) * (0.3F + 2 * green_or_red);
    const float in_line = drawn.l < 30 ? 0.4F : 0;
    const float own_tinge = 0.4F * ramp(chroma(drawn), 0, 2) * std::max(0.0F, 1 - 3 * turn);
    return (2 + 0.9F * given) * (1 + in_white + in_line) * (1 - own_tinge);
}

}  // namespace

float colour_cost(const Lab& drawn, const Lab& shown, bool vivid) {
    if (!vivid) return distance(drawn, shown);
    const float share = colourfulness(drawn);
    const float cost = lightness_cost(drawn, shown);
    if (chroma(shown) < 1) return cost + share * kLostHue * (1 - 0.3F * paleness(drawn));
    const float turn = hue_turn(drawn, shown);
    return cost + share * hue_cost(drawn, shown, turn) +
           (1 - share) * tint_cost(drawn, shown, turn);
}

float hue_turn(const Lab& x, const Lab& y) {
    const float lengths = chroma(x) * chroma(y);
    return lengths > 0 ? std::max(0.0F, 1 - (x.a * y.a + x.b * y.b) / lengths) : 1;
}

float colourfulness(const Lab& colour) {
    return ramp(chroma(colour), 3, 6) * ramp(colour.l, 15, 35);
}

}  // namespace mmc3kit::pipeline

// The modes are those of the W3C's "Compositing and Blending", and three of arithmetic.
#include "pipeline/read/aseprite/blend.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace mmc3kit::pipeline {
namespace {

using UnitRgb = std::array<double, 3>;

double blend_channel(BlendMode mode, double below, double above) {
    const auto quotient = [](double a, double b) { return a <= 0 ? 0 : a >= b ? 1 : a / b; };
    switch (mode) {
        case BlendMode::kMultiply: return below * above;
        case BlendMode::kScreen: return below + above - below * above;
        case BlendMode::kOverlay: return blend_channel(BlendMode::kHardLight, above, below);
        case BlendMode::kDarken: return std::min(below, above);
        case BlendMode::kLighten: return std::max(below, above);
        case BlendMode::kColourDodge: return quotient(below, 1 - above);
        case BlendMode::kColourBurn: return 1 - quotient(1 - below, above);
        case BlendMode::kHardLight:
            return above <= 0.5 ? 2 * below * above : 1 - 2 * (1 - below) * (1 - above);
        case BlendMode::kSoftLight: {
            if (above <= 0.5) return below - (1 - 2 * above) * below * (1 - below);
            const double lit =
                below <= 0.25 ? ((16 * below - 12) * below + 4) * below : std::sqrt(below);
            return below + (2 * above - 1) * (lit - below);
        }
        case BlendMode::kDifference: return std::abs(below - above);
        case BlendMode::kExclusion: return below + above - 2 * below * above;
        case BlendMode::kAddition: return std::min(1.0, below + above);
        case BlendMode::kSubtract: return std::max(0.0, below - above);
        case BlendMode::kDivide: return quotient(below, above);
        default: return above;
    }
}

double luminosity_of(const UnitRgb& c) { return 0.3 * c[0] + 0.59 * c[1] + 0.11 * c[2]; }

double saturation_of(const UnitRgb& c) { return std::ranges::max(c) - std::ranges::min(c); }

UnitRgb with_saturation(UnitRgb colour, double saturation) {
    const double low = std::ranges::min(colour);
    const double spread = saturation_of(colour);
    for (double& channel : colour) channel = spread > 0 ? (channel - low) * saturation / spread : 0;
    return colour;
}

/// Where a channel would leave its range, the colour moves towards grey.
UnitRgb with_luminosity(UnitRgb colour, double luminosity) {
    const double own = luminosity_of(colour);
    double reach = 1;
    for (const double channel : colour) {
        const double away = channel - own;
        if (away > 0) reach = std::min(reach, (1 - luminosity) / away);
        if (away < 0) reach = std::min(reach, luminosity / -away);
    }
    for (double& channel : colour) channel = luminosity + (channel - own) * reach;
    return colour;
}

UnitRgb blend_colour(BlendMode mode, const UnitRgb& below, const UnitRgb& above) {
    const double light = luminosity_of(below);
    switch (mode) {
        case BlendMode::kHue:
            return with_luminosity(with_saturation(above, saturation_of(below)), light);
        case BlendMode::kSaturation:
            return with_luminosity(with_saturation(below, saturation_of(above)), light);
        case BlendMode::kColour: return with_luminosity(above, light);
        case BlendMode::kLuminosity: return with_luminosity(below, luminosity_of(above));
        default:
            return {blend_channel(mode, below[0], above[0]),
                    blend_channel(mode, below[1], above[1]),
                    blend_channel(mode, below[2], above[2])};
    }
}

}  // namespace

Rgba blend(Rgba below, Rgba above, int opacity, BlendMode mode) {
    above.a = scale_by(above.a, opacity);
    if (above.a == 0) return below;
    if (below.a == 0) return above;
    if (mode != BlendMode::kNormal) {
        const auto unit = [](Rgba c) { return UnitRgb{c.r / 255.0, c.g / 255.0, c.b / 255.0}; };
        const UnitRgb mixed = blend_colour(mode, unit(below), unit(above));
        // The mode counts only as far as there is something below. Where both pixels are partly
        // clear, Aseprite gives it more weight than the W3C does.
        const double under = below.a / 255.0;
        const double weight = under + (1 - under) * under * above.a / 255;
        const auto part = [&](int own, double full) {
            return static_cast<std::uint8_t>(std::lround(own + (255 * full - own) * weight));
        };
        above = {part(above.r, mixed[0]), part(above.g, mixed[1]), part(above.b, mixed[2]),
                 above.a};
    }
    const int alpha = above.a + below.a - scale_by(above.a, below.a);
    const auto over = [&](int from, int to) {
        return static_cast<std::uint8_t>(from + (to - from) * above.a / alpha);
    };
    return {over(below.r, above.r), over(below.g, above.g), over(below.b, above.b),
            static_cast<std::uint8_t>(alpha)};
}

}  // namespace mmc3kit::pipeline

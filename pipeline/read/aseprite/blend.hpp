// Lays one pixel over another in one of Aseprite's blend modes.
#pragma once

#include "pipeline/layout/image.hpp"

namespace mmc3kit::pipeline {

/// In the order in which the file format numbers them.
enum class BlendMode {
    kNormal,
    kMultiply,
    kScreen,
    kOverlay,
    kDarken,
    kLighten,
    kColourDodge,
    kColourBurn,
    kHardLight,
    kSoftLight,
    kDifference,
    kExclusion,
    kHue,
    kSaturation,
    kColour,
    kLuminosity,
    kAddition,
    kSubtract,
    kDivide,
};

/// The product of two fractions of 255.
constexpr int scale_by(int value, int fraction) { return (value * fraction + 127) / 255; }

/// `opacity` is 0 to 255. Alpha is not premultiplied.
Rgba blend(Rgba below, Rgba above, int opacity = 255, BlendMode mode = BlendMode::kNormal);

}  // namespace mmc3kit::pipeline

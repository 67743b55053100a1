// The NES has no muted colours, so the nearest to a dull green is a grey. Vivid art first chooses
// one NES colour for each ink, with an eye to hue, and the palettes then try to give it those.
#pragma once

#include "pipeline/background/canvas.hpp"

namespace mmc3kit::pipeline {

/// Moves each ink's `lab` to that of its chosen colour. Art in NES colours stays as it is.
void make_inks_vivid(Canvas& canvas, const NesColours& colours);

}  // namespace mmc3kit::pipeline

// A background that comes as the PPU's own data, and so has nothing left to choose.
#pragma once

#include "pipeline/background/canvas.hpp"

namespace mmc3kit::pipeline {

/// Fixes the palettes in the canvas's entry, and gives it its values. Throws InputError for
/// settings that would change a screen's tile numbers or part its attributes.
void paint_ppu_canvas(Canvas& canvas, const PpuArt& art);

}  // namespace mmc3kit::pipeline

// One picture can be stored in many ways: a palette's colours may stand in any order, and a block
// may take any palette that has its colours. Some ways need far fewer tiles.
#pragma once

#include <vector>

#include "pipeline/background/canvas.hpp"

namespace mmc3kit::pipeline {

/// Rearranges `palettes` and the painted canvases, if that saves a bank or an eighth of the tiles.
/// No pixel changes its colour. Entries that are set in `given` keep their places, and canvases
/// with `keep_indices` their values.
void save_tiles(std::vector<Canvas>& canvases, OpenPalettes& palettes, const OpenPalettes& given);

}  // namespace mmc3kit::pipeline

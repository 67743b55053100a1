// From the tiles of a map's column of blocks to its metatiles and cells.
#pragma once

#include <vector>

#include "pipeline/background/canvas.hpp"

namespace mmc3kit::pipeline {

/// Moves the palettes of maps to the last places, which leaves the first to a status bar. It does
/// nothing if a background shares them or the manifest places any. Returns the first that is used.
int move_map_palettes_last(std::vector<Canvas>& canvases, BackgroundColours& colours);

/// `column` is the canvas as a screen. It must not have more than kMaxMetatiles.
Map make_map(const Canvas& canvas, const Background& column, int first_palette);

}  // namespace mmc3kit::pipeline

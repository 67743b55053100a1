// `lossy = true`: near tiles and metatiles become one, until the art fits. What is kept is always
// a tile or a metatile that was drawn, and what is common weighs more than what is rare.
#pragma once

#include <set>
#include <vector>

#include "pipeline/background/canvas.hpp"

namespace mmc3kit::pipeline {

/// The different metatiles of a map's painted canvas.
int count_metatiles(const Canvas& canvas);

/// Repaints the canvases so that each map has at most kMaxMetatiles, and all together have at most
/// `room` tiles besides those in `present`. Flags never change. Does nothing to art that fits, or
/// if there is no room at all.
void merge_until_fitting(const std::vector<Canvas*>& canvases, const std::set<Pattern>& present,
                         int room, const BackgroundColours& colours, const Context& context);

}  // namespace mmc3kit::pipeline

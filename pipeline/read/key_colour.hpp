// `find_key_colour()` is declared in sources.hpp; this is what slicing shares with it.
#pragma once

#include "pipeline/layout/image.hpp"

namespace mmc3kit::pipeline {

/// It has the shape and the few colours of the NES's pattern tables, as tile editors save them.
bool may_be_tile_page(const Image& image);

}  // namespace mmc3kit::pipeline

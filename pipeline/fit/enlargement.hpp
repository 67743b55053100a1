// Art that was exported at a whole multiple of its size is taken back, if it is too large.
#pragma once

#include <vector>

#include "pipeline/fit/inks.hpp"

namespace mmc3kit::pipeline {

/// Divides pictures that are larger than `size`, or than the NES can draw, if that loses nothing.
/// Returns by how much, or 1.
int undo_enlargement(std::vector<InkPicture>& pictures, Size size, int sprite_height);

}  // namespace mmc3kit::pipeline

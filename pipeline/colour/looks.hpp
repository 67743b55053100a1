// Frames of one actor that are drawn in different colours altogether, as a red and a blue butterfly
// are, or that are one drawing recoloured. Each such look may take a palette of its own; within a
// look, colours never change.
#pragma once

#include <vector>

#include "pipeline/fit/inks.hpp"

namespace mmc3kit::pipeline {

/// The numbers of some of an actor's pictures.
using Look = std::vector<std::size_t>;

/// Every picture is in exactly one. Most actors have a single look.
std::vector<Look> looks_of(const InkedArt& art);

}  // namespace mmc3kit::pipeline

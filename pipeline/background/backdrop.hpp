// Which colour may be the backdrop: the one that every palette has, and transparent pixels show.
#pragma once

#include <optional>
#include <vector>

#include "pipeline/background/canvas.hpp"

namespace mmc3kit::pipeline {

/// The best first; never none. An empty choice is a backdrop that no pixel is drawn with.
/// `colours` has the NES colour of each ink of each canvas.
std::vector<std::optional<int>> backdrop_choices(const std::vector<Canvas*>& canvases,
                                                 const std::vector<std::vector<int>>& colours);

}  // namespace mmc3kit::pipeline

// Which actors lost most of their looks on the way to the NES, and what would help each.
#pragma once

#include <string>
#include <vector>

#include "pipeline/colour/actor_loss.hpp"
#include "pipeline/colour/colour.hpp"

namespace mmc3kit::pipeline {

/// The actors that have lost enough to show, the worst first. `layout` has their palettes.
std::vector<ActorLoss> rank_losses(const std::vector<SourceActor>& actors,
                                   const std::vector<FittedActor>& fitted,
                                   const Colouring& colouring, const Layout& layout,
                                   const NesColours& colours);

}  // namespace mmc3kit::pipeline

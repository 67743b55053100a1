// The two ways to hand out sprite palettes, between which `colour_actors` chooses.
#pragma once

#include <vector>

#include "pipeline/colour/colour.hpp"

namespace mmc3kit::pipeline {

Colouring colour_with_shared_palettes(const std::vector<Sitter>& sitters,
                                      const std::vector<Cast>& casts, const OpenPalettes& given,
                                      const NesColours& colours);

/// Throws Failure for a scene that needs more than four palettes.
Colouring colour_with_own_palettes(const std::vector<Sitter>& sitters,
                                   const std::vector<SourceActor>& actors,
                                   const std::vector<Cast>& casts, const OpenPalettes& given,
                                   const Context& context);

}  // namespace mmc3kit::pipeline

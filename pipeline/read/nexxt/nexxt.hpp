// Backgrounds from NEXXT's files. Each becomes a source that carries its PpuArt, with a picture for
// previews. docs/nexxt.md gives the rules.
#pragma once

#include <vector>

#include "pipeline/read/sources.hpp"

namespace mmc3kit::pipeline {

/// One for each background of the manifest that is made from such files.
std::vector<Source> nexxt_sources(const std::vector<ArtFile>& files, const Manifest& manifest,
                                  Notes& notes, Faults& faults);

}  // namespace mmc3kit::pipeline

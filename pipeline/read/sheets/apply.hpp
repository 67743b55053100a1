// Gives each sheet's description to its image. An atlas, whose entries have names of their own,
// becomes one source for each, as if it were unpacked into a folder that is named like it.
#pragma once

#include <vector>

#include "pipeline/read/formats/format.hpp"

namespace mmc3kit::pipeline {

/// `sources` are the decoded pictures of `files`. Bad descriptions go to `faults`.
void apply_descriptions(const std::vector<ArtFile>& files, const Manifest& manifest,
                        std::vector<Source>& sources, Notes& notes, Faults& faults);

}  // namespace mmc3kit::pipeline

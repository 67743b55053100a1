// The manifest's maps. Each becomes a source that carries its MapArt.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "pipeline/read/sources.hpp"

namespace mmc3kit::pipeline {

struct MapSources {
    std::vector<Source> sources;  ///< In the manifest's order.
    std::set<std::string> taken;  ///< The files that belong to maps, and so are no actors.
};

/// Throws one InputError that lists every fault, or else one Failure for maps that cannot fit.
MapSources map_sources(const std::vector<ArtFile>& files, const Manifest& manifest, Notes& notes);

}  // namespace mmc3kit::pipeline

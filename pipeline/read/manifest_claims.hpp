// What a manifest says of a file, where that decides how the file is read.
#pragma once

#include <string_view>

#include "pipeline/manifest/manifest.hpp"

namespace mmc3kit::pipeline {

struct ManifestClaims {
    bool matched = false;    ///< A `source` matches it.
    bool by_format = false;  ///< That `source` ends in the file's own extension.
    bool counted = false;    ///< An animation picks its cells by number.
    bool background = false;
    bool actor_named = false;  ///< A section or a scene names the actor that its name gives.
};

ManifestClaims claims_on(std::string_view path, const Manifest& manifest);

}  // namespace mmc3kit::pipeline

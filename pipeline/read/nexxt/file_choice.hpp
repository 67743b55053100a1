// Which of NEXXT's files make up a background. Only those are read, since a .chr, .pal or .map in a
// sprites folder may as well be an output or something else altogether.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/manifest/manifest.hpp"

namespace mmc3kit::pipeline {

struct NexxtFiles {
    std::string source;
    std::string chr;  ///< Empty if the tiles are in `source`.
    std::string pal;  ///< Empty if the palettes are in `source`, or nowhere.
};

/// By the extension.
bool is_nexxt_file(std::string_view path);
bool is_nexxt_screen(std::string_view path);

/// Nothing if the background is made from a picture. `paths` are the folder's files. Throws
/// InputError if one that it needs is missing.
std::optional<NexxtFiles> nexxt_files_of(const BackgroundEntry& entry, const Manifest& manifest,
                                         const std::vector<std::string>& paths);

}  // namespace mmc3kit::pipeline

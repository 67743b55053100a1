// Makes a picture of frames that do not lie ready in their sheet.
#pragma once

#include <string>

#include "pipeline/read/sheets/timeline.hpp"
#include "pipeline/read/sources.hpp"

namespace mmc3kit::pipeline {

/// A bound on the pixels that rebuilt_source() makes and draws.
std::int64_t rebuilt_pixels(const Timeline& timeline);

/// A source called `path` with the frames of `sheet` one below the other: upright, untrimmed, and
/// with their layers joined.
Source rebuilt_source(const Source& sheet, Timeline timeline, std::string path);

}  // namespace mmc3kit::pipeline

// One C header with all that a game on neslib needs beside the CHR file. docs/neslib.md is its
// format.
#pragma once

#include <string>

#include "pipeline/layout/layout.hpp"
#include "pipeline/notes.hpp"

namespace mmc3kit::pipeline {

/// Throws Failure for a frame that oam_meta_spr cannot draw, and as FixedSlots does.
std::string neslib_header(const Layout& layout, Notes& notes);

}  // namespace mmc3kit::pipeline

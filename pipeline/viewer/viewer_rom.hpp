// A ROM in which to try a pack's actors, made with no assembler.
#pragma once

#include "pipeline/pack.hpp"
#include "support/bytes.hpp"

namespace mmc3kit::pipeline {

/// The whole .nes file. Throws Failure if the pack has no actor, or leaves the viewer no room.
Bytes viewer_rom(const Pack& pack);

}  // namespace mmc3kit::pipeline

// viewer.s as it was linked when the kit was built. viewer.cmake generates the definition.
#pragma once

#include "support/bytes.hpp"

namespace mmc3kit::pipeline {

/// The header and 32 KiB of PRG. Empty if the kit was built without cc65.
ByteView viewer_program(int sprite_height);

}  // namespace mmc3kit::pipeline

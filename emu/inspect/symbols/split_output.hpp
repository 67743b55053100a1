// Some links write PRG ROM to several files, which are joined into the ROM afterwards. The debug
// file does not say in which order, so each is looked for by the shape of its code.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "emu/inspect/symbols/debug_file.hpp"

namespace mmc3kit::inspect {

// Rewrites the segments as if the link had written the whole ROM. A file that is not found keeps
// its own output, and so gets no place, unless it holds the vectors: its place is then certain, and
// match_debug_file() will show that it is stale.
void join_outputs(DebugFile& file, std::span<const std::uint8_t> prg, std::size_t prg_file_offset);

}  // namespace mmc3kit::inspect

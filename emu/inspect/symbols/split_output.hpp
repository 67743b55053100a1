// Some links write PRG ROM to several files, which are joined into the ROM afterwards. The debug
// file does not say in which order, so each is looked for by the shape of its code.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "emu/inspect/symbols/debug_file.hpp"

namespace mmc3kit::inspect {

// Rewrites the segments as if the link had written the whole ROM. The segments of a file that is
// not found keep their own output, and so get no place.
void join_outputs(DebugFile& file, std::span<const std::uint8_t> prg, std::size_t prg_file_offset);

}  // namespace mmc3kit::inspect

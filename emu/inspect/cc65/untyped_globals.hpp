// C's variables that a types file does not cover, or all of them if there is none.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "emu/inspect/c/program.hpp"
#include "emu/inspect/symbols/debug_file.hpp"

namespace mmc3kit::inspect {

// Adds them with their sizes and an unknown type, so that whoever reads one can be told so.
void add_untyped_globals(CProgram& program, const DebugFile& debug,
                         std::span<const std::uint8_t> prg, std::size_t prg_file_offset);

}  // namespace mmc3kit::inspect

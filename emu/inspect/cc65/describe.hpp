// Finds the types and places of a linked game's C variables, which its debug file does not give.
//
// Each C file that the debug file names is compiled again, and counts only if that gives the code
// that the ROM holds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "emu/inspect/c/program.hpp"
#include "emu/inspect/cc65/compiler.hpp"
#include "emu/inspect/symbols/debug_file.hpp"

namespace mmc3kit::inspect {

struct CDescription {
    CProgram program;
    std::size_t files = 0;              // that it describes
    std::vector<std::string> warnings;  // one for each file or variable that it cannot describe
};

CDescription describe_c(const DebugFile& debug, std::span<const std::uint8_t> prg,
                        std::size_t prg_file_offset, const Compiler& compiler);

}  // namespace mmc3kit::inspect

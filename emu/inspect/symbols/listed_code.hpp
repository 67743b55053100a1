// The instructions of which a debug file gives the place and the length.
#pragma once

#include <cstdint>
#include <vector>

#include "emu/inspect/symbols/debug_file.hpp"

namespace mmc3kit::inspect {

struct ListedInstruction {
    DebugFile::Span span;
    DebugFile::Id line = 0;
};

// A line that made one to three bytes, and not as data, is nearly always an instruction.
std::vector<ListedInstruction> listed_instructions(const DebugFile& file);

std::uint32_t length_of_opcode(std::uint8_t opcode);

}  // namespace mmc3kit::inspect

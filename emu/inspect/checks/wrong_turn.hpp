// Recognises the instruction at which a program leaves its own code. What the CPU does from there
// on, such as running a BRK or a jam opcode, says little about the mistake.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "emu/inspect/checks/check.hpp"

namespace mmc3kit::inspect {

struct WrongTurn {
    std::string message;
    const char* why = "";
    const char* fix = "";
    bool sure = false;  // otherwise a program may mean it, and it counts only if a crash follows
};

// Before an RTS, an RTI or a jump through a pointer.
std::optional<WrongTurn> wrong_turn_at(const CheckContext& context,
                                       const DecodedInstruction& instruction);

// The labelled tables in ROM that follow an instruction which can go on to the next. It needs a
// listing.
std::vector<CodeAddress> tables_after_open_code(const CheckContext& context);

}  // namespace mmc3kit::inspect

// A call that has not returned, with what it takes to find its C variables.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "emu/inspect/model/place.hpp"

namespace mmc3kit::inspect {

struct RunningCall {
    CodeAddress entry;
    CodeAddress code;  // its next instruction, or the JSR that it waits at
    // cc65's stack pointer, when it was entered and where it stands. Empty in a game without C.
    std::optional<std::uint16_t> c_stack_at_entry;
    std::optional<std::uint16_t> c_stack;
    // Of an outer call: cc65's register variables as it left them.
    std::optional<std::array<std::uint8_t, 6>> c_registers;
    // Of the innermost: A, X and cc65's sreg, which pass an argument.
    std::optional<std::array<std::uint8_t, 4>> c_argument;
};

}  // namespace mmc3kit::inspect

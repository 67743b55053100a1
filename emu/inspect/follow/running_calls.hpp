// The call stack in the form in which C's variables are looked for.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "emu/inspect/follow/call_stack.hpp"
#include "emu/inspect/model/running_call.hpp"

namespace mmc3kit::inspect {

// One for each of its calls, outermost first.
std::vector<RunningCall> running_calls_of(const CallStack& stack, CodeAddress next_code,
                                          const core::CpuRegisters& cpu,
                                          const std::function<std::uint8_t(std::uint16_t)>& peek);

}  // namespace mmc3kit::inspect

#include "emu/inspect/follow/running_calls.hpp"

namespace mmc3kit::inspect {

std::vector<RunningCall> running_calls_of(const CallStack& stack, CodeAddress next_code,
                                          const core::CpuRegisters& cpu,
                                          const std::function<std::uint8_t(std::uint16_t)>& peek) {
    std::vector<RunningCall> running;
    for (const Call& call : stack.calls()) {
        if (!running.empty()) {
            running.back().code = call.caller;
            if (call.c_stack) {
                running.back().c_stack = call.caller_c_stack;
                running.back().c_registers = call.c_registers;
            }
        }
        running.push_back(
            {.entry = call.entry, .code = next_code, .c_stack_at_entry = call.c_stack});
    }
    if (const auto pointer = stack.c_stack_address()) {
        const int sreg = *pointer + 2;
        running.back().c_stack = stack.c_stack();
        running.back().c_argument = {{cpu.a, cpu.x, peek(sreg), peek(sreg + 1)}};
    }
    return running;
}

}  // namespace mmc3kit::inspect

// The call stack as people read it: each running routine by name, at the line where it stands.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "emu/inspect/debugger/code_map.hpp"
#include "emu/inspect/follow/call_stack.hpp"
#include "emu/inspect/model/machine_view.hpp"

namespace mmc3kit::inspect {

struct StackFrame {
    // Of a C function whose last call cc65 has made a jump. Its variables are gone.
    static constexpr std::size_t kNoCall = SIZE_MAX;

    std::string name;  // "hurt_hero"; an address if it has none
    // The next instruction in the innermost; in the others, the JSR or what was interrupted.
    CodeAddress code;
    std::optional<SourceLine> source;  // the line of C, if there is one
    CodeOrigin origin = CodeOrigin::kNoSource;
    Call::Kind entered_by = Call::Kind::kReset;
    std::size_t call = 0;  // into CallStack::calls(), or kNoCall
    // In a game with symbols, it is not the game's own code: to be shown dimmed.
    bool internal = false;

    // cc65's stack pointer when the routine began, if it is known to have begun at its start.
    std::optional<std::uint16_t> c_stack_at_entry;
    std::optional<std::uint16_t> c_stack;  // and at `code`
};

// Innermost first.
std::vector<StackFrame> stack_frames_of(const CallStack& calls, const MachineView& machine,
                                        const CodeMap& map);

}  // namespace mmc3kit::inspect

#include "emu/inspect/debugger/stack_frames.hpp"

#include <span>
#include <utility>

namespace mmc3kit::inspect {

std::vector<StackFrame> stack_frames_of(const CallStack& calls, CodeAddress next_code,
                                        const CodeMap& map) {
    const Symbols& symbols = map.symbols();
    const std::span<const Call> stack = calls.calls();
    std::vector<StackFrame> frames;
    frames.reserve(stack.size());
    CodeAddress code = next_code;
    std::optional<std::uint16_t> c_stack = calls.c_stack();
    for (std::size_t depth = stack.size(); depth-- > 0;) {
        const Call& call = stack[depth];
        const CodeInfo& info = map.at(code);
        StackFrame frame{.code = code,
                         .source = info.line,
                         .origin = info.origin,
                         .entered_by = call.kind,
                         .call = depth,
                         .c_stack = c_stack};
        frame.internal = !symbols.files().empty() && info.origin != CodeOrigin::kC &&
                         info.origin != CodeOrigin::kAssembly;
        // The label nearest before the code may be a loop's, but a .proc or a function is certain.
        const Symbol* routine = symbols.routine_at(code);
        const bool certain = routine != nullptr && routine->kind == Symbol::Kind::kRoutine;
        frame.name = certain ? routine->name : symbols.describe(call.entry);
        if (certain && routine == symbols.label_at(call.entry)) {
            frame.c_stack_at_entry = call.c_stack;
        }
        frames.push_back(std::move(frame));
        code = call.caller;
        if (c_stack) c_stack = call.caller_c_stack;
    }
    return frames;
}

}  // namespace mmc3kit::inspect

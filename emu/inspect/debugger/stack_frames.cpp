#include "emu/inspect/debugger/stack_frames.hpp"

#include <ranges>
#include <span>
#include <utility>

#include "emu/inspect/debugger/disassembly.hpp"

namespace mmc3kit::inspect {
namespace {

// The function at `entry`, standing at the jump by which it went to `next`, if only one line can
// have done that. Empty unless it is C.
std::optional<StackFrame> frame_left_by_jump(CodeAddress entry, CodeAddress next,
                                             const MachineView& machine, const CodeMap& map) {
    const Symbols& symbols = map.symbols();
    const Symbol* function = symbols.routine_at(entry);
    if (function == nullptr || map.at(entry).origin != CodeOrigin::kC) return std::nullopt;
    std::vector<CodeAddress> direct;
    std::vector<CodeAddress> onward;  // to code that is no .proc, and that may have led on to it
    for (CodeAddress code = entry; code.pc >= entry.pc && symbols.routine_at(code) == function;) {
        const Instruction instruction = decode_instruction(machine, code);
        if (instruction.goes_to_operand() && instruction.mnemonic != "jsr") {
            const CodeAddress target = machine.locate_from(code, *instruction.operand_address());
            if (target.pc == next.pc) {
                direct.push_back(code);
            } else if (symbols.routine_at(target) != function && map.at(target).line &&
                       !symbols.is_routine_entry(target)) {
                onward.push_back(code);
            }
        }
        code.pc += instruction.length;
    }
    StackFrame frame{.name = function->name,
                     .code = entry,
                     .origin = CodeOrigin::kC,
                     .entered_by = Call::Kind::kJsr,
                     .call = StackFrame::kNoCall};
    if (const auto& jumps = direct.empty() ? onward : direct; jumps.size() == 1) {
        frame.code = jumps.front();
        frame.source = map.at(frame.code).line;
    }
    return frame;
}

}  // namespace

std::vector<StackFrame> stack_frames_of(const CallStack& calls, const MachineView& machine,
                                        const CodeMap& map) {
    const Symbols& symbols = map.symbols();
    const std::span<const Call> stack = calls.calls();
    std::vector<StackFrame> frames;
    frames.reserve(stack.size());
    CodeAddress code = machine.locate(machine.registers().pc);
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
        const bool jumped_from_c = map.at(call.entry).origin == CodeOrigin::kC && info.line &&
                                   routine != nullptr && routine != symbols.routine_at(call.entry);
        frame.name = certain || jumped_from_c ? routine->name : symbols.describe(call.entry);
        if (certain && routine == symbols.label_at(call.entry)) {
            frame.c_stack_at_entry = call.c_stack;
        }
        frames.push_back(std::move(frame));

        const auto add_left = [&](CodeAddress entry, CodeAddress next) {
            if (auto left = frame_left_by_jump(entry, next, machine, map)) {
                frames.push_back(std::move(*left));
            }
        };
        if (jumped_from_c) add_left(call.entry, routine->address());
        CodeAddress next = call.entry;
        for (const auto& left : std::views::reverse(calls.left())) {
            if (left.call_cycle != call.cycle || call.kind != Call::Kind::kJsr) continue;
            add_left(left.entry, next);
            next = left.entry;
        }
        code = call.caller;
        if (c_stack) c_stack = call.caller_c_stack;
    }
    return frames;
}

}  // namespace mmc3kit::inspect

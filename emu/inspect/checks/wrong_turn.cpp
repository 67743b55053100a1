#include "emu/inspect/checks/wrong_turn.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>

#include "emu/inspect/follow/instruction.hpp"
#include "emu/inspect/follow/stored_code.hpp"
#include "emu/inspect/symbols/listing.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "emu/inspect/text/numbers.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr const char* kReturnsByTheStack =
    "RTS and RTI go to whatever address is on top of the stack. RTI first pulls the flags, which "
    "an interrupt pushes and JSR does not.";
constexpr const char* kMatchThePulls =
    "Give each PHA or PHP one PLA or PLP on every path to here, early exits too.";

int word_on_stack(const CheckContext& context, int stack_pointer) {
    const auto byte = [&](int n) { return context.console().peek(0x100 + (n & 0xFF)); };
    return byte(stack_pointer + 1) | byte(stack_pointer + 2) << 8;
}

std::string name_of_callee(const CheckContext& context, const Call& call) {
    if (!call.is_interrupt()) return context.symbols().describe(call.entry);
    return call.kind == Call::Kind::kNmi ? "the NMI handler" : "the IRQ handler";
}

bool could_be_code(const CheckContext& context, int address) {
    if (address < 0x8000) return false;
    const Listing* listing = context.symbols().listing();
    const CodeAddress code = context.locate(static_cast<std::uint16_t>(address));
    return listing == nullptr || listing->byte_at(code) == Listing::Byte::kOpcode;
}

std::optional<WrongTurn> wrong_return(const CheckContext& context,
                                      const DecodedInstruction& leaving) {
    const Call& call = context.calls().calls().back();
    if (call.kind == Call::Kind::kReset || call.kind == Call::Kind::kBrk) return std::nullopt;
    const bool rti = leaving.opcode == kOpcodeRti;
    const int held = call.stack_pointer - leaving.cpu.s;
    if (held < -2) return std::nullopt;

    const bool interrupt = call.is_interrupt();
    const int further = word_on_stack(context, call.stack_pointer + (interrupt ? 1 : 0)) -
                        (call.caller.pc + (interrupt ? 0 : 2));
    const int target =
        (word_on_stack(context, leaving.cpu.s + (rti ? 1 : 0)) + (rti ? 0 : 1)) & 0xFFFF;
    if (held == 0 && rti == interrupt) {
        // A routine may step over arguments that follow its call.
        if (further >= 0 && further < 0x100) return std::nullopt;
        return WrongTurn{
            fmt::format("{} returns to ${:04X} and not to {}: its return address was overwritten",
                        name_of_callee(context, call), target,
                        context.symbols().describe(call.caller)),
            kReturnsByTheStack,
            "Look for a store to $0100-$01FF. A loop that clears that page cannot be in a "
            "subroutine."};
    }
    // With a whole address pushed, this is a jump.
    const bool jumps = held >= (rti ? 3 : 2);
    if (jumps && could_be_code(context, target)) return std::nullopt;
    // The program has changed stacks, and the call is no longer the one on top.
    if (further != 0) return std::nullopt;
    if (held == 0) {
        return WrongTurn{
            fmt::format("{} ends in {}, and so goes to ${:04X}", name_of_callee(context, call),
                        rti ? "RTI though JSR called it" : "RTS instead of RTI", target),
            kReturnsByTheStack, "End a handler with RTI, and a subroutine with RTS.", true};
    }
    if (held < 0) {
        return WrongTurn{
            fmt::format("this {} goes to ${:04X}: {} has pulled {} more than it pushed",
                        rti ? "RTI" : "RTS", target, name_of_callee(context, call),
                        counted(-held, "byte")),
            kReturnsByTheStack, kMatchThePulls, rti == interrupt};
    }
    // JSR, PHP and RTI make a return to the byte before the usual one.
    const bool may_be_meant = jumps || (rti && !interrupt);
    return WrongTurn{
        fmt::format("this {} goes to ${:04X}: pushes and pulls do not match, and leave {} on top "
                    "of the return address of {}",
                    rti ? "RTI" : "RTS", target, counted(held, "byte"),
                    name_of_callee(context, call)),
        kReturnsByTheStack, kMatchThePulls, !may_be_meant};
}

bool can_go_on(const DecodedInstruction& instruction) {
    return !core::is_among(instruction.operation, "jmp rts rti brk");
}

}  // namespace

std::optional<WrongTurn> wrong_turn_at(const CheckContext& context,
                                       const DecodedInstruction& instruction) {
    if (instruction.opcode != kOpcodeJmpIndirect) return wrong_return(context, instruction);
    if (instruction.address != 0) return std::nullopt;
    const Symbol* pointer = context.symbols().variable_at(instruction.operand);
    return WrongTurn{
        fmt::format("this goes through {}, which holds $0000",
                    pointer != nullptr ? context.symbols().describe_variable(instruction.operand)
                                       : "a pointer"),
        "The CPU then runs the variables in the zero page as if they were code.",
        "Set the pointer before its first use, or test it for zero. If it comes from a table, "
        "check the index."};
}

std::vector<CodeAddress> tables_after_open_code(const CheckContext& context) {
    // Fewer bytes may be an instruction that the assembler does not know, or a BIT that skips one.
    constexpr int kShortestTable = 4;
    std::vector<CodeAddress> tables;
    const Listing* listing = context.symbols().listing();
    if (listing == nullptr) return tables;
    for (const Symbol& label : context.symbols().all()) {
        const CodeAddress table = label.address();
        if (label.kind == Symbol::Kind::kConstant || !table.in_rom()) continue;
        const auto byte = [&](int n) { return listing->byte_at(stored_after(table, n)); };
        int size = 0;
        while (size < kShortestTable && byte(size) == Listing::Byte::kData) ++size;
        if (size < kShortestTable) continue;
        int back = 1;
        while (back < 3 && byte(-back) == Listing::Byte::kOperand) ++back;
        if (byte(-back) != Listing::Byte::kOpcode) continue;
        const DecodedInstruction last =
            decode_stored(context.rom().prg, stored_after(table, -back));
        if (last.length == back && can_go_on(last)) tables.push_back(table);
    }
    // What the program jumps to is code, however it was written.
    for (const Listing::Reference& use : listing->references()) {
        const CodeAddress label = context.symbols().all()[use.symbol].address();
        if (std::ranges::find(tables, label) == tables.end()) continue;
        if (listing->byte_at(use.start) != Listing::Byte::kOpcode) continue;
        const DecodedInstruction user = decode_stored(context.rom().prg, use.start);
        if (user.mode == core::AddressMode::kRelative ||
            core::is_among(user.operation, "jmp jsr")) {
            std::erase(tables, label);
        }
    }
    return tables;
}

}  // namespace mmc3kit::inspect

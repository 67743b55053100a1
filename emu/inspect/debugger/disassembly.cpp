#include "emu/inspect/debugger/disassembly.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

using core::AddressMode;

std::string operand_name(const Instruction& instruction, const MachineView& machine,
                         const Symbols& symbols) {
    const std::uint16_t address = *instruction.operand_address();
    if (const auto name = register_name(address); !name.empty()) return std::string(name);
    // A store to ROM is meant for the mapper, whatever code happens to lie there.
    const CodeAddress target = machine.locate_from(instruction.address, address);
    if (!target.in_rom() || !instruction.mnemonic.starts_with("st")) {
        if (const Symbol* label = symbols.label_at(target)) {
            const std::size_t local = label->name.rfind("::@");
            return local == std::string::npos ? label->name : label->name.substr(local + 2);
        }
        if (!target.in_rom() && symbols.variable_at(address) != nullptr) {
            return symbols.describe(target);
        }
    }
    const bool one_byte = instruction.length == 2 && instruction.mode != AddressMode::kRelative;
    return fmt::format("${:0{}X}", address, one_byte ? 2 : 4);
}

// The instructions from `start` to just before `anchor`, and how unlike code they are. Nothing if
// they step over the anchor.
std::optional<int> read_up_to(const MachineView& machine, const Symbols& symbols,
                              CodeAddress anchor, int start, std::vector<Instruction>& listing) {
    int doubts = 0;
    int pc = start;
    while (pc < anchor.pc) {
        const Instruction& instruction =
            listing.emplace_back(decode_instruction(machine, machine.locate_from(anchor, pc)));
        if (!instruction.official) ++doubts;
        for (int i = 1; i < instruction.length; ++i) {
            if (symbols.label_at(machine.locate_from(anchor, pc + i)) != nullptr) doubts += 4;
        }
        pc += instruction.length;
    }
    return pc == anchor.pc ? std::optional(doubts) : std::nullopt;
}

}  // namespace

std::optional<std::uint16_t> Instruction::operand_address() const {
    if (mode <= AddressMode::kImmediate) return std::nullopt;
    if (mode == AddressMode::kRelative) {
        return static_cast<std::uint16_t>(address.pc + 2 + static_cast<std::int8_t>(bytes[1]));
    }
    return static_cast<std::uint16_t>(bytes[1] | bytes[2] << 8);
}

bool Instruction::goes_to_operand() const {
    return mode == AddressMode::kRelative ||
           (mode == AddressMode::kAbsolute && mnemonic.starts_with('j'));
}

Instruction decode_instruction(const MachineView& machine, CodeAddress address) {
    Instruction instruction;
    instruction.address = address;
    instruction.bytes[0] = machine.peek_banked(address);
    const core::OpcodeInfo info = core::opcode_info(instruction.bytes[0]);
    instruction.mnemonic = info.mnemonic;
    instruction.mode = info.mode;
    instruction.official = info.official;
    instruction.length = info.length();
    for (int i = 1; i < instruction.length; ++i) {
        instruction.bytes[i] = machine.peek_banked(machine.locate_from(address, address.pc + i));
    }
    return instruction;
}

std::string operand_text(const Instruction& instruction, const MachineView& machine,
                         const Symbols& symbols) {
    const auto name = [&] { return operand_name(instruction, machine, symbols); };
    switch (instruction.mode) {
        case AddressMode::kImplied: return {};
        case AddressMode::kAccumulator: return "a";
        case AddressMode::kImmediate: return fmt::format("#${:02X}", instruction.bytes[1]);
        case AddressMode::kZeroPageX:
        case AddressMode::kAbsoluteX: return name() + ",x";
        case AddressMode::kZeroPageY:
        case AddressMode::kAbsoluteY: return name() + ",y";
        case AddressMode::kIndirectX: return "(" + name() + ",x)";
        case AddressMode::kIndirectY: return "(" + name() + "),y";
        case AddressMode::kIndirect: return "(" + name() + ")";
        default: return name();
    }
}

std::optional<std::uint16_t> effective_address(const Instruction& instruction,
                                               const MachineView& machine) {
    const auto base = instruction.operand_address();
    if (!base || instruction.goes_to_operand()) return std::nullopt;
    const core::CpuRegisters cpu = machine.registers();
    // The 6502 does not carry into a pointer's page.
    const auto pointer = [&](int at) {
        return machine.peek(at) | machine.peek((at & 0xFF00) | ((at + 1) & 0xFF)) << 8;
    };
    switch (instruction.mode) {
        case AddressMode::kZeroPageX: return (*base + cpu.x) & 0xFF;
        case AddressMode::kZeroPageY: return (*base + cpu.y) & 0xFF;
        case AddressMode::kAbsoluteX: return (*base + cpu.x) & 0xFFFF;
        case AddressMode::kAbsoluteY: return (*base + cpu.y) & 0xFFFF;
        case AddressMode::kIndirectX: return pointer((*base + cpu.x) & 0xFF);
        case AddressMode::kIndirectY: return (pointer(*base) + cpu.y) & 0xFFFF;
        case AddressMode::kIndirect: return pointer(*base);
        default: return base;
    }
}

std::vector<Instruction> disassemble_around(const MachineView& machine, const Symbols& symbols,
                                            CodeAddress anchor, int before, int count) {
    std::vector<Instruction> listing;
    std::optional<int> fewest_doubts;
    // Readings that start out of step soon fall into step, so start well before what is needed.
    constexpr int kRunUpBytes = 16;
    constexpr int kStartsToTry = 4;
    const int floor = anchor.pc >= 0x8000 ? 0x8000 : 0;
    for (int start = std::max(floor, anchor.pc - 3 * before - kRunUpBytes), tried = 0;
         before > 0 && start < anchor.pc && tried < kStartsToTry; ++start) {
        std::vector<Instruction> reading;
        const auto doubts = read_up_to(machine, symbols, anchor, start, reading);
        if (!doubts) continue;
        ++tried;
        if (!fewest_doubts || *doubts < *fewest_doubts) {
            fewest_doubts = doubts;
            listing = std::move(reading);
        }
    }
    if (std::ssize(listing) > before) listing.erase(listing.begin(), listing.end() - before);

    for (int pc = anchor.pc; count > 0 && pc <= 0xFFFF; --count) {
        listing.push_back(decode_instruction(machine, machine.locate_from(anchor, pc)));
        pc += listing.back().length;
    }
    return listing;
}

}  // namespace mmc3kit::inspect

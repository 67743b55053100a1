// One instruction, decoded with the registers that it starts from.
#pragma once

#include <array>
#include <cstdint>

#include "emu/core/console.hpp"
#include "emu/core/cpu/alu.hpp"
#include "emu/core/cpu/opcodes.hpp"
#include "emu/inspect/model/place.hpp"

namespace mmc3kit::inspect {

enum RegisterBit : std::uint8_t {
    kRegisterA = 1 << 0,
    kRegisterX = 1 << 1,
    kRegisterY = 1 << 2,
    kRegisterSignAndZero = 1 << 3,
    kRegisterCarry = 1 << 4,
    kRegisterOverflow = 1 << 5,
};

// What the opcode alone tells.
struct OpcodeTraits {
    int operation = 0;  // compare with core::op("sta")
    core::AddressMode mode = core::AddressMode::kImplied;
    std::uint8_t opcode = 0;
    std::uint8_t length = 1;
    // The memory that the operand names. Jumps, pushes, pulls and NOPs do neither.
    bool reads = false;
    bool writes = false;
    std::uint8_t registers = 0;  // RegisterBits: all that it may read or change

    bool indexed() const { return indexed_by_x() || indexed_by_y(); }
    bool indexed_by_x() const {
        using enum core::AddressMode;
        return mode == kZeroPageX || mode == kAbsoluteX || mode == kIndirectX;
    }
    bool indexed_by_y() const {
        using enum core::AddressMode;
        return mode == kZeroPageY || mode == kAbsoluteY || mode == kIndirectY;
    }
    bool indirect() const {
        using enum core::AddressMode;
        return mode == kIndirectX || mode == kIndirectY || mode == kIndirect;
    }
    // The operand is the address itself.
    bool direct() const {
        return mode == core::AddressMode::kZeroPage || mode == core::AddressMode::kAbsolute;
    }
};

const std::array<OpcodeTraits, 256>& all_opcode_traits();
inline const OpcodeTraits& opcode_traits(std::uint8_t opcode) {
    return all_opcode_traits()[opcode];
}

struct DecodedInstruction : OpcodeTraits {
    CodeAddress code;
    std::uint64_t cycle = 0;  // when it began; 0 for code that is only looked at
    core::CpuRegisters cpu;
    std::uint16_t operand = 0;  // as it is written
    std::uint16_t base = 0;     // before the index is added; in (zp),y the pointer's value
    std::uint16_t address = 0;  // what is read or written, or where a jump or a branch leads

    std::uint16_t next_pc() const { return static_cast<std::uint16_t>(code.pc + length); }
    // Where the low and the high byte of the pointer lie, if indirect().
    std::array<std::uint16_t, 2> pointer() const;
};

// From the memory that is mapped now. The registers matter only to indexed operands.
DecodedInstruction decode_instruction(const core::Console& console, CodeAddress code,
                                      const core::CpuRegisters& cpu = {});

}  // namespace mmc3kit::inspect

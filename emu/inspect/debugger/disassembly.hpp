// 6502 code as ca65 would write it, with the author's names. All 256 opcodes are known.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emu/core/cpu/opcodes.hpp"
#include "emu/inspect/model/machine_view.hpp"
#include "emu/inspect/symbols/register_names.hpp"

namespace mmc3kit::inspect {

class Symbols;

struct Instruction {
    CodeAddress address;
    std::array<std::uint8_t, 3> bytes{};
    int length = 1;
    std::string_view mnemonic;
    core::AddressMode mode = core::AddressMode::kImplied;
    bool official = true;

    // The address as written, before indexing; for a branch, where it goes.
    std::optional<std::uint16_t> operand_address() const;
    // A branch, a JSR or a direct JMP.
    bool goes_to_operand() const;
};

Instruction decode_instruction(const MachineView& machine, CodeAddress address);

// "enemy_x,x", "#$10", "(pointer),y", "PPUCTRL".
std::string operand_text(const Instruction& instruction, const MachineView& machine,
                         const Symbols& symbols);
// What it would read, write or jump through to, with the registers as they are now.
std::optional<std::uint16_t> effective_address(const Instruction& instruction,
                                               const MachineView& machine);

// Up to `before` instructions that lead to `anchor`, then `count` from it on. Code cannot be read
// backwards, so the first part is the likeliest reading: labels and valid opcodes decide.
std::vector<Instruction> disassemble_around(const MachineView& machine, const Symbols& symbols,
                                            CodeAddress anchor, int before, int count);

}  // namespace mmc3kit::inspect

#include "emu/inspect/follow/stored_code.hpp"

#include <algorithm>
#include <cstdlib>

#include "emu/inspect/symbols/listing.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {

std::uint8_t stored_byte(std::span<const std::uint8_t> prg, CodeAddress code) {
    return prg[code.prg_offset() % prg.size()];
}

CodeAddress stored_after(CodeAddress code, int bytes) {
    const int offset = std::max(static_cast<int>(code.prg_offset()) + bytes, 0);
    return {static_cast<std::uint16_t>(code.pc + offset - static_cast<int>(code.prg_offset())),
            static_cast<std::int16_t>(offset / kPrgBankBytes)};
}

DecodedInstruction decode_stored(std::span<const std::uint8_t> prg, CodeAddress code) {
    DecodedInstruction instruction{opcode_traits(stored_byte(prg, code)), code};
    for (int n = 1; n < instruction.length; ++n) {
        instruction.operand |= stored_byte(prg, stored_after(code, n)) << 8 * (n - 1);
    }
    instruction.base = instruction.address = instruction.operand;
    if (instruction.mode == core::AddressMode::kRelative) {
        instruction.address = instruction.next_pc() + static_cast<std::int8_t>(instruction.operand);
    }
    return instruction;
}

int instructions_alike(std::span<const std::uint8_t> prg, CodeAddress one, CodeAddress other,
                       int most) {
    for (int alike = 0; alike < most; ++alike) {
        const DecodedInstruction here = decode_stored(prg, one);
        const DecodedInstruction there = decode_stored(prg, other);
        if (here.opcode != there.opcode || here.operand != there.operand) return alike;
        if (here.operation == core::op("jmp") || here.operation == core::op("rts") ||
            here.operation == core::op("rti") || (here.writes && here.operand >= 0x8000)) {
            break;
        }
        one = stored_after(one, here.length);
        other = stored_after(other, here.length);
    }
    return most;
}

const Symbol* label_in_operand(const Symbols& symbols, const DecodedInstruction& instruction) {
    if (symbols.listing() == nullptr) return nullptr;
    const Symbol* nearest = nullptr;
    int least = 0;
    for (const Listing::Reference& use : symbols.listing()->references_at(instruction.code)) {
        const Symbol& label = symbols.all()[use.symbol];
        if (label.kind == Symbol::Kind::kConstant) continue;
        // A line of several instructions is a macro's, which may use this label in another of them.
        const bool alone = use.size == instruction.length;
        const int offset = instruction.operand - label.value;
        const int reach = alone ? 0x100 : std::max(static_cast<int>(label.size), 1);
        if (offset >= reach || offset < (alone ? -reach : 0)) continue;
        if (nearest == nullptr || std::abs(offset) < least) {
            nearest = &label;
            least = std::abs(offset);
        }
    }
    return nearest;
}

}  // namespace mmc3kit::inspect

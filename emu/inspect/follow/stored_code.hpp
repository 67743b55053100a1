// Reads code as it lies in PRG ROM, whether or not its bank is mapped.
#pragma once

#include <cstdint>
#include <span>

#include "emu/inspect/follow/instruction.hpp"

namespace mmc3kit::inspect {

class Symbols;
struct Symbol;

// Each needs addresses that are in_rom().
std::uint8_t stored_byte(std::span<const std::uint8_t> prg, CodeAddress code);
// That many bytes on, or back. The next bank of the ROM is taken to follow this one.
CodeAddress stored_after(CodeAddress code, int bytes);
// With no registers. `address` is the operand, or where a branch leads.
DecodedInstruction decode_stored(std::span<const std::uint8_t> prg, CodeAddress code);

// How many instructions two places have alike, up to `most`. It is `most` too if they are alike as
// far as a jump, a return or a write to the cartridge, which may switch the bank.
int instructions_alike(std::span<const std::uint8_t> prg, CodeAddress one, CodeAddress other,
                       int most);

// Of the labels that the instruction's line uses, the one nearest to its operand. Null without a
// listing, or if none is within an index's reach.
const Symbol* label_in_operand(const Symbols& symbols, const DecodedInstruction& instruction);

}  // namespace mmc3kit::inspect

// What the Namco 108's and the MMC3's kin share, for their BoardTypes to start from.
#pragma once

#include "emu/core/boards/board_type.hpp"

namespace mmc3kit::core {

// namco108.cpp
void read_namco108_header(Rom& rom, const InesHeader& header);
BoardFacts namco108_facts(const Rom& rom);
// R0-R7 and the mode bits. The last two arguments are as in BoardFacts.
void wire_bank_registers(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers,
                         std::uint8_t chr_nametable_bit, std::uint8_t chr_ram_bit);

// mmc3.cpp
BoardFacts mmc3_facts(const Rom& rom);
// Adds $A000 and $A001.
void wire_mmc3_control(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers);
void wire_mmc3(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers);

}  // namespace mmc3kit::core

// Mapper 66, GxROM: the latch's upper half picks 32 KiB of PRG, and its lower half 8 KiB of CHR.
#include "emu/core/boards/board_type.hpp"
#include "emu/core/boards/discrete.hpp"

namespace mmc3kit::core {
namespace {

BoardFacts gxrom_facts(const Rom& rom) {
    BoardFacts facts{.name = "GxROM",
                     .prg_window_bytes = 0x8000,
                     .first_fixed_address = rom.prg.size() > 0x8000 ? 0x10000 : 0x8000,
                     .latch = kPrgRegister,
                     .bus_conflicts = true,
                     .may_have_bus_conflicts = true};
    facts.register_names[kPrgRegister] = "the bank register";
    return facts;
}

// Nintendo's boards latch two bits of each half, and larger ones all four.
void wire_gxrom(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    const int latch = registers[kPrgRegister];
    const int prg_bits = rom.prg.size() > 0x20000 ? 0x0F : 0x03;
    const int chr_bits = rom.chr.size() > 0x8000 ? 0x0F : 0x03;
    wire_32k_of_prg(wiring, rom, kPrgRegister, latch >> 4 & prg_bits, prg_bits);
    wire_8k_of_chr(wiring, rom, kPrgRegister, latch & chr_bits, chr_bits);
}

}  // namespace

BoardType gxrom_board() {
    return {
        .mapper = 66, .facts = gxrom_facts, .wire = wire_gxrom, .make = make_logic<DiscreteBoard>};
}

}  // namespace mmc3kit::core

// Mapper 113, the NTD-8 of HES's multicarts: a latch at $4100 picks 32 KiB of PRG, 8 KiB of CHR
// and the mirroring.
#include "emu/core/boards/board_type.hpp"
#include "emu/core/boards/discrete.hpp"

namespace mmc3kit::core {
namespace {

BoardFacts ntd8_facts(const Rom& rom) {
    BoardFacts facts{.name = "HES NTD-8",
                     .mirroring = MirroringSource::kRegister,
                     .prg_window_bytes = 0x8000,
                     .first_fixed_address = rom.prg.size() > 0x8000 ? 0x10000 : 0x8000,
                     .latch = kPrgRegister,
                     .latch_lines = 0xE100,
                     .latch_address = 0x4100};
    facts.register_names[kPrgRegister] = "the bank register ($4100)";
    return facts;
}

// The latch's bits are MCPP PCCC.
void wire_ntd8(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    const int latch = registers[kPrgRegister];
    wire_32k_of_prg(wiring, rom, kPrgRegister, latch >> 3 & 0x07, 0x07);
    wire_8k_of_chr(wiring, rom, kPrgRegister, (latch >> 3 & 0x08) | (latch & 0x07), 0x0F);
    wiring.mirror((latch & 0x80) != 0 ? Mirroring::kVertical : Mirroring::kHorizontal,
                  kPrgRegister);
}

}  // namespace

BoardType ntd8_board() {
    return {
        .mapper = 113, .facts = ntd8_facts, .wire = wire_ntd8, .make = make_logic<DiscreteBoard>};
}

}  // namespace mmc3kit::core

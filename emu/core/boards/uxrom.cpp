// Mapper 2, UxROM: the latch picks 16 KiB of PRG at $8000, and the last 16 stay at $C000.
#include "emu/core/boards/board_type.hpp"
#include "emu/core/boards/discrete.hpp"

namespace mmc3kit::core {
namespace {

BoardFacts uxrom_facts(const Rom& rom) {
    BoardFacts facts{.name = "UxROM",
                     .first_fixed_address = rom.prg.size() > 0x4000 ? 0xC000 : 0x8000,
                     .latch = kPrgRegister,
                     .bus_conflicts = rom.submapper == kBusConflictSubmapper,
                     .may_have_bus_conflicts = rom.submapper != kNoBusConflictSubmapper};
    facts.register_names[kPrgRegister] = "the PRG bank register";
    return facts;
}

void wire_uxrom(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    if (rom.prg.size() <= 0x4000) return;
    const std::uint8_t bank = registers[kPrgRegister];
    wiring.set_prg(0, 2, bank, {kPrgRegister, bank, 0x07, banks_in(rom.prg, 0x4000)});
    wiring.set_prg(2, 2, -1);
}

}  // namespace

BoardType uxrom_board() {
    return {
        .mapper = 2, .facts = uxrom_facts, .wire = wire_uxrom, .make = make_logic<DiscreteBoard>};
}

}  // namespace mmc3kit::core

// Mapper 3, CNROM: the latch picks 8 KiB of CHR.
#include "emu/core/boards/board_type.hpp"
#include "emu/core/boards/discrete.hpp"

namespace mmc3kit::core {
namespace {

BoardFacts cnrom_facts(const Rom& rom) {
    BoardFacts facts{.name = "CNROM",
                     .latch = kChrRegister,
                     .bus_conflicts = rom.submapper == kBusConflictSubmapper,
                     .may_have_bus_conflicts = rom.submapper != kNoBusConflictSubmapper};
    facts.register_names[kChrRegister] = "the CHR bank register";
    return facts;
}

void wire_cnrom(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    const std::uint8_t latch = registers[kChrRegister];
    // Games set bits 4 and 5 for the board's copy protection, and mean no bank by them.
    const BankChoice choice{kChrRegister, low_bits(latch, 4), 0x03, banks_in(rom.chr, 0x2000)};
    wiring.set_chr(0, 8, latch, rom.chr.size() > 0x2000 ? choice : BankChoice{});
}

}  // namespace

BoardType cnrom_board() {
    return {
        .mapper = 3, .facts = cnrom_facts, .wire = wire_cnrom, .make = make_logic<DiscreteBoard>};
}

}  // namespace mmc3kit::core

// Mapper 7, AxROM: the latch picks 32 KiB of PRG, and by bit 4 the one nametable.
#include "emu/core/boards/board_type.hpp"
#include "emu/core/boards/discrete.hpp"

namespace mmc3kit::core {
namespace {

BoardFacts axrom_facts(const Rom& rom) {
    BoardFacts facts{.name = "AxROM",
                     .mirroring = MirroringSource::kRegister,
                     .prg_window_bytes = 0x8000,
                     .first_fixed_address = rom.prg.size() > 0x8000 ? 0x10000 : 0x8000,
                     .latch = kPrgRegister,
                     .bus_conflicts = rom.submapper == kBusConflictSubmapper,
                     .may_have_bus_conflicts = rom.submapper != kNoBusConflictSubmapper};
    facts.register_names[kPrgRegister] = "the PRG bank register";
    return facts;
}

void wire_axrom(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    const std::uint8_t latch = registers[kPrgRegister];
    wire_32k_of_prg(wiring, rom, kPrgRegister, low_bits(latch, 4), 0x07);
    wiring.mirror((latch & 0x10) != 0 ? Mirroring::kSingleHigh : Mirroring::kSingleLow,
                  kPrgRegister);
}

}  // namespace

BoardType axrom_board() {
    return {
        .mapper = 7, .facts = axrom_facts, .wire = wire_axrom, .make = make_logic<DiscreteBoard>};
}

}  // namespace mmc3kit::core

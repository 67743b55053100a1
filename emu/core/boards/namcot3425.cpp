// Mapper 95, Namcot 3425: a Namco 108 on which bit 5 of R0 and R1 picks the nametables.
#include "emu/core/boards/mmc3_family.hpp"
#include "emu/core/boards/namco108.hpp"

namespace mmc3kit::core {
namespace {

constexpr std::uint8_t kNamcot3425NametableBit = 0x20;

BoardFacts namcot3425_facts(const Rom& rom) {
    BoardFacts facts = namco108_facts(rom);
    facts.name = "Namcot 3425";
    facts.mirroring = MirroringSource::kChrBanks;
    facts.chr_nametable_bit = kNamcot3425NametableBit;
    return facts;
}

void wire_namcot3425(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    wire_bank_registers(wiring, rom, registers, kNamcot3425NametableBit, 0);
}

}  // namespace

BoardType namcot3425_board() {
    return {.mapper = 95,
            .read_header = read_namco108_header,
            .facts = namcot3425_facts,
            .wire = wire_namcot3425,
            .make = make_logic<Namco108>};
}

}  // namespace mmc3kit::core

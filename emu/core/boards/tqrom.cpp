// Mapper 119, TQROM: an MMC3 on which bit 6 of a CHR bank picks 8 KiB of RAM instead of the ROM.
#include "emu/core/boards/mmc3.hpp"
#include "emu/core/boards/mmc3_family.hpp"

namespace mmc3kit::core {
namespace {

constexpr std::uint8_t kTqromRamBit = 0x40;

void read_tqrom_header(Rom& rom, const InesHeader& /*header*/) {
    if (rom.chr_ram_bytes == 0) rom.chr_ram_bytes = kUsualRamBytes;
}

BoardFacts tqrom_facts(const Rom& rom) {
    BoardFacts facts = mmc3_facts(rom);
    facts.name = "MMC3 (TQROM)";
    facts.chr_ram_bit = kTqromRamBit;
    return facts;
}

void wire_tqrom(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    wire_mmc3_control(wiring, rom, registers);
    wire_bank_registers(wiring, rom, registers, 0, kTqromRamBit);
}

}  // namespace

BoardType tqrom_board() {
    return {.mapper = 119,
            .read_header = read_tqrom_header,
            .facts = tqrom_facts,
            .wire = wire_tqrom,
            .make = make_logic<Mmc3>};
}

}  // namespace mmc3kit::core

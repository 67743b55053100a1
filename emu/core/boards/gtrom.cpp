// Mapper 111, after the NESdev wiki's "GTROM": 32 KiB banks of flash, and one RAM chip that holds
// two banks of CHR and two sets of four nametables. The latch's bits are GRNC PPPP, where G and R
// are lights.
#include "emu/core/boards/board_type.hpp"
#include "emu/core/boards/flash_board.hpp"

namespace mmc3kit::core {
namespace {

void read_gtrom_header(Rom& rom, const InesHeader& /*header*/) {
    if (!rom.chr.empty()) {
        throw Error(
            "mapper 111 is supported as GTROM, which has only CHR RAM, and this ROM has CHR ROM; "
            "for GTROM, set byte 5 of the header to 0 and copy the tiles from PRG");
    }
    // The latch lies where RAM or a trainer would.
    rom.prg_ram_bytes = 0;
    rom.trainer.clear();
    rom.battery = false;
    rom.flash = rom.prg.size() <= kMaxFlashBytes;
    rom.mirroring = Mirroring::kFourScreen;
    rom.chr_ram_bytes = 0x8000;
    rom.nametable_bytes = 0x4000;
}

BoardFacts gtrom_facts(const Rom& rom) {
    BoardFacts facts{.name = "GTROM",
                     .prg_window_bytes = 0x8000,
                     .first_fixed_address = rom.prg.size() > 0x8000 ? 0x10000 : 0x8000,
                     .latch = kPrgRegister,
                     .latch_lines = 0xD000,
                     .latch_address = 0x5000,
                     .latches_reads = true};
    facts.register_names[kPrgRegister] = "the bank register ($5000)";
    return facts;
}

void wire_gtrom(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    const int latch = registers[kPrgRegister];
    wire_32k_of_prg(wiring, rom, kPrgRegister, latch & 0x0F, 0x0F);
    wire_8k_of_chr(wiring, rom, kPrgRegister, latch >> 4 & 0x01, 0x01);
    const int first_page = (latch & 0x20) != 0 ? 8 : 0;
    for (int slot = 0; slot < 4; ++slot) {
        wiring.nametables[slot] = {first_page + slot, {kPrgRegister}};
    }
}

}  // namespace

BoardType gtrom_board() {
    return {.mapper = 111,
            .read_header = read_gtrom_header,
            .facts = gtrom_facts,
            .wire = wire_gtrom,
            .make = make_logic<FlashBoard>};
}

}  // namespace mmc3kit::core

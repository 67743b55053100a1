// Mapper 30, after the NESdev wiki's "UNROM 512": UxROM with four banks of CHR RAM, a choice of
// nametables, and PRG that the game may rewrite. The latch's bits are NCCP PPPP.
#include <algorithm>
#include <string>

#include "emu/core/boards/board_type.hpp"
#include "emu/core/boards/flash_board.hpp"

namespace mmc3kit::core {
namespace {

constexpr int kSwitchedMirroringSubmapper = 3;
constexpr int kLedSubmapper = 4;
constexpr std::size_t kUnrom512ChrBytes = 0x8000;

void read_unrom512_header(Rom& rom, const InesHeader& header) {
    if (rom.submapper > kLedSubmapper) {
        throw Error("submapper " + std::to_string(rom.submapper) +
                    " of mapper 30 is not supported; byte 8 of the header may name 0 to 4");
    }
    assume_chr_ram(rom, header, kUnrom512ChrBytes);
    // The battery bit stands for the flash. The board has RAM only if NES 2.0 gives it some.
    rom.flash = header.battery && rom.submapper != kBusConflictSubmapper &&
                rom.prg.size() <= kMaxFlashBytes;
    rom.battery = header.battery && header.prg_nvram_bytes != 0;
    if (header.prg_ram_bytes == 0 && rom.trainer.empty()) rom.prg_ram_bytes = 0;

    if (rom.submapper == kSwitchedMirroringSubmapper) {
        rom.mirroring = Mirroring::kHorizontal;
    } else if (header.four_screens && !header.vertical) {
        rom.mirroring = Mirroring::kSingleLow;
    } else if (header.four_screens) {
        rom.chr_ram_bytes = std::max(rom.chr_ram_bytes, kUnrom512ChrBytes);
        rom.nametable_bytes = 0x2000;
    }
}

bool unrom512_switches_mirroring(const Rom& rom) {
    return rom.submapper == kSwitchedMirroringSubmapper || rom.mirroring == Mirroring::kSingleLow;
}

BoardFacts unrom512_facts(const Rom& rom) {
    // A board without conflicts leaves $8000-$BFFF to the flash, or to submapper 4's lights.
    const bool conflicts =
        rom.submapper == kBusConflictSubmapper || (rom.submapper == 0 && !rom.flash);
    const std::uint16_t latch_address = conflicts ? 0x8000 : 0xC000;
    BoardFacts facts{.name = "UNROM 512",
                     .first_fixed_address = rom.prg.size() > 0x4000 ? 0xC000 : 0x8000,
                     .latch = kPrgRegister,
                     .bus_conflicts = conflicts,
                     .latch_lines = latch_address,
                     .latch_address = latch_address,
                     .may_have_bus_conflicts = conflicts};
    if (unrom512_switches_mirroring(rom)) facts.mirroring = MirroringSource::kRegister;
    facts.register_names[kPrgRegister] = "the bank register";
    return facts;
}

void wire_unrom512(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    const int latch = registers[kPrgRegister];
    if (rom.prg.size() > 0x4000) {
        const std::uint8_t bank = low_bits(latch, 5);
        wiring.set_prg(0, 2, bank, {kPrgRegister, bank, 0x1F, banks_in(rom.prg, 0x4000)});
        wiring.set_prg(2, 2, -1);
    }
    wire_8k_of_chr(wiring, rom, kPrgRegister, latch >> 5 & 0x03, 0x03);
    const bool high = (latch & 0x80) != 0;
    if (rom.submapper == kSwitchedMirroringSubmapper) {
        wiring.mirror(high ? Mirroring::kVertical : Mirroring::kHorizontal, kPrgRegister);
    } else if (unrom512_switches_mirroring(rom)) {
        wiring.mirror(high ? Mirroring::kSingleHigh : Mirroring::kSingleLow, kPrgRegister);
    }
}

}  // namespace

BoardType unrom512_board() {
    return {.mapper = 30,
            .read_header = read_unrom512_header,
            .facts = unrom512_facts,
            .wire = wire_unrom512,
            .make = make_logic<FlashBoard>};
}

}  // namespace mmc3kit::core

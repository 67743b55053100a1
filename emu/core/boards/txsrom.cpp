// Mapper 118, TxSROM: an MMC3 on which bit 7 of the CHR banks picks the nametables, and not $A000.
#include "emu/core/boards/mmc3.hpp"
#include "emu/core/boards/mmc3_family.hpp"

namespace mmc3kit::core {
namespace {

constexpr std::uint8_t kTxsromNametableBit = 0x80;

BoardFacts txsrom_facts(const Rom& rom) {
    BoardFacts facts = mmc3_facts(rom);
    facts.name = rom.prg_ram_bytes != 0 ? "MMC3 (TKSROM)" : "MMC3 (TLSROM)";
    facts.mirroring = MirroringSource::kChrBanks;
    facts.chr_nametable_bit = kTxsromNametableBit;
    return facts;
}

void wire_txsrom(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    wire_mmc3_control(wiring, rom, registers);
    wire_bank_registers(wiring, rom, registers, kTxsromNametableBit, 0);
}

}  // namespace

BoardType txsrom_board() {
    return {.mapper = 118, .facts = txsrom_facts, .wire = wire_txsrom, .make = make_logic<Mmc3>};
}

}  // namespace mmc3kit::core

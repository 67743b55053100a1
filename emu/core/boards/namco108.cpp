// Mapper 206, the Namco 108, whose bank registers the whole MMC3 family shares.
#include "emu/core/boards/namco108.hpp"

#include "emu/core/boards/mmc3_family.hpp"

namespace mmc3kit::core {
namespace {

// The MMC3 adds the mode bits and wider banks.
std::uint8_t select_bits(const Rom& rom) { return has_mmc3_irq(rom.board) ? 0xFF : 0x07; }
std::uint8_t prg_bank_bits(const Rom& rom) { return has_mmc3_irq(rom.board) ? 0x3F : 0x0F; }
std::uint8_t chr_bank_bits(const Rom& rom) { return has_mmc3_irq(rom.board) ? 0xFF : 0x3F; }

// 206.1 wires its 32 KiB straight to the CPU.
bool has_prg_registers(const Rom& rom) {
    return rom.prg.size() > kPrgBankBytes &&
           (rom.board != BoardKind::kNamco108 || rom.submapper != 1);
}

// The rest of the bank select moves no bank, and is no part of kModeRegister.
std::uint8_t modes_in(int select) { return select & (kPrgModeBit | kChrModeBit); }

// R6 and the second-last bank exchange $8000 and $C000.
int slot_of_r6(std::uint8_t select) { return (select & kPrgModeBit) != 0 ? 2 : 0; }

// R0 and R1 fill two slots each, from this one on.
int first_chr_slot(int index, std::uint8_t select) {
    return (index < 2 ? index * 2 : index + 2) ^ ((select & kChrModeBit) != 0 ? 4 : 0);
}

// The RAM's bit is also the first that the chips do not see.
int without_ram_bit(int bank, std::uint8_t ram_bit) { return ram_bit == 0 ? bank : bank % ram_bit; }

void wire_prg_registers(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    const int r6_slot = slot_of_r6(registers[kModeRegister]);
    for (const int source : {6, 7}) {
        const int slot = source == 6 ? r6_slot : 1;
        const std::uint8_t bits = prg_bank_bits(rom);
        wiring.set_prg(slot, 1, slot);
        if (!has_prg_registers(rom)) continue;
        wiring.set_prg(slot, 1, registers[source] & bits,
                       {source, registers[source], bits, banks_in(rom.prg, kPrgBankBytes)});
    }
    wiring.set_prg(2 - r6_slot, 1, -2);
    wiring.set_prg(3, 1, -1);
    if (has_mmc3_irq(rom.board) && has_prg_registers(rom)) {
        wiring.prg[0].also = wiring.prg[2].also = kModeRegister;
    }
}

}  // namespace

void read_namco108_header(Rom& rom, const InesHeader& header) {
    // No such board has RAM, so an iNES header gets none unless it shows a need.
    if (header.kind != HeaderKind::kNes2 && !header.battery) {
        rom.prg_ram_bytes = rom.trainer.empty() ? 0 : kUsualRamBytes;
    }
}

BoardFacts namco108_facts(const Rom& rom) {
    return {
        .name = "Namco 108 (DxROM)",
        .register_names = {"R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7", "the PRG mode ($8000)"},
        .prg_window_bytes = kPrgBankBytes,
        .first_fixed_address = has_prg_registers(rom) ? 0xC000 : 0x8000};
}

void wire_bank_registers(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers,
                         std::uint8_t chr_nametable_bit, std::uint8_t chr_ram_bit) {
    wire_prg_registers(wiring, rom, registers);
    const int meant = ~(chr_nametable_bit | chr_ram_bit);
    for (int source = 0; source < 6; ++source) {
        const int value = registers[source];
        const bool in_ram = rom.chr.empty() || (value & chr_ram_bit) != 0;
        const BankChoice choice{source, static_cast<std::uint8_t>(value & meant),
                                static_cast<std::uint8_t>(chr_bank_bits(rom) & meant),
                                static_cast<std::uint16_t>(
                                    (in_ram ? rom.chr_ram_bytes : rom.chr.size()) / kChrBankBytes)};
        const int slots = source < 2 ? 2 : 1;
        wiring.set_chr(first_chr_slot(source, registers[kModeRegister]), slots,
                       without_ram_bit(value & chr_bank_bits(rom), chr_ram_bit) / slots, choice);
    }
    // The chip cannot see A13, so it answers for $2000-$2FFF as it does for $0000-$0FFF.
    for (int slot = 0; slot < 4 && chr_nametable_bit != 0; ++slot) {
        const int source = wiring.chr[slot].choice.source;
        wiring.nametables[slot] = {(registers[source] & chr_nametable_bit) != 0 ? 1 : 0, {source}};
    }
}

BoardType namco108_board() {
    return {.mapper = 206,
            .read_header = read_namco108_header,
            .facts = namco108_facts,
            .wire =
                [](BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
                    wire_bank_registers(wiring, rom, registers, 0, 0);
                },
            .make = make_logic<Namco108>};
}

Namco108::Namco108(Cartridge& cartridge)
    : Board(cartridge),
      select_bits_(select_bits(cartridge.rom())),
      prg_bits_(prg_bank_bits(cartridge.rom())),
      chr_bits_(chr_bank_bits(cartridge.rom())),
      switches_prg_(has_prg_registers(cartridge.rom())) {}

void Namco108::power_on(PowerOn& unknown) {
    select_ = unknown.byte() & select_bits_;
    banks_ = {0, 2, 4, 5, 6, 7, 0, 1};
    for (std::uint8_t& bank : banks_) bank = unknown.byte(bank);
}

void Namco108::transfer(Archive& archive) { archive(select_, banks_); }

void Namco108::remap() {
    cartridge_.mirror(cartridge_.rom().mirroring);
    cartridge_.map_prg_ram(true, true);
    map_banks();
}

void Namco108::write(std::uint16_t address, std::uint8_t value, Cycle /*now*/) {
    if ((address & kRegisterBits) == 0x8000) {
        const int changed = select_ ^ (value & select_bits_);
        select_ ^= changed;
        last_write_ = {kModeRegister, modes_in(select_)};
        if (modes_in(changed) != 0) map_banks();
    } else if ((address & kRegisterBits) == 0x8001) {
        const int index = select_ & 7;
        banks_[index] = value;
        last_write_ = {.target = index, .value = value, .chosen_by = kModeRegister};
        map_register(index);
    }
}

bool Namco108::concerns_ppu(std::uint16_t address, std::uint8_t value) const {
    switch (address & kRegisterBits) {
        case 0x8000: return ((select_ ^ value) & kSwapChr) != 0;
        case 0x8001: return (select_ & 7) < 6 && banks_[select_ & 7] != value;
        case 0xA001: return false;
        default: return true;
    }
}

BoardRegisters Namco108::registers() const {
    BoardRegisters values{};
    std::ranges::copy(banks_, values.begin());
    values[kModeRegister] = modes_in(select_);
    return values;
}

std::optional<Mmc3Registers> Namco108::mmc3_registers() const {
    return Mmc3Registers{.select = select_, .banks = banks_};
}

void Namco108::map_banks() {
    cartridge_.map_prg(2 - slot_of_r6(select_), -2);
    cartridge_.map_prg(3, -1);
    for (int index = 0; index < 8; ++index) map_register(index);
}

// Games switch these banks many times a frame, so each write maps only its own slots. A test holds
// the result to the wiring.
void Namco108::map_register(int index) {
    if (index >= 6) {
        const int slot = index == 7 ? 1 : slot_of_r6(select_);
        cartridge_.map_prg(slot, switches_prg_ ? banks_[index] & prg_bits_ : slot);
        return;
    }
    const int slot = first_chr_slot(index, select_);
    const int bank = banks_[index] & chr_bits_;
    if (index >= 2) {
        map_chr_slot(slot, bank);
    } else {
        map_chr_slot(slot, bank & ~1);
        map_chr_slot(slot + 1, bank | 1);
    }
}

void Namco108::map_chr_slot(int slot, int bank) {
    if ((bank & facts_.chr_ram_bit) != 0) {
        cartridge_.map_chr_ram(slot, without_ram_bit(bank, facts_.chr_ram_bit));
    } else {
        cartridge_.map_chr(slot, without_ram_bit(bank, facts_.chr_ram_bit));
    }
    if (slot < 4 && chr_picks_nametables()) {
        cartridge_.map_nametable(slot, (bank & facts_.chr_nametable_bit) != 0 ? 1 : 0);
    }
}

}  // namespace mmc3kit::core

// Mapper 1, after the NESdev wiki's "MMC1".
#include "emu/core/boards/mmc1.hpp"

#include "emu/core/boards/board_type.hpp"

namespace mmc3kit::core {
namespace {

constexpr int kMmc1HighChrRegister = kChrRegister + 1;

// The control register.
constexpr std::uint8_t kMmc1SplitsPrg = 0x08;
constexpr std::uint8_t kMmc1SwitchesLowPrg = 0x04;
constexpr std::uint8_t kMmc1FixesLastBank = kMmc1SplitsPrg | kMmc1SwitchesLowPrg;
constexpr std::uint8_t kMmc1SplitsChr = 0x10;

// The chip reaches this much PRG. SUROM and SXROM have twice that, and spend the top bit of the CHR
// bank on the half, which holds for the "fixed" bank too.
constexpr int kMmc1PrgBytes = 0x40000;
bool has_prg_halves(const Rom& rom) { return rom.prg.size() > kMmc1PrgBytes; }

// SEROM, SHROM and SH1ROM wire their 32 KiB straight to the CPU.
bool is_serom(const Rom& rom) { return rom.submapper == 5 && rom.prg.size() <= 0x8000; }

// Kaiser's KS-7058.
bool has_soldered_mmc1_mirroring(const Rom& rom) { return rom.submapper == 7; }

std::size_t mmc1_chr_bytes(const Rom& rom) { return rom.chr.size() + rom.chr_ram_bytes; }

// SOROM and SZROM have two RAM chips, and the battery keeps only the second.
void read_mmc1_header(Rom& rom, const InesHeader& header) {
    const bool may_be_split =
        header.kind != HeaderKind::kNes2 || header.prg_nvram_bytes == kUsualRamBytes;
    if (rom.prg_ram_bytes == 2 * kUsualRamBytes && may_be_split) {
        rom.unbacked_ram_bytes = kUsualRamBytes;
    }
}

// It has too much CHR to spare SOROM's bit for the RAM bank, and takes the top one.
bool is_szrom(const Rom& rom) {
    return rom.header == HeaderKind::kNes2 && rom.unbacked_ram_bytes != 0 &&
           mmc1_chr_bytes(rom) >= 0x4000;
}

// An iNES header cannot tell SEROM from SIROM, which switches its 32 KiB. Such a ROM is switched,
// but is not blamed for leaving the register alone.
bool needs_prg_register(const Rom& rom) {
    const bool may_be_serom = rom.header != HeaderKind::kNes2 && rom.prg.size() == 0x8000;
    return rom.prg.size() > 0x4000 && !is_serom(rom) && !may_be_serom;
}

BoardFacts mmc1_facts(const Rom& rom) {
    BoardFacts facts{.name = "MMC1 (SxROM)",
                     .mirroring = MirroringSource::kRegister,
                     .first_fixed_address = needs_prg_register(rom) ? 0xC000 : 0x8000,
                     .outer_prg_bytes = has_prg_halves(rom) ? kMmc1PrgBytes : 0};
    if (has_soldered_mmc1_mirroring(rom)) facts.mirroring = MirroringSource::kSoldered;
    facts.register_names[kModeRegister] = "the control register";
    facts.register_names[kChrRegister] = "the CHR bank register";
    facts.register_names[kMmc1HighChrRegister] = "the CHR bank register";
    facts.register_names[kPrgRegister] = "the PRG bank register";
    facts.usual_registers[kModeRegister] = kMmc1FixesLastBank;
    return facts;
}

void wire_mmc1_prg(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    const int control = registers[kModeRegister];
    const int half = has_prg_halves(rom) ? registers[kChrRegister] & 0x10 : 0;
    const std::uint8_t bank = low_bits(registers[kPrgRegister], 4);
    BankChoice choice{kPrgRegister, bank, 0x0F, banks_in(rom.prg, 0x4000)};
    if (!needs_prg_register(rom)) choice = {};
    if ((control & kMmc1SplitsPrg) == 0) {
        wiring.set_prg(0, 4, (half | bank) / 2, rom.prg.size() > 0x8000 ? choice : BankChoice{});
    } else if ((control & kMmc1SwitchesLowPrg) != 0) {
        wiring.set_prg(0, 2, half | bank, choice);
        wiring.set_prg(2, 2, half | 0x0F);
    } else {
        wiring.set_prg(0, 2, half);
        wiring.set_prg(2, 2, half | bank, choice);
    }
    if (!has_prg_halves(rom)) return;
    for (SlotWiring& slot : wiring.prg) slot.also = kChrRegister;
}

void wire_mmc1(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    if (!is_serom(rom)) wire_mmc1_prg(wiring, rom, registers);

    const auto choice = [&](int source) {
        const int bits = has_prg_halves(rom) || is_szrom(rom) ? 4 : 5;
        return BankChoice{source, low_bits(registers[source], bits), low_bits(0xFF, bits),
                          banks_in(rom.chr, 0x1000)};
    };
    const int control = registers[kModeRegister];
    if ((control & kMmc1SplitsChr) != 0) {
        wiring.set_chr(0, 4, registers[kChrRegister], choice(kChrRegister));
        wiring.set_chr(4, 4, registers[kMmc1HighChrRegister], choice(kMmc1HighChrRegister));
    } else {
        wiring.set_chr(0, 8, registers[kChrRegister] / 2,
                       rom.chr.size() > 0x2000 ? choice(kChrRegister) : BankChoice{});
    }

    if (has_soldered_mmc1_mirroring(rom)) return;
    constexpr std::array kMirrorings = {Mirroring::kSingleLow, Mirroring::kSingleHigh,
                                        Mirroring::kVertical, Mirroring::kHorizontal};
    wiring.mirror(kMirrorings[control & 3], kModeRegister);
}

}  // namespace

BoardType mmc1_board() {
    return {.mapper = 1,
            .read_header = read_mmc1_header,
            .facts = mmc1_facts,
            .wire = wire_mmc1,
            .make = make_logic<Mmc1>};
}

void Mmc1::power_on(PowerOn& unknown) {
    shifter_ = kEmptyShifter;
    control_ = (unknown.byte() & 0x1F) | kMmc1FixesLastBank;
    chr_ = {low_bits(unknown.byte(), 5), low_bits(unknown.byte(), 5)};
    prg_ = unknown.byte() & 0x0F;
}

void Mmc1::transfer(Archive& archive) {
    archive(shifter_, control_, chr_, prg_);
    archive.times(written_at_);
}

void Mmc1::write(std::uint16_t address, std::uint8_t value, Cycle now) {
    // The second write of a read-modify-write instruction shifts nothing in, but can still reset.
    const bool too_soon = now == written_at_ + 1;
    written_at_ = now;
    if ((value & 0x80) != 0) {
        shifter_ = kEmptyShifter;
        control_ |= kMmc1FixesLastBank;
        last_write_ = {kModeRegister, control_, kMmc1FixesLastBank};
        remap();
        return;
    }
    if (too_soon) return;
    const bool fifth = (shifter_ & 1) != 0;
    shifter_ = shifter_ >> 1 | (value & 1) << 4;
    if (!fifth) return;
    const int port = address >> 13 & 3;
    constexpr std::array kTargets = {kModeRegister, kChrRegister, kMmc1HighChrRegister,
                                     kPrgRegister};
    last_write_ = {kTargets[port], shifter_};
    (port == 0 ? control_ : port == 3 ? prg_ : chr_[port - 1]) = shifter_;
    shifter_ = kEmptyShifter;
    remap();
}

BoardRegisters Mmc1::registers() const {
    BoardRegisters values{};
    values[kModeRegister] = control_;
    values[kChrRegister] = chr_[0];
    values[kMmc1HighChrRegister] = chr_[1];
    values[kPrgRegister] = prg_;
    return values;
}

bool Mmc1::ram_readable(std::uint16_t /*address*/) const {
    const Rom& rom = cartridge_.rom();
    // There the PRG bank register is wired to nothing.
    if (is_serom(rom)) return has_ram();
    // SNROM has a second switch for the RAM, in the top bit of the CHR bank.
    const bool snrom = rom.chr.empty() && rom.chr_ram_bytes <= 0x2000 && !has_prg_halves(rom) &&
                       rom.prg_ram_bytes == 0x2000;
    const int disabled = (prg_ | (snrom ? chr_[0] : 0)) & 0x10;
    return has_ram() && disabled == 0;
}

void Mmc1::remap() {
    map_as_wired();
    // SOROM and SZROM have two banks of RAM, and SXROM four.
    const std::size_t ram_bytes = cartridge_.prg_ram.size();
    const int ram_bank =
        ram_bytes > 0x4000 ? chr_[0] >> 2 & 3 : chr_[0] >> (is_szrom(cartridge_.rom()) ? 4 : 3) & 1;
    const bool enabled = ram_readable(0x6000);
    cartridge_.map_prg_ram(enabled, enabled, ram_bank);
}

}  // namespace mmc3kit::core

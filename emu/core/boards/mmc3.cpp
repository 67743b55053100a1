// Mapper 4, after the NESdev wiki's "MMC3" and "NES 2.0 submappers".
#include "emu/core/boards/mmc3.hpp"

#include <string>

#include "emu/core/boards/mmc3_family.hpp"

namespace mmc3kit::core {
namespace {

constexpr std::uint8_t kRamEnabled = 0x80;
constexpr std::uint8_t kRamBlocksWrites = 0x40;

constexpr int kSolderedSubmapper = 2;
constexpr int kMcAccSubmapper = 3;
constexpr int kNecSubmapper = 4;

bool is_mmc3_submapper(const Rom& rom, int submapper) {
    return rom.board == BoardKind::kMmc3 && rom.submapper == submapper;
}

Mirroring mirroring_in(std::uint8_t value) {
    return (value & 1) != 0 ? Mirroring::kHorizontal : Mirroring::kVertical;
}

void read_mmc3_header(Rom& rom, const InesHeader& /*header*/) {
    if (rom.submapper != kMcAccSubmapper && rom.submapper <= kNecSubmapper) return;
    throw Error("submapper " + std::to_string(rom.submapper) +
                " of mapper 4 is not supported; byte 8 of the header may name 0 (Sharp), "
                "1 (MMC6), 2 (soldered mirroring) or 4 (NEC)");
}

std::string_view txrom_name(const Rom& rom) {
    const bool has_ram = rom.prg_ram_bytes != 0;
    if (rom.mirroring == Mirroring::kFourScreen) return "MMC3 (TVROM)";
    if (rom.chr.empty()) return has_ram ? "MMC3 (TNROM)" : "MMC3 (TGROM)";
    return rom.battery ? "MMC3 (TKROM)" : has_ram ? "MMC3 (TSROM)" : "MMC3 (TLROM)";
}

}  // namespace

BoardFacts mmc3_facts(const Rom& rom) {
    BoardFacts facts = namco108_facts(rom);
    facts.name = txrom_name(rom);
    facts.register_names[kMirroringRegister] = "the mirroring ($A000)";
    facts.register_names[kRamRegister] = "the RAM enable ($A001)";
    if (!is_mmc3_submapper(rom, kSolderedSubmapper)) facts.mirroring = MirroringSource::kRegister;
    // The PRG mode can put R6 at $C000.
    if (facts.first_fixed_address == 0xC000) facts.first_fixed_address = 0xE000;
    if (is_mmc3_submapper(rom, kNecSubmapper)) facts.revision = Mmc3Revision::kOld;
    return facts;
}

void wire_mmc3_control(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    if (rom.prg_ram_bytes != 0) wiring.prg_ram_enable = kRamRegister;
    if (is_mmc3_submapper(rom, kSolderedSubmapper)) return;
    wiring.mirror(mirroring_in(registers[kMirroringRegister]), kMirroringRegister);
    // The first and the last are the same page either way.
    wiring.nametables.front().choice = wiring.nametables.back().choice = {};
}

void wire_mmc3(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    wire_mmc3_control(wiring, rom, registers);
    wire_bank_registers(wiring, rom, registers, 0, 0);
}

BoardType mmc3_board() {
    return {.mapper = 4,
            .read_header = read_mmc3_header,
            .facts = mmc3_facts,
            .wire = wire_mmc3,
            .make = make_logic<Mmc3>};
}

void Mmc3::power_on(PowerOn& unknown) {
    Namco108::power_on(unknown);
    mirroring_ = unknown.byte(cartridge_.rom().mirroring == Mirroring::kHorizontal ? 1 : 0);
    ram_protect_ = unknown.byte(kRamEnabled);
    counter_.a12 = {};
    counter_.latch = unknown.byte();
    counter_.count = unknown.byte();
    counter_.reload = (unknown.byte() & 1) != 0;
    counter_.enabled = (unknown.byte() & 1) != 0;
    counter_.asserted = false;
}

void Mmc3::transfer(Archive& archive) {
    Namco108::transfer(archive);
    archive(mirroring_, ram_protect_);
    counter_.transfer(archive);
}

void Mmc3::remap() {
    map_mirroring();
    map_ram();
    map_banks();
}

void Mmc3::write(std::uint16_t address, std::uint8_t value, Cycle now) {
    switch (address & kRegisterBits) {
        case 0xA000:
            mirroring_ = value;
            last_write_ = {kMirroringRegister, value};
            map_mirroring();
            break;
        case 0xA001:
            ram_protect_ = value;
            last_write_ = {kRamRegister, value};
            map_ram();
            break;
        case 0xC000: counter_.latch = value; break;
        case 0xC001:
            counter_.count = 0;
            counter_.reload = true;
            break;
        case 0xE000: counter_.enabled = counter_.asserted = false; break;
        case 0xE001: counter_.enabled = true; break;
        default: Namco108::write(address, value, now);
    }
}

// An iNES header cannot name the MMC6, so under one the RAM answers whenever either chip would.
// Games for the MMC3 have no reason to set the MMC6's enable bit.
int Mmc3::permissions_if_mmc6(std::uint16_t address) const {
    const Rom& rom = cartridge_.rom();
    const bool may_be_mmc6 = rom.board == BoardKind::kMmc3 && rom.header != HeaderKind::kNes2;
    return may_be_mmc6 && mmc6_ram_enabled() ? mmc6_permissions(address) : 0;
}

bool Mmc3::ram_readable(std::uint16_t address) const {
    return has_ram() &&
           ((ram_protect_ & kRamEnabled) != 0 || (permissions_if_mmc6(address) & kMmc6Reads) != 0);
}

bool Mmc3::ram_writable(std::uint16_t address) const {
    return has_ram() && ((ram_protect_ & (kRamEnabled | kRamBlocksWrites)) == kRamEnabled ||
                         permissions_if_mmc6(address) == kMmc6ReadsAndWrites);
}

BoardRegisters Mmc3::registers() const {
    BoardRegisters values = Namco108::registers();
    values[kMirroringRegister] = mirroring_;
    values[kRamRegister] = ram_protect_;
    return values;
}

std::optional<Mmc3Registers> Mmc3::mmc3_registers() const {
    std::optional<Mmc3Registers> shown = Namco108::mmc3_registers();
    shown->mirroring = mirroring_;
    shown->ram_protect = ram_protect_;
    shown->irq_latch = counter_.latch;
    shown->irq_counter = counter_.count;
    shown->irq_reload = counter_.reload;
    shown->irq_enabled = counter_.enabled;
    shown->irq_asserted = counter_.asserted;
    return shown;
}

void Mmc3::map_mirroring() {
    if (chr_picks_nametables()) return;
    const bool soldered = facts_.mirroring == MirroringSource::kSoldered;
    cartridge_.mirror(soldered ? cartridge_.rom().mirroring : mirroring_in(mirroring_));
}

void Mmc3::map_ram() { cartridge_.map_prg_ram(ram_readable(0x6000), ram_writable(0x6000)); }

}  // namespace mmc3kit::core

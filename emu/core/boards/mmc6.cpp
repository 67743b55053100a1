// Mapper 4.1, after the NESdev wiki's "MMC6".
#include "emu/core/boards/mmc6.hpp"

#include "emu/core/boards/mmc3_family.hpp"

namespace mmc3kit::core {
namespace {

BoardFacts mmc6_facts(const Rom& rom) {
    BoardFacts facts = mmc3_facts(rom);
    facts.name = "MMC6 (HKROM)";
    facts.revision = Mmc3Revision::kOld;  // sources disagree; see docs/accuracy.md
    return facts;
}

}  // namespace

BoardType mmc6_board() {
    return {.mapper = 4,
            .submapper = 1,
            .read_header = [](Rom& rom, const InesHeader&) { rom.prg_ram_bytes = 0x400; },
            .facts = mmc6_facts,
            .wire = wire_mmc3,
            .make = make_logic<Mmc6>};
}

void Mmc6::power_on(PowerOn& unknown) {
    Mmc3::power_on(unknown);
    if (!mmc6_ram_enabled()) ram_protect_ = 0;
}

void Mmc6::write(std::uint16_t address, std::uint8_t value, Cycle now) {
    Mmc3::write(address, value, now);
    if (!mmc6_ram_enabled()) ram_protect_ = 0;
}

bool Mmc6::ram_readable(std::uint16_t address) const {
    return (mmc6_permissions(address) & kMmc6Reads) != 0;
}

bool Mmc6::ram_writable(std::uint16_t address) const {
    return mmc6_permissions(address) == kMmc6ReadsAndWrites;
}

std::optional<std::uint8_t> Mmc6::read_ram(std::uint16_t address) const {
    const bool other_half_drives_zero = !ram_readable(address) && ram_readable(address ^ 0x200);
    return other_half_drives_zero ? std::optional<std::uint8_t>(0) : Mmc3::read_ram(address);
}

}  // namespace mmc3kit::core

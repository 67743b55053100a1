#include "emu/inspect/symbols/register_names.hpp"

#include <array>
#include <string>

#include "support/text.hpp"

namespace mmc3kit::inspect {

std::string_view register_name(std::uint16_t address) {
    static constexpr std::array<std::string_view, 8> kPpu{
        "PPUCTRL", "PPUMASK", "PPUSTATUS", "OAMADDR", "OAMDATA", "PPUSCROLL", "PPUADDR", "PPUDATA"};
    static constexpr std::array<std::string_view, 24> kApu{
        "SQ1_VOL",   "SQ1_SWEEP", "SQ1_LO",     "SQ1_HI",   "SQ2_VOL",  "SQ2_SWEEP",
        "SQ2_LO",    "SQ2_HI",    "TRI_LINEAR", "",         "TRI_LO",   "TRI_HI",
        "NOISE_VOL", "",          "NOISE_LO",   "NOISE_HI", "DMC_FREQ", "DMC_RAW",
        "DMC_START", "DMC_LEN",   "OAMDMA",     "SND_CHN",  "JOY1",     "JOY2"};
    if (address >= 0x2000 && address < 0x2000 + kPpu.size()) return kPpu[address - 0x2000];
    if (address >= 0x4000 && address < 0x4000 + kApu.size()) return kApu[address - 0x4000];
    return {};
}

std::optional<std::uint16_t> register_named(std::string_view name) {
    const std::string upper = to_upper(name);
    for (const int base : {0x2000, 0x4000}) {
        for (int address = base; address < base + 0x18; ++address) {
            if (!upper.empty() && register_name(address) == upper) return address;
        }
    }
    return std::nullopt;
}

}  // namespace mmc3kit::inspect

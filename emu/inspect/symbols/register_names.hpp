// The usual names of the PPU's and the APU's registers.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace mmc3kit::inspect {

// "PPUCTRL" for $2000; empty for what is no register of the console.
std::string_view register_name(std::uint16_t address);
// The other way, in either case.
std::optional<std::uint16_t> register_named(std::string_view name);

}  // namespace mmc3kit::inspect

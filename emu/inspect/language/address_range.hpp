// The addresses that a breakpoint or a watch names.
#pragma once

#include <cstdint>
#include <string_view>

#include "emu/inspect/model/place.hpp"

namespace mmc3kit::inspect {

class Symbols;

// Addresses from `first` to `last`, in one PRG bank or, without one, in whichever is mapped.
struct AddressRange {
    CodeAddress first;
    std::uint16_t last = 0;

    bool contains(CodeAddress address) const;
};

// "player_x" (all of it), "reset+5", "PPUDATA", "$0300", "$03:E005", "$0300-$03FF".
// Throws InputError.
AddressRange parse_address_range(std::string_view text, const Symbols& symbols);

}  // namespace mmc3kit::inspect

// The addresses that a breakpoint or a watch names.
#pragma once

#include <cstdint>
#include <string_view>

#include "emu/inspect/model/place.hpp"

namespace mmc3kit::inspect {

class Symbols;
struct Term;

// Addresses from `first` to `last`, in one PRG bank or, without one, in whichever is mapped.
struct AddressRange {
    CodeAddress first;
    std::uint16_t last = 0;

    bool contains(CodeAddress address) const;
};

// "player_x" (all of it), "reset+5", "PPUDATA", "$0300", "$03:E005", "$0300-$03FF",
// "foes[1].hp".
// Throws InputError.
AddressRange parse_address_range(std::string_view text, const Symbols& symbols);
// Of a bound term that was written as `text`. Throws InputError unless it is memory at one address.
AddressRange fixed_range_of(const Term& memory, std::string_view text);

}  // namespace mmc3kit::inspect

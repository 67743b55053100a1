// The protocol's memory references, and reading, writing and disassembling what they name.
//
// A reference is one number, since editors do arithmetic on it. Bits 0-15 are an address of the
// CPU. In a slot that can be switched, bits 16-31 are the PRG bank plus one. From bit 32 up is
// the number of any other MemorySpace, and then bits 0-31 are the address in it.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "emu/inspect/debugger/memory_space.hpp"
#include "emu/inspect/model/place.hpp"
#include "tools/nesinspect/dap/json.hpp"

namespace mmc3kit::inspect {
class Timeline;
}
namespace mmc3kit::window {
class Player;
}

namespace mmc3kit::dap {

class SourceMap;

struct Location {
    inspect::MemorySpace space = inspect::MemorySpace::kCpu;
    std::int64_t address = 0;  // an offset may have taken it out of the space
    std::int16_t bank = inspect::CodeAddress::kNoBank;

    // Whether it is an address of the CPU.
    bool on_bus() const {
        return space == inspect::MemorySpace::kCpu && address >= 0 && address <= 0xFFFF;
    }
    inspect::CodeAddress code() const { return {static_cast<std::uint16_t>(address), bank}; }
};

Location location_of(const inspect::Timeline& game, inspect::CodeAddress address);
std::string reference_to(const Location& location);
// The reference under `key`, moved by the member `offset`. Throws InputError.
Location location_from(const Fields& fields, const char* key);

// Throws InputError while a recording, which cannot hold an edit, is being made.
void require_editable(const window::Player& player);

// Each gives the body of the response to the request of its name.
Object read_memory(const inspect::Timeline& game, const Fields& arguments);
Object write_memory(window::Player& player, const Fields& arguments);
Object disassemble(const inspect::Timeline& game, const SourceMap& sources,
                   const Fields& arguments);

}  // namespace mmc3kit::dap

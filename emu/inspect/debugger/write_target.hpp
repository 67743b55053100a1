// Bytes or a register that the game can write, for breakpoints and for "who wrote this?".
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "emu/core/views.hpp"
#include "emu/inspect/debugger/memory_space.hpp"

namespace mmc3kit::inspect {

class Symbols;

struct WriteTarget {
    MemorySpace space = MemorySpace::kCpu;
    std::size_t address = 0;
    std::size_t size = 1;
    std::optional<int> board_register;  // as core::BoardRegisters counts; then nothing else counts

    static WriteTarget oam_entry(int index);
    static WriteTarget of_register(int board_register);
    // The register that chooses the bank at $8000-$FFFF of the CPU or $0000-$1FFF of the PPU.
    // Empty if the bank is fixed.
    static std::optional<WriteTarget> behind_slot(const core::Console& console,
                                                  std::uint16_t slot_address);

    bool covers(std::size_t at) const { return at >= address && at - address < size; }
    bool operator==(const WriteTarget&) const = default;
};

// "ppu $2043", "ppu $3F00-$3F1F", "oam 5" or "oam 0-7", which count entries. Empty if the text is
// not of these forms. Throws InputError if it is, and its numbers are wrong.
std::optional<WriteTarget> parse_video_target(std::string_view text);
// Those, "R0" to "R7", and all that parse_address_range() takes. Throws InputError.
WriteTarget parse_write_target(std::string_view text, const Symbols& symbols);

// "hero_x", "PPU $2043", "OAM entry 5", "R6".
std::string describe(const WriteTarget& target, const core::Console& console,
                     const Symbols& symbols);

// One byte of the PPU's memories, whichever mirror or bank leads to it.
struct VideoByte {
    core::Memory memory = core::Memory::kNametables;
    std::size_t offset = 0;

    auto operator<=>(const VideoByte&) const = default;
};
VideoByte video_byte_at(std::uint16_t ppu_address, const core::BankMap& banks);

// Where a write to that CPU address is about to land: in kPpu for $2007 and in kOam for $2004.
// Empty for any other address, and while the PPU is drawing and so loses the byte.
std::optional<WriteTarget> video_write_to(std::uint16_t cpu_address, const core::Console& console);

}  // namespace mmc3kit::inspect

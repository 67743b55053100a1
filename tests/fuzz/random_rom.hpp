// A ROM from any bytes. Random opcodes would jam at once, so three bytes become a step that is
// likely to do something: a register write, a read, a wait, or now and then a raw instruction.
#pragma once

#include <cstdint>

#include "support/bytes.hpp"

namespace mmc3kit::fuzz {

constexpr int kRandomBoards = 17;

// A whole file. `board` picks the mapper, and `wiring` its memories, mirroring and region.
Bytes random_rom(std::uint8_t board, std::uint8_t wiring, ByteView steps);

}  // namespace mmc3kit::fuzz

// A ROM that writes random values to every kind of register at random times, in mid-line too,
// and polls $2002.
#pragma once

#include <cstdint>
#include <memory>

#include "emu/core/console.hpp"

namespace mmc3kit::testing {

struct RandomGame {
    std::shared_ptr<const core::Rom> rom;
    core::Options options;
};

RandomGame random_game(std::uint32_t seed);

}  // namespace mmc3kit::testing

// The console's hardware as variables: its registers, its banks and its memories.
// The player, and the game that it holds now, must outlive all that these give.
#pragma once

#include <cstdint>
#include <string>

#include "tools/nesinspect/dap/variable.hpp"

namespace mmc3kit::dap {

Variable::Children registers_of(window::Player& player);
Variable::Children banks_of(window::Player& player);
Variable::Children memories_of(window::Player& player);

Variable byte_variable(window::Player& player, std::string name, Location location, bool hex,
                       bool is_signed = false);
// Throws InputError unless there is RAM.
void poke_or_throw(window::Player& player, Location location, std::uint8_t value);

}  // namespace mmc3kit::dap

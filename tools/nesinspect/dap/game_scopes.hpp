// The game's own variables: those of C with their types, and the runtime's entities.
// The player, and the game that it holds now, must outlive all that these give.
#pragma once

#include <string_view>

#include "emu/inspect/language/values.hpp"
#include "tools/nesinspect/dap/variable.hpp"

namespace mmc3kit::dap {

Variable::Children locals_of(window::Player& player, inspect::CallIndex call);
Variable::Children globals_of(window::Player& player);
Variable::Children entities_of(window::Player& player);

// These two throw InputError.
Variable evaluate_variable(window::Player& player, std::string_view text, inspect::CallIndex call,
                           bool hex);
std::int64_t evaluate_number(window::Player& player, std::string_view text,
                             inspect::CallIndex call);

}  // namespace mmc3kit::dap

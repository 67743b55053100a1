// FCEUX's .fm2 movies, text and binary. The movie's record N is the input of our frame N, and
// the console starts as FCEUX's does, so that the game is as far along by then.
#pragma once

#include "emu/host/input_script.hpp"

namespace mmc3kit::host {

bool is_fm2(ByteView bytes);
InputScript parse_fm2(ByteView bytes, std::string_view name);

}  // namespace mmc3kit::host

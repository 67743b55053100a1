// Carries a game's breakpoints and watches between its session and the settings. They travel as
// text, so that they find their names again after a rebuild.
#pragma once

#include "emu/inspect/debugger/session.hpp"
#include "tools/nesinspect/window/model/settings.hpp"

namespace mmc3kit::window {

void restore_debugging(const GameSettings& game, inspect::Session& session);
void store_debugging(inspect::Session& session, GameSettings& game);

}  // namespace mmc3kit::window

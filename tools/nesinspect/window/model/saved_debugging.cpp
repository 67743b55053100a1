#include "tools/nesinspect/window/model/saved_debugging.hpp"

namespace mmc3kit::window {

void restore_debugging(const GameSettings& game, inspect::Session& session) {
    for (const SavedBreakpoint& saved : game.breakpoints) {
        session.breakpoints().emplace_back(saved.text, session.symbols(), session.art()).enabled =
            saved.enabled;
    }
    for (const std::string& text : game.watches) {
        session.watches().emplace_back(text, session.symbols());
    }
}

void store_debugging(inspect::Session& session, GameSettings& game) {
    game.breakpoints.clear();
    for (const inspect::Breakpoint& breakpoint : session.breakpoints()) {
        game.breakpoints.push_back({breakpoint.text(), breakpoint.enabled});
    }
    game.watches.clear();
    for (const inspect::Watch& watch : session.watches()) game.watches.push_back(watch.text());
}

}  // namespace mmc3kit::window

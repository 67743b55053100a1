// The launched game and its window: runs it, and tells the editor whenever it starts or stops,
// whether the editor, a breakpoint, the window's keys or a rebuild made it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "tools/nesinspect/dap/breakpoints.hpp"
#include "tools/nesinspect/dap/state_view.hpp"
#include "tools/nesinspect/window/editor_window.hpp"
#include "tools/nesinspect/window/model/player.hpp"

namespace mmc3kit::dap {

// The console has one.
inline constexpr int kThreadId = 1;

struct Launch {
    window::Options game;
    bool stop_on_entry = false;
    bool window = true;
    bool debugging = true;
};

class Debuggee {
public:
    // Loads the game, which then waits for start(). Throws InputError. What is passed by reference
    // must outlive it; `last_number` is as for StateView.
    Debuggee(Launch launch, Client& client, Breakpoints& breakpoints,
             const window::OpenEditorWindow& open_window, int& last_number);
    Debuggee(const Debuggee&) = delete;
    Debuggee& operator=(const Debuggee&) = delete;
    ~Debuggee();

    void start();
    bool started() const { return started_; }
    // From power-on, in the same window. Throws InputError, and then the old game goes on.
    void restart(Launch launch);

    window::Player& player() { return player_; }
    inspect::Session& game() const { return *player_.session(); }
    const SourceMap& sources() const { return *sources_; }
    StateView& state() { return *state_; }
    bool stopped() const { return stopped_at_.has_value(); }
    bool idle() const { return !window_ && (!started_ || !game().running()); }

    // `go` sets the game running. With `announce` the editor is told so unless it soon stops again;
    // one of the protocol's own steps needs no telling.
    void run(const std::function<void(inspect::Session&)>& go, bool announce = false);
    void pause();
    // After memory or a register was changed.
    void edited() { redraw_ = true; }
    // False once the user has closed the window.
    bool turn();

private:
    void take_new_game();
    void place_window();
    void report();
    void report_output();
    void report_stop();
    void note_running();

    Launch launch_;
    Client& client_;
    Breakpoints& breakpoints_;
    const window::OpenEditorWindow& open_window_;
    int& last_number_;
    window::Settings settings_;
    window::Player player_;
    std::unique_ptr<window::EditorWindow> window_;
    std::optional<SourceMap> sources_;
    std::optional<StateView> state_;

    bool started_ = false;
    bool entering_ = false;  // on its way to the stop of stopOnEntry
    bool redraw_ = false;
    // As the editor has been told.
    struct Standstill {
        std::uint64_t cycle = 0;
        std::uint64_t stops = 0;

        bool operator==(const Standstill&) const = default;
    };
    std::optional<Standstill> stopped_at_;
    std::optional<double>
        untold_since_;  // it has run from then, and the editor takes it for stopped
    int loads_ = 0;
    std::size_t findings_ = 0;
    std::string complaint_;
};

}  // namespace mmc3kit::dap

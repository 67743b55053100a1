// The inside of the window: takes presses, carries out actions, moves the game on, and draws.
// It needs a renderer but no display, so the benchmark runs it as it is.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "tools/nesinspect/window/ui/chrome.hpp"
#include "tools/nesinspect/window/ui/dialogs.hpp"
#include "tools/nesinspect/window/ui/workspace.hpp"

namespace mmc3kit::window {

class Inspector {
public:
    // What only the owner of the display can do.
    struct Requests {
        bool quit = false;
        bool toggle_fullscreen = false;
    };

    // All three must outlive it.
    Inspector(Settings& settings, Player& player, SDL_Renderer* renderer);

    void press(const Press& press);
    Controls& controls() { return controls_; }
    Ui& ui() { return ui_; }
    Workspace& workspace() { return workspace_; }
    const char* open_dialog() const;  // "keys", "open" or ""

    // Carries out what keys and menus have asked for since the last call.
    Requests perform_commands();
    // True while tick() has something to do.
    bool in_motion() const;
    // One frame's time: a frame forward, or back while the rewind key is down. Gives its sound.
    std::span<const std::int16_t> tick();
    // Within a Dear ImGui frame.
    void draw(const Playback& playback);

private:
    void perform(Action action, Requests& requests);
    void perform_on_game(Action action);
    void step(inspect::Step kind, bool back = false);
    void show_stop();
    void follow_game();

    Controls controls_;
    Ui ui_;
    Workspace workspace_;
    OpenDialog open_dialog_;
    KeysDialog keys_dialog_;
    bool rewound_ = false;
    int loads_ = 0;
    std::uint64_t stops_ = 0;
    std::uint64_t cycle_ = 0;
};

}  // namespace mmc3kit::window

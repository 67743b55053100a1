// The window for a game that an editor debugs. The debug adapter owns the game and the loop, and
// gives the window its turns. This header needs no graphics library.
#pragma once

#include <functional>
#include <memory>

namespace mmc3kit::window {

class Player;
struct Options;
struct Settings;

class EditorWindow {
public:
    virtual ~EditorWindow() = default;

    // Takes the user's input, plays what is due and draws, within about a frame's time. `changed`
    // tells that the editor has moved or changed the game. False once the user has closed it.
    virtual bool turn(bool changed) = 0;
};

// Reads the user's settings into `settings`, which are the player's; both must outlive the window.
// Throws InputError when there is no display.
std::unique_ptr<EditorWindow> open_beside_editor(const Options& options, Settings& settings,
                                                 Player& player);

using OpenEditorWindow = std::function<decltype(open_beside_editor)>;

}  // namespace mmc3kit::window

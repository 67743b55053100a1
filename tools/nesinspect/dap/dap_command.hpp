// `nesinspect dap`: the debug adapter on standard input and output.
#pragma once

#include <functional>

#include "tools/common/command.hpp"
#include "tools/nesinspect/window/editor_window.hpp"

namespace mmc3kit::cli {

// `hand_over` is called first, unless no window is wanted. If it returns, the game gets the window
// that `open_window` gives, which may be empty.
Command dap_command(window::OpenEditorWindow open_window, std::function<void()> hand_over);

}  // namespace mmc3kit::cli

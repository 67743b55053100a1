#include "tools/nesinspect/window/model/actions.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace mmc3kit::window {
namespace {

constexpr std::array<ActionInfo, kActionCount> kActions{{
    {Action::kA, "a", "A", "X,Pad a"},
    {Action::kB, "b", "B", "Z,Pad x,Pad b"},
    {Action::kSelect, "select", "Select", "Right Shift,Pad back"},
    {Action::kStart, "start", "Start", "Return,Pad start"},
    {Action::kUp, "up", "Up", "Up,Pad dpup,Pad lefty-"},
    {Action::kDown, "down", "Down", "Down,Pad dpdown,Pad lefty+"},
    {Action::kLeft, "left", "Left", "Left,Pad dpleft,Pad leftx-"},
    {Action::kRight, "right", "Right", "Right,Pad dpright,Pad leftx+"},
    {Action::kA2, "a2", "Player 2: A", ""},
    {Action::kB2, "b2", "Player 2: B", ""},
    {Action::kSelect2, "select2", "Player 2: Select", ""},
    {Action::kStart2, "start2", "Player 2: Start", ""},
    {Action::kUp2, "up2", "Player 2: Up", ""},
    {Action::kDown2, "down2", "Player 2: Down", ""},
    {Action::kLeft2, "left2", "Player 2: Left", ""},
    {Action::kRight2, "right2", "Player 2: Right", ""},
    {Action::kFastForward, "fast-forward", "Fast-forward", "Tab,Pad rightshoulder"},
    {Action::kRewind, "rewind", "Rewind", "Backspace,Pad leftshoulder"},
    {Action::kPause, "pause", "Pause or run", "Space,F5"},
    {Action::kStepFrame, "step-frame", "Step one frame", "F6"},
    {Action::kStepBack, "step-back", "Back one frame", "Shift+F6"},
    {Action::kStepLine, "step-line", "Step one line", "F7"},
    {Action::kStepInto, "step-into", "Step into", "F11"},
    {Action::kStepOver, "step-over", "Step over", "F10"},
    {Action::kStepOut, "step-out", "Step out", "Shift+F11"},
    {Action::kBackLine, "back-line", "Back one line", "Shift+F7"},
    {Action::kBackInto, "back-into", "Step back into", "Ctrl+F11"},
    {Action::kBackOver, "back-over", "Step back over", "Ctrl+F10"},
    {Action::kBackOut, "back-out", "Step back to the call", "Ctrl+Shift+F11"},
    {Action::kRunBack, "run-back", "Run back to a breakpoint", "Shift+F5"},
    {Action::kToggleBreakpoint, "toggle-breakpoint", "Toggle breakpoint", "F9"},
    {Action::kAddBreakpoint, "add-breakpoint", "Add breakpoint...", "Ctrl+B"},
    {Action::kAddWatch, "add-watch", "Add watch...", "Ctrl+W"},
    {Action::kReset, "reset", "Reset", "Ctrl+R"},
    {Action::kPowerCycle, "power-cycle", "Power cycle", "Ctrl+T"},
    {Action::kSaveState, "save-state", "Save state", "F2"},
    {Action::kNextSlot, "next-slot", "Next state slot", "F3"},
    {Action::kLoadState, "load-state", "Load state", "F4"},
    {Action::kScreenshot, "screenshot", "Screenshot", "F12"},
    {Action::kRecord, "record", "Record input script", "F8"},
    {Action::kOpen, "open", "Open ROM...", "Ctrl+O"},
    {Action::kReload, "reload", "Reload ROM", "Ctrl+L"},
    {Action::kQuit, "quit", "Quit", "Ctrl+Q"},
    {Action::kMute, "mute", "Mute", "M"},
    {Action::kGhosts, "ghosts", "Dropped sprites as ghosts", "G"},
    {Action::kFullscreen, "fullscreen", "Full screen", "Alt+Return"},
    {Action::kKeys, "keys", "Keys and gamepad...", "F1"},
    {Action::kViewInspect, "view-inspect", "Inspect", "Ctrl+1"},
    {Action::kViewDebug, "view-debug", "Debug", "Ctrl+2"},
    {Action::kViewGraphics, "view-graphics", "Graphics", "Ctrl+3"},
    {Action::kViewTiming, "view-timing", "Timing", "Ctrl+4"},
    {Action::kViewPlay, "view-play", "Play", "Ctrl+5"},
}};

constexpr bool actions_are_in_order() {
    for (std::size_t i = 0; i < kActions.size(); ++i) {
        if (static_cast<std::size_t>(kActions[i].action) != i) return false;
    }
    return true;
}
static_assert(actions_are_in_order());

bool same_binding(std::string_view a, std::string_view b) {
    return a.size() == b.size() && to_lower(a) == to_lower(b);
}

}  // namespace

std::span<const ActionInfo> all_actions() { return kActions; }

const ActionInfo& info_of(Action action) { return kActions[static_cast<std::size_t>(action)]; }

bool is_gamepad_binding(std::string_view name) { return to_lower(name).starts_with("pad "); }

Bindings::Bindings() {
    for (const ActionInfo& info : kActions) {
        for (const std::string_view name : split(info.defaults, ',')) {
            if (!name.empty()) names_[static_cast<std::size_t>(info.action)].emplace_back(name);
        }
    }
}

const std::vector<std::string>& Bindings::of(Action action) const {
    return names_[static_cast<std::size_t>(action)];
}

std::string Bindings::shortcut(Action action) const {
    for (const std::string& name : of(action)) {
        if (!is_gamepad_binding(name)) return name;
    }
    return {};
}

std::optional<Action> Bindings::find(std::string_view name) const {
    for (const ActionInfo& info : kActions) {
        for (const std::string& bound : of(info.action)) {
            if (same_binding(bound, name)) return info.action;
        }
    }
    return std::nullopt;
}

void Bindings::set(Action action, const std::vector<std::string>& names) {
    for (const std::string& name : names) {
        for (auto& others : names_) {
            std::erase_if(others, [&](const auto& other) { return same_binding(other, name); });
        }
    }
    names_[static_cast<std::size_t>(action)] = names;
}

void Bindings::rebind(Action action, const std::string& name) {
    unbind(action, is_gamepad_binding(name));
    std::vector<std::string> names = of(action);
    names.insert(names.begin(), name);
    set(action, names);
}

void Bindings::unbind(Action action, bool gamepad) {
    std::erase_if(names_[static_cast<std::size_t>(action)],
                  [&](const std::string& name) { return is_gamepad_binding(name) == gamepad; });
}

}  // namespace mmc3kit::window

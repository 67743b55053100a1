// Everything that a key, a gamepad button or a menu can ask for, and which keys ask for it.
//
// A binding is a name: "X", "Shift+F11", "Pad dpup", "Pad leftx-". Nothing here knows SDL.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace mmc3kit::window {

// Each pad's buttons come in the order of the bits that the console reads.
enum class Action : std::uint8_t {
    // clang-format off
    kA, kB, kSelect, kStart, kUp, kDown, kLeft, kRight,
    kA2, kB2, kSelect2, kStart2, kUp2, kDown2, kLeft2, kRight2,
    kFastForward, kRewind,
    kPause, kStepFrame, kStepBack, kStepLine, kStepInto, kStepOver, kStepOut,
    kBackLine, kBackInto, kBackOver, kBackOut, kRunBack,
    kToggleBreakpoint, kAddBreakpoint, kAddWatch,
    kReset, kPowerCycle, kSaveState, kNextSlot, kLoadState, kScreenshot, kRecord,
    kOpen, kReload, kQuit, kMute, kGhosts, kFullscreen, kKeys,
    kViewInspect, kViewDebug, kViewGraphics, kViewTiming, kViewPlay,
    // clang-format on
};
inline constexpr std::size_t kActionCount = static_cast<std::size_t>(Action::kViewPlay) + 1;

struct ActionInfo {
    Action action;
    std::string_view id;  // in the settings file
    const char* label;
    std::string_view defaults;  // bindings, separated by commas
};

std::span<const ActionInfo> all_actions();
const ActionInfo& info_of(Action action);

// Held actions last while their key is down, whatever Ctrl, Alt and Shift do meanwhile.
constexpr bool is_held(Action action) { return action <= Action::kRewind; }
constexpr bool repeats(Action action) {
    return action >= Action::kStepFrame && action <= Action::kBackOut;
}
bool is_gamepad_binding(std::string_view name);

class Bindings {
public:
    Bindings();  // the defaults

    const std::vector<std::string>& of(Action action) const;
    // The first key, for menus; empty if there is none.
    std::string shortcut(Action action) const;
    std::optional<Action> find(std::string_view name) const;

    // Takes the names away from whatever had them.
    void set(Action action, const std::vector<std::string>& names);
    // Replaces the action's keys, or its gamepad buttons, whichever `name` is.
    void rebind(Action action, const std::string& name);
    void unbind(Action action, bool gamepad);

    bool operator==(const Bindings&) const = default;

private:
    std::array<std::vector<std::string>, kActionCount> names_;
};

}  // namespace mmc3kit::window

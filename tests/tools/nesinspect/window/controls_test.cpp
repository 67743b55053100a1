#include "tools/nesinspect/window/model/controls.hpp"

#include <set>

#include "tests/common/catch.hpp"

namespace mmc3kit::window {

using PadPair = std::array<std::uint8_t, 2>;

TEST_CASE("no two actions share a default binding or a name") {
    const Bindings bindings;
    std::set<std::string_view> ids;
    for (const ActionInfo& info : all_actions()) {
        CHECK(ids.insert(info.id).second);
        for (const std::string& name : bindings.of(info.action))
            CHECK(bindings.find(name) == info.action);
    }
}

TEST_CASE("keys and gamepads reach the pads' bits") {
    const Bindings bindings;
    Controls controls;
    SECTION("a held key lasts, and a tap shorter than a frame counts once") {
        controls.press(bindings, {"Right"});
        controls.press(bindings, {"X"});
        controls.release("X");
        CHECK(controls.take_pads() == PadPair{0x81, 0});
        CHECK(controls.take_pads() == PadPair{0x80, 0});
        controls.release_all();
        CHECK(controls.take_pads() == PadPair{0, 0});
    }
    SECTION("of opposite directions the later wins") {
        controls.press(bindings, {"Left"});
        controls.press(bindings, {"Right"});
        CHECK(controls.take_pads() == PadPair{0x80, 0});
        controls.release("Right");
        CHECK(controls.take_pads() == PadPair{0x40, 0});
    }
    SECTION("the second gamepad is player 2") {
        controls.press(bindings, {"Pad start", "", 0});
        controls.press(bindings, {"Pad lefty-", "", 1});
        CHECK(controls.take_pads() == PadPair{0x08, 0x10});
    }
    SECTION("Shift, which is Select, does not block the other buttons") {
        controls.press(bindings, {"Right Shift"});
        controls.press(bindings, {"Z", "Shift+"});
        CHECK(controls.take_pads() == PadPair{0x06, 0});
    }
    SECTION("a chord is a command and not also a button") {
        controls.press(bindings, {"Return", "Alt+"});
        CHECK(controls.take_pads() == PadPair{0, 0});
        CHECK(controls.take_commands() == std::vector{Action::kFullscreen});
    }
    SECTION("steps repeat and toggles do not") {
        controls.press(bindings, {"F11", "Shift+", -1, true});
        controls.press(bindings, {"Space", "", -1, true});
        CHECK(controls.take_commands() == std::vector{Action::kStepOut});
    }
}

TEST_CASE("rebinding takes a key from its old action and keeps the gamepad's") {
    Bindings bindings;
    bindings.rebind(Action::kA, "Space");
    CHECK(bindings.of(Action::kA) == std::vector<std::string>{"Space", "Pad a"});
    CHECK(bindings.shortcut(Action::kPause) == "F5");
    CHECK_FALSE(bindings.find("X"));
}

}  // namespace mmc3kit::window

// The five arrangements of panels. Each tiles the window, so nothing can overlap.
#pragma once

#include <imgui.h>

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "tools/nesinspect/window/model/actions.hpp"
#include "tools/nesinspect/window/panels/list.hpp"

namespace mmc3kit::window {

enum class View : std::uint8_t { kInspect, kDebug, kGraphics, kTiming, kPlay };
inline constexpr std::array<std::string_view, 5> kViewNames{"inspect", "debug", "graphics",
                                                            "timing", "play"};
// The first view if there is none of that name.
View view_named(std::string_view name);
constexpr Action action_for(View view) {
    return static_cast<Action>(static_cast<int>(Action::kViewInspect) + static_cast<int>(view));
}

// A size of 0 takes an equal share of what the others leave.
struct Pane {
    float height = 0;
    std::vector<PanelId> tabs;
};
struct PaneColumn {
    float width = 0;
    std::vector<Pane> panes;
};

// Sized so that pictures fill their panes at whole scales. Needs a Dear ImGui frame.
std::vector<PaneColumn> arrange(View view, ImVec2 room);

inline constexpr float kPaneGap = 4;
// Of the bars of sprites per line, beside a picture at that scale.
constexpr float load_strip_width(int scale) { return 26.0F * scale; }

}  // namespace mmc3kit::window

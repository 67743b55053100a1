// Draws the current view: its panes, their tabs, and the dividers between them.
#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {

class Workspace {
public:
    Workspace();

    void draw(Ui& ui, Box room);
    // One panel, filling the current Dear ImGui window.
    void draw_panel(Ui& ui, PanelId id);

private:
    void reveal(Ui& ui, PanelId id, ImVec2 room);
    void draw_pane(Ui& ui, const std::string& name, const Pane& pane, Box box);
    PanelId draw_tabs(Ui& ui, const std::string& name, const Pane& pane, Box strip);

    std::array<std::unique_ptr<Panel>, kPanels.size()> panels_;
    std::map<std::string, PanelId> front_;  // by the name of the pane
    std::string enlarged_;                  // the pane that fills the window, if any
};

}  // namespace mmc3kit::window

// What a panel is, and what the panels share: the game, and what the user points at or has chosen.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "emu/inspect/debugger/pixel_report.hpp"
#include "emu/inspect/debugger/session.hpp"
#include "tools/nesinspect/window/model/controls.hpp"
#include "tools/nesinspect/window/model/player.hpp"
#include "tools/nesinspect/window/panels/context_menu.hpp"
#include "tools/nesinspect/window/panels/list.hpp"
#include "tools/nesinspect/window/panels/tiles.hpp"
#include "tools/nesinspect/window/ui/views.hpp"
#include "tools/nesinspect/window/ui/widgets.hpp"

namespace mmc3kit::window {

// What the mouse is over in one panel, for the others to mark.
struct Pointing {
    std::optional<int> line;
    std::uint64_t oam_entries = 0;
    std::optional<inspect::Rectangle> box;
    int chr_bank = -1;
};

struct Ui {
    Settings& settings;
    Controls& controls;
    Player& player;
    SDL_Renderer* renderer;

    TilePainter tiles;
    ContextMenu menu;
    Pointing pointed;   // in the last drawing of the window: read this one
    Pointing pointing;  // in this drawing: write this one
    std::optional<inspect::PixelReport> picked;
    std::optional<int> held_line;  // the line to show while the mouse is over none
    std::optional<std::uint32_t> followed_object;
    std::optional<std::size_t> chosen_finding;
    std::optional<std::size_t> chosen_frame;          // in the call stack: its index among calls()
    std::optional<inspect::CodeAddress> code_cursor;  // empty: at the program counter
    int code_moves = 0;                               // counts requests to scroll to the cursor
    bool source_in_view = false;                      // steps then go by source line
    bool source_was_in_view = false;                  // in the last drawing
    std::optional<PanelId> reveal;                    // bring this panel to the front
    std::optional<PanelId> type_into;                 // and give its text field the keyboard
    std::optional<std::pair<inspect::MemorySpace, std::size_t>> memory_target;
    std::filesystem::path open_request;

    // For the status file: where things were drawn, and which panels did not fit.
    bool marking = false;
    std::map<std::string, Box> marks;
    std::vector<std::string> cut_off;

    // Needs a loaded game, as all panels do.
    inspect::Session& session() const { return *player.session(); }
    // The line whose banks and scroll are shown.
    int line() const {
        return pointed.line.value_or(held_line.value_or(inspect::kScreenHeight / 2));
    }
    void mark(const std::string& name, Box box) {
        if (marking) marks[name] = box;
    }
    void mark_item(const std::string& name) {
        mark(name, {ImGui::GetItemRectMin(), ImGui::GetItemRectSize()});
    }
    void pick(int x, int y);
    void show_code(inspect::CodeAddress address);
    void show_memory(inspect::MemorySpace space, std::size_t address);
    // "main.s:88", or else the routine or the address: short enough for a table.
    std::string place_of(inspect::CodeAddress address) const;
};

class Panel {
public:
    virtual ~Panel() = default;

    // Fills the current Dear ImGui window.
    virtual void draw(Ui& ui) = 0;
    // A few words beside the tabs.
    virtual std::string remark(Ui& /*ui*/) const { return {}; }
};

}  // namespace mmc3kit::window

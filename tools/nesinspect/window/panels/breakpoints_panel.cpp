// The list of breakpoints, each one line of text.
#include <utility>

#include "support/text.hpp"
#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {
namespace {

class BreakpointsPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        if (ui.type_into == PanelId::kBreakpoints) {
            ui.type_into.reset();
            ImGui::SetKeyboardFocusHere();
        }
        if (entry("##breakpoint", "add: a label, or write hp", text_) && add(ui, text_))
            text_.clear();
        bool first = true;
        for (const char* usual : {"event nmi", "event irq", "bank", "finding"}) {
            if (!std::exchange(first, false)) same_line_if_room(11 * char_width());
            if (ImGui::SmallButton(usual)) add(ui, usual);
        }
        auto& breakpoints = ui.session().breakpoints();
        if (breakpoints.empty()) return explain();

        std::optional<int> removed;
        table("breakpoints", {{"On", 3}, {"Stop at", 20, true}, {"Hits", 5}, {"", 1}},
              static_cast<int>(breakpoints.size()), [&](Row& row) {
                  inspect::Breakpoint& breakpoint = breakpoints[row.index()];
                  const bool broken = !breakpoint.error().empty();
                  if (ui.session().stop_reason().starts_with(breakpoint.text())) row.highlight();
                  if (row.button(breakpoint.enabled ? "[x]" : "[ ]", color::kRed)) {
                      breakpoint.enabled = !breakpoint.enabled;
                  }
                  row.cell(
                      broken ? breakpoint.text() + ": " + breakpoint.error() : breakpoint.text(),
                      broken               ? color::kOrange
                      : breakpoint.enabled ? color::kText
                                           : color::kDim);
                  row.cell(std::to_string(breakpoint.hits), color::kDim);
                  if (row.button("x")) removed = row.index();
                  if (row.clicked()) text_ = breakpoint.text();
              });
        if (removed) breakpoints.erase(breakpoints.begin() + *removed);
    }

private:
    static bool add(Ui& ui, const std::string& text) {
        if (trim(text).empty()) return false;
        const std::string error = ui.session().add_breakpoint(text);
        if (error.empty()) {
            ui.player.warn(ui.session().breakpoints().back().warnings());
        } else {
            ui.player.complain(error);
        }
        return error.empty();
    }

    static void explain() {
        ImGui::Dummy({1, 1});
        for (const auto& [example, meaning] : {std::pair{"main", "a label"},
                                               {"main.s:88", "a source line"},
                                               {"$03:E005", "bank and address"},
                                               {"read $2002", "a read"},
                                               {"write hp", "a write"},
                                               {"line 100", "a line starts"},
                                               {"bank $1400", "a slot is switched"},
                                               {"finding ppu-busy", "a check trips"},
                                               {"... if a == 3", "a condition"}}) {
            fact(example, meaning, 17, color::kDim);
        }
    }

    std::string text_;
};

}  // namespace

std::unique_ptr<Panel> make_breakpoints_panel() { return std::make_unique<BreakpointsPanel>(); }

}  // namespace mmc3kit::window

// The list of breakpoints, each one line of text.
#include <algorithm>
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
        const bool logged = !ui.session().log().empty();
        TableOptions options;
        if (logged) {
            options.height =
                std::min(row_height() * (static_cast<float>(breakpoints.size()) + 1.5F),
                         ImGui::GetContentRegionAvail().y / 2);
        }
        table(
            "breakpoints", {{"On", 3}, {"Stop at", 20, true}, {"Hits", 5}, {"", 1}},
            static_cast<int>(breakpoints.size()),
            [&](Row& row) {
                inspect::Breakpoint& breakpoint = breakpoints[row.index()];
                const bool broken = !breakpoint.error().empty();
                if (ui.session().stop_reason().starts_with(breakpoint.text())) row.highlight();
                if (row.button(breakpoint.enabled ? "[x]" : "[ ]", color::kRed)) {
                    breakpoint.enabled = !breakpoint.enabled;
                }
                row.cell(broken ? breakpoint.text() + ": " + breakpoint.error() : breakpoint.text(),
                         broken               ? color::kOrange
                         : breakpoint.enabled ? color::kText
                                              : color::kDim);
                row.cell(std::to_string(breakpoint.hits), color::kDim);
                if (row.button("x")) removed = row.index();
                if (row.clicked()) text_ = breakpoint.text();
            },
            options);
        if (logged) draw_log(ui);
        if (removed) breakpoints.erase(breakpoints.begin() + *removed);
    }

private:
    static bool add(Ui& ui, const std::string& text) {
        return !trim(text).empty() && add_breakpoint(ui, text);
    }

    // The latest first.
    static void draw_log(Ui& ui) {
        auto& log = ui.session().log();
        table("log", {{"Frame", 6}, {"Log", 20, true}}, static_cast<int>(log.size()),
              [&](Row& row) {
                  const inspect::LogLine& line = log[log.size() - 1 - row.index()];
                  row.cell(std::to_string(line.at.frame), color::kDim);
                  row.cell(line.text);
                  if (row.clicked()) ui.show_code(line.code);
                  if (row.hovered() && right_clicked()) {
                      ui.menu.offer("Clear the log", [](Ui& now) { now.session().log().clear(); });
                  }
              });
    }

    static void explain() {
        ImGui::Dummy({1, 1});
        for (const auto& [example, meaning] : {std::pair{"main", "a label"},
                                               {"main.s:88", "a source line"},
                                               {"$03:E005", "bank and address"},
                                               {"read $2002", "a read"},
                                               {"write hp", "a write"},
                                               {"write ppu $2043", "a PPU address"},
                                               {"write oam 5", "an OAM entry"},
                                               {"line 100", "a line starts"},
                                               {"line 9 dot 256", "a dot is passed"},
                                               {"bank $1400", "a slot is switched"},
                                               {"bank BANK2", "a bank is mapped"},
                                               {"finding ppu-busy", "a check trips"},
                                               {"... if a == 3", "a condition"},
                                               {"...; hits 5", "the fifth time"},
                                               {"...; log a={a}", "log, and go on"}}) {
            fact(example, meaning, 17, color::kDim);
        }
    }

    std::string text_;
};

}  // namespace

std::unique_ptr<Panel> make_breakpoints_panel() { return std::make_unique<BreakpointsPanel>(); }

}  // namespace mmc3kit::window

// The latest bank switches, and who made them.
#include <fmt/core.h>

#include "tools/nesinspect/window/panels/panel.hpp"
#include "tools/nesinspect/window/panels/shared/bank_contents.hpp"

namespace mmc3kit::window {
namespace {

using inspect::kScreenHeight;

class SwitchesPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        const auto switches = ui.session().recent_switches(prg_, chr_);
        if (chip("PRG", prg_, color::kViolet)) prg_ = !prg_;
        ImGui::SameLine();
        if (chip("CHR", chr_, color::kGreen)) chr_ = !chr_;
        if (switches.empty()) return paragraph("No bank has been switched.", color::kDim);

        table("switches",
              {{"Frame", 6, false, true},
               {"Line", 4},
               {"Slot", 5},
               {"Bank", 7},
               {"By", 14, true},
               {"Brings in", 14, true, true}},
              static_cast<int>(switches.size()),
              [&](Row& row) { draw_switch(ui, row, switches[row.index()]); });
    }

    std::string remark(Ui& /*ui*/) const override { return "latest first"; }

private:
    static void draw_switch(Ui& ui, Row& row, const inspect::Event& event) {
        const bool prg = event.kind == inspect::EventKind::kPrgSwitch;
        row.cell(std::to_string(event.at.frame), color::kDim);
        row.cell(std::to_string(event.at.line));
        row.cell(fmt::format("${:04X}", event.address), prg ? color::kViolet : color::kGreen);
        row.cell(fmt::format("{}>{}", event.before, event.after));
        row.cell(ui.place_of(event.code));
        const Box brought = row.cell();
        draw_names_within(brought.corner + ImVec2(0, 1), brought.size.x,
                          prg ? segments_in(ui.session().symbols(), event.after)
                              : actors_of_bank(ui, event.after));
        if (row.hovered() && event.at.line < kScreenHeight - 1)
            ui.pointing.line = event.at.line + 1;
        if (row.clicked()) ui.show_code(event.code);
    }

    bool prg_ = true;
    bool chr_ = true;
};

}  // namespace

std::unique_ptr<Panel> make_switches_panel() { return std::make_unique<SwitchesPanel>(); }

}  // namespace mmc3kit::window

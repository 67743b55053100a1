// The cycles that each routine took in a frame.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {
namespace {

using inspect::FrameRecord;

class RoutinesPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        const FrameRecord& frame = ui.session().last_frame();
        label(fmt::format("vblank: {} of {} cycles{}", frame.vblank_cycles_used,
                          frame.vblank_cycles, frame.lag ? "; a lag frame" : ""),
              frame.vblank_cycles_used > frame.vblank_cycles ? color::kRed : color::kText);
        auto routines = frame.routines;
        std::sort(routines.begin(), routines.end(), [](const auto& a, const auto& b) {
            return a.self_cycles != b.self_cycles ? a.self_cycles > b.self_cycles
                                                  : a.entry < b.entry;
        });
        table("routines",
              {{"Routine", 20, true},
               {"Calls", 5},
               {"  Own", 5},
               {"Total", 5},
               {"Of frame", 8, true, true}},
              static_cast<int>(routines.size()), [&](Row& row) {
                  const inspect::RoutineCycles& routine = routines[row.index()];
                  row.cell(ui.session().symbols().describe(routine.entry));
                  row.cell(fmt::format("{:5}", routine.calls), color::kDim);
                  row.cell(fmt::format("{:5}", routine.self_cycles));
                  row.cell(fmt::format("{:5}", routine.total_cycles), color::kDim);
                  const Box cell = row.cell();
                  const auto bar = [&](std::uint32_t cycles, ImU32 color) {
                      const float share =
                          std::min(1.0F, 1.0F * cycles / std::max(frame.cycles, 1U));
                      fill({cell.corner + ImVec2(0, 3),
                            {std::ceil(cell.size.x * share), cell.size.y - 6}},
                           color);
                  };
                  bar(routine.total_cycles, color::kSelected);
                  bar(routine.self_cycles, color::kBlue);
                  if (row.clicked()) ui.show_code(routine.entry);
              });
    }

    std::string remark(Ui& ui) const override {
        return fmt::format("{} cycles", ui.session().last_frame().cycles);
    }
};

}  // namespace

std::unique_ptr<Panel> make_routines_panel() { return std::make_unique<RoutinesPanel>(); }

}  // namespace mmc3kit::window

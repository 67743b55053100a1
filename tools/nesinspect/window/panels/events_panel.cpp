// The events of a frame, as a list.
#include <fmt/core.h>

#include "tools/nesinspect/window/panels/panel.hpp"
#include "tools/nesinspect/window/panels/shared/event_groups.hpp"

namespace mmc3kit::window {
namespace {

using inspect::Event;

class EventsPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        choose_groups(shown_);
        std::vector<const Event*> events;
        for (const Event& event : timed_frame(ui).events) {
            if (shown_[group_of(event)]) events.push_back(&event);
        }
        table("events", {{"Line", 4}, {"Dot", 3}, {"By", 20, false, true}, {"Event", 28, true}},
              static_cast<int>(events.size()), [&](Row& row) {
                  const Event& event = *events[row.index()];
                  row.cell(std::to_string(event.at.line));
                  row.cell(std::to_string(event.at.dot), color::kDim);
                  row.cell(event.has_code() ? ui.place_of(event.code) : "");
                  row.cell(describe(event), kEventGroups[group_of(event)].color);
                  if (row.hovered() && event.at.line < inspect::kScreenHeight) {
                      ui.pointing.line = event.at.line;
                  }
                  if (row.clicked() && event.has_code()) ui.show_code(event.code);
              });
    }

    std::string remark(Ui& ui) const override {
        return fmt::format("frame {}", timed_frame(ui).number);
    }

private:
    GroupSet shown_ = GroupSet().set().reset(0);
};

}  // namespace

std::unique_ptr<Panel> make_events_panel() { return std::make_unique<EventsPanel>(); }

}  // namespace mmc3kit::window

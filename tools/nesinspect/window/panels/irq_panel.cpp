// The events of a frame, on a map of its lines and dots.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "tools/nesinspect/window/panels/panel.hpp"
#include "tools/nesinspect/window/panels/shared/event_groups.hpp"

namespace mmc3kit::window {
namespace {

using inspect::Event;
using inspect::EventKind;
using inspect::FrameRecord;
using inspect::kDotsPerLine;

class IrqPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        const FrameRecord& frame = timed_frame(ui);
        choose_groups(shown_);
        const float axis = 3 * char_width() + 3;
        const ImVec2 room = ImGui::GetContentRegionAvail() - ImVec2(0, row_height());
        const float counter = std::floor(room.x / 11);
        const Box whole = area("map", {room.x, std::max(room.y, 64.0F)});
        map_ = {whole.corner + ImVec2(axis, 0), whole.size - ImVec2(axis + counter + 3, 0)};
        step_ = {map_.size.x / kDotsPerLine, map_.size.y / frame.lines_per_frame};
        ui.mark("event map", map_);

        draw_ground(ui, frame);
        draw_handlers(ui, frame);
        draw_counter(frame, {{map_.end().x + 3, map_.corner.y}, {counter, map_.size.y}});
        const Event* nearest = draw_events(frame);
        if (ui.session().mid_frame()) {
            const ImVec2 now = place(ui.session().now());
            fill({{map_.corner.x, now.y}, {map_.size.x, 1}}, color::faded(color::kText, 150));
            fill({{now.x, map_.corner.y}, {1, map_.size.y}}, color::faded(color::kText, 150));
        }
        if (ImGui::IsItemHovered()) point_at(ui, frame, nearest);
        label(summary(frame), color::kDim);
    }

    std::string remark(Ui& /*ui*/) const override { return "right: the counter"; }

private:
    ImVec2 place(int line, int dot) const {
        return map_.corner + ImVec2(std::floor(dot * step_.x), std::floor(line * step_.y));
    }
    ImVec2 place(const inspect::Moment& moment) const { return place(moment.line, moment.dot); }

    void draw_ground(Ui& ui, const FrameRecord& frame) {
        if (!picture_) picture_.emplace(ui.renderer, inspect::kScreenWidth, inspect::kScreenHeight);
        const auto pixels = ui.session().console().picture();
        std::transform(pixels.begin(), pixels.end(), picture_->row(0), [&](std::uint16_t pixel) {
            return color::mix(color::kWell, ui.player.color(pixel), 64);
        });
        picture_->upload();
        fill(map_, color::kWell);
        const Box visible{place(0, 1), place(inspect::kScreenHeight, 257) - place(0, 1)};
        draw_image(picture_->texture(), visible);
        outline(visible, color::kRaised);
        const ImVec2 vblank = place(frame.vblank_line, 0);
        fill({vblank, place(frame.lines_per_frame - 1, kDotsPerLine) - vblank}, color::kRaised);
        const int every = step_.y * 40 >= 2 * ImGui::GetFontSize() ? 40 : 80;
        for (int line = 0; line <= inspect::kScreenHeight; line += every) {
            const ImVec2 at = place(line, 0);
            const float y = std::max(map_.corner.y, at.y - std::floor(ImGui::GetFontSize() / 2));
            draw_text({at.x - 3 * char_width() - 3, y}, fmt::format("{:3}", line), color::kDim);
        }
        if (ui.pointed.line) {
            fill({place(ui.line(), 0), {map_.size.x, 1}}, color::faded(color::kYellow, 140));
        }
    }

    // Shades the dots that the CPU spent in each handler.
    void draw_handlers(Ui& ui, const FrameRecord& frame) const {
        for (const inspect::InterruptRecord& run : frame.interrupts) {
            const std::size_t group = run.kind == EventKind::kNmi ? 5 : 6;
            if (!shown_[group]) continue;
            const inspect::Moment open = ui.session().mid_frame()
                                             ? ui.session().now()
                                             : inspect::Moment{0, 0, inspect::kScreenHeight, 340};
            const inspect::Moment end = run.returned.value_or(open);
            const int lines =
                frame.lines_into_frame(end.line) - frame.lines_into_frame(run.entered.line);
            for (int i = 0; i <= lines; ++i) {
                const int line = (run.entered.line + i) % frame.lines_per_frame;
                const ImVec2 from = place(line, i == 0 ? run.entered.dot : 0);
                const ImVec2 to = place(line + 1, i == lines ? end.dot : kDotsPerLine);
                fill({from, to - from},
                     color::faded(kEventGroups[group].color, group == 5 ? 60 : 110));
            }
        }
    }

    void draw_counter(const FrameRecord& frame, Box strip) const {
        fill(strip, color::kWell);
        for (const Event& event : frame.events) {
            const float y = place(event.at).y;
            const float height = place(event.at.line + 1, 0).y - y;
            if (event.kind == EventKind::kA12Clock) {
                fill({{strip.corner.x, y}, {std::ceil(strip.size.x * event.after / 255), height}},
                     color::mix(color::kCyan, color::kWell, 100));
            } else if (event.kind == EventKind::kIrqAssert) {
                fill({{strip.corner.x, y - 1}, {strip.size.x, 2}}, color::kRed);
            }
        }
    }

    // Returns the event nearest to the mouse, if one is close.
    const Event* draw_events(const FrameRecord& frame) const {
        const Event* nearest = nullptr;
        float least = 8 * 8;
        const float size = std::max(3.0F, std::round(2 * std::min(step_.x, step_.y)));
        for (std::size_t group = 0; group < kEventGroups.size(); ++group) {
            if (!shown_[group]) continue;
            const float side = group == 0 ? size - 1 : group >= 5 ? size + 2 : size;
            const ImVec2 half(std::floor(side / 2), std::floor(side / 2));
            for (const Event& event : frame.events) {
                if (group_of(event) != group) continue;
                const ImVec2 at = place(event.at);
                fill({at - half, {side, side}}, kEventGroups[group].color);
                const ImVec2 away = ImGui::GetMousePos() - at;
                if (const float distance = away.x * away.x + away.y * away.y; distance <= least) {
                    least = distance;
                    nearest = &event;
                }
            }
        }
        return nearest;
    }

    void point_at(Ui& ui, const FrameRecord& frame, const Event* event) const {
        const ImVec2 mouse = ImGui::GetMousePos() - map_.corner;
        const int line = event != nullptr ? event->at.line : static_cast<int>(mouse.y / step_.y);
        if (line >= 0 && line < inspect::kScreenHeight) ui.pointing.line = line;
        if (event == nullptr) {
            std::string text = fmt::format("line {}", line);
            if (mouse.x >= 0 && mouse.x < map_.size.x) {
                text += fmt::format(", dot {}", static_cast<int>(mouse.x / step_.x));
            }
            for (const Event& clock : frame.events) {
                if (clock.kind == EventKind::kA12Clock && clock.at.line == line) {
                    text += "\n" + describe(clock);
                }
            }
            return tooltip(text);
        }
        outline({place(event->at) - ImVec2(5, 5), {11, 11}}, color::kText);
        tooltip(fmt::format("line {}, dot {}\n{}{}{}", event->at.line, event->at.dot,
                            describe(*event), event->has_code() ? "\nat " : "",
                            event->has_code() ? ui.place_of(event->code) : ""));
        if (ImGui::IsItemClicked() && event->has_code()) ui.show_code(event->code);
    }

    static std::string summary(const FrameRecord& frame) {
        std::string lines;
        int count = 0;
        int clocks = 0;
        for (const Event& event : frame.events) {
            if (event.kind == EventKind::kA12Clock) ++clocks;
            if (event.kind == EventKind::kIrqAssert) {
                lines += fmt::format("{}{}", count++ == 0 ? "" : ", ", event.at.line);
            }
        }
        return fmt::format("{} clocks; {}", clocks,
                           count == 0  ? "no IRQ"
                           : count > 4 ? fmt::format("{} IRQs", count)
                                       : (count == 1 ? "IRQ on line " : "IRQs on lines ") + lines);
    }

    GroupSet shown_ = GroupSet().set();
    std::optional<Image> picture_;
    Box map_;
    ImVec2 step_;
};

}  // namespace

std::unique_ptr<Panel> make_irq_panel() { return std::make_unique<IrqPanel>(); }

}  // namespace mmc3kit::window

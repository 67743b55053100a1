// How well each entity is shown.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "tools/nesinspect/window/panels/panel.hpp"

namespace mmc3kit::window {
namespace {

using inspect::TrackedObject;

class EntitiesPanel final : public Panel {
public:
    void draw(Ui& ui) override {
        const inspect::ObjectTracker& tracker = ui.session().objects();
        const inspect::SceneLoad& load = tracker.load();
        label(fmt::format("{} {}, {} hidden, load {:.2f}", load.entities,
                          tracker.exact() ? "alive" : "seen", load.hidden_objects, load.load),
              load.load > 1 ? color::kYellow : color::kText);
        same_line_if_room(13 * char_width());
        ImGui::SetCursorPosY(ImGui::GetCursorPosY() - 1);
        if (chip("worst first", worst_first_, color::kBlue)) worst_first_ = !worst_first_;

        std::vector<const TrackedObject*> objects;
        for (const TrackedObject& object : tracker.objects()) {
            if (!object.blank && object.frames_on_screen > 0) objects.push_back(&object);
        }
        std::sort(objects.begin(), objects.end(), [&](const auto* a, const auto* b) {
            if (worst_first_ && a->longest_hidden_run != b->longest_hidden_run) {
                return a->longest_hidden_run > b->longest_hidden_run;
            }
            return a->id < b->id;
        });
        if (objects.empty()) return paragraph("No sprite is on the screen.", color::kDim);
        table("entities",
              {{"#", 4},
               {"Actor", 10, true},
               {"Seen", 4},
               {"Gap", 3},
               {"Fair", 4, false, true},
               {"Last frames", 18, true}},
              static_cast<int>(objects.size()),
              [&](Row& row) { draw_object(ui, row, *objects[row.index()]); });
    }

    std::string remark(Ui& ui) const override {
        return ui.session().objects().exact() ? "exact" : "estimated";
    }

private:
    static void draw_object(Ui& ui, Row& row, const TrackedObject& object) {
        if (object.id == ui.followed_object) row.highlight();
        const ImU32 plain = object.on_screen() ? color::kText : color::kDim;
        row.cell(std::to_string(object.entity >= 0 ? object.entity : object.id % 10000),
                 color::kDim);
        if (const std::string kind = ui.session().objects().kind_of(object); !kind.empty()) {
            row.cell(kind, object.on_screen() ? color::kGreen : plain);
        } else {
            row.cell(fmt::format("{}x{}", object.box.width, object.box.height), plain);
        }
        row.cell(fmt::format("{:3.0f}%", std::floor(100 * object.share_visible())), plain);
        const bool poor = object.longest_hidden_run > 2 * object.best_hidden_run + 2;
        row.cell(fmt::format("{:3}", object.longest_hidden_run), poor ? color::kRed : plain);
        row.cell(fmt::format("{:4}", object.best_hidden_run), color::kDim);
        draw_history(row.cell(), object);
        if (row.hovered()) {
            ui.pointing.box = object.box;
            tooltip(
                fmt::format("{}\nSeen in {} of {} frames; the best possible is {:.0f}%.\n"
                            "Longest gap: {} frames; equal turns at the worst load would give {}.",
                            ui.session().objects().name_of(object), object.frames_visible,
                            object.frames_on_screen, 100 * object.best_share_visible(),
                            object.longest_hidden_run, object.best_hidden_run));
        }
        if (row.clicked()) {
            ui.followed_object =
                object.id == ui.followed_object ? std::nullopt : std::optional(object.id);
        }
    }

    // The newest frame is at the right.
    static void draw_history(Box cell, const TrackedObject& object) {
        const Box bar{cell.corner + ImVec2(0, 3), cell.size - ImVec2(0, 6)};
        const int step = std::max(2, static_cast<int>(bar.size.x / TrackedObject::kRecentFrames));
        const int frames =
            std::min<int>(TrackedObject::kRecentFrames, static_cast<int>(bar.size.x) / step);
        const auto shade = [&](int age) {
            return !object.recently_on_screen[age] ? color::kWell
                   : object.recently_hidden[age]   ? color::kRed
                                                   : color::mix(color::kGreen, color::kWell, 110);
        };
        for (int age = 0, next = 0; age < frames; age = next) {
            while (next < frames && shade(next) == shade(age)) ++next;
            fill({bar.corner + point((frames - next) * step, 0),
                  {static_cast<float>((next - age) * step), bar.size.y}},
                 shade(age));
        }
    }

    bool worst_first_ = false;
};

}  // namespace

std::unique_ptr<Panel> make_entities_panel() { return std::make_unique<EntitiesPanel>(); }

}  // namespace mmc3kit::window

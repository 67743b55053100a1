// sprite-starved: the sprite limits hide an object for many frames running.
#include <fmt/format.h>

#include <algorithm>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/objects/object_tracker.hpp"

namespace mmc3kit::inspect {
namespace {

class SpriteStarved final : public CopyableCheck<SpriteStarved> {
public:
    void on_frame_end(CheckContext& context) override {
        const ObjectTracker& tracker = context.objects();
        const auto limit = static_cast<std::uint32_t>(std::max(context.starved_frames(), 1));
        for (const TrackedObject& object : tracker.objects()) {
            if (!object.hidden || object.blank || object.hidden_run < limit) continue;
            const FrameRecord& frame = context.frame();
            const int line = std::clamp(object.box.y + object.box.height / 2, 0, kScreenHeight - 1);
            Occurrence occurrence{Severity::kWarning, 0, frame.moment_at(line, 0),
                                  context.draw_call(), object.box};
            occurrence.subject = tracker.kind_of(object);
            // One finding for each kind of object.
            for (const char letter : occurrence.subject)
                occurrence.key = occurrence.key * 131 + static_cast<std::uint8_t>(letter);
            context.report(occurrence, [&] {
                return Wording{
                    fmt::format("{} at ({}, {}) has been hidden for {} frames running{}: {}",
                                tracker.name_of(object), object.box.x, object.box.y,
                                object.hidden_run, tracker.exact() ? "" : " (an estimate)",
                                cause(frame, object, line)),
                    "The PPU draws only the first eight sprites of a line, and OAM holds 64. In a "
                    "fixed order the same object loses every time, so the player cannot see it.",
                    fmt::format(
                        "Change the OAM order every frame: the best cycling would keep this "
                        "run to {}. If it is masked on purpose, silence it by name.",
                        std::max<std::uint32_t>(tracker.load().best_hidden_run(), 1))};
            });
        }
    }

private:
    static std::string cause(const FrameRecord& frame, const TrackedObject& object, int line) {
        if (object.oam_entries == 0) return fmt::format("it gets no OAM entry on line {}", line);
        for (int y = 0; y < kScreenHeight; ++y) {
            if ((frame.lines[y].sprites_dropped() & object.oam_entries) != 0) {
                return fmt::format("line {} wants {} sprites", y, frame.lines[y].wanted_count());
            }
        }
        return "some of its sprites get no OAM entry";
    }
};

}  // namespace

std::unique_ptr<Check> make_sprite_starved_check() { return std::make_unique<SpriteStarved>(); }

}  // namespace mmc3kit::inspect

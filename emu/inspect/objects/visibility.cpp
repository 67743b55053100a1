#include "emu/inspect/objects/visibility.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "emu/inspect/objects/geometry.hpp"

namespace mmc3kit::inspect {
namespace {

std::uint32_t best_run_at(double load) {
    return load <= 1 ? 0 : static_cast<std::uint32_t>(std::ceil(load)) - 1;
}

double load_of(int wanted, int pinned, int limit) {
    return static_cast<double>(wanted - pinned) / std::max(limit - pinned, 1);
}

std::uint64_t entries_on_screen(const FrameRecord& frame) {
    std::uint64_t entries = 0;
    for (int entry = 0; entry < kOamSprites; ++entry) {
        if (frame.sprites[entry].rows_wanted > 0) entries |= oam_bit(entry);
    }
    return entries;
}

}  // namespace

std::uint32_t SceneLoad::best_hidden_run() const { return best_run_at(load); }

void record_showing(TrackedObject& object, Showing showing, std::uint32_t frame, double load,
                    std::uint32_t forced_hidden_run) {
    object.hidden = showing == Showing::kHidden;
    object.recently_on_screen <<= 1;
    object.recently_hidden <<= 1;
    object.recently_on_screen[0] = showing != Showing::kOffScreen;
    object.recently_hidden[0] = object.hidden;
    object.hidden_run = object.hidden ? object.hidden_run + 1 : 0;
    if (showing == Showing::kOffScreen) return;

    ++object.frames_on_screen;
    if (!object.hidden) ++object.frames_visible;
    if (object.hidden_run > object.longest_hidden_run) {
        object.longest_hidden_run = object.hidden_run;
        object.longest_hidden_end = frame;
    }
    const double felt = object.pinned ? 1 : std::max(load, 1.0);
    object.latest_best_share = 1 / felt;
    object.latest_best_hidden_run = std::min(best_run_at(felt), forced_hidden_run);
    object.best_frames_visible += object.latest_best_share;
    object.best_hidden_run = std::max(object.best_hidden_run, object.latest_best_hidden_run);
}

std::uint32_t LoadStreaks::add(const SceneLoad& scene) {
    frames_above_.resize(scene.best_hidden_run());
    std::uint32_t forced = 0;
    for (std::uint32_t run = 1; run <= frames_above_.size(); ++run) {
        if (++frames_above_[run - 1] >= run) forced = run;
    }
    return forced;
}

double load_on_line(const FrameRecord& frame, int line, std::uint64_t pinned_entries,
                    const LeftOutSprites& left_out) {
    line = std::clamp(line, 0, kScreenHeight - 1);
    const std::uint64_t entries = frame.lines[line].sprites_wanted;
    return load_of(std::popcount(entries) + left_out.on_line[line],
                   std::popcount(entries & pinned_entries), kSpritesPerLine);
}

double load_on_oam(const FrameRecord& frame, std::uint64_t pinned_entries,
                   const LeftOutSprites& left_out) {
    const std::uint64_t entries = entries_on_screen(frame);
    return load_of(std::popcount(entries) + left_out.count, std::popcount(entries & pinned_entries),
                   kOamSprites);
}

SceneLoad measure_load(const FrameRecord& frame, std::uint64_t pinned_entries,
                       const LeftOutSprites& left_out) {
    SceneLoad scene;
    scene.sprites_wanted = std::popcount(entries_on_screen(frame)) + left_out.count;
    scene.load = load_on_oam(frame, pinned_entries, left_out);
    for (int line = 0; line < kScreenHeight; ++line) {
        const std::uint64_t entries = frame.lines[line].sprites_wanted;
        // Sprites are eight lines tall or more, so most lines repeat the one above.
        if (line > 0 && entries == frame.lines[line - 1].sprites_wanted &&
            left_out.on_line[line] == left_out.on_line[line - 1]) {
            continue;
        }
        const int wanted = std::popcount(entries) + left_out.on_line[line];
        if (wanted > scene.sprites_on_busiest_line) {
            scene.sprites_on_busiest_line = wanted;
            scene.busiest_line = line;
        }
        scene.load = std::max(scene.load, load_on_line(frame, line, pinned_entries, left_out));
    }
    return scene;
}

}  // namespace mmc3kit::inspect

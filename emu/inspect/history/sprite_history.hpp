// Sprites over a run: the load on each line, and how well each object and actor was shown.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "emu/inspect/history/range.hpp"
#include "emu/inspect/objects/object_tracker.hpp"

namespace mmc3kit::inspect {

// Of OAM's entries, as the PPU evaluates them.
struct LineLoad {
    int most_wanted = 0;
    std::uint32_t frames_dropping = 0;
    std::uint64_t sprites_wanted = 0;  // summed over all frames
    std::uint64_t sprites_dropped = 0;
};

struct ObjectLife {
    TrackedObject object;  // as it last was
    std::string name;
    std::string kind;
};

// The frames in which any object showed one actor. An entity may show several in its life.
struct KindVisibility {
    std::uint64_t objects = 0;
    std::uint64_t frames_on_screen = 0;
    std::uint64_t frames_visible = 0;
    double best_frames_visible = 0;
    Peak longest_hidden_run;  // the frame is the run's last
    std::uint32_t best_hidden_run = 0;

    // These need a frame on screen, which each kind in a table has.
    double share_visible() const {
        return static_cast<double>(frames_visible) / static_cast<double>(frames_on_screen);
    }
    double best_share_visible() const {
        return best_frames_visible / static_cast<double>(frames_on_screen);
    }
};

// Objects that were never on screen, or were blank when they last were, are left out of `objects`.
// Blank frames of the nameless are left out of `kinds`: games park unused sprites that way.
struct VisibilityTable {
    std::vector<ObjectLife> objects;              // the worst, worst first
    std::map<std::string, KindVisibility> kinds;  // by actor; "" holds the nameless
    std::uint64_t object_count = 0;
};

// What one frame asked of the PPU.
struct FrameSprites {
    int in_oam = 0;  // on screen
    int most_on_a_line = 0;
    int busiest_line = 0;
    int dropped = 0;  // entries that lost a row or more
    int longest_hidden_run = 0;
};

class SpriteHistory {
public:
    static constexpr std::size_t kMaxObjects = 512;

    FrameSprites add(const FrameRecord& frame, const ObjectTracker& tracker);
    // Adds the objects that are still alive to those that have gone.
    VisibilityTable visibility(const ObjectTracker& tracker) const;

    const std::array<LineLoad, kScreenHeight>& lines() const { return lines_; }

private:
    void add_showing(const TrackedObject& object, const std::string& kind, std::uint32_t frame);

    std::array<LineLoad, kScreenHeight> lines_{};
    VisibilityTable gone_;  // but its kinds count the living too
    std::map<std::uint32_t, std::vector<std::string>> kinds_shown_;  // by the id of a living object
};

}  // namespace mmc3kit::inspect

// Where the CPU's cycles went over a run, and how much of vblank the uploads took.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "emu/inspect/history/range.hpp"
#include "emu/inspect/model/frame_record.hpp"

namespace mmc3kit::inspect {

struct RoutineTotals {
    CodeAddress entry;
    std::uint64_t calls = 0;
    std::uint64_t self_cycles = 0;
    std::uint64_t total_cycles = 0;
    Peak self_peak;  // in one frame
    Peak total_peak;
};

class CpuHistory {
public:
    // The cycles of any further routines count only in cycles().
    static constexpr std::size_t kMaxRoutines = 2048;

    // Also adds each routine's own cycles to `by_routine`, at its place in routines().
    void add(const FrameRecord& frame, std::vector<std::uint64_t>& by_routine);

    std::span<const RoutineTotals> routines() const { return routines_; }
    // Places in routines(), by their own cycles, most first.
    std::vector<std::size_t> busiest() const;
    std::uint64_t cycles() const { return cycles_; }

    std::uint32_t vblank_cycles() const { return vblank_cycles_; }
    // Over the frames that uploaded anything and were then rendered.
    const Range& vblank_used() const { return vblank_used_; }
    const Peak& vblank_peak() const { return vblank_peak_; }
    std::uint32_t vblank_overruns() const { return vblank_overruns_; }

private:
    std::vector<RoutineTotals> routines_;
    std::unordered_map<std::uint32_t, std::size_t> places_;
    std::uint64_t cycles_ = 0;
    std::uint32_t vblank_cycles_ = 0;
    Range vblank_used_;
    Peak vblank_peak_;
    std::uint32_t vblank_overruns_ = 0;
};

// With the screen off a game may upload for as long as it likes, so such a frame counts as 0.
inline std::uint32_t vblank_cycles_spent(const FrameRecord& frame) {
    return frame.lines.front().rendering() ? frame.vblank_cycles_used : 0;
}

}  // namespace mmc3kit::inspect

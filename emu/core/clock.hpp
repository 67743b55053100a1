// Time, in CPU cycles and in PPU dots, and the way from one to the other.
#pragma once

#include <cstdint>

#include "emu/core/region.hpp"

namespace mmc3kit::core {

// Cycles are numbered from 1, and "now" is the one that is running or has just ended.
using Cycle = std::int64_t;
// A count of the dots that have been run.
using Dots = std::int64_t;

inline constexpr std::int64_t kNever = std::int64_t{1} << 56;

// DMA reads on "get" cycles and writes on the "put" cycles between them.
constexpr bool is_get_cycle(Cycle cycle) { return (cycle & 1) == 0; }

struct Clock {
    static constexpr int kAlignments = 24;

    Timing timing = timing_of(Region::kNtsc);
    int alignment = 3;  // master clocks by which the PPU leads; hardware picks one at power-on

    Dots dots_at_end(Cycle cycle) const { return dots_before_end(cycle, 0); }
    Dots dots_at_read(Cycle cycle) const { return dots_before_end(cycle, kClocksAfterRead); }
    Dots dots_at_write(Cycle cycle) const { return dots_before_end(cycle, kClocksAfterWrite); }

    // The first cycle by whose end that many dots have run.
    Cycle cycle_reaching(Dots dots) const {
        return (dots * timing.clocks_per_dot - alignment + timing.clocks_per_cycle - 1) /
               timing.clocks_per_cycle;
    }

private:
    // The master clocks of a cycle that are left when the PPU takes an access. With reads a dot
    // earlier or later, AccuracyCoin's "NMI at VBlank End" fails. With writes a dot later, "Stale
    // Sprite Shift Registers" does, and a dot earlier, "BG Serial In".
    static constexpr int kClocksAfterRead = 7;
    static constexpr int kClocksAfterWrite = 5;

    Dots dots_before_end(Cycle cycle, int master_clocks) const {
        const std::int64_t clocks = cycle * timing.clocks_per_cycle + alignment - master_clocks;
        // Spelled out so that neither is a real division.
        return timing.clocks_per_dot == 4 ? clocks / 4 : clocks / 5;
    }
};

}  // namespace mmc3kit::core

// The MMC3's IRQ counter, and the filter that picks its clocks out of PPU A12.
#pragma once

#include <cstdint>

#include "emu/core/clock.hpp"
#include "emu/core/state/archive.hpp"
#include "emu/core/views.hpp"

namespace mmc3kit::core {

struct A12Filter {
    bool high = false;
    Dots fell_at = 0;

    // True at a rise after A12 stayed low through three falls of M2, one in each CPU cycle. That
    // passes over the gaps between pattern fetches (wiki, "MMC3").
    bool drive(bool level, Dots now, const Clock& clock) {
        if (level == high) return false;
        high = level;
        if (!level) {
            fell_at = now;
            return false;
        }
        const Dots low_for = now - fell_at;
        // The two usual gaps need no arithmetic, in any region and at any alignment.
        constexpr Dots kSurelyShort = 4;
        constexpr Dots kSurelyLong = 12;
        if (low_for <= kSurelyShort || low_for >= kSurelyLong) return low_for >= kSurelyLong;
        return clock.cycle_reaching(now + 1) - clock.cycle_reaching(fell_at + 1) >= 3;
    }
};

struct ScanlineCounter {
    Mmc3Revision revision = Mmc3Revision::kNew;
    A12Filter a12;
    std::uint8_t latch = 0;
    std::uint8_t count = 0;
    bool reload = false;
    bool enabled = false;
    bool asserted = false;

    void clock() {
        const bool idle_at_zero = count == 0 && !reload;
        count = count == 0 || reload ? latch : count - 1;
        reload = false;
        // Old chips fire only as the count becomes zero (mmc3_test_2/5-MMC3 and 6-MMC3_alt).
        const bool silent = revision == Mmc3Revision::kOld && idle_at_zero;
        if (count == 0 && enabled && !silent) asserted = true;
    }

    // The IRQ cannot be raised by fewer clocks than this; 0 if no number of them raises it.
    int clocks_until_irq() const {
        if (!enabled || asserted) return 0;
        return count == 0 || reload ? latch + 1 : count;
    }

    void transfer(Archive& archive) {
        archive.bounded(revision, 0, 1);
        archive(a12.high, latch, count, reload, enabled, asserted);
        archive.times(a12.fell_at);
    }
};

}  // namespace mmc3kit::core

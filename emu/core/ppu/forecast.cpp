// How long the CPU may run before the PPU has something to tell it. A forecast assumes that no
// register is written; the real logic decides what happens, so being early costs only time. Being
// late is a fault, which tests/emu/core/equivalence_test.cpp finds.
#include "emu/core/ppu/ppu.hpp"
#include "emu/core/ppu/schedule.hpp"

namespace mmc3kit::core {
namespace {

// Where A12 first rises for a table at $1000. mmc3_test_2/4-scanline_timing measures both.
constexpr int kFirstSpritePatternDot = kFirstSpriteDot + kDotsToPattern;
constexpr int kFirstPrefetchPatternDot = kFirstPrefetchDot + kDotsToPattern;

// The most clocks in a line. 8x16 sprites may alternate between the tables, and only a whole slot
// at $0000 keeps A12 low for long enough. A background at $1000 clocks at the prefetch, and may
// again where the line starts.
constexpr int kClocksOfShortSprites = 1;
constexpr int kClocksOfTallSprites = kSpriteSlots / 2;
constexpr int kClocksOfHighBackground = 2;

bool is_pattern_dot(int dot) { return (dot - 1) % kDotsPerTile >= kDotsToPattern; }

// From that dot on, the first that starts a tile's pattern fetches.
int next_pattern_dot(int dot) {
    return dot + (kDotsPerTile + 1 + kDotsToPattern - dot % kDotsPerTile) % kDotsPerTile;
}

}  // namespace

// By when that dot has next run, as if the odd frame's dot were always skipped.
Dots Ppu::time_of(int line, int dot) const {
    int ahead = (line - line_) * kDotsPerLine + dot - dot_;
    if (ahead < 0) ahead += clock_.timing.lines * kDotsPerLine - 1;
    return time_ + std::max(ahead, 0) + 1;
}

Dots Ppu::next_line() const {
    const int last_dot = line_ == pre_render_line() ? kLastDot - 1 : kLastDot;
    return time_ + std::max(last_dot - dot_, 0) + 1;
}

Dots Ppu::next_signal_change() const {
    const int vblank = clock_.timing.vblank_line;
    const int place = line_ * kDotsPerLine + dot_;
    const bool in_vblank = place > vblank * kDotsPerLine + kFlagDot &&
                           place <= pre_render_line() * kDotsPerLine + kFlagDot;
    return std::min(time_of(in_vblank ? pre_render_line() : vblank, kFlagDot), earliest_irq());
}

Dots Ppu::earliest_irq() const {
    const int clocks = counter_ == nullptr ? 0 : counter_->clocks_until_irq();
    if (clocks == 0) return kNever;
    if (has_delayed_work()) return time_ + 1;
    if (!rendering()) return kNever;

    const int per_line = (sprite_height() == 16 ? kClocksOfTallSprites : kClocksOfShortSprites) +
                         (background_table() != 0 ? kClocksOfHighBackground : 0);
    // A write in this line may have made room for one more.
    const int in_this_line = per_line + (dot_ == 0 && background_table() == 0 ? 0 : 1);
    if (clocks <= in_this_line) {
        const int dot = next_clock_dot();
        return dot < kDotsPerLine ? time_ + dot - dot_ + 1 : next_line();
    }
    // The address bus returns to v as the last line ends, which can be a clock too. So the forecast
    // stops as that line starts, and again before its last dot.
    constexpr int kLastLine = kScreenHeight - 1;
    const int lines_left = line_ == pre_render_line() ? 0 : std::max(kLastLine - (line_ + 1), 0);
    const int safe_lines = std::min((clocks - in_this_line - 1) / per_line, lines_left);
    return next_line() + safe_lines * kDotsPerLine -
           (line_ == kLastLine && dot_ < kLastDot ? 1 : 0);
}

// The first dot of this line, from the next on, at which A12 can rise after a long enough gap.
int Ppu::next_clock_dot() const {
    const bool high_background = background_table() != 0;
    const bool tall = sprite_height() == 16;
    // While one table at $1000 is fetched from again and again, the gaps are too short.
    const bool rose_lately = time_ - counter_->a12.fell_at <= kDotsPerTile && counter_->a12.high;
    if (dot_ == 0 && high_background) return 0;
    // Rendering that starts between the two dots of a fetch reads from an old address.
    if (is_pattern_dot(dot_) && dot_ % 2 == 0 && (fetch_address_ & kA12) != 0 &&
        !counter_->a12.high) {
        return dot_;
    }
    // A write can change the table between the two dots of a fetch, or between the planes.
    const int next_fetch =
        is_pattern_dot(dot_) && !counter_->a12.high ? dot_ : next_pattern_dot(dot_);
    if (dot_ <= kLastPictureDot && high_background && !rose_lately) return next_fetch;
    if (dot_ <= kLastSpriteDot && (tall || (control_ & kHighSpriteTable) != 0)) {
        if (dot_ <= kFirstSpritePatternDot) return kFirstSpritePatternDot;
        if (tall || !rose_lately) return next_fetch;
    }
    if (high_background && dot_ <= kLastPrefetchDot)
        return std::max(next_fetch, kFirstPrefetchPatternDot);
    return kDotsPerLine;
}

bool Ppu::stays_idle_until(Dots when) const {
    if (has_delayed_work() || oam_decay_) return false;
    return !rendering_enabled() || (!on_render_line() && when < time_of(pre_render_line(), 0) - 1);
}

}  // namespace mmc3kit::core

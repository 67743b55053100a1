// Games poll $2002 thousands of times in a frame, and its flags change three or four times. So a
// poll is answered from a forecast of the first dot on which one could, and leaves the PPU behind.
// The forecast looks at no pattern and no nametable, so only an access to the PPU outdates it.
#include <algorithm>
#include <bit>

#include "emu/core/ppu/ppu.hpp"
#include "emu/core/ppu/schedule.hpp"

namespace mmc3kit::core {
namespace {

// Looking further would waste time on the many reads that only reset the toggle.
constexpr int kLinesForecast = 32;
// Evaluation needs two dots for each byte of eight sprites before it can find a ninth.
constexpr int kFirstOverflowDot = kLastClearingDot + 2 * 4 * kSpriteSlots;

// What is left of a set of sprites without its first `count`.
std::uint64_t without_first(std::uint64_t sprites, int count) {
    for (; sprites != 0 && count > 0; --count) sprites &= sprites - 1;
    return sprites;
}

}  // namespace

std::uint8_t Ppu::read_status_at(Dots when) {
    if (!status_repeats_at(when) && !dot_by_dot_) {
        // The start of a line gives the longest forecast, and splits no stretch.
        run_to_line_of(when);
        forecast_status();
    }
    if (status_repeats_at(when)) return repeat_status(when);
    run_to(when);
    return read_status();
}

// Makes none if a read would do more than refresh the bus.
void Ppu::forecast_status() {
    forget_status_forecast();
    const std::uint8_t value = peek(2);
    if (has_delayed_work() || (status_ & kVblank) != 0 || second_write_ || value != io_bus_) return;
    Dots until = earliest_status_change();
    if ((value & 0x1F) != 0) until = std::min(until, io_bus_driven_[0] + kIoBusLifetime);
    steady_ = {until, value, on_render_line()};
}

// It also ends where on_render_line() changes.
Dots Ppu::earliest_status_change() {
    const auto before = [this](int line, int dot) {
        return time_ + (line - line_) * kDotsPerLine + dot - dot_;
    };
    const int vblank = clock_.timing.vblank_line;
    if (line_ == pre_render_line()) return dot_ <= kFlagDot ? time_ : next_line();
    if (line_ >= kScreenHeight) {
        const Dots flag = before(vblank, kFlagDot);
        return time_ <= flag ? flag : before(pre_render_line(), 0);
    }
    const Dots picture_end = before(kScreenHeight, 0);
    if (!rendering_enabled() || (status_ & (kOverflow | kZeroHit)) == (kOverflow | kZeroHit)) {
        return picture_end;
    }
    return std::min(picture_end, time_ + dots_before_sprite_flag());
}

// On a visible line, while rendering.
int Ppu::dots_before_sprite_flag() {
    const bool may_hit = (status_ & kZeroHit) == 0 && (written_mask_ & 0x18) == 0x18;
    const bool may_overflow = (status_ & kOverflow) == 0;
    const int hit_dot = may_hit ? first_hit_dot() : kDotsPerLine;

    // Only an evaluation that starts at entry 0, and has not begun, is foreseen in full.
    if (dot_ > kLastClearingDot || oam_address_ != 0) {
        const bool overflows = may_overflow && may_overflow_in_this_line();
        return std::max(std::min(hit_dot, overflows ? 0 : kDotsPerLine) - dot_, 0);
    }
    int dots = hit_dot < kDotsPerLine ? hit_dot : kLinesForecast * kDotsPerLine;
    for (int line = line_, start = 0; line < kScreenHeight && start < dots;
         ++line, start += kDotsPerLine) {
        const std::uint64_t sprites = oam_.in_range(line, sprite_height());
        // Sprite 0 is on the next line, and will be looked at when that starts.
        if (may_hit && (sprites & 1) != 0) dots = std::min(dots, start + kDotsPerLine);
        const std::uint64_t last = may_overflow ? without_first(sprites, kSpriteSlots - 1) : 0;
        if (last != 0 && finds_overflow(line, std::countr_zero(last) + 1)) {
            dots = std::min(dots, start + kFirstOverflowDot);
        }
    }
    return std::max(dots - dot_, 0);
}

// Of this line; kDotsPerLine if there is none.
int Ppu::first_hit_dot() const {
    if (dot_ > kLastPictureDot || !sprites_.first_is_zero || (sprites_.loaded & 1) == 0) {
        return kDotsPerLine;
    }
    const bool waits = sprites_.armed && (dot_ > 1 || !sprites_.armed_late);
    return waits ? sprites_.units[0].x : 0;
}

bool Ppu::may_overflow_in_this_line() {
    const SpritePipeline& s = sprites_;
    if (dot_ > kLastPictureDot) return false;
    if (dot_ <= kLastClearingDot + 1) return true;
    if (s.done) return false;
    const int next_entry = oam_address_ + s.bytes_to_copy;
    if (s.full || next_entry % 4 != 0 || next_entry > 0xFF) return true;
    // One entry is kept spare for the byte in transit, which a write may have set apart from OAM.
    const int room = (4 * kSpriteSlots - 1 - s.secondary_address - s.bytes_to_copy) / 4 - 1;
    return room < 0 ||
           without_first(oam_.in_range(line_, sprite_height()) >> next_entry / 4, room) != 0;
}

}  // namespace mmc3kit::core

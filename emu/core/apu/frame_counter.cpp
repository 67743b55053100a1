// After the NESdev wiki's "APU Frame Counter", which counts in APU cycles of two CPU cycles.
#include "emu/core/apu/frame_counter.hpp"

namespace mmc3kit::core {
namespace {

// The last tick has a step on each side of it, since the IRQ flag is set on all three cycles
// (apu_test/6-irq_flag_timing).
enum FrameStep : std::uint8_t {
    kFirstQuarterStep,
    kFirstHalfStep,
    kThirdQuarterStep,
    kFirstIrqStep,
    kSecondHalfStep,
    kLastFrameStep,
};

// CPU cycles from the start of a sequence to each step. In five steps, the fourth does nothing and
// is left out. apu_test/5-len_timing and pal_apu_tests measure the half ticks.
using StepCycles = std::array<int, kLastFrameStep + 1>;
constexpr StepCycles kNtscFourSteps = {7457, 14913, 22371, 29828, 29829, 29830};
constexpr StepCycles kNtscFiveSteps = {7457, 14913, 22371, 37280, 37281, 37282};
constexpr StepCycles kPalFourSteps = {8313, 16627, 24939, 33252, 33253, 33254};
constexpr StepCycles kPalFiveSteps = {8313, 16627, 24939, 41564, 41565, 41566};

constexpr std::uint8_t kFiveStepMode = 0x80;  // of $4017
constexpr int kCyclesPerApuCycle = 2;

Cycle next_get_cycle(Cycle after) { return (after | 1) + 1; }

}  // namespace

int FrameCounter::cycles_to(int step) const {
    static constexpr std::array kSteps = {kNtscFourSteps, kNtscFiveSteps, kPalFourSteps,
                                          kPalFiveSteps};
    return kSteps[(pal_ ? 2 : 0) + (five_steps_ ? 1 : 0)][step];
}

void FrameCounter::power_on(Cycle now) {
    written_ = 0;
    reset(now);
}

// As if $4017 had been written again just before the reset sequence (apu_reset/4017_written).
void FrameCounter::reset(Cycle now) {
    written_ &= kFiveStepMode;
    five_steps_ = written_ != 0;
    flag_ = false;
    step_ = kFirstQuarterStep;
    started_at_ = now & ~Cycle{1};
    restart_at_ = clear_at_ = kNever;
}

void FrameCounter::transfer(Archive& archive, Cycle now) {
    archive(five_steps_, flag_, written_);
    archive.bounded(step_, 0, kLastFrameStep);
    archive.times(started_at_, restart_at_, clear_at_, ticked_at_);
    archive.require(next_event() > now && started_at_ <= now);
}

void FrameCounter::write(std::uint8_t value, Cycle now) {
    written_ = value;
    if (inhibited()) flag_ = false;
    // The counter runs on APU cycles, so it restarts three or four CPU cycles on
    // (apu_test/4-jitter).
    restart_at_ = next_get_cycle(now) + kCyclesPerApuCycle;
}

// A read clears the flag only as the next APU cycle starts (AccuracyCoin, "Frame Counter IRQ", 6
// and 7).
void FrameCounter::acknowledge(Cycle now) {
    if (flag_) clear_at_ = next_get_cycle(now);
}

bool FrameCounter::half_tick_at(Cycle cycle) const {
    return (step_ <= kFirstHalfStep && cycle == started_at_ + cycles_to(kFirstHalfStep)) ||
           cycle == started_at_ + cycles_to(kSecondHalfStep);
}

Cycle FrameCounter::next_irq_change() const {
    if (inhibited()) return kNever;
    const Cycle raised =
        five_steps_ ? kNever : started_at_ + cycles_to(std::max<int>(step_, kFirstIrqStep));
    return std::min({raised, restart_at_, clear_at_});
}

FrameCounter::Tick FrameCounter::run_step() {
    const int step = step_;
    // Even when inhibited, the flag shows for two cycles (AccuracyCoin, "Frame Counter IRQ", J to
    // L).
    if (step >= kFirstIrqStep && !five_steps_) flag_ = step != kLastFrameStep || !inhibited();
    if (step == kLastFrameStep) started_at_ = step_time();
    step_ = step == kLastFrameStep ? kFirstQuarterStep : step + 1;
    if (step == kFirstQuarterStep || step == kThirdQuarterStep) return Tick::kQuarter;
    return step == kFirstHalfStep || step == kSecondHalfStep ? Tick::kHalf : Tick::kNone;
}

FrameCounter::Tick FrameCounter::run_event() {
    const Cycle now = next_event();
    if (now == clear_at_) {
        flag_ = false;
        clear_at_ = kNever;
    }
    Tick tick = now == step_time() ? run_step() : Tick::kNone;
    if (now == restart_at_) {
        five_steps_ = (written_ & kFiveStepMode) != 0;
        started_at_ = now;
        step_ = kFirstQuarterStep;
        restart_at_ = kNever;
        if (inhibited()) flag_ = false;
        // Five steps start with a tick (apu_test/1-len_ctr). Two within one APU cycle are one.
        if (five_steps_ && now - ticked_at_ >= kCyclesPerApuCycle) tick = Tick::kHalf;
    }
    if (tick != Tick::kNone) ticked_at_ = now;
    return tick;
}

}  // namespace mmc3kit::core

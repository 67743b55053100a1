// The five sound channels and their mixer. The APU runs only when asked to, and then jumps from
// one level change to the next.
#pragma once

#include <cstdint>
#include <span>

#include "emu/core/apu/dmc.hpp"
#include "emu/core/apu/frame_counter.hpp"
#include "emu/core/apu/noise.hpp"
#include "emu/core/apu/pulse.hpp"
#include "emu/core/apu/step_synth.hpp"
#include "emu/core/apu/triangle.hpp"
#include "emu/core/views.hpp"

namespace mmc3kit::core {

class Apu {
public:
    explicit Apu(int sample_rate) : sample_rate_(sample_rate) {}

    void power_on(Region region, Cycle now);
    void reset(Cycle now);
    // Saving needs finish() first.
    void transfer(Archive& archive, Region region, Cycle now);

    // Does all that happens up to the bus access of that cycle.
    void run_to(Cycle now);
    // run_to(), with the sound so far turned into samples.
    void finish(Cycle now);
    std::span<const std::int16_t> take_samples() { return synth_.take_samples(); }

    void write(std::uint16_t address, std::uint8_t value, Cycle now);
    std::uint8_t read_status(Cycle now);
    std::uint8_t status() const;  // bit 5 is not driven

    std::uint8_t irq_sources() const {
        return (frame_.irq() ? kIrqApuFrame : 0) | (dmc_.irq ? kIrqDmc : 0);
    }
    Cycle next_irq_change() const { return frame_.next_irq_change(); }

    // The first cycle from `now` on in which the sample channel wants the CPU halted.
    Cycle next_dma(Cycle now) const {
        if (now >= dmc_.dma_allowed_until) return kNever;
        const Cycle due = std::max(dmc_.dma_due(), now);
        return due < dmc_.dma_allowed_until ? due : kNever;
    }
    std::uint16_t dma_address() const { return dmc_.address; }
    void receive_dma(std::uint8_t byte, Cycle now);

private:
    void set_region(Region region, Cycle now);
    void tick(FrameCounter::Tick tick);
    bool changes_nothing(std::uint16_t address, std::uint8_t value) const;
    bool halves_next(Cycle now) const { return frame_.half_tick_at(now + 1); }

    // The two output pins are mixed apart, each by its own curve.
    void run_pulses(Cycle end);
    void run_others(Cycle end);
    void set_level(int& level, int wanted, Cycle at) {
        if (wanted != level) synth_.add_step(at, wanted - level);
        level = wanted;
    }

    int sample_rate_;
    Cycle time_ = 0;
    std::array<Pulse, 2> pulses_;
    Triangle triangle_;
    Noise noise_;
    Dmc dmc_;
    FrameCounter frame_;
    int pulse_level_ = 0;
    int other_level_ = 0;
    StepSynth synth_;
};

}  // namespace mmc3kit::core

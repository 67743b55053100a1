#include "emu/core/apu/apu.hpp"

#include "emu/core/apu/mixer.hpp"

namespace mmc3kit::core {

void Apu::set_region(Region region, Cycle now) {
    // The Dendy has the NTSC tables, and runs them at its own speed.
    const bool pal = region == Region::kPal;
    noise_.pal = dmc_.pal = pal;
    frame_.set_pal(pal);
    time_ = now;
    synth_.start(sample_rate_, timing_of(region).cpu_hz(), now);
}

void Apu::power_on(Region region, Cycle now) {
    const Timer first_tick{(now | 1) + 1};
    pulses_ = {Pulse{.timer = first_tick, .is_first = true}, Pulse{.timer = first_tick}};
    triangle_ = {.timer = first_tick};
    noise_ = {.timer = first_tick};
    dmc_ = {.timer = first_tick};
    set_region(region, now);
    frame_.power_on(now);
    pulse_level_ = 0;
    // The idle triangle's level is there from the start, and makes no click.
    other_level_ = synth_.active() ? mix_others(triangle_.level(), 0, 0) : 0;
}

void Apu::reset(Cycle now) {
    write(0x4015, 0, now);
    triangle_.step = 0;
    dmc_.level &= 1;
    frame_.reset(now);
}

void Apu::transfer(Archive& archive, Region region, Cycle now) {
    if (archive.loading()) set_region(region, now);
    for (Pulse& pulse : pulses_) pulse.transfer(archive, now);
    triangle_.transfer(archive, now);
    noise_.transfer(archive, now);
    dmc_.transfer(archive, now);
    frame_.transfer(archive, now);
    archive.bounded(pulse_level_, 0, kFullScale);
    archive.bounded(other_level_, 0, kFullScale);
    synth_.transfer(archive, now);
}

void Apu::run_to(Cycle now) {
    while (time_ < now) {
        const Cycle event = frame_.next_event();
        const Cycle end = std::min(event, now);
        run_pulses(end);
        run_others(end);
        time_ = end;
        if (end == event) tick(frame_.run_event());
        synth_.make_room(end);
    }
}

void Apu::finish(Cycle now) {
    run_to(now);
    synth_.flush(now);
}

void Apu::tick(FrameCounter::Tick tick) {
    if (tick == FrameCounter::Tick::kNone) return;
    for (Pulse& pulse : pulses_) pulse.envelope.clock();
    triangle_.clock_linear_counter();
    noise_.envelope.clock();
    if (tick != FrameCounter::Tick::kHalf) return;
    for (Pulse& pulse : pulses_) {
        pulse.length.clock();
        pulse.clock_sweep();
    }
    triangle_.length.clock();
    noise_.length.clock();
}

// Sound drivers write most registers again and again with the value that they hold.
bool Apu::changes_nothing(std::uint16_t address, std::uint8_t value) const {
    switch (address) {
        case 0x4000:
        case 0x4004: return value == pulses_[address >> 2 & 1].envelope.control;
        case 0x4002:
        case 0x4006: return value == (pulses_[address >> 2 & 1].period & 0xFF);
        case 0x4008: return value == triangle_.control;
        case 0x400A: return value == (triangle_.period & 0xFF);
        case 0x400C: return value == noise_.envelope.control;
        case 0x400E: return value == noise_.mode;
        default: return false;
    }
}

void Apu::write(std::uint16_t address, std::uint8_t value, Cycle now) {
    if (now + 1 < frame_.next_event() && changes_nothing(address, value)) return;
    run_to(now);
    const int index = address & 3;
    if (address < 0x4008) {
        pulses_[address >> 2 & 1].write(index, value, halves_next(now));
    } else if (address < 0x400C) {
        triangle_.write(index, value, halves_next(now));
    } else if (address < 0x4010) {
        noise_.write(index, value, halves_next(now));
    } else if (address < 0x4014) {
        dmc_.write(index, value);
    } else if (address == 0x4015) {
        pulses_[0].length.enable((value & 1) != 0);
        pulses_[1].length.enable((value & 2) != 0);
        triangle_.length.enable((value & 4) != 0);
        noise_.length.enable((value & 8) != 0);
        dmc_.enable((value & 0x10) != 0, now);
    } else if (address == 0x4017) {
        frame_.write(value, now);
    }
}

std::uint8_t Apu::status() const {
    return (pulses_[0].length.count != 0 ? 1 : 0) | (pulses_[1].length.count != 0 ? 2 : 0) |
           (triangle_.length.count != 0 ? 4 : 0) | (noise_.length.count != 0 ? 8 : 0) |
           (dmc_.bytes_left != 0 ? 0x10 : 0) | (frame_.flag() ? 0x40 : 0) | (dmc_.irq ? 0x80 : 0);
}

std::uint8_t Apu::read_status(Cycle now) {
    run_to(now);
    frame_.acknowledge(now);
    return status();
}

void Apu::receive_dma(std::uint8_t byte, Cycle now) {
    run_to(now);
    dmc_.receive(byte, now);
}

}  // namespace mmc3kit::core

// Power, the run loop, and the deadlines that pace it.
#include "emu/core/system/machine.hpp"

#include <algorithm>
#include <string>
#include <utility>

namespace mmc3kit::core {
namespace {

// The longest instruction, and so the margin that a quiet one needs before a deadline.
constexpr int kLongestInstruction = 8;
// For an idle loop. The gap doubles after each probe that finds none.
constexpr int kFewestCyclesBetweenProbes = 24;
constexpr int kMostCyclesBetweenProbes = 768;

constexpr Economies kNoEconomies;

}  // namespace

Machine::Machine(std::shared_ptr<const Rom> rom, const Options& options)
    : cartridge(std::move(rom)),
      region(options.region.value_or(cartridge.rom().region)),
      clock{timing_of(region)},
      board(make_board(cartridge)),
      revision(board->counter() != nullptr ? board->counter()->revision : unused_revision_),
      apu(options.sample_rate),
      options_(options),
      counter_(board->counter()),
      ppu(cartridge, *board, clock, options.dot_by_dot, options.oam_decay) {
    if (options.sample_rate != 0 &&
        (options.sample_rate < 8'000 || options.sample_rate > 192'000)) {
        throw Error("a sample rate of " + std::to_string(options.sample_rate) +
                    " Hz is not supported; choose 8000 to 192000, or 0 for no sound");
    }
    revision = options.mmc3_revision.value_or(board->facts().revision);
    power_on();
}

void Machine::power_on() {
    PowerOn unknown(options_.power_on_seed);
    clock.alignment = unknown.byte(Clock{}.alignment) % Clock::kAlignments;
    // On NTSC only whole dots vary. A console passes AccuracyCoin at each of the four places within
    // a dot, and this model of an access does so only at the usual one.
    if (region == Region::kNtsc) clock.alignment |= Clock{}.alignment;
    const bool on_time = is_get_cycle(now_) == ((unknown.byte() & 1) == 0);
    cartridge.power_on(unknown);
    for (std::size_t n = 0; n < cartridge.ram.size() && !options_.power_on_seed; ++n) {
        cartridge.ram[n] = static_cast<std::uint8_t>(options_.ram_pattern >> 8 * (7 - n % 8));
    }
    board->power_on(unknown);
    board->remap();
    ppu.power_on(unknown, clock.dots_at_end(now_) - clock.alignment / clock.timing.clocks_per_dot);
    if (options_.starts_as_fceux) ppu.start_as_fceux();
    apu.power_on(region, now_);
    alu = {};
    interrupts = {};
    data_bus_ = 0;
    jammed_ = oam_dma_wanted_ = announced_ = false;
    restart_ = on_time ? Restart::kPowerOn : Restart::kPowerOnLate;
}

void Machine::press_reset() {
    if (restart_ != Restart::kNone) return;
    ppu.reset();
    if (options_.starts_as_fceux) ppu.start_as_fceux();
    apu.reset(now_);
    interrupts.nmi_waiting = false;
    jammed_ = oam_dma_wanted_ = announced_ = false;
    restart_ = Restart::kReset;
}

void Machine::observe(Observer* observer) {
    observer_ = observer;
    ppu.observe(observer);
    watched_ = nullptr;
    economies_ = nullptr;
    if (observer == nullptr) return;
    watched_ = observer->watched_addresses();
    if (watched_ == nullptr) {
        nothing_watched_.resize(0x10000);
        watched_ = nothing_watched_.data();
    }
    economies_ = observer->economies();
    if (economies_ == nullptr) economies_ = &kNoEconomies;
}

void Machine::set_registers(const CpuRegisters& registers) {
    announced_ = announced_ && alu.pc == registers.pc;
    alu = {registers.pc, registers.a, registers.x, registers.y, registers.s};
    alu.set_flags(registers.p);
    interrupts.irq_masked = (registers.p & kFlagIrqMask) != 0;
    jammed_ = false;
}

Position Machine::position() const {
    Position position = ppu.position_at(clock.dots_at_end(now_));
    position.cycle = now_;
    return position;
}

bool Machine::run(Goal goal) {
    stop_wanted_ = false;
    wakes_each_line_ = goal == Goal::kLine ||
                       (observer_ != nullptr && !economies_->no_line_starts) ||
                       late_pads.has_value();
    // Between runs, anything may have been changed.
    ppu.forget_status_forecast();
    frame_seen_ = ppu.frame();
    line_seen_ = ppu.position_at(0).line;
    plan_ppu();
    bool done = false;
    while (!done && !stop_wanted_) {
        if (goal == Goal::kInstruction) {
            step_carefully();
        } else {
            step();
        }
        done = reached(goal);
    }
    catch_up();
    return done && !(stop_wanted_ && announced_);
}

// At least one instruction, and as many as fit before the deadline.
void Machine::step() {
    const Cycle before = now_;
    if (is_quiet()) {
        const Cycle end = deadline_ - kLongestInstruction;
        if (observer_ != nullptr && !economies_->no_repeats) {
            run_quietly(end);
        } else {
            cycles_between_probes_ =
                std::clamp(skip_idle_loop(end) ? 0 : 2 * cycles_between_probes_,
                           kFewestCyclesBetweenProbes, kMostCyclesBetweenProbes);
            run_quietly(std::min(end, now_ + cycles_between_probes_));
        }
    }
    if (now_ == before && !stop_wanted_) step_carefully();
}

bool Machine::is_quiet() const {
    const bool interrupt_near = interrupts.polled || interrupts.nmi_waiting ||
                                interrupts.irq_sampled ||
                                (!interrupts.irq_masked && irq_sources() != 0);
    return now_ + kLongestInstruction < deadline_ && !interrupt_near && !jammed_ &&
           restart_ == Restart::kNone && !announced_ && !options_.dot_by_dot;
}

// After a cycle that a device took part in.
void Machine::renew_quiet_run() {
    quiet_end_ = is_quiet() ? std::min(quiet_end_, deadline_ - kLongestInstruction) : now_;
}

bool Machine::reached(Goal goal) {
    const bool new_frame = std::exchange(frame_seen_, ppu.frame()) != ppu.frame();
    bool new_line = false;
    if (wakes_each_line_) {
        const int line = ppu.position_at(0).line;
        new_line = std::exchange(line_seen_, line) != line;
    }
    // OAM DMA can pass over the line.
    if (late_pads && (new_frame || (new_line && line_seen_ == kScreenHeight))) {
        for (int port = 0; port < 2; ++port) pads.hold(port, (*late_pads)[port]);
        late_pads.reset();
    }
    if (observer_ != nullptr) {
        if (new_line) observer_->on_line_start(line_seen_);
        if (new_frame) observer_->on_frame_end(ppu.frame_start());
    }
    return goal == Goal::kFrame ? new_frame : goal == Goal::kInstruction || new_line;
}

void Machine::catch_up() {
    ppu.run_to(clock.dots_at_end(now_));
    apu.finish(now_);
}

void Machine::plan_ppu() {
    ppu_event_ = ppu.next_signal_change();
    if (wakes_each_line_) ppu_event_ = std::min(ppu_event_, ppu.next_line());
    if (options_.dot_by_dot) ppu_event_ = ppu.time() + 1;
    ppu_deadline_ = clock.cycle_reaching(ppu_event_);
    plan();
}

void Machine::plan() {
    deadline_ = oam_dma_wanted_
                    ? now_
                    : std::min({ppu_deadline_, apu.next_irq_change(), apu.next_dma(now_ + 1)});
}

// The PPU goes only as far as its event, where a stretch of a line tends to end.
void Machine::meet_deadline() {
    if (now_ >= apu.next_irq_change()) apu.run_to(now_);
    while (now_ >= ppu_deadline_) {
        ppu.run_to(ppu_event_);
        plan_ppu();
    }
    plan();
}

// False if the observer wants to stop before the instruction.
bool Machine::announce(std::uint8_t opcode) {
    if (!announced_) observer_->on_instruction(alu.pc, opcode, now_);
    announced_ = stop_wanted_;
    return !stop_wanted_;
}

void Machine::enter(Interrupt kind, const Alu& registers, std::uint16_t from) {
    if (observer_ == nullptr) return;
    alu = registers;
    ppu.run_to(clock.dots_at_end(now_));
    observer_->on_interrupt(kind, from);
}

void Machine::jam(std::uint16_t pc, std::uint8_t opcode) {
    jammed_ = true;
    if (observer_ != nullptr) observer_->on_jam(pc, opcode);
}

}  // namespace mmc3kit::core

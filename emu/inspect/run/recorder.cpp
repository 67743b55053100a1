// The Recorder's life cycle, and how it follows the CPU. recorder_bus.cpp has the devices.
#include "emu/inspect/run/recorder.hpp"

#include <algorithm>
#include <utility>

#include "emu/inspect/follow/c_stack.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

static_assert(kWatchWrites == core::kWatchWritesOnly);

constexpr std::uint64_t kInterruptCycles = 7;

EventKind event_kind_of(Call::Kind kind) {
    if (kind == Call::Kind::kNmi) return EventKind::kNmi;
    return kind == Call::Kind::kIrq ? EventKind::kIrq : EventKind::kBrk;
}

// A pull raises S by three at most, so only TXS takes it far above a call that has not ended.
// Otherwise S has wrapped inside that call.
bool is_far_above(const Call& call, std::uint8_t stack_pointer) {
    constexpr int kReturnAndOnePull = 3 + 3;
    return stack_pointer > call.stack_pointer + kReturnAndOnePull;
}

}  // namespace

Recorder::Recorder(const core::Console& console, const Symbols& symbols, const Art& art,
                   InspectionOptions options)
    : console_(console),
      symbols_(symbols),
      art_(art),
      starved_frames_(options.starved_frames),
      prg_(console.rom().prg),
      ram_(console.memory(core::Memory::kRam)),
      runtime_code_(symbols),
      reporter_(symbols, art, std::move(options.suppressions)),
      state_(fresh_state()),
      frames_(console) {
    flows_[kOpcodeJsr] = Flow::kCall;
    for (const int opcode : {kOpcodeRts, kOpcodeRti, kOpcodePla, kOpcodePlp, kOpcodeTxs}) {
        flows_[opcode] = Flow::kPull;
    }
    // Only symbols can tell a jump to another routine from a loop.
    if (!symbols.empty()) flows_[kOpcodeJmp] = flows_[kOpcodeJmpIndirect] = Flow::kJump;
    for (const OpcodeTraits& traits : all_opcode_traits()) {
        if (traits.writes && traits.direct()) store_lengths_[traits.opcode] = traits.length;
    }
    set_hooks(nullptr, false);
    restart();
}

Recorder::State Recorder::fresh_state() const {
    return {.mapper = MapperModel(console_.rom()), .objects = ObjectTracker(&symbols_, &art_)};
}

void Recorder::restart() {
    const std::uint64_t cycle = console_.position().cycle;
    state_ = fresh_state();
    frames_.restart();
    state_.started = cycle != 0;
    if (state_.started) state_.mapper.assume_written(console_.board_registers());
    start_checks(!state_.started);
    state_.instruction = state_.previous_instruction = locate(console_.cpu().pc);
    state_.calls = CallStack(state_.instruction, cycle);
    if (const auto pointer = find_c_stack_pointer(symbols_, console_.rom().prg)) {
        state_.calls.follow_c_stack(console_.memory(core::Memory::kRam), *pointer);
    }
}

void Recorder::start_checks(bool from_power_on) {
    watch_ = {};
    probes_.clear();
    stores_.assign({});
    running_ = {};
    watch_.set(0x0100, 1, kWatchDevice, true);
    watch_.set(0x2000, 0x4000, kWatchDevice, true);
    watch_.set(0x8000, 0x8000, kWatchWrites, true);
    watch_.set(0, AddressWatch::kAddresses, kWatchHooked, hooks_accesses_);
    for (const WatchedMemory& memory : state_.objects.watched_memory()) {
        watch_.set(memory.first, memory.size, memory.writes ? kWatchWrites : kWatchTracked, true);
    }
    for (const CodeAddress code : state_.objects.watched_code()) {
        watch_.set(code.pc, 1, kWatchTrackedCode, true);
    }
    follow_mapping();
    state_.checks.start(*this, from_power_on);
}

Recorder::Saved Recorder::save() const {
    return {state_, frames_.progress(), watch_.pack(), probes_.save(), stores_.all()};
}

void Recorder::restore(const Saved& saved) {
    state_ = saved.state;
    frames_.resume(saved.frame);
    watch_.unpack(saved.watch);
    probes_.restore(saved.probes);
    stores_.assign(saved.stores);
    running_ = {};
    watch_.set(0, AddressWatch::kAddresses, kWatchHooked, hooks_accesses_);
    follow_mapping();
}

void Recorder::set_hooks(Hooks* hooks, bool accesses) {
    hooks_ = hooks;
    const bool wanted = hooks != nullptr && accesses;
    // A debugger may stop anywhere, and must then show all as it is. The checks need less.
    economies_.no_line_starts = economies_.no_repeats = economies_.late_ppu = hooks == nullptr;
    economies_.no_oam_dma_writes = !wanted;
    if (std::exchange(hooks_accesses_, wanted) != wanted) {
        watch_.set(0, AddressWatch::kAddresses, kWatchHooked, wanted);
    }
}

void Recorder::settle_calls() {
    const core::CpuRegisters cpu = console_.cpu();
    follow_flow(cpu.pc, cpu.s, console_.position().cycle);
}

void Recorder::advance_to(std::uint16_t pc, std::uint8_t opcode, std::uint64_t cycle) {
    state_.previous_instruction = state_.instruction;
    state_.instruction = locate(pc);
    state_.instruction_cycle = cycle;
    state_.flow = flows_[opcode];
}

// Ten thousand times a frame: everything else is kept out of this function.
void Recorder::on_instruction(std::uint16_t pc, std::uint8_t opcode, std::uint64_t cycle) {
    if (state_.flow != Flow::kNone || (watch_.data()[pc] & kWatchTrackedCode) != 0 ||
        hooks_ != nullptr || probes_.wants(opcode)) {
        on_rare_instruction(pc, opcode, cycle);
    } else {
        advance_to(pc, opcode, cycle);
    }
    if (store_lengths_[opcode] != 0) log_store(opcode);
}

void Recorder::log_store(std::uint8_t opcode) {
    const CodeAddress code = state_.instruction;
    const bool in_one_bank = code.in_rom() && code.pc % kPrgBankBytes < kPrgBankBytes - 2 &&
                             code.prg_offset() + 2 < prg_.size();
    std::uint16_t address = 0;
    if (in_one_bank) {
        address = prg_[code.prg_offset() + 1];
        if (store_lengths_[opcode] == 3) address |= prg_[code.prg_offset() + 2] << 8;
    } else {
        address = running().address;
    }
    if (address >= 0x2000 && (address < 0x6000 || address >= StoreLog::kAddresses)) return;
    stores_.add({state_.instruction_cycle, code, address,
                 static_cast<std::uint8_t>(state_.calls.handler_depth()),
                 address < ram_.size() ? ram_[address] : console_.peek(address)});
}

const DecodedInstruction& Recorder::running() const {
    if (running_.cycle != state_.instruction_cycle || running_.code != state_.instruction) {
        running_ = decode_instruction(console_, state_.instruction, console_.cpu());
        running_.cycle = state_.instruction_cycle;
    }
    return running_;
}

[[gnu::noinline]] void Recorder::on_rare_instruction(std::uint16_t pc, std::uint8_t opcode,
                                                     std::uint64_t cycle) {
    if (state_.flow != Flow::kNone) {
        follow_flow(pc, state_.flow == Flow::kJump ? 0 : console_.cpu().s, cycle);
    }
    advance_to(pc, opcode, cycle);
    if ((watch_.reasons(pc) & kWatchTrackedCode) != 0) {
        const std::span<const CodeAddress> watched = state_.objects.watched_code();
        for (std::size_t n = 0; n < watched.size(); ++n) {
            if (watched[n] != state_.instruction) continue;
            if (state_.calls.handler_depth() == 0) state_.draw_call = blamed_instruction();
            state_.objects.on_watch(
                n, {console_.memory(core::Memory::kRam), console_.memory(core::Memory::kPrgRam),
                    rom().prg, banks_.prg});
        }
    }
    if (probes_.wants(opcode)) {
        state_.checks.on_instruction(*this, running(), probes_.checks_for(opcode));
    }
    if (hooks_ != nullptr) hooks_->on_instruction(state_.instruction);
}

void Recorder::follow_flow(std::uint16_t pc, int stack_pointer, std::uint64_t cycle) {
    // Stopped before an instruction, the CPU has not run what was last heard of.
    if (cycle == state_.instruction_cycle) return;
    const auto s = static_cast<std::uint8_t>(stack_pointer);
    switch (std::exchange(state_.flow, Flow::kNone)) {
        case Flow::kNone: break;
        case Flow::kCall:
            state_.calls.enter({Call::Kind::kJsr, s, state_.instruction, locate(pc)}, cycle);
            state_.checks.on_call(*this, state_.calls.calls().back());
            break;
        case Flow::kJump:
            if (symbols_.is_routine_entry(locate(pc))) state_.calls.tail_jump(locate(pc), cycle);
            break;
        case Flow::kPull:
            while (!is_far_above(state_.calls.calls().back(), s) ||
                   console_.peek(state_.instruction.pc) == kOpcodeTxs) {
                const std::optional<Call> ended = state_.calls.leave_above(s, cycle);
                if (!ended) break;
                if (!ended->is_interrupt()) {
                    state_.checks.on_return(*this, *ended);
                    continue;
                }
                Event event = event_here(EventKind::kReturn, 0,
                                         static_cast<std::uint8_t>(event_kind_of(ended->kind)));
                // Another interrupt may have been entered since.
                event.at = frame().moment_before(event.at, event.at.cycle - cycle);
                emit(event);
            }
            break;
    }
}

void Recorder::on_interrupt(core::Interrupt kind, std::uint16_t from) {
    if (kind == core::Interrupt::kPowerOn || kind == core::Interrupt::kReset) {
        on_reset(kind == core::Interrupt::kPowerOn);
        return;
    }
    const core::CpuRegisters cpu = console_.cpu();
    const std::uint64_t began = std::max(now().cycle, kInterruptCycles) - kInterruptCycles;
    follow_flow(from, cpu.s + 3, began);

    const Call call{kind == core::Interrupt::kNmi   ? Call::Kind::kNmi
                    : kind == core::Interrupt::kIrq ? Call::Kind::kIrq
                                                    : Call::Kind::kBrk,
                    cpu.s, locate(from), locate(cpu.pc)};
    state_.calls.enter(call, began);
    Event entry = event_here(event_kind_of(call.kind), cpu.pc,
                             kind == core::Interrupt::kIrq ? console_.irq_sources() : 0);
    entry.code = call.caller;
    frames_.add_interrupt(entry, call.entry);
    emit(entry);
}

void Recorder::on_reset(bool power_on) {
    if (power_on && state_.started) {
        state_.mapper = MapperModel(console_.rom());
        state_.checks = {};
        start_checks(true);
    }
    follow_mapping();
    state_.started = true;
    state_.jammed = false;
    state_.flow = Flow::kNone;
    state_.objects.forget_objects();
    state_.instruction = locate(console_.cpu().pc);
    state_.calls.restart(state_.instruction, now().cycle);
    emit(event_here(EventKind::kReset, state_.instruction.pc, power_on ? 1 : 0));
}

void Recorder::on_jam(std::uint16_t /*pc*/, std::uint8_t opcode) {
    if (!std::exchange(state_.jammed, true)) emit(event_here(EventKind::kJam, 0, opcode));
}

void Recorder::on_line_start(int line) {
    if (hooks_ != nullptr) hooks_->on_line(line);
}

void Recorder::on_frame_end(Moment at) {
    FrameRecord& ended = frame();
    frames_.finish(at);
    state_.calls.take_profile(ended.routines, at.cycle);
    state_.objects.end_frame(ended);
    state_.status_read.reset();

    frame_end_ = ended.moment_at(ended.vblank_line - 1, kDotsPerLine - 1);
    state_.checks.on_frame_end(*this);
    frame_end_.reset();
    findings().attach_picture(ended.number, console_.picture());
    frames_.advance();
}

Event Recorder::event_here(EventKind kind, std::uint16_t address, std::uint8_t value) const {
    return {
        .at = now(), .code = state_.instruction, .address = address, .kind = kind, .value = value};
}

void Recorder::emit(const Event& event) {
    frames_.add(event);
    state_.checks.on_event(*this, event);
    if (hooks_ != nullptr) hooks_->on_event(event);
}

bool Recorder::report(const Occurrence& occurrence, const std::function<Wording()>& wording) {
    const Finding* finding =
        reporter_.report(state_.checks.running(), occurrence, state_.calls, wording);
    if (finding != nullptr && hooks_ != nullptr) hooks_->on_finding(*finding);
    return finding != nullptr;
}

}  // namespace mmc3kit::inspect

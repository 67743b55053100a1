// The inside of an Inspection: turns what the core reports into events, and hands them to the
// frame's record, the checks, the object tracker and the debugger's hooks.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "emu/inspect/checks/reporter.hpp"
#include "emu/inspect/checks/suite.hpp"
#include "emu/inspect/follow/frame_builder.hpp"
#include "emu/inspect/follow/instruction.hpp"
#include "emu/inspect/follow/probes.hpp"
#include "emu/inspect/follow/runtime_code.hpp"
#include "emu/inspect/follow/store_log.hpp"
#include "emu/inspect/objects/object_tracker.hpp"
#include "emu/inspect/run/inspection.hpp"

namespace mmc3kit::inspect {

class Recorder final : public core::Observer, public CheckContext {
public:
    // What an instruction may do to the call stack. It is looked at once the instruction has run.
    enum class Flow : std::uint8_t { kNone, kCall, kJump, kPull };

    // All that depends on the past, but for the frame's record and the watched addresses.
    struct State {
        MapperModel mapper;
        ObjectTracker objects;
        CallStack calls;
        CheckSuite checks;
        CodeAddress instruction;
        CodeAddress previous_instruction;
        std::optional<CodeAddress> draw_call;
        std::uint64_t instruction_cycle = 0;
        Flow flow = Flow::kNone;
        bool started = false;  // the CPU has run since these were made
        bool jammed = false;
        std::array<bool, 2> pad_unread{};
        std::optional<Event> status_read;  // the last of this frame
    };

    struct Saved {
        State state;
        FrameBuilder::Progress frame;
        std::vector<AddressWatch::Run> watch;
        Probes::Saved probes;
        std::vector<Store> stores;
    };

    Recorder(const core::Console& console, const Symbols& symbols, const Art& art,
             InspectionOptions options);

    // Forgets the past, and takes up the console where it is.
    void restart();
    Saved save() const;
    void restore(const Saved& saved);
    void set_hooks(Hooks* hooks, bool accesses);
    // Between instructions: brings calls() up to date.
    void settle_calls();
    void on_poke(std::uint16_t address, std::uint8_t value);

    const FrameBuilder& frames() const { return frames_; }
    FindingLog& findings() { return reporter_.log(); }

    // core::Observer
    const std::uint8_t* watched_addresses() const override { return watch_.data(); }
    const core::Economies* economies() const override { return &economies_; }
    void on_instruction(std::uint16_t pc, std::uint8_t opcode, std::uint64_t cycle) override;
    void on_access(const core::BusCycle& cycle) override;
    void on_written(const core::BusCycle& cycle) override;
    void on_interrupt(core::Interrupt kind, std::uint16_t from) override;
    void on_jam(std::uint16_t pc, std::uint8_t opcode) override;
    void on_line_start(int line) override;
    void on_line_drawn(const core::LineFetches& line) override { frames_.add_line(line); }
    void on_counter_clock(const core::CounterClock& clock) override;
    void on_sprite_zero_hit(Moment at) override;
    void on_frame_end(Moment at) override;

    // CheckContext
    const core::Console& console() const override { return console_; }
    Moment now() const override { return frame_end_ ? *frame_end_ : console_.position(); }
    CodeAddress instruction() const override { return state_.instruction; }
    CodeAddress previous_instruction() const override { return state_.previous_instruction; }
    CodeAddress blamed_instruction() const override {
        return runtime_code_.blame(state_.instruction, state_.calls);
    }
    std::optional<CodeAddress> draw_call() const override { return state_.draw_call; }
    CodeAddress locate(std::uint16_t address) const override {
        return {address, banks_by_window_[address / kPrgBankBytes]};
    }
    const MapperModel& mapper() const override { return state_.mapper; }
    const CallStack& calls() const override { return state_.calls; }
    const ObjectTracker& objects() const override { return state_.objects; }
    const Symbols& symbols() const override { return symbols_; }
    const Art& art() const override { return art_; }
    int starved_frames() const override { return starved_frames_; }
    FrameRecord& frame() override { return frames_.current(); }
    AddressWatch& watch() override { return watch_; }
    bool report(const Occurrence& occurrence, const std::function<Wording()>& wording) override;
    using CheckContext::probe;
    Probe probe(int set) override { return {probes_, state_.checks.running_place(), set}; }
    const DecodedInstruction& running() const override;
    const StoreLog& stores() const override { return stores_; }
    bool silenced(const Occurrence& occurrence) const override {
        return reporter_.silenced(state_.checks.running(), occurrence, state_.calls);
    }

private:
    State fresh_state() const;
    void start_checks(bool from_power_on);
    void follow_mapping();
    void follow_flow(std::uint16_t pc, int stack_pointer, std::uint64_t cycle);
    void advance_to(std::uint16_t pc, std::uint8_t opcode, std::uint64_t cycle);
    void on_rare_instruction(std::uint16_t pc, std::uint8_t opcode, std::uint64_t cycle);
    void log_store(std::uint8_t opcode);
    void on_reset(bool power_on);
    void on_ppu_access(const core::BusCycle& cycle);
    void on_io_access(const core::BusCycle& cycle);
    void on_mapper_written();
    Event event_here(EventKind kind, std::uint16_t address, std::uint8_t value) const;
    void emit(const Event& event);

    const core::Console& console_;
    const Symbols& symbols_;
    const Art& art_;
    int starved_frames_;
    std::array<Flow, 256> flows_{};                  // by opcode
    std::array<std::uint8_t, 256> store_lengths_{};  // 0 but for stores without an index
    std::span<const std::uint8_t> prg_;
    std::span<const std::uint8_t> ram_;
    RuntimeCode runtime_code_;
    Reporter reporter_;
    Hooks* hooks_ = nullptr;
    bool hooks_accesses_ = false;
    core::Economies economies_;

    State state_;
    FrameBuilder frames_;
    BankMap banks_;
    std::array<std::int16_t, 8> banks_by_window_{};  // for each 8 KiB of the CPU's addresses
    Event write_;                                    // that is about to take effect
    std::optional<Moment> frame_end_;                // while the checks judge a frame
    AddressWatch watch_;
    Probes probes_{watch_};
    StoreLog stores_;
    mutable DecodedInstruction running_;  // decoded when it is first asked for
};

}  // namespace mmc3kit::inspect

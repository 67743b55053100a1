// dmc-conflict: a sample fetch repeats a read of a pad or of $2007, and the result is used.
#include <fmt/format.h>

#include <array>
#include <optional>
#include <string>
#include <utility>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/checks/suspect_values.hpp"
#include "emu/inspect/follow/probes.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

class DmcConflict final : public CopyableCheck<DmcConflict> {
public:
    Interests interests() const override {
        Interests wanted = interrupt_interests();
        wanted.events |= Interests{EventKind::kPadRead}.events;
        return wanted;
    }

    void start(CheckContext& context, bool /*from_power_on*/) override {
        // The PAL CPU repeats no reads.
        if (context.console().region() == core::Region::kPal) return;
        context.probe().dummy_reads(kPad, 2, true);
        context.probe().dummy_reads(kPpuData, 1, true);
    }

    void on_event(CheckContext& context, const Event& event) override {
        if (event.kind != EventKind::kPadRead) {
            values_.on_event(context, event);
            return;
        }
        Polls& polls = polls_[event.address & 1];
        polls = {event.at.cycle, polls.latest};
        if (values_.causes() == 0) return;
        values_.drop_if(context, [&](Conflict& conflict, Mark::Tag /*tag*/) {
            if (conflict.address == event.address &&
                event.at.cycle < conflict.occurrence.at.cycle + kCyclesToPollAgain) {
                conflict.polled_twice = true;
            }
            return false;
        });
    }

    void on_instruction(CheckContext& context, const DecodedInstruction& instruction) override {
        judge(context, values_.on_instruction(context, instruction));
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        if (access.kind == core::Access::kDummy) {
            on_repeat(context, access);
        } else if (access.address >= 0x8000) {
            if (halt_ && access.kind == core::Access::kDma) halt_->cycle = context.now().cycle;
        } else if (halt_ && access.address == halt_->address && !ends_in_conflict(context)) {
            end_slip(context);
        } else if (access.address < 0x2000 || access.address >= 0x6000) {
            judge(context, values_.on_access(context, access));
        } else if (slip_ && access.write) {
            // A strobe or a new address puts the reads in step again.
            if (access.address == (slip_->address == kPpuData ? kPpuAddress : kPad)) {
                end_slip(context);
            }
        } else if (slip_ && access.address == slip_->address) {
            on_slipped_read(context, access);
        }
    }

    void on_frame_end(CheckContext& context) override {
        values_.drop_if(context, [&](const Conflict& conflict, Mark::Tag /*tag*/) {
            if (context.frame().number <= conflict.occurrence.at.frame + 1) return false;
            if (!conflict.test.empty() && !conflict.polled_twice) {
                report(context, conflict, conflict.test);
            }
            return true;
        });
        if (slip_ && values_.find(slip_->tag) == nullptr) end_slip(context);
    }

private:
    static constexpr std::uint16_t kPad = 0x4016;
    static constexpr std::uint16_t kPpuAddress = 0x2006;
    static constexpr std::uint16_t kPpuData = 0x2007;
    static constexpr std::uint64_t kCyclesToPollAgain = 3000;
    static constexpr std::uint64_t kCyclesToActOnComparison = 100;

    struct Polls {
        std::uint64_t latest = 0;  // cycles
        std::uint64_t previous = 0;
    };
    struct Conflict {
        Occurrence occurrence;
        std::uint16_t address = 0;
        bool polled_twice = false;
        bool gathered = false;       // the bit has been shifted in among the other buttons
        std::uint64_t compared = 0;  // the last cycle at which it was, with another variable
        std::string test;            // a use that is harmless if the pad is polled twice
    };
    // From a conflict on, each read gives what the next one should.
    struct Slip {
        Mark::Tag tag = 0;
        std::uint16_t address = 0;
        std::uint8_t right = 0;  // what the coming read should give
    };

    // While the CPU is halted on a pad.
    struct Halt {
        std::uint16_t address = 0;
        std::uint64_t cycle = 0;  // the last in which the pad was read
    };

    // The fetch reads the pad too if its address has the pad's low five bits.
    static void watch_fetches_at_pad(CheckContext& context, std::uint16_t pad, bool wanted) {
        Probe probe = context.probe();
        for (int address = 0xC000 | (pad & 0x1F); address <= 0xFFFF; address += 0x20) {
            probe.accesses(address, 1, wanted);
        }
    }

    // At the CPU's own read. To a pad, reads in neighbouring cycles are one.
    bool ends_in_conflict(CheckContext& context) {
        const Halt halt = *std::exchange(halt_, std::nullopt);
        watch_fetches_at_pad(context, halt.address, false);
        return context.now().cycle > halt.cycle + 1;
    }

    void on_repeat(CheckContext& context, const core::BusCycle& access) {
        const DecodedInstruction& running = context.running();
        // Indexing has dummy reads of its own.
        if (!running.reads || running.address != access.address) return;
        if (halt_) halt_->cycle = context.now().cycle;
        if (slip_ && slip_->address == access.address) return;
        end_slip(context);
        Conflict conflict{for_later(context, Severity::kWarning), access.address};
        if (access.address != kPpuData) {
            const Polls& polls = polls_[access.address & 1];
            conflict.polled_twice =
                polls.previous != 0 && polls.latest < polls.previous + kCyclesToPollAgain;
            halt_ = {access.address, context.now().cycle};
            watch_fetches_at_pad(context, access.address, true);
        }
        slip_ = {values_.add(std::move(conflict)), access.address, access.value};
        context.probe().accesses(access.address == kPpuData ? kPpuAddress : kPad, 2, true);
    }

    void end_slip(CheckContext& context) {
        if (!slip_) return;
        context.probe().accesses(slip_->address == kPpuData ? kPpuAddress : kPad, 2, false);
        slip_.reset();
    }

    void on_slipped_read(CheckContext& context, const core::BusCycle& access) {
        const int data_bits = access.address == kPpuData ? 0xFF : 0x01;
        const auto wrong = static_cast<std::uint8_t>(
            (std::exchange(slip_->right, access.value) ^ access.value) & data_bits);
        if (wrong == 0 || values_.find(slip_->tag) == nullptr) return;
        judge(context, values_.mark_read(context, access, {slip_->tag, wrong, wrong}));
    }

    void note_operation(const DecodedInstruction& running) {
        const bool compares = core::is_among(running.operation, "cmp cpx cpy eor sbc") &&
                              running.mode != core::AddressMode::kImmediate;
        const bool gathers = core::is_among(running.operation, "rol ror");
        if (!compares && !gathers) return;
        for (const Mark mark : {values_.of_operand(), values_.of_register_before(SuspectValues::kA),
                                values_.of_register_before(SuspectValues::kX),
                                values_.of_register_before(SuspectValues::kY),
                                values_.of_register_before(SuspectValues::kFlags)}) {
            Conflict* conflict = values_.find(mark);
            if (conflict == nullptr) continue;
            if (compares) conflict->compared = running.cycle;
            // A ROR of the byte as it was read only moves the bit to the carry.
            if (gathers && values_.of_register_before(SuspectValues::kFlags).only(1)) {
                conflict->gathered = true;
            }
        }
    }

    void judge(CheckContext& context, const SuspectValues::Use& use) {
        const DecodedInstruction& running = context.running();
        if (values_.followed(running)) note_operation(running);
        Conflict* conflict = use ? values_.find(use->mark) : nullptr;
        if (conflict == nullptr) return;
        const bool pad = conflict->address != kPpuData;
        if (pad && use->kind == SuspectUse::Kind::kStored) return;
        const std::string what = fmt::format("at {} the wrong value {}",
                                             context.symbols().describe(context.instruction()),
                                             describe(*use, context.symbols()));
        const bool may_be_a_test =
            pad && use->kind == SuspectUse::Kind::kBranch &&
            (!conflict->gathered || running.cycle < conflict->compared + kCyclesToActOnComparison);
        if (may_be_a_test) {
            if (conflict->test.empty()) conflict->test = what;
            return;
        }
        report(context, *conflict, what);
        values_.drop(context, use->mark.tag);
    }

    static void report(CheckContext& context, const Conflict& conflict, const std::string& use) {
        context.report(conflict.occurrence, [&] {
            const bool pad = conflict.address != kPpuData;
            return Wording{
                fmt::format("a DMC sample fetch repeats this read of {}, so {} is lost, and {}",
                            describe_register(conflict.address), pad ? "a button" : "a byte", use),
                pad ? "The fetch halts the CPU in mid-read, and the pad is clocked twice. The "
                      "later "
                      "buttons move up by one, and Right seems pressed."
                    : "The fetch halts the CPU in mid-read, and the PPU steps its address for "
                      "each repeat.",
                pad ? "Read the pad until two readings agree, or in step with OAM DMA."
                    : "Stop the sample while you read VRAM, or keep a copy of the data in RAM."};
        });
    }

    Suspects<Conflict> values_;
    std::array<Polls, 2> polls_{};
    std::optional<Slip> slip_;
    std::optional<Halt> halt_;
};

}  // namespace

std::unique_ptr<Check> make_dmc_conflict_check() { return std::make_unique<DmcConflict>(); }

}  // namespace mmc3kit::inspect

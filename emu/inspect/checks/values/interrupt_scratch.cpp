// interrupt-scratch: a handler overwrites a temporary between the main code's write and its read.
//
// A handler is stepped through to find the bytes that it writes without having read them, and that
// the interrupted code wrote last. If that code then uses the handler's value, the byte is either
// a temporary or a message. Where the moment itself does not tell which, the byte is put on trial.
#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/checks/suspect_values.hpp"
#include "emu/inspect/follow/probes.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

// A byte that the interrupted code wrote last, and what the handler does with it.
struct ScratchTouch {
    Store store;
    std::uint8_t before = 0;
    std::optional<CodeAddress> writer;  // empty if the handler read it first
    bool read_back = false;             // so the handler has its own use for it
};

struct ScratchRun : HandlerRun {
    bool studied = false;
    bool waiting = false;  // the interrupted code was
    std::vector<ScratchTouch> touches;
};

struct Clobbering {
    ScratchTouch touch;
    std::uint8_t after = 0;
    const char* handler = "";
    bool waiting = false;
    int depth = 0;
    Moment returned;
    std::uint64_t cycles_before = 0;  // from the store to the interrupt
    std::optional<Occurrence> read;
    CodeAddress reader;
    SuspectUse use;

    std::uint16_t address() const { return touch.store.address; }
    bool read_lies_just_after_store() const {
        constexpr int kNearBytes = 128;
        const CodeAddress store = touch.store.code;
        return reader.bank == store.bank && reader.pc > store.pc &&
               reader.pc - store.pc <= kNearBytes;
    }
};

// A temporary shows itself when the same store reaches the same read undisturbed. A message does
// when the main code reads what the handler wrote, and had put nothing there itself.
struct ScratchTrial {
    Clobbering first;
    bool handler_wrote_last = true;
    bool same_store_wrote_last = false;
    bool main_wrote_before_handler = true;
    std::uint64_t handler_entered = 0;
    bool temporary = false;
    bool message = false;
};

enum class ScratchVerdict : std::uint8_t { kMessage, kTemporary, kUnclear };

// The running branch goes back to a load of the byte, without passing the store.
bool is_polled(const CheckContext& context, const Clobbering& seen) {
    if (in_waiting_loop(context.console(), seen.reader.pc)) return true;
    const DecodedInstruction read = decode_instruction(context.console(), seen.reader);
    if (seen.touch.read_back || seen.use.kind != SuspectUse::Kind::kBranch ||
        !core::is_among(read.operation, "lda ldx ldy bit")) {
        return false;
    }
    const DecodedInstruction after =
        decode_instruction(context.console(), {context.running().next_pc()});
    const auto loops = [&](std::uint16_t target) {
        const std::uint16_t store = seen.touch.store.code.pc;
        return target <= seen.reader.pc && (target > store || store > seen.reader.pc);
    };
    return loops(context.running().address) || (after.opcode == kOpcodeJmp && loops(after.address));
}

bool is_named_as_temporary(const Symbols& symbols, std::uint16_t address) {
    const Symbol* variable = symbols.variable_at(address);
    return variable != nullptr && !has_word_starting(variable->name, {"tempo"}) &&
           has_word_starting(variable->name, {"tmp", "temp", "scratch"});
}

ScratchVerdict verdict_on(const CheckContext& context, const Clobbering& seen) {
    constexpr std::uint64_t kCloseCycles = 1000;
    const ScratchTouch& touch = seen.touch;
    const std::uint64_t cycles = seen.cycles_before + seen.read->at.cycle - seen.returned.cycle;
    const bool close = !seen.waiting && cycles <= kCloseCycles;
    const bool as_pointer = context.running().indirect() && context.instruction() == seen.reader &&
                            seen.use.kind != SuspectUse::Kind::kIndex &&
                            seen.use.kind != SuspectUse::Kind::kStored;
    if (as_pointer && (touch.read_back || close)) return ScratchVerdict::kTemporary;
    if (is_polled(context, seen)) return ScratchVerdict::kMessage;
    if (!seen.waiting && touch.before != 0 && seen.read_lies_just_after_store() &&
        is_named_as_temporary(context.symbols(), seen.address())) {
        return ScratchVerdict::kTemporary;
    }

    // Such as the number of the bank in place, which a far call saves and puts back.
    constexpr int kOpcodePha = 0x48;
    const DecodedInstruction read = decode_instruction(context.console(), seen.reader);
    if (context.console().peek(read.next_pc()) == kOpcodePha && *touch.writer == touch.store.code) {
        return ScratchVerdict::kMessage;
    }

    const bool counted = opcode_traits(context.console().peek(touch.store.code.pc)).reads &&
                         context.locate(touch.store.code.pc) == touch.store.code;
    if (touch.read_back) {
        const bool cleared = touch.before == 0 && !counted;
        return close && !cleared ? ScratchVerdict::kTemporary : ScratchVerdict::kUnclear;
    }
    const auto is_flag = [](int value) { return value <= 1 || value == 0x80 || value == 0xFF; };
    const bool emptied = touch.before == 0 || touch.before == 0xFF;
    if (seen.waiting || emptied || (is_flag(touch.before) && is_flag(seen.after))) {
        return ScratchVerdict::kMessage;
    }
    // Handlers empty queues and restart counts.
    if (seen.after == 0) {
        return close && !counted && seen.read_lies_just_after_store() ? ScratchVerdict::kTemporary
                                                                      : ScratchVerdict::kMessage;
    }
    return close ? ScratchVerdict::kTemporary : ScratchVerdict::kUnclear;
}

void report_clobbering(CheckContext& context, const Clobbering& seen) {
    Occurrence occurrence = *seen.read;
    occurrence.variable = seen.address();
    occurrence.key = key_of(*seen.touch.writer, seen.address());
    context.report(occurrence, [&] {
        const Symbols& symbols = context.symbols();
        return Wording{
            fmt::format("the {} handler overwrites {} at {}, between the store at {} and the read "
                        "at {}, which gets ${:02X} in place of ${:02X}",
                        seen.handler, describe_byte(symbols, seen.address()),
                        symbols.describe(*seen.touch.writer),
                        symbols.describe(seen.touch.store.code), symbols.describe(seen.reader),
                        seen.after, seen.touch.before),
            "An interrupt can come between any two instructions, so a temporary that both sides "
            "use goes wrong now and then, most often in frames that lag.",
            "Give the handler temporaries of its own, or save and restore this one. A routine "
            "that both sides call counts too, and so does all C code."};
    });
}

class InterruptScratch final : public CopyableCheck<InterruptScratch> {
public:
    Interests interests() const override { return interrupt_interests(); }

    void start(CheckContext& context, bool /*from_power_on*/) override {
        context.probe().opcode(kOpcodeRti, true);
    }

    void on_event(CheckContext& context, const Event& event) override {
        values_.on_event(context, event);
        if (event.kind == EventKind::kReset) {
            runs_.clear();
        } else {
            ScratchRun& run = runs_.enter(context, event);
            if (event.kind != EventKind::kBrk) decide_on_study(context, run);
        }
        renew_stepping(context, event.at.cycle);
    }

    void on_instruction(CheckContext& context, const DecodedInstruction& instruction) override {
        judge(context, values_.on_instruction(context, instruction));
        if (instruction.opcode == kOpcodeRti) {
            const std::optional<ScratchRun> run = runs_.leave(context, instruction);
            if (run && run->studied) mark_clobbered(context, *run);
            renew_stepping(context, instruction.cycle);
        } else if (stepping_since_) {
            study(context, *runs_.innermost(), instruction);
        }
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        if (access.kind == core::Access::kData) {
            for (ScratchTrial& trial : trials_) {
                if (trial.first.address() == access.address) hear(context, trial, access);
            }
            Clobbering* seen = values_.find(values_.of_byte(access.address));
            if (seen != nullptr && !access.write) note_reader(context, *seen);
        }
        judge(context, values_.on_access(context, access));
    }

    void on_frame_end(CheckContext& context) override {
        const std::uint32_t frame = context.frame().number;
        // A handler that goes on for frames has become the main program.
        ScratchRun* run = runs_.innermost();
        if (run != nullptr && frame > run->entry.at.frame + 1) run->studied = false;
        renew_stepping(context, context.console().position().cycle);
        allowance_ = std::min(allowance_ + kCyclesAllowedEachFrame, kMostCyclesAllowed);

        values_.drop_if(context, [&](const Clobbering& seen, Mark::Tag /*tag*/) {
            return frame > seen.returned.frame + 1;
        });
        std::erase_if(trials_, [&](const ScratchTrial& trial) { return close(context, trial); });
    }

private:
    // Stepping is slow, so a game whose handlers always find it busy has only some of them studied.
    static constexpr std::int64_t kCyclesAllowedEachFrame = 2000;
    static constexpr std::int64_t kMostCyclesAllowed = 300'000;
    static constexpr int kWaitsForEachStudied = 7;
    static constexpr std::size_t kMostClobberings = 32;
    static constexpr std::size_t kMostTrials = 4;
    static constexpr std::uint32_t kLeastTrialFrames = 3;
    static constexpr std::uint32_t kMostTrialFrames = 120;

    void decide_on_study(const CheckContext& context, ScratchRun& run) {
        const std::uint16_t pc = run.entry.code.pc;
        if (allowance_ <= 0 || is_jump_to_itself(context.console(), pc)) return;
        run.waiting = in_waiting_loop(context.console(), pc);
        run.studied = !run.waiting ||
                      (++waits_ % kWaitsForEachStudied == 0 && allowance_ > kMostCyclesAllowed / 2);
    }

    void renew_stepping(CheckContext& context, std::uint64_t cycle) {
        const bool was_stepping = stepping_since_.has_value();
        if (was_stepping) allowance_ -= static_cast<std::int64_t>(cycle - *stepping_since_);
        const bool steps = runs_.innermost() != nullptr && runs_.innermost()->studied;
        stepping_since_ = steps ? std::optional(cycle) : std::nullopt;
        if (steps != was_stepping) context.probe().every_instruction(steps);
    }

    void study(const CheckContext& context, ScratchRun& run,
               const DecodedInstruction& instruction) {
        if (instruction.indirect()) {
            for (const std::uint16_t half : instruction.pointer()) touch(context, run, half, true);
        }
        if (instruction.reads || instruction.writes) {
            touch(context, run, instruction.address, instruction.reads);
        }
    }

    void touch(const CheckContext& context, ScratchRun& run, std::uint16_t address, bool reads) {
        const Store* store = context.stores().last(address);
        if (store == nullptr) return;
        for (ScratchTouch& known : run.touches) {
            if (known.store.address != address) continue;
            known.read_back = known.read_back || reads;
            return;
        }
        if (!runs_.made_by_interrupted(run, *store)) return;
        run.touches.push_back({*store, context.console().peek(address),
                               reads ? std::nullopt : std::optional(context.instruction())});
    }

    void mark_clobbered(CheckContext& context, const ScratchRun& run) {
        for (const ScratchTouch& touch : run.touches) {
            const std::uint8_t after = context.console().peek(touch.store.address);
            if (!touch.writer || after == touch.before) continue;
            if (values_.causes() >= kMostClobberings) {
                values_.drop_if(context, [&](const Clobbering& /*seen*/, Mark::Tag tag) {
                    return !values_.holds(tag);
                });
                if (values_.causes() >= kMostClobberings) return;
            }
            const Mark::Tag tag =
                values_.add({touch, after, run.name(), run.waiting, runs_.depth(), context.now(),
                             run.entry.at.cycle - touch.store.cycle});
            values_.mark_byte(context, touch.store.address,
                              {tag, 0xFF, static_cast<std::uint8_t>(after ^ touch.before)});
        }
    }

    void note_reader(const CheckContext& context, Clobbering& seen) const {
        if (seen.read || runs_.depth() != seen.depth) return;
        seen.read = for_later(context, Severity::kWarning);
        seen.reader = context.instruction();
    }

    void judge(CheckContext& context, const SuspectValues::Use& use) {
        Clobbering* seen = use ? values_.find(use->mark) : nullptr;
        if (seen == nullptr || runs_.depth() != seen->depth) return;
        if (use->kind != SuspectUse::Kind::kSprite) {
            note_reader(context, *seen);
            seen->use = *use;
            const ScratchVerdict verdict = verdict_on(context, *seen);
            if (verdict == ScratchVerdict::kTemporary) report_clobbering(context, *seen);
            if (verdict == ScratchVerdict::kUnclear) open_trial(context, *seen);
        }
        values_.drop(context, use->mark.tag);
    }

    void open_trial(CheckContext& context, const Clobbering& seen) {
        const bool on_trial = std::ranges::any_of(trials_, [&](const ScratchTrial& trial) {
            return trial.first.address() == seen.address();
        });
        const bool acquitted = std::ranges::find(messages_, seen.address()) != messages_.end();
        if (on_trial || acquitted || trials_.size() == kMostTrials) return;
        trials_.push_back({seen});
        context.probe().accesses(seen.address(), 1, true);
    }

    void hear(const CheckContext& context, ScratchTrial& trial, const core::BusCycle& access) {
        const Clobbering& first = trial.first;
        if (runs_.depth() > first.depth) {
            if (!access.write) return;
            const std::uint64_t entered = runs_.innermost()->entry.at.cycle;
            if (std::exchange(trial.handler_entered, entered) != entered) {
                trial.main_wrote_before_handler = !trial.handler_wrote_last;
            }
            trial.handler_wrote_last = true;
        } else if (access.write) {
            trial.handler_wrote_last = false;
            trial.same_store_wrote_last = context.instruction() == first.touch.store.code;
        } else if (trial.handler_wrote_last) {
            trial.message = trial.message || !trial.main_wrote_before_handler;
            // Work that outlasts a frame is never left undisturbed.
            const bool again = trial.main_wrote_before_handler && trial.same_store_wrote_last &&
                               context.instruction() == first.reader;
            trial.temporary =
                trial.temporary || (again && !first.waiting && first.touch.before != 0 &&
                                    first.read_lies_just_after_store());
        } else if (trial.same_store_wrote_last && context.instruction() == first.reader) {
            // A loop that empties a mailbox finds its own zero there the next time round.
            trial.temporary =
                trial.temporary || access.value != 0 || first.read_lies_just_after_store();
        }
    }

    // True if the trial is over.
    bool close(CheckContext& context, const ScratchTrial& trial) {
        const std::uint32_t frame = context.frame().number;
        const std::uint32_t began = trial.first.returned.frame;
        if (trial.message || frame >= began + kMostTrialFrames) {
            messages_.push_back(trial.first.address());
        } else if (trial.temporary && frame >= began + kLeastTrialFrames) {
            report_clobbering(context, trial.first);
        } else {
            return false;
        }
        context.probe().accesses(trial.first.address(), 1, false);
        return true;
    }

    HandlerRuns<ScratchRun> runs_;
    Suspects<Clobbering> values_;
    std::vector<ScratchTrial> trials_;
    std::vector<std::uint16_t> messages_;  // bytes whose trial showed no temporary
    std::optional<std::uint64_t> stepping_since_;
    std::int64_t allowance_ = kMostCyclesAllowed;
    std::uint32_t waits_ = 0;
};

}  // namespace

std::unique_ptr<Check> make_interrupt_scratch_check() {
    return std::make_unique<InterruptScratch>();
}

}  // namespace mmc3kit::inspect

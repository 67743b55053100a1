// interrupt-registers: a handler returns with A, X or Y changed, and the interrupted code uses it.
#include <fmt/format.h>

#include <array>
#include <optional>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/checks/suspect_values.hpp"
#include "emu/inspect/follow/probes.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

class InterruptRegisters final : public CopyableCheck<InterruptRegisters> {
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
            runs_.enter(context, event);
        }
    }

    void on_instruction(CheckContext& context, const DecodedInstruction& instruction) override {
        judge(context, values_.on_instruction(context, instruction));
        if (instruction.opcode != kOpcodeRti) return;
        const std::optional<HandlerRun> run = runs_.leave(context, instruction);
        if (run && !is_jump_to_itself(context.console(), run->entry.code.pc)) {
            mark_changes(context, *run, instruction.cpu);
        }
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        // A byte that is read back was perhaps only put aside. What becomes of it will tell.
        if (Change* change = values_.find(values_.of_byte(access.address))) {
            const bool put_aside = change->stored && change->stored->use.address == access.address;
            if (put_aside && !access.write) change->stored.reset();
        }
        judge(context, values_.on_access(context, access));
    }

    void on_frame_end(CheckContext& context) override {
        values_.drop_if(context, [&](const Change& change, Mark::Tag /*tag*/) {
            if (context.frame().number < change.at.frame + kFramesFollowed) return false;
            if (change.stored) report(context, change, *change.stored, Severity::kWarning);
            return true;
        });
    }

private:
    static constexpr std::uint32_t kFramesFollowed = 2;
    static constexpr std::size_t kMostChanges = 48;

    struct UseAt {
        SuspectUse use;
        CodeAddress code;
    };
    struct Change {
        HandlerRun run;
        Moment at;
        int depth = 0;
        SuspectValues::Register which = SuspectValues::kA;
        std::uint8_t before = 0;
        std::uint8_t after = 0;
        std::optional<UseAt> stored;
    };

    void mark_changes(CheckContext& context, const HandlerRun& run, const core::CpuRegisters& now) {
        const std::array before{run.cpu.a, run.cpu.x, run.cpu.y};
        const std::array after{now.a, now.x, now.y};
        for (const auto which : {SuspectValues::kA, SuspectValues::kX, SuspectValues::kY}) {
            const auto delta = static_cast<std::uint8_t>(before[which] ^ after[which]);
            if (delta == 0) continue;
            if (values_.causes() >= kMostChanges) {
                values_.drop_if(context, [&](const Change& change, Mark::Tag tag) {
                    return !change.stored && !values_.holds(tag);
                });
                if (values_.causes() >= kMostChanges) return;
            }
            const Mark::Tag tag = values_.add(
                {run, context.now(), runs_.depth(), which, before[which], after[which]});
            values_.mark_register(context, which, {tag, 0xFF, delta});
        }
    }

    void judge(CheckContext& context, const SuspectValues::Use& use) {
        Change* change = use ? values_.find(use->mark) : nullptr;
        // A later handler starts from whatever is in the registers.
        if (change == nullptr || runs_.depth() > change->depth) return;
        const UseAt here{*use, context.instruction()};
        if (use->kind == SuspectUse::Kind::kStored) {
            change->stored = here;
            return;
        }
        // At worst a wait ends a frame early or late, which seldom shows.
        const bool differs = use->mark.delta != 0;
        const Severity severity = in_waiting_loop(context.console(), here.code.pc)
                                      ? (differs ? Severity::kWarning : Severity::kNote)
                                      : (differs ? Severity::kError : Severity::kWarning);
        report(context, *change, here, severity);
        values_.drop(context, use->mark.tag);
    }

    static void report(CheckContext& context, const Change& change, const UseAt& used,
                       Severity severity) {
        const CodeAddress handler = context.locate(change.run.entry.address);
        const Occurrence occurrence{.severity = severity,
                                    .key = key_of(handler, change.which),
                                    .at = change.at,
                                    .code = handler};
        context.report(occurrence, [&] {
            const char name = "AXY"[change.which];
            return Wording{
                fmt::format("the {} handler returns with {} changed from ${:02X} to ${:02X}, and "
                            "at {} that value {}",
                            change.run.name(), name, change.before, change.after,
                            context.symbols().describe(used.code),
                            describe(used.use, context.symbols())),
                "An interrupt saves only the flags and the return address. The interrupted code "
                "goes on with whatever the handler leaves in A, X and Y.",
                fmt::format("Push {} at the start of the handler, and pull it on every path to "
                            "the RTI.",
                            name)};
        });
    }

    HandlerRuns<HandlerRun> runs_;
    Suspects<Change> values_;
};

}  // namespace

std::unique_ptr<Check> make_interrupt_registers_check() {
    return std::make_unique<InterruptRegisters>();
}

}  // namespace mmc3kit::inspect

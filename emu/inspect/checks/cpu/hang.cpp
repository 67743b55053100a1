// hang: the game waits for something that cannot come.
//
// Now and then the check looks whether the CPU is in a waiting loop, and watches the loop's exits.
// If none is taken for a while, it works out what would open one, and why that does not happen.
// Before it says so, it plays a copy of the console on to see that it really does not.
#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/checks/shared.hpp"
#include "emu/inspect/checks/sprite_zero_miss.hpp"
#include "emu/inspect/checks/waiting_loop.hpp"
#include "emu/inspect/follow/probes.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

class Hang final : public CopyableCheck<Hang> {
public:
    Interests interests() const override {
        return Interests{EventKind::kReset, EventKind::kNmi, EventKind::kIrq, EventKind::kPadRead,
                         EventKind::kPpuWrite}
            .without_scroll_writes();
    }

    void start(CheckContext& /*context*/, bool from_power_on) override {
        nmi_has_run_ = !from_power_on;
    }

    void on_event(CheckContext& context, const Event& event) override {
        switch (event.kind) {
            case EventKind::kReset:
                stop_watching(context);
                nmi_has_run_ = handler_rearms_nmi_ = false;
                nmi_switch_.reset();
                break;
            case EventKind::kNmi: nmi_has_run_ = seen_.nmi = true; break;
            case EventKind::kIrq: seen_.irq = true; break;
            case EventKind::kPadRead: seen_.pad = true; break;
            default:
                if (event.address == 0x2000) on_control(context, event);
                break;
        }
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        if (access.kind == core::Access::kOpcode) stop_watching(context);
    }

    void on_frame_end(CheckContext& context) override {
        const core::Console& console = context.console();
        if (loop_ && !loop_->contains(console.cpu().pc)) {
            // A long handler may be running on top of it.
            if (context.calls().handler_depth() > depth_) return;
            stop_watching(context);
        }
        if (--frames_to_rest_ > 0 || console.jammed()) return;
        if (loop_) {
            judge(context);
        } else {
            start_watching(context);
        }
    }

private:
    static constexpr int kFramesBetweenLooks = 16;
    static constexpr int kPatience = 16;  // frames in one loop
    static constexpr int kFramesAhead = 600;
    static constexpr int kForEver = 1 << 30;

    struct Seen {
        bool nmi = false;
        bool irq = false;
        bool pad = false;
    };

    // The last write to $2000 that turned NMI off, or failed to turn it on.
    struct NmiSwitch {
        CodeAddress code;
        bool ignored = false;
        bool in_handler = false;
    };

    // A variable that would end the wait, and whether each handler would change it.
    struct Awaited {
        LoopInput variable;
        Answer by_nmi = Answer::kNo;
        Answer by_irq = Answer::kNo;

        Answer by_either() const { return std::max(by_nmi, by_irq); }
    };

    struct Diagnosis {
        Severity severity = Severity::kError;
        LoopInput input;
        std::string awaited;  // "waits for ..."
        std::string cause;
        std::string fix;
        std::optional<Rectangle> box;
    };

    void on_control(const CheckContext& context, const Event& write) {
        const core::PpuRegisters ppu = context.console().ppu();
        const bool on = (write.value & 0x80) != 0;
        if (on == ((ppu.control & 0x80) != 0)) return;
        const bool in_handler = context.calls().handler_depth() != 0;
        if (!on || ppu.warming_up) {
            nmi_switch_ = {context.blamed_instruction(), on, in_handler};
        } else if (in_handler) {
            handler_rearms_nmi_ = true;
        }
    }

    void watch_exits(CheckContext& context, bool watched) const {
        for (const std::uint16_t exit : loop_->exits) context.probe().accesses(exit, 1, watched);
    }

    void start_watching(CheckContext& context) {
        loop_ = WaitingLoop::find(context.console());
        frames_to_rest_ = kFramesBetweenLooks;
        if (!loop_) return;
        watch_exits(context, true);
        frames_to_rest_ = kPatience;
        depth_ = context.calls().handler_depth();
        since_ = context.frame().number;
        seen_ = {};
    }

    void stop_watching(CheckContext& context) {
        if (!loop_) return;
        watch_exits(context, false);
        loop_.reset();
        frames_to_rest_ = kFramesBetweenLooks;
    }

    void judge(CheckContext& context) {
        std::optional<Diagnosis> diagnosis = diagnose(context);
        // A game that lives in its handlers may yet come to a scene that ends the wait.
        if (diagnosis && seen_.pad && depth_ == 0) {
            diagnosis->severity = std::min(diagnosis->severity, Severity::kWarning);
        }
        seen_ = {};
        const auto waited = static_cast<int>(context.frame().number - since_);
        // An idle main loop may last all game, so it is looked at more and more seldom.
        frames_to_rest_ = std::clamp(waited / 4, kPatience, kFramesAhead / 4);
        if (!diagnosis) return;
        if (!loop_->exits.empty() && frames_until(context.console(), loop_->exits, kFramesAhead)) {
            frames_to_rest_ = kFramesAhead;
            return;
        }
        report(context, *diagnosis, waited);
        frames_to_rest_ = kForEver;
    }

    std::optional<Diagnosis> diagnose(CheckContext& context) const {
        if (loop_->exits.empty()) return diagnose_idling(context);
        if (const LoopInput* status = loop_->input_at(0x2002);
            status != nullptr && !loop_->passes_vblanks) {
            if (auto diagnosis = diagnose_ppu_poll(context, *status)) return diagnosis;
        }
        if (const LoopInput* status = loop_->input_at(0x4015)) {
            if (auto diagnosis = diagnose_apu_poll(context, *status)) return diagnosis;
        }
        return diagnose_variables(context);
    }

    // A loop with no way out waits for nothing, unless the game is in a handler that cannot run.
    std::optional<Diagnosis> diagnose_idling(const CheckContext& context) const {
        if (depth_ != 0 || seen_.nmi || seen_.irq || context.nmi_enabled()) return std::nullopt;
        const bool left_off = nmi_switch_ && nmi_switch_->in_handler && handler_rearms_nmi_;
        if ((nmi_has_run_ && !left_off) || !handler_reads_pad(context.console(), true)) {
            return std::nullopt;
        }
        return Diagnosis{Severity::kWarning,
                         {0, loop_->code.front()},
                         "NMI, whose handler reads the pad",
                         why_nmi_is_off(context),
                         kTurnNmiOn};
    }

    std::optional<Diagnosis> diagnose_ppu_poll(CheckContext& context, LoopInput status) const {
        const FrameRecord& frame = context.frame();
        const auto ends_with = [&](std::uint8_t flags) {
            return loop_->is_left_with(context.console(), {.status = flags});
        };
        if (ends_with(0x80)) {
            if (!seen_.nmi) return std::nullopt;
            return Diagnosis{Severity::kError, status, "the vblank flag in $2002",
                             "the NMI handler always runs first, and the flag is gone by then",
                             "With NMI on, wait for a variable that the handler changes."};
        }
        if (ends_with(0x40) || ends_with(0xC0)) {
            const bool hits = std::ranges::any_of(frame.events, [](const Event& event) {
                return event.kind == EventKind::kSpriteZeroHit;
            });
            SpriteZeroMiss miss =
                hits ? SpriteZeroMiss{"a handler is running for as long as the flag is set",
                                      "Shorten the handler, or wait for the hit inside it."}
                     : explain_sprite_zero_miss(frame);
            return Diagnosis{Severity::kError,    status,  "a sprite 0 hit", std::move(miss.cause),
                             std::move(miss.fix), miss.box};
        }
        if (!ends_with(0x20)) return std::nullopt;
        return Diagnosis{
            Severity::kError, status, "the sprite overflow flag",
            frame.rendered_lines == 0 ? "rendering is off" : "no line has more than eight sprites",
            "Put nine sprites on one line, with rendering on, before the wait."};
    }

    std::optional<Diagnosis> diagnose_apu_poll(const CheckContext& context,
                                               LoopInput status) const {
        const std::uint8_t flags = context.console().peek(0x4015);
        const auto ends_with = [&](int other) {
            return loop_->is_left_with(context.console(),
                                       {.apu_status = static_cast<std::uint8_t>(other)});
        };
        // A note or a sample that plays once is over within the frames that are played ahead.
        if (ends_with(flags & ~0x1F)) {
            return Diagnosis{Severity::kError, status, "a sound to end",
                             "it loops, or its length counter is halted",
                             "Clear the channel's loop or halt bit before the wait."};
        }
        if (!ends_with(flags | 0xC0)) return std::nullopt;
        return Diagnosis{Severity::kError, status, "an IRQ flag in $4015", "that IRQ is turned off",
                         "Write $00 to $4017 for the frame IRQ. For the DMC's, set bit 7 of $4010 "
                         "and clear bit 6."};
    }

    std::vector<Awaited> find_awaited(const core::Console& console) const {
        // A game without IRQs points that vector at any handler.
        const bool has_irq_handler = peek_word(console, 0xFFFE) != peek_word(console, 0xFFFA) &&
                                     peek_word(console, 0xFFFE) != peek_word(console, 0xFFFC);
        std::vector<Awaited> awaited;
        for (const LoopInput& variable : loop_->awaited_variables(console)) {
            const auto changed_by = [&](bool nmi) {
                return loop_->handler_changes(console, nmi, variable.address)
                           ? Answer::kYes
                           : handler_may_store(console, nmi, variable.address);
            };
            awaited.push_back(
                {variable, changed_by(true), has_irq_handler ? changed_by(false) : Answer::kNo});
        }
        return awaited;
    }

    std::optional<Diagnosis> diagnose_variables(CheckContext& context) const {
        const std::vector<Awaited> awaited = find_awaited(context.console());
        Answer likeliest = Answer::kNo;
        for (const Awaited& one : awaited) likeliest = std::max(likeliest, one.by_either());
        std::optional<Diagnosis> worst;
        for (const Awaited& one : awaited) {
            // The others are only what it is compared with, or pointers to that.
            if (one.by_either() != likeliest) continue;
            std::optional<Diagnosis> diagnosis = diagnose_variable(context, one);
            if (!diagnosis) return std::nullopt;
            if (!worst || diagnosis->severity > worst->severity) worst = std::move(diagnosis);
        }
        return worst;
    }

    std::optional<Diagnosis> diagnose_variable(CheckContext& context,
                                               const Awaited& awaited) const {
        const auto [variable, by_nmi, by_irq] = awaited;
        const std::string name = context.symbols().describe_variable(variable.address);
        const auto from = [&](const char* handler) {
            return fmt::format("the {} handler to change {}", handler, name);
        };

        const bool nmi_off = !seen_.nmi && !context.nmi_enabled();
        if (nmi_off && by_nmi != Answer::kNo && by_nmi >= by_irq) {
            return Diagnosis{Severity::kError, variable, from("NMI"), why_nmi_is_off(context),
                             kTurnNmiOn};
        }
        if (by_irq == Answer::kYes && !seen_.irq) {
            auto [cause, fix] = why_no_irq(context);
            return Diagnosis{Severity::kError, variable, from("IRQ"), cause, fix};
        }
        if (loop_->only_skips_blocks(context.console())) return std::nullopt;
        const std::string change = fmt::format("{} to change", name);
        if (nmi_off && !seen_.irq) {
            return Diagnosis{Severity::kWarning, variable, change,
                             "no interrupt is on, so no other code runs",
                             "Turn on the interrupt whose handler is to change it."};
        }
        // The game may live in its handlers, and wake the main program when the player says so.
        if (seen_.pad && depth_ == 0 && awaited.by_either() != Answer::kNo) return std::nullopt;
        if (awaited.by_either() == Answer::kNo) {
            return Diagnosis{seen_.pad ? Severity::kNote : Severity::kWarning, variable, change,
                             "no interrupt's handler writes it",
                             "Change it in the handler, or wait for a variable that the handler "
                             "does change."};
        }
        if (depth_ != 0) {
            return Diagnosis{Severity::kError, variable, change,
                             "the wait is inside a handler, and those that interrupt it do not end "
                             "the wait",
                             "Wait in the main program, and let the handler return."};
        }
        return Diagnosis{Severity::kNote, variable, change,
                         "the handlers run but do not end the wait, and nothing reads the pad",
                         "Unless the program has finished, see which test in the handler skips "
                         "the write."};
    }

    std::string why_nmi_is_off(const CheckContext& context) const {
        if (!nmi_switch_) return "NMI is off, as nothing has set bit 7 of $2000";
        return fmt::format(
            "NMI is off{} {} wrote $2000",
            nmi_switch_->ignored ? ", as the PPU was still warming up when" : " since",
            context.symbols().describe(nmi_switch_->code));
    }

    std::pair<const char*, const char*> why_no_irq(CheckContext& context) const {
        if (context.irqs_masked() && depth_ != 0) {
            return {"IRQs are masked, because the wait is inside a handler",
                    "Wait in the main program, or run CLI in the handler first."};
        }
        if (context.irqs_masked()) {
            return {"IRQs are masked by the CPU's I flag", "Run CLI before the wait."};
        }
        if (!core::has_mmc3_irq(context.rom().board)) {
            return {
                "the APU raises no IRQ, and the board has none",
                "Turn on the frame IRQ or the DMC's, or name a board with an IRQ in the header."};
        }
        if (!context.mmc3().irq_enabled) {
            return {"the MMC3's IRQ is disabled",
                    "Write $E001 after $C000 and $C001, and again after each write to $E000."};
        }
        const FrameRecord& frame = context.frame();
        if (frame.rendered_lines == 0) {
            return {"rendering is off, so the MMC3 counts no lines",
                    "Turn rendering on first, or skip the wait."};
        }
        if (waited_for_clocks_in_vain(frame)) {
            return {"the MMC3 counts no lines, as background and sprites share a pattern table",
                    "Put the background at $0000 and sprites at $1000."};
        }
        return {"the MMC3's counter is reloaded before it reaches 0",
                "Write a latch of less than 240 to $C000, and write $C001 once a frame."};
    }

    // The frame may have ended inside a helper that the loop calls.
    std::vector<Call> calls_leading_to(const CheckContext& context, CodeAddress code) const {
        const std::span<const Call> running = context.calls().calls();
        std::vector<Call> calls(running.begin(), running.end());
        const Symbol* routine = context.symbols().routine_at(code);
        while (
            calls.back().kind == Call::Kind::kJsr && loop_->contains(calls.back().caller.pc) &&
            (routine == nullptr || context.symbols().routine_at(calls.back().entry) != routine)) {
            calls.pop_back();
        }
        return calls;
    }

    void report(CheckContext& context, const Diagnosis& diagnosis, int waited) const {
        Occurrence occurrence = context.here(diagnosis.severity);
        if (occurrence.code == context.instruction()) {
            occurrence.code = context.locate(diagnosis.input.reader);
        }
        occurrence.key = key_of(*occurrence.code);
        occurrence.calls = calls_leading_to(context, *occurrence.code);
        occurrence.culprit = diagnosis.box;
        if (!loop_->exits.empty()) occurrence.variable = diagnosis.input.address;
        context.report(occurrence, [&] {
            return Wording{
                fmt::format("the game has waited {} frames for {}, which cannot come: {}", waited,
                            diagnosis.awaited, diagnosis.cause),
                "The loop has no other way out, so the game is frozen, and no button "
                "brings it back.",
                diagnosis.fix};
        });
    }

    static constexpr const char* kTurnNmiOn =
        "Set bit 7 of $2000 before the wait, and keep it set in every write to that register.";

    std::optional<WaitingLoop> loop_;  // whose exits are watched
    int depth_ = 0;                    // of handlers, in the loop
    std::uint32_t since_ = 0;          // the frame
    int frames_to_rest_ = kFramesBetweenLooks / 2;
    Seen seen_;  // since the loop was found or last judged

    bool nmi_has_run_ = false;
    bool handler_rearms_nmi_ = false;
    std::optional<NmiSwitch> nmi_switch_;
};

}  // namespace

std::unique_ptr<Check> make_hang_check() { return std::make_unique<Hang>(); }

}  // namespace mmc3kit::inspect

// lag-frame: NMI finds the game's frame unfinished. Also fills in FrameRecord::lag.
#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <tuple>
#include <vector>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/follow/compiled_c.hpp"
#include "emu/inspect/follow/runtime_code.hpp"
#include "emu/inspect/objects/object_tracker.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "emu/inspect/text/numbers.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

// The routines of a frame that was full, by the time that they took with all that they call.
class FrameCosts {
public:
    FrameCosts(const Symbols& symbols, std::span<const RoutineCycles> routines,
               std::uint32_t cycles)
        : symbols_(symbols), cycles_(cycles) {
        const RuntimeCode runtime(symbols);
        for (const RoutineCycles& routine : routines) {
            if (routine.total_cycles < cycles / kSmallestPart) continue;
            const bool borrowed =
                runtime.contains(routine.entry) || is_c_library(symbols, routine.entry);
            (borrowed ? borrowed_ : own_).push_back(routine);
        }
        if (own_.empty()) own_.swap(borrowed_);
        for (std::vector<RoutineCycles>* sorted : {&own_, &borrowed_}) {
            std::ranges::sort(*sorted, [](const RoutineCycles& a, const RoutineCycles& b) {
                return std::tuple(b.total_cycles, a.entry) < std::tuple(a.total_cycles, b.entry);
            });
        }
        // A routine that spends its time in another of the game's is not the one to mend.
        while (own_.size() > 1 && is_mostly_calls(own_[0]) && own_[1].total_cycles > cycles / 5) {
            own_.erase(own_.begin());
        }
        if (own_.empty()) return;
        const std::uint32_t nearly_as_long = own_.front().total_cycles / 10 * 9;
        own_.erase(std::remove_if(own_.begin() + 1, own_.end(),
                                  [&](const RoutineCycles& caller) {
                                      return is_mostly_calls(caller) &&
                                             caller.total_cycles >= nearly_as_long;
                                  }),
                   own_.end());
    }

    std::optional<CodeAddress> culprit() const {
        return own_.empty() ? std::nullopt : std::optional(own_.front().entry);
    }

    std::string describe() const {
        if (own_.empty()) return {};
        const RoutineCycles& first = own_.front();
        std::string text = fmt::format("; {} took {} of its {} cycles", name_of_routine(first),
                                       with_commas(first.total_cycles), with_commas(cycles_));
        if (first.calls > 1) text += fmt::format(" in {} calls", first.calls);
        text += list(", then come ", std::span(own_).subspan(1));
        // The runtime's start-up calls main, and so seems to take all the time.
        std::vector<RoutineCycles> called = borrowed_;
        std::erase_if(called, [](const RoutineCycles& routine) { return routine.calls == 0; });
        return text + list("; in the libraries, ", called);
    }

private:
    static constexpr std::uint32_t kSmallestPart = 20;  // of a frame, that is worth naming

    static bool is_mostly_calls(const RoutineCycles& routine) {
        return routine.self_cycles < routine.total_cycles / 3;
    }

    std::string name_of_routine(const RoutineCycles& routine) const {
        return symbols_.describe(routine.entry);
    }

    std::string list(const char* opening, std::span<const RoutineCycles> routines) const {
        std::vector<std::string> parts;
        for (const RoutineCycles& routine :
             routines.first(std::min<std::size_t>(routines.size(), 2))) {
            parts.push_back(fmt::format("{} ({})", name_of_routine(routine),
                                        with_commas(routine.total_cycles)));
        }
        return parts.empty() ? "" : opening + join(parts, " and ");
    }

    const Symbols& symbols_;
    std::uint32_t cycles_;
    std::vector<RoutineCycles> own_;
    std::vector<RoutineCycles> borrowed_;  // from the runtime or cc65's library
};

class LagFrame final : public CopyableCheck<LagFrame> {
public:
    void start(CheckContext& context, bool /*from_power_on*/) override {
        const Symbol* mask = context.symbols().find("ppu_mask");
        const Symbol* ready = context.symbols().find("mmc3_frame_ready");
        if (mask != nullptr && ready != nullptr) {
            handover_ = Handover{mask->address().pc, ready->address().pc};
        }
    }

    void on_frame_end(CheckContext& context) override {
        watch_dark_screen(context);
        FrameRecord& frame = context.frame();
        const auto nmi =
            std::find_if(frame.interrupts.begin(), frame.interrupts.end(),
                         [](const InterruptRecord& run) { return run.kind == EventKind::kNmi; });
        const bool playing = nmi != frame.interrupts.end() && frame.rendered_lines > 0;
        const std::optional<bool> late = context.objects().frame_was_late();
        frames_since_pad_ = !playing         ? kLongestLag
                            : frame.pad_read ? 0
                                             : std::min(frames_since_pad_ + 1, kLongestLag);
        // A game that waits at both ends of a frame, as in a fade, has only left the pad alone.
        const core::Console& console = context.console();
        frame.lag = playing && late.value_or(!frame.pad_read && frames_since_pad_ < kLongestLag &&
                                             !(in_waiting_loop(console, nmi->interrupted.pc) &&
                                               in_waiting_loop(console, console.cpu().pc)));
        if (frame.lag) report_lag(context, nmi->entered, nmi->interrupted, late.has_value());
        last_routines_ = frame.routines;
    }

private:
    // The addresses of the runtime's variables.
    struct Handover {
        std::uint16_t mask = 0;
        std::uint16_t ready = 0;
    };

    // A longer silence is a screen that takes no input.
    static constexpr int kLongestLag = 4;
    // Frames. A game may ask for the screen first and then load.
    static constexpr int kLongestLoad = 300;

    void report_lag(CheckContext& context, const Moment& nmi, CodeAddress interrupted, bool sure) {
        // The frame that NMI found unfinished was full. But a game that reads the pad after its
        // work misses that in the full frame itself, and was waiting when it began.
        const bool was_waiting = !sure && in_waiting_loop(context.console(), interrupted.pc);
        const Symbols& symbols = context.symbols();
        const FrameCosts costs(symbols, was_waiting ? context.frame().routines : last_routines_,
                               context.frame().cycles);
        const CodeAddress code = costs.culprit().value_or(interrupted);
        const Severity severity = sure ? Severity::kWarning : Severity::kNote;
        // A guess is not worth a finding for each routine.
        const std::uint64_t key = sure && costs.culprit() ? key_of(code) : 0;
        context.report({severity, key, nmi, code}, [&] {
            std::string fix =
                "Spread that routine's work over several frames. The report's CPU section shows "
                "what it calls.";
            const Symbol* reserve = symbols.find("budget_reserve");
            if (handover_ && reserve != nullptr && reserve->kind == Symbol::Kind::kVariable) {
                const std::uint16_t address = reserve->address().pc;
                fix += fmt::format(
                    " The budget knows of work that does not pay from it only through "
                    "budget_reserve, which is {}: raise that, or pay with BUDGET_SPEND.",
                    with_commas(context.console().peek(address) |
                                context.console().peek(address + 1) << 8));
            }
            return Wording{
                (sure ? "NMI found the game's frame unfinished"
                      : "the game did not read the pad in this frame, so it probably lagged") +
                    costs.describe(),
                fmt::format("A frame is {} CPU cycles. When the game needs more, the picture "
                            "repeats and play slows down.",
                            context.frame().cycles),
                fix};
        });
    }

    void watch_dark_screen(CheckContext& context) {
        if (!handover_) return;
        const bool waiting = context.frame().rendered_lines == 0 && context.nmi_enabled() &&
                             enables_rendering(context.console().peek(handover_->mask)) &&
                             context.console().peek(handover_->ready) == 0;
        dark_frames_ = waiting ? std::min(dark_frames_ + 1, kLongestLoad + 1) : 0;
        if (dark_frames_ != kLongestLoad) return;
        Occurrence occurrence = context.here(Severity::kWarning);
        occurrence.key = 1;
        context.report(occurrence, [] {
            return Wording{
                fmt::format("the screen was asked for {} frames ago and is still off: the game "
                            "has not called frame_end since",
                            kLongestLoad),
                "The runtime shows nothing, not even a new ppu_mask, until a frame is handed over.",
                "Call frame_end once in each round of the main loop."};
        });
    }

    std::optional<Handover> handover_;
    std::vector<RoutineCycles> last_routines_;
    int dark_frames_ = 0;
    int frames_since_pad_ = kLongestLag;
};

}  // namespace

std::unique_ptr<Check> make_lag_frame_check() { return std::make_unique<LagFrame>(); }

}  // namespace mmc3kit::inspect

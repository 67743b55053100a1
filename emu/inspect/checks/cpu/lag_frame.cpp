// lag-frame: NMI finds the game's frame unfinished. Also fills in FrameRecord::lag.
#include <fmt/format.h>

#include <algorithm>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/objects/object_tracker.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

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
        frame.lag = playing && late.value_or(!frame.pad_read && frames_since_pad_ < kLongestLag);
        if (!frame.lag) return;

        // The instruction that NMI happens to find is no culprit, so all fold into one.
        context.report(
            {late ? Severity::kWarning : Severity::kNote, 0, nmi->entered, nmi->interrupted}, [&] {
                return Wording{
                    late ? "NMI found the game's frame unfinished"
                         : "the game did not read the pad in this frame, so it probably lagged",
                    fmt::format("A frame is {} CPU cycles. When the game needs more, the picture "
                                "repeats and play slows down.",
                                frame.cycles),
                    "Find the costly routine in the report's CPU section, and spread its work over "
                    "several frames."};
            });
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
    int dark_frames_ = 0;
    int frames_since_pad_ = kLongestLag;
};

}  // namespace

std::unique_ptr<Check> make_lag_frame_check() { return std::make_unique<LagFrame>(); }

}  // namespace mmc3kit::inspect

// irq-no-clock: the IRQ is enabled through a rendered frame and A12 gives no line clocks.
#include <fmt/format.h>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/shared.hpp"

namespace mmc3kit::inspect {
namespace {

class IrqNoClock final : public CopyableCheck<IrqNoClock> {
public:
    Interests interests() const override {
        return Interests{EventKind::kPpuWrite}.without_scroll_writes();
    }

    void on_event(CheckContext& /*context*/, const Event& write) override {
        if (write.address == 0x2000) control_writer_ = write.code;
    }

    void on_frame_end(CheckContext& context) override {
        const FrameRecord& frame = context.frame();
        if (!waited_for_clocks_in_vain(frame)) return;
        // With the I flag set as well, the game may simply have no use for the IRQ.
        const Severity severity = context.irqs_masked() ? Severity::kWarning : Severity::kError;
        context.report({severity, 0, context.now(), control_writer_}, [&] {
            const std::uint8_t control = frame.lines[kScreenHeight / 2].control;
            return Wording{
                fmt::format("the IRQ is enabled but no line clocks the counter: background and "
                            "sprites both use the pattern table at ${}000 ($2000 = ${:02X})",
                            control >> 4 & 1, control),
                "The MMC3 counts rises of the PPU's address line A12, not lines. With one pattern "
                "table A12 never rises in a way that counts, and the IRQ never comes.",
                "Put the background at $0000 and sprites at $1000: set bit 3 of $2000 and clear "
                "bit 4."};
        });
    }

private:
    std::optional<CodeAddress> control_writer_;
};

}  // namespace

std::unique_ptr<Check> make_irq_no_clock_check() { return std::make_unique<IrqNoClock>(); }

}  // namespace mmc3kit::inspect

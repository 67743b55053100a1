// irq-masked: the IRQ is enabled and asserted for frames on end, and never taken.
#include <fmt/format.h>

#include "emu/inspect/checks/all.hpp"

namespace mmc3kit::inspect {
namespace {

class IrqMasked final : public CopyableCheck<IrqMasked> {
public:
    Interests interests() const override {
        return {EventKind::kIrq, EventKind::kIrqAssert, EventKind::kMapperWrite, EventKind::kJam,
                EventKind::kReset};
    }

    void on_event(CheckContext& /*context*/, const Event& event) override {
        switch (event.kind) {
            case EventKind::kIrq: taken_ = taken_ || (event.value & kIrqMapper) != 0; break;
            case EventKind::kIrqAssert: asserted_ = true; break;
            case EventKind::kMapperWrite:
                if (port_of(event.address) == Mmc3Port::kIrqEnable) enabler_ = event.code;
                break;
            default: jammed_ = event.kind == EventKind::kJam; break;
        }
    }

    void on_frame_end(CheckContext& context) override {
        const bool waiting = asserted_ || (context.console().irq_sources() & kIrqMapper) != 0;
        frames_ = waiting && !taken_ && !jammed_ ? frames_ + 1 : 0;
        asserted_ = taken_ = false;
        if (frames_ < kFramesOnEnd) return;
        const Call* handler = context.calls().innermost_handler();
        context.report({Severity::kWarning, 0, context.now(), enabler_}, [&] {
            return Wording{
                fmt::format("the MMC3's IRQ has been asserted for {} frames and never taken: the "
                            "CPU's I flag is set{}",
                            frames_, handler != nullptr ? ", inside an interrupt handler" : ""),
                "The CPU takes an IRQ only while its I flag is clear. Reset sets the flag, and so "
                "does every interrupt until its RTI.",
                "Run CLI once the handler is ready, or write $E000 if the IRQ is not wanted."};
        });
    }

private:
    static constexpr std::uint32_t kFramesOnEnd = 10;

    std::optional<CodeAddress> enabler_;
    std::uint32_t frames_ = 0;
    bool asserted_ = false;
    bool taken_ = false;
    bool jammed_ = false;
};

}  // namespace

std::unique_ptr<Check> make_irq_masked_check() { return std::make_unique<IrqMasked>(); }

}  // namespace mmc3kit::inspect

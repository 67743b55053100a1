// irq-unacked: the handler returns with the MMC3's IRQ still asserted.
#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/shared.hpp"

namespace mmc3kit::inspect {
namespace {

class IrqUnacked final : public CopyableCheck<IrqUnacked> {
public:
    Interests interests() const override {
        return {EventKind::kIrq, EventKind::kIrqAck, EventKind::kReturn, EventKind::kReset};
    }

    void on_event(CheckContext& context, const Event& event) override {
        if (event.kind == EventKind::kIrq) {
            service_.enter(context, event);
        } else if (event.kind != EventKind::kReturn) {
            service_.release();
        } else if (service_.leave_unserved(context)) {
            context.report(context.here(Severity::kError), [] {
                return Wording{
                    "the IRQ handler returns with the MMC3's IRQ still asserted",
                    "The MMC3 holds the line until $E000 is written, so the CPU re-enters the "
                    "handler at once and the main program stands still.",
                    "Write to $E000 in the handler (a read does nothing), then to $E001 if "
                    "another split follows."};
            });
        }
    }

private:
    IrqService service_{kIrqMapper};
};

}  // namespace

std::unique_ptr<Check> make_irq_unacked_check() { return std::make_unique<IrqUnacked>(); }

}  // namespace mmc3kit::inspect

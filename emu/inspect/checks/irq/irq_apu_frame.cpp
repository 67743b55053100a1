// irq-apu-frame: the APU frame IRQ enters a handler that does not clear it.
#include <fmt/format.h>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/shared.hpp"

namespace mmc3kit::inspect {
namespace {

class IrqApuFrame final : public CopyableCheck<IrqApuFrame> {
public:
    Interests interests() const override {
        return {{EventKind::kIrq, EventKind::kReturn, EventKind::kReset}, kWatchDevice};
    }

    void on_event(CheckContext& context, const Event& event) override {
        if (event.kind == EventKind::kIrq) {
            service_.enter(context, event);
        } else if (event.kind == EventKind::kReset) {
            service_.release();
        } else if (service_.leave_unserved(context)) {
            report(context, context.here(Severity::kError), "returns without clearing it");
        }
    }

    // The flag comes back every frame, so a long handler may return with a new one.
    void on_access(CheckContext& /*context*/, const core::BusCycle& access) override {
        const bool inhibits = access.address == 0x4017 && (access.value & 0x40) != 0;
        if (access.write ? inhibits : access.address == 0x4015) service_.release();
    }

    void on_frame_end(CheckContext& context) override {
        const std::optional<Event>& entry = service_.entry();
        if (!entry || context.frame().number < entry->at.frame + 2) return;
        const CodeAddress handler = context.locate(entry->address);
        report(context, {Severity::kError, key_of(handler, 1), context.now(), handler},
               "has not cleared it or returned two frames later");
        service_.release();
    }

private:
    static void report(CheckContext& context, const Occurrence& occurrence, const char* outcome) {
        context.report(occurrence, [&] {
            return Wording{
                fmt::format("the APU frame IRQ entered the IRQ handler, which {}", outcome),
                "The APU's frame counter shares the IRQ line, is on at power-on, and holds the "
                "line until it is cleared. The handler then runs without end, at the wrong lines.",
                "Write $40 to $4017 before CLI. To use the frame IRQ, read $4015 in the handler."};
        });
    }

    IrqService service_{kIrqApuFrame};
};

}  // namespace

std::unique_ptr<Check> make_irq_apu_frame_check() { return std::make_unique<IrqApuFrame>(); }

}  // namespace mmc3kit::inspect

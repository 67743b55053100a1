// irq-revision: the old and the new MMC3 would differ.
#include "emu/inspect/checks/all.hpp"

namespace mmc3kit::inspect {
namespace {

class IrqRevision final : public CopyableCheck<IrqRevision> {
public:
    Interests interests() const override { return {EventKind::kMapperWrite, EventKind::kA12Clock}; }

    void on_event(CheckContext& context, const Event& event) override {
        if (!context.mapper().has_irq()) return;
        if (event.kind == EventKind::kA12Clock) {
            on_clock(context, event);
            return;
        }
        const Mmc3Port port = port_of(event.address);
        if (port == Mmc3Port::kIrqLatch) latch_writer_ = event.code;
        if (port == Mmc3Port::kIrqReload && clocks_since_reload_ != 0) {
            lost_reload_ = clocks_since_reload_ == 1 ? std::optional(event.code) : std::nullopt;
            clocks_since_reload_ = 0;
        }
    }

private:
    static constexpr int kLongAgo = 256;

    void on_clock(CheckContext& context, const Event& clock) {
        if (clocks_since_reload_ < kLongAgo) {
            ++clocks_since_reload_;
        } else {
            lost_reload_.reset();
        }
        if ((clock.slot & kClockIrqEnabled) == 0) return;
        if (lost_reload_) {
            report_lost_reload(context, clock, *lost_reload_);
            lost_reload_.reset();
        }
        const bool reloads_by_itself = clock.before == 0 && (clock.slot & kClockReloadAsked) == 0;
        if (reloads_by_itself && clock.value == 0) report_latch_zero(context, clock);
    }

    static void report_lost_reload(CheckContext& context, const Event& clock, CodeAddress writer) {
        context.report({Severity::kWarning, key_of(writer, 1), clock.at, writer}, [] {
            return Wording{
                "$C001 is written twice, one clock apart, and the IRQ relies on the second",
                "Real chips lose the second reload and leave the count above 127. Most emulators "
                "reload as asked.",
                "Leave two clocks between writes to $C001, or write it once. A palette upload "
                "through $2006 clocks the counter too."};
        });
    }

    void report_latch_zero(CheckContext& context, const Event& clock) const {
        const std::uint64_t key = key_of(latch_writer_.value_or(CodeAddress{}));
        context.report({Severity::kWarning, key, clock.at, latch_writer_}, [] {
            return Wording{
                "the counter reloads a latch of 0 with the IRQ enabled",
                "Sharp's MMC3B and MMC3C then fire on every clock; the MMC3A and NEC's chips fire "
                "only once for each $C001. Cartridges carry both kinds.",
                "Use a latch of 1 or more, or write $C001 before each IRQ."};
        });
    }

    int clocks_since_reload_ = kLongAgo;
    std::optional<CodeAddress> lost_reload_;
    std::optional<CodeAddress> latch_writer_;
};

}  // namespace

std::unique_ptr<Check> make_irq_revision_check() { return std::make_unique<IrqRevision>(); }

}  // namespace mmc3kit::inspect

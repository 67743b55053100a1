// ppu-warmup: a value other than 0 goes to a register that the PPU still ignores.
#include <fmt/format.h>

#include <array>

#include "emu/inspect/checks/all.hpp"

namespace mmc3kit::inspect {
namespace {

class PpuWarmup final : public CopyableCheck<PpuWarmup> {
public:
    Interests interests() const override { return {EventKind::kReset, EventKind::kPpuWrite}; }

    void on_event(CheckContext& context, const Event& event) override {
        if (event.kind == EventKind::kReset) {
            reset_ = event;
            missed_ = {};
            return;
        }
        const std::size_t index = event.address % 8;
        if (index < missed_.size()) missed_[index].reset();
        if (event.value == 0 || (index != 0 && index != 1 && index != 5 && index != 6)) return;
        if (!context.console().ppu().warming_up) return;

        // The reset button reaches the PPU on some consoles only.
        const bool power_on = reset_.value != 0;
        const bool switches_on =
            index == 0 ? (event.value & 0x80) != 0 : index == 1 && enables_rendering(event.value);
        if (power_on && switches_on) missed_[index] = event;
        context.report(context.here(Severity::kWarning), [&] {
            return Wording{
                fmt::format("${:04X} = ${:02X} is ignored: it comes {} cycles after {}, while the "
                            "PPU is warming up",
                            event.address, event.value, event.at.cycle - reset_.at.cycle,
                            power_on ? "power-on" : "reset"),
                kWhy, kFix};
        });
    }

    void on_frame_end(CheckContext& context) override {
        for (std::optional<Event>& write : missed_) {
            if (!write || context.frame().number < write->at.frame + kFramesToRepeat) continue;
            context.report(
                {Severity::kError, key_of(write->code), context.now(), write->code}, [&] {
                    return Wording{
                        fmt::format("{} is still off: ${:04X} = ${:02X} was ignored while the PPU "
                                    "warmed up, and has not been written since",
                                    write->address == 0x2000 ? "NMI" : "rendering", write->address,
                                    write->value),
                        kWhy, kFix};
                });
            write.reset();
        }
    }

private:
    static constexpr std::uint32_t kFramesToRepeat = 30;
    static constexpr const char* kWhy =
        "Until its first vblank ends the PPU ignores $2000, $2001, $2005 and $2006. Many "
        "emulators, and the menus of flash cartridges, skip that time.";
    static constexpr const char* kFix =
        "Read $2002 once, then wait for vblank twice before setting up the PPU.";

    Event reset_;
    std::array<std::optional<Event>, 2> missed_;  // to $2000 and $2001, and not made good
};

}  // namespace

std::unique_ptr<Check> make_ppu_warmup_check() { return std::make_unique<PpuWarmup>(); }

}  // namespace mmc3kit::inspect

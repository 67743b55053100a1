// ram-uninit: RAM is read before it is written. The AddressWatch itself holds which bytes are not.
#include <fmt/format.h>

#include <algorithm>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

class RamUninit final : public CopyableCheck<RamUninit> {
public:
    Interests interests() const override { return {{}, kWatchUnwritten}; }

    void start(CheckContext& context, bool from_power_on) override {
        const core::Rom& cartridge = context.rom();
        const bool volatile_cartridge_ram = cartridge.prg_ram_bytes != 0 && !cartridge.battery;
        context.watch().set(0, 0x2000, kWatchUnwritten, from_power_on);
        context.watch().set(0x6000, 0x2000, kWatchUnwritten,
                            from_power_on && volatile_cartridge_ram);
        if (!cartridge.trainer.empty()) context.watch().set(0x7000, 0x200, kWatchUnwritten, false);
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        const bool cartridge = access.address >= 0x6000;
        const core::Console& console = context.console();
        if (access.kind == core::Access::kDma && in_parked_sprite(context, access.address)) return;
        if (access.write) {
            const bool lands = !cartridge || console.prg_ram_writable(access.address) ||
                               context.mapper().unset_for_prg_ram();
            if (lands) mark_written(context, access.address);
        } else if (!cartridge || console.prg_ram_readable(access.address)) {
            // A silenced routine must not hide the same byte from the rest of the game.
            if (report(context, access, cartridge ? access.address : access.address % 0x800)) {
                mark_written(context, access.address);
            }
        }
    }

private:
    // Many games write only the Y of the sprites that they do not use.
    static bool in_parked_sprite(CheckContext& context, std::uint16_t address) {
        const auto y_address = static_cast<std::uint16_t>(address & ~3);
        return (context.watch().reasons(y_address) & kWatchUnwritten) == 0 &&
               context.console().peek(y_address) >= kScreenHeight;
    }

    static void mark_written(CheckContext& context, int address) {
        const int first = address & 0xE000;
        const int size =
            first == 0
                ? 0x800
                : static_cast<int>(std::min<std::size_t>(context.rom().prg_ram_bytes, 0x2000));
        for (int mirror = address % size; mirror < 0x2000; mirror += size) {
            context.watch().set(first + mirror, 1, kWatchUnwritten, false);
        }
    }

    static bool report(CheckContext& context, const core::BusCycle& access, std::uint16_t address) {
        Occurrence occurrence = context.here(Severity::kWarning);
        occurrence.variable = address;
        // A CPU that has run wild would give a finding for each of its instructions.
        if (context.instruction().pc < 0x8000 && access.kind <= core::Access::kOperand)
            occurrence.key = 0;
        return context.report(occurrence, [&] {
            std::string place = fmt::format("${:04X}", address);
            if (context.symbols().variable_at(address) != nullptr) {
                place = fmt::format("{} ({})", context.symbols().describe_variable(address), place);
            }
            const char* verb = access.kind == core::Access::kDma      ? "copied by OAM DMA"
                               : access.kind == core::Access::kStack  ? "pulled from the stack"
                               : access.kind == core::Access::kOpcode ? "run as code"
                                                                      : "read";
            return Wording{fmt::format("{} is {} before anything has written it", place, verb),
                           "RAM powers on with contents that differ from console to console and "
                           "from day to day. Most emulators clear it.",
                           "Clear all RAM at reset, or give this variable a value first."};
        });
    }
};

}  // namespace

std::unique_ptr<Check> make_ram_uninit_check() { return std::make_unique<RamUninit>(); }

}  // namespace mmc3kit::inspect

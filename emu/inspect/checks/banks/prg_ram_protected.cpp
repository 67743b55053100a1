// prg-ram-protected: a write to $6000-$7FFF is lost.
#include <fmt/format.h>

#include "emu/core/cartridge/cartridge.hpp"
#include "emu/inspect/checks/all.hpp"

namespace mmc3kit::inspect {
namespace {

class PrgRamProtected final : public CopyableCheck<PrgRamProtected> {
public:
    Interests interests() const override { return {{}, kWatchDevice}; }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        if (!access.write || !core::is_prg_ram(access.address)) return;
        if (context.console().prg_ram_writable(access.address)) return;
        if (context.console().is_board_register(access.address)) return;
        // Random power-on states lose these too, but the fault is mapper-uninit's.
        if (context.mapper().unset_for_prg_ram()) return;
        Occurrence occurrence = context.here(Severity::kError);
        occurrence.variable = access.address;
        context.report(occurrence, [&] {
            Wording wording = cause(context, access.address);
            wording.message =
                fmt::format("the write to ${:04X} is lost: {}", access.address, wording.message);
            return wording;
        });
    }

private:
    static Wording cause(const CheckContext& context, std::uint16_t address) {
        const std::uint8_t protect = context.mmc3().ram_protect;
        if (context.rom().prg_ram_bytes == 0) {
            return {
                "the board has no RAM there",
                "Many emulators supply RAM at $6000 whatever the header says; a cartridge "
                "does not.",
                "Choose a board with PRG RAM and declare it in the header, or mend the address."};
        }
        if (context.mapper().is_mmc6()) {
            return {fmt::format("the MMC6 does not allow it ($A001 = ${:02X})", protect),
                    "The MMC6 has 1 KiB, repeated over $7000-$7FFF. Each half takes writes only "
                    "with both its read and its write permission.",
                    "Set bit 5 in every write to $8000, then write $F0 to $A001."};
        }
        if (!context.mapper().has_irq()) {
            return {"the RAM is disabled", "The mapper keeps the RAM off the bus until enabled.",
                    "On MMC1, keep bit 4 of the PRG bank register clear."};
        }
        return {fmt::format(
                    "the RAM is {} ($A001 = ${:02X})",
                    context.console().prg_ram_readable(address) ? "write-protected" : "disabled",
                    protect),
                "$A001 bit 7 enables the RAM and bit 6 blocks writes. Many emulators ignore both.",
                "Write $80 to $A001 first."};
    }
};

}  // namespace

std::unique_ptr<Check> make_prg_ram_protected_check() {
    return std::make_unique<PrgRamProtected>();
}

}  // namespace mmc3kit::inspect

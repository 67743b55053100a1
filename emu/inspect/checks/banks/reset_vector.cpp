// reset-vector: reset starts outside the bank that is fixed at power-on.
#include <fmt/format.h>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/shared.hpp"

namespace mmc3kit::inspect {
namespace {

class ResetVector final : public CopyableCheck<ResetVector> {
public:
    Interests interests() const override { return {EventKind::kReset}; }

    void on_event(CheckContext& context, const Event& reset) override {
        const core::BoardFacts& board = context.mapper().facts();
        // The button leaves the banks as the menu set them, so any vector will do.
        if (board.multicart && reset.value == 0 && reset.address >= 0x8000) return;
        const int fixed_from = board.first_fixed_address;
        const bool in_rom = reset.address >= 0x8000;
        const bool fixes_nothing = fixed_from > 0xFFFF;
        if (reset.address >= fixed_from || (fixes_nothing && in_rom)) {
            const int bank_bytes = fixes_nothing ? kCpuRomBytes : board.outer_prg_bytes;
            if (bank_bytes != 0 && !every_bank_can_start(context, bank_bytes)) {
                report_missing_stub(context, reset);
            }
            return;
        }
        const bool stub_in_every_bank = in_rom && same_in_every_bank(context, reset.address, 3);
        const Severity severity = stub_in_every_bank ? Severity::kWarning : Severity::kError;
        context.report(context.here(severity), [&] {
            return Wording{
                fmt::format("reset starts at ${:04X}, outside {}", reset.address,
                            in_rom ? fmt::format("the fixed bank at ${:04X}-$FFFF", fixed_from)
                                   : "the ROM"),
                "The mapper's registers hold anything at power-on, so a cartridge may have any "
                "bank there and boot only sometimes. Emulators start with tidy registers.",
                fmt::format("Put the reset code in a segment at ${:04X}-$FFFF, and stay there "
                            "until the PRG banks are set.",
                            std::min(fixed_from, 0xE000))};
        });
    }

private:
    static constexpr int kCpuRomBytes = 0x8000;

    // Each bank may have a vector and a stub of its own. An unused one holds filler there.
    static bool every_bank_can_start(const CheckContext& context, std::size_t bank_bytes) {
        const std::span<const std::uint8_t> prg = context.rom().prg;
        for (std::size_t end = bank_bytes; end <= prg.size(); end += bank_bytes) {
            const std::span<const std::uint8_t> bank = prg.first(end).last(kCpuRomBytes);
            const int vector = bank[0x7FFC] | bank[0x7FFD] << 8;
            if (vector < 0x8000 || vector >= 0xFFFA) return false;
            const std::uint8_t opcode = bank[vector - 0x8000];
            if (opcode == 0x00 || opcode == 0xFF) return false;
        }
        return true;
    }

    static void report_missing_stub(CheckContext& context, const Event& reset) {
        context.report(context.here(Severity::kError), [&] {
            return Wording{fmt::format("reset starts at ${:04X}, but some banks have no reset code",
                                       reset.address),
                           "This board fixes no bank, so a cartridge may power on in any of them.",
                           "Give every bank a reset vector, and code to switch from it."};
        });
    }
};

}  // namespace

std::unique_ptr<Check> make_reset_vector_check() { return std::make_unique<ResetVector>(); }

}  // namespace mmc3kit::inspect

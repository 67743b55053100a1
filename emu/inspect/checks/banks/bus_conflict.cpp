// bus-conflict: a write to a board's latch differs from the byte that the ROM puts on the bus.
#include <fmt/format.h>

#include <algorithm>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

class BusConflict final : public CopyableCheck<BusConflict> {
public:
    Interests interests() const override { return {EventKind::kMapperWrite}; }

    void on_event(CheckContext& context, const Event& write) override {
        const core::BoardFacts& facts = context.mapper().facts();
        if (!facts.may_have_bus_conflicts || write.address < 0x8000) return;
        if (!facts.latch_at(write.address)) return;
        const std::uint8_t in_rom = context.console().peek(write.address);
        if (in_rom == write.value || same_mapping(context, write.value, in_rom)) return;

        const std::uint8_t taken = write.value & in_rom;
        const bool spoilt = !same_mapping(context, write.value, taken);
        const Severity severity =
            spoilt && facts.bus_conflicts ? Severity::kError : Severity::kWarning;
        Occurrence occurrence = context.here(severity);
        occurrence.variable = write.address;
        context.report(occurrence, [&] {
            return Wording{
                fmt::format("${:02X} is written to {}, where the ROM holds ${:02X}: {}",
                            write.value, context.symbols().describe(context.locate(write.address)),
                            in_rom,
                            spoilt ? fmt::format("a board with bus conflicts takes ${:02X}", taken)
                                   : "the write works only if the CPU's zeros win"),
                "On this kind of board the ROM keeps driving the bus while the CPU writes. Where "
                "the two differ, a 0 usually wins. Many emulators let the write win.",
                "Write to a table in which each byte equals the value written, as with "
                "`tay` and `sta banks,y`. If the board has no conflicts, say so with an NES 2.0 "
                "header."};
        });
    }

private:
    // Bits that reach no chip may differ.
    static bool same_mapping(const CheckContext& context, std::uint8_t one, std::uint8_t other) {
        const core::Rom& rom = context.rom();
        const auto wiring_for = [&](std::uint8_t value) {
            core::BoardRegisters registers = context.console().board_registers();
            registers[context.mapper().facts().latch] = value;
            return core::board_wiring(rom, registers);
        };
        const auto same = [](const auto& slots, const auto& others, std::size_t banks) {
            return std::ranges::equal(slots, others, [&](const auto& a, const auto& b) {
                return (a.bank - b.bank) % std::max(static_cast<int>(banks), 1) == 0;
            });
        };
        const core::BoardWiring a = wiring_for(one);
        const core::BoardWiring b = wiring_for(other);
        return same(a.prg, b.prg, rom.prg.size() / kPrgBankBytes) &&
               same(a.chr, b.chr, (rom.chr.size() + rom.chr_ram_bytes) / kChrBankBytes) &&
               same(a.nametables, b.nametables, 0x100);
    }
};

}  // namespace

std::unique_ptr<Check> make_bus_conflict_check() { return std::make_unique<BusConflict>(); }

}  // namespace mmc3kit::inspect

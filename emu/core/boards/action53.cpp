// Mapper 28, after the NESdev wiki's "Action 53 mapper". It lets each game of a multicart see the
// simple board that it was written for, inside an outer bank. $5000 selects one of four registers,
// and $8000-$FFFF fills it.
#include <array>

#include "emu/core/boards/board_type.hpp"

namespace mmc3kit::core {
namespace {

constexpr int kAction53Select = 5;
constexpr int kAction53OuterBank = kPrgRegister + 1;

// The mode's bits are ..SS PPMM: the game's size, how its PRG is split, and the mirroring.
constexpr std::uint8_t kAction53SplitsPrg = 0x08;
constexpr std::uint8_t kAction53FixesHighPrg = 0x04;
constexpr std::uint8_t kAction53LikeUxrom = kAction53SplitsPrg | kAction53FixesHighPrg;
constexpr std::uint8_t kAction53HasTwoScreens = 0x02;

BoardFacts action53_facts(const Rom& rom) {
    BoardFacts facts{.name = "Action 53",
                     .mirroring = MirroringSource::kRegister,
                     .first_fixed_address = rom.prg.size() > 0x4000 ? 0xC000 : 0x8000,
                     .multicart = true};
    facts.register_names[kAction53Select] = "the register select ($5000)";
    facts.register_names[kChrRegister] = "the CHR bank (register $00)";
    facts.register_names[kPrgRegister] = "the inner bank (register $01)";
    facts.register_names[kModeRegister] = "the mode (register $80)";
    facts.register_names[kAction53OuterBank] = "the outer bank (register $81)";
    facts.usual_registers[kModeRegister] = kAction53LikeUxrom;
    facts.usual_registers[kAction53OuterBank] = 0xFF;
    return facts;
}

// Banks are counted in 16 KiB here. The inner bank replaces as many low bits of the outer as the
// game's size needs.
void wire_action53_prg(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    const int mode = registers[kModeRegister];
    const bool split = (mode & kAction53SplitsPrg) != 0;
    const int inner_bits = (2 << (mode >> 4 & 3)) - 1;
    const int inner = registers[kPrgRegister];
    for (int half = 0; half < 2; ++half) {
        const int outer = registers[kAction53OuterBank] << 1 | half;
        if (split && half == ((mode & kAction53FixesHighPrg) != 0 ? 1 : 0)) {
            wiring.set_prg(2 * half, 2, outer);
            continue;
        }
        const int bank = (outer & ~inner_bits) | ((split ? inner : inner << 1 | half) & inner_bits);
        const auto bits = static_cast<std::uint8_t>(split ? inner_bits : inner_bits >> 1);
        const BankChoice choice{kPrgRegister, static_cast<std::uint8_t>(inner & bits), bits,
                                banks_in(rom.prg, split ? 0x4000 : 0x8000)};
        wiring.set_prg(2 * half, 2, bank, bits != 0 ? choice : BankChoice{});
    }
    wiring.prg[0].also = wiring.prg[1].also = kModeRegister;
}

void wire_action53(BoardWiring& wiring, const Rom& rom, const BoardRegisters& registers) {
    if (rom.prg.size() > 0x4000) wire_action53_prg(wiring, rom, registers);
    wire_8k_of_chr(wiring, rom, kChrRegister, registers[kChrRegister] & 0x03, 0x03);
    constexpr std::array kMirrorings = {Mirroring::kSingleLow, Mirroring::kSingleHigh,
                                        Mirroring::kVertical, Mirroring::kHorizontal};
    wiring.mirror(kMirrorings[registers[kModeRegister] & 3], kModeRegister);
}

class Action53 final : public Board {
public:
    using Board::Board;

    // All that is certain is the last 16 KiB at $C000.
    void power_on(PowerOn& unknown) override {
        values_ = facts_.usual_registers;
        for (const int index : {kAction53Select, kChrRegister, kPrgRegister, kModeRegister}) {
            values_[index] = unknown.byte(values_[index]);
        }
        if ((values_[kModeRegister] & kAction53LikeUxrom) != kAction53LikeUxrom) {
            values_[kPrgRegister] = 0x0F;
        }
    }
    void transfer(Archive& archive) override { archive(values_); }
    void remap() override {
        map_as_wired();
        cartridge_.map_prg_ram(true, true);
    }

    bool has_low_register_at(std::uint16_t address) const override {
        return (address & 0xF000) == 0x5000;
    }
    void write(std::uint16_t address, std::uint8_t value, Cycle /*now*/) override {
        if (address < 0x8000) {
            last_write_ = {kAction53Select, value};
            values_[kAction53Select] = value;
            return;
        }
        last_write_ = {.target = selected(), .value = value, .chosen_by = kAction53Select};
        const bool moves_video = concerns_ppu(address, value);
        values_[kModeRegister] = mode_after(value);
        values_[selected()] = value;
        if (moves_video) {
            map_as_wired();
        } else {
            map_prg_as_wired();
        }
    }
    bool concerns_ppu(std::uint16_t address, std::uint8_t value) const override {
        return address >= 0x8000 &&
               (selected() == kChrRegister || mode_after(value) != values_[kModeRegister]);
    }
    BoardRegisters registers() const override { return values_; }

private:
    int selected() const {
        constexpr std::array kTargets = {kChrRegister, kPrgRegister, kModeRegister,
                                         kAction53OuterBank};
        const int select = values_[kAction53Select];
        return kTargets[(select >> 6 & 2) | (select & 1)];
    }

    // With one screen, bit 4 of either of a game's own registers picks it, as on AxROM.
    std::uint8_t mode_after(std::uint8_t value) const {
        const std::uint8_t mode = values_[kModeRegister];
        if (selected() == kModeRegister) return value;
        if (selected() == kAction53OuterBank || (mode & kAction53HasTwoScreens) != 0) return mode;
        return (mode & ~1) | (value >> 4 & 1);
    }

    BoardRegisters values_{};
};

}  // namespace

BoardType action53_board() {
    return {.mapper = 28,
            .read_header = [](Rom& rom,
                              const InesHeader& header) { assume_chr_ram(rom, header, 0x8000); },
            .facts = action53_facts,
            .wire = wire_action53,
            .make = make_logic<Action53>};
}

}  // namespace mmc3kit::core

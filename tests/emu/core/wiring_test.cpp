// What each board says of itself, held to what it does. A new board is tried without being named
// here.
#include <random>

#include "emu/core/boards/board_type.hpp"
#include "tests/common/catch.hpp"
#include "tests/emu/core/program.hpp"

namespace mmc3kit::testing {
namespace {

std::vector<RomPlan> plans_of_every_board() {
    std::vector<RomPlan> plans;
#define MMC3KIT_TYPE(kind, function) core::function(),
    for (const core::BoardType& type : {MMC3KIT_BOARDS(MMC3KIT_TYPE)}) {
#undef MMC3KIT_TYPE
        for (const int submapper : {0, 1, 2, 5}) {
            if (type.submapper.value_or(submapper) != submapper) continue;
            if ((type.mapper == 4 || type.mapper == 30) && submapper == 5) continue;  // refused
            for (const auto& [prg, chr] : {std::pair{32, 8}, {128, 0}, {512, 64}}) {
                // GTROM has no CHR ROM.
                plans.push_back({type.mapper, submapper, prg, type.mapper == 111 ? 0 : chr});
            }
        }
    }
    return plans;
}

// The banks that a wiring names, as the chips see them.
core::BankMap banks_of(const std::shared_ptr<const core::Rom>& rom,
                       const core::BoardRegisters& registers) {
    const core::BoardWiring wiring = core::board_wiring(*rom, registers);
    core::Cartridge cartridge(rom);
    for (int slot = 0; slot < 4; ++slot) {
        cartridge.map_prg(slot, wiring.prg[slot].bank);
        cartridge.map_nametable(slot, wiring.nametables[slot].bank);
    }
    for (int slot = 0; slot < 8; ++slot) {
        const int source = wiring.chr[slot].choice.source;
        if (source != core::kNoRegister &&
            (registers[source] & core::board_facts(*rom).chr_ram_bit) != 0) {
            cartridge.map_chr_ram(slot, wiring.chr[slot].bank);
        } else {
            cartridge.map_chr(slot, wiring.chr[slot].bank);
        }
    }
    return cartridge.banks();
}

TEST_CASE("each board maps what its wiring says, and tells which register a write reached") {
    std::mt19937 random(12);
    for (const RomPlan& plan : plans_of_every_board()) {
        CAPTURE(plan.mapper, plan.submapper, plan.prg_kib);
        const auto rom = plan.rom();
        core::Cartridge cartridge(rom);
        const auto board = core::make_board(cartridge);
        core::PowerOn unknown(random());
        board->power_on(unknown);
        board->remap();
        CHECK(board->mmc3_registers().has_value() == core::has_mmc3_banks(rom->board));
        CHECK((board->counter() != nullptr) == core::has_mmc3_irq(rom->board));

        for (int n = 0; n < 150; ++n) {
            const auto address = static_cast<std::uint16_t>(0x4020 + random() % 0xBFE0);
            if (address < 0x8000 && !board->has_low_register_at(address)) continue;
            const core::BoardRegisters before = board->registers();
            // Mostly without bit 7, which keeps an MMC1 from ever filling a register.
            board->take_write(address, random() & (n % 8 == 0 ? 0xFF : 0x7F), 4 * n);
            const core::BoardRegisters after = board->registers();
            if (banks_of(rom, after) != cartridge.banks()) FAIL("write " << n << " maps otherwise");

            core::BoardRegisters told = before;
            const core::RegisterWrite& write = board->last_write();
            if (write.target != core::kNoRegister) {
                told[write.target] = write.value;
                if (board->facts().register_names[write.target].empty()) FAIL("it has no name");
            }
            // The MMC6 holds its $A001 at zero while the RAM is off.
            if (rom->board == core::BoardKind::kMmc6) {
                told[core::kRamRegister] = after[core::kRamRegister];
            }
            // Action 53's bank registers also pick its one screen.
            if (rom->board == core::BoardKind::kAction53) {
                told[core::kModeRegister] ^=
                    (told[core::kModeRegister] ^ after[core::kModeRegister]) & 1;
            }
            if (told != after) FAIL("write " << n << " changes other registers than it tells");
        }
    }
}

TEST_CASE("a PRG slot that names no register is moved by none but the mode") {
    std::mt19937 random(14);
    for (const RomPlan& plan : plans_of_every_board()) {
        CAPTURE(plan.mapper, plan.submapper, plan.prg_kib);
        const auto rom = plan.rom();
        core::BoardRegisters registers = core::board_facts(*rom).usual_registers;
        const core::BoardWiring wiring = core::board_wiring(*rom, registers);
        const core::BankMap usual = banks_of(rom, registers);
        for (int changed = 0; changed < 8; ++changed) {
            // A multicart's outer bank is certain at power-on, so no slot waits for it.
            if (core::board_facts(*rom).multicart && registers[changed] == 0xFF) continue;
            core::BoardRegisters others = registers;
            others[changed] = random() | 0x11;
            const core::BankMap moved = banks_of(rom, others);
            for (int slot = 0; slot < 4; ++slot) {
                const core::SlotWiring& named = wiring.prg[slot];
                if (named.choice.source == changed || named.also == changed) continue;
                if (moved.prg[slot] != usual.prg[slot]) FAIL(changed << " moves slot " << slot);
            }
        }
    }
}

}  // namespace
}  // namespace mmc3kit::testing

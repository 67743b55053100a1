#include "emu/core/cartridge/cartridge.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"
#include "tests/emu/core/program.hpp"

namespace mmc3kit::testing {
namespace {

void set_bank(Bench& bench, int select, int bank) {
    bench.write(0x8000, select);
    bench.write(0x8001, bank);
}

void clock_a12(Bench& bench) {
    bench.aim_ppu(0x0000);
    bench.aim_ppu(0x1000);
}

void arm_irq(Bench& bench, int latch) {
    bench.write(0xC000, latch);
    bench.write(0xC001, 0);
    bench.write(0xE000, 0);
    bench.write(0xE001, 0);
}

bool mapper_irq(const Bench& bench) {
    return (bench.console.irq_sources() & core::kIrqMapper) != 0;
}

struct ClockLog : core::Observer {
    void on_counter_clock(const core::CounterClock& clock) override { clocks.push_back(clock); }
    std::vector<core::CounterClock> clocks;
};

std::vector<core::CounterClock> clocks_in_a_frame(Bench& bench, int control) {
    bench.write(0x2000, control);
    bench.write(0x2001, 0x18);
    bench.idle_frames(1);
    ClockLog log;
    bench.console.observe(&log);
    bench.idle_frames(1);
    bench.console.observe(nullptr);
    return log.clocks;
}

TEST_CASE("each board passes its own ROM, from any power-on state") {
    const std::string name =
        GENERATE("nrom", "mmc1", "uxrom", "cnrom", "axrom", "mmc3", "mmc3_chr_ram",
                 "mmc3_four_screen", "mmc6", "txsrom", "tqrom", "namco108", "namcot3425");
    const auto rom =
        std::make_shared<const core::Rom>(core::parse_rom(file_bytes(test_rom("boards/" + name))));
    for (const core::Options& options : {core::Options{}, core::Options{.power_on_seed = 7}}) {
        core::Console console(rom, options);
        for (int frame = 0; frame < 6; ++frame) console.run_frame();
        CAPTURE(name, options.power_on_seed.has_value());
        CHECK(int{console.peek(0)} == 0xFF);
        CHECK(console.peek(1) >= 2);
    }
}

TEST_CASE("the MMC3 maps PRG and CHR in both modes") {
    Bench bench({.prg_kib = 512, .chr_kib = 256});
    const std::array banks = {11, 21, 30, 40, 50, 255, 0xC5, 9};
    for (int index = 0; index < 8; ++index) set_bank(bench, index, banks[index]);
    CHECK(bench.console.banks().prg == std::array<std::int16_t, 4>{5, 9, 62, 63});
    CHECK(bench.console.banks().chr ==
          std::array<std::uint16_t, 8>{10, 11, 20, 21, 30, 40, 50, 255});

    bench.write(0x9FFE, 0xC0);
    CHECK(bench.console.banks().prg == std::array<std::int16_t, 4>{62, 9, 5, 63});
    CHECK(bench.console.banks().chr ==
          std::array<std::uint16_t, 8>{30, 40, 50, 255, 10, 11, 20, 21});
    CHECK(bench.read(0xC123) == 5);
    CHECK(bench.console.peek_ppu(0x1400) == 11);
}

TEST_CASE("without a seed the MMC3 powers on as in other emulators") {
    const Bench bench;
    CHECK(bench.console.mmc3()->banks == std::array<std::uint8_t, 8>{0, 2, 4, 5, 6, 7, 0, 1});
    CHECK(bench.console.prg_ram_writable(0x6000));
}

TEST_CASE("submapper 2 of the MMC3 ignores $A000, and 206.1 has no PRG banks") {
    Bench soldered({.submapper = 2, .flags = 1});
    soldered.write(0xA000, 1);
    CHECK(soldered.console.banks().nametables == std::array<std::uint8_t, 4>{0, 1, 0, 1});

    Bench unbanked({.mapper = 206, .submapper = 1, .prg_kib = 32});
    set_bank(unbanked, 6, 2);
    CHECK(unbanked.console.banks().prg == std::array<std::int16_t, 4>{0, 1, 2, 3});
}

TEST_CASE("the MMC1 ignores the second write of a read-modify-write") {
    Bench bench({.mapper = 1});
    bench.write(0xE000, 1);
    for (int n = 0; n < 4; ++n) bench.execute({0xEE, 0x00, 0xF0});  // $0F, then $10
    CHECK(bench.console.banks().prg[0] == 14);
}

TEST_CASE("submapper 5 of the MMC1 has no PRG banks, and another board of 32 KiB has") {
    for (const int submapper : {0, 5}) {
        Bench bench({.mapper = 1, .submapper = submapper, .prg_kib = 32});
        for (const int bit : {1, 0, 0, 0, 0}) bench.write(0xE000, bit);
        CHECK(bench.console.banks().prg[0] == (submapper == 5 ? 0 : 2));
    }
}

TEST_CASE("banks wrap around chips of any size") {
    CHECK(core::wrap_bank(17, 16) == 1);
    CHECK(core::wrap_bank(-1, 48) == 47);
    CHECK(core::wrap_bank(-2, 1) == 0);
    CHECK(core::wrap_bank(63, 48) == 47);
    CHECK(core::wrap_bank(64 + 5, 48) == 5);
    for (int count = 1; count < 70; ++count) {
        for (int bank = 0; bank < 300; ++bank) {
            if (core::wrap_bank(bank, count) >= count) FAIL(bank << " of " << count);
        }
    }
}

TEST_CASE("IRQs come latch + 1 clocks apart, and only a write to $E000 releases one") {
    Bench bench;
    arm_irq(bench, 2);
    for (int round = 0; round < 2; ++round) {
        for (int clock = 0; clock < 3; ++clock) {
            CHECK_FALSE(mapper_irq(bench));
            clock_a12(bench);
        }
        bench.read(0xE000);
        CHECK(mapper_irq(bench));
        bench.write(0xE000, 0);
        bench.write(0xE001, 0);
    }
}

TEST_CASE("the counter runs while the IRQ is disabled, and $C000 does not touch it") {
    Bench bench;
    arm_irq(bench, 3);
    bench.write(0xE000, 0);
    clock_a12(bench);
    bench.write(0xC000, 100);
    for (int clock = 0; clock < 3; ++clock) clock_a12(bench);
    CHECK(bench.console.mmc3()->irq_counter == 0);
    CHECK_FALSE(mapper_irq(bench));
}

TEST_CASE("latch 0 fires on every clock of the new chip and once on the old") {
    const auto irqs = [](const RomPlan& plan, const core::Options& options) {
        Bench bench(plan, options);
        arm_irq(bench, 0);
        int count = 0;
        for (int clock = 0; clock < 4; ++clock) {
            clock_a12(bench);
            count += mapper_irq(bench) ? 1 : 0;
            bench.write(0xE000, 0);
            bench.write(0xE001, 0);
        }
        return count;
    };
    CHECK(irqs({}, {}) == 4);
    CHECK(irqs({.submapper = 4}, {}) == 1);
    CHECK(irqs({}, {.mmc3_revision = core::Mmc3Revision::kOld}) == 1);
    CHECK(irqs({.submapper = 4}, {.mmc3_revision = core::Mmc3Revision::kNew}) == 4);
}

TEST_CASE("latch N, set in vblank, fires at the end of line N - 1") {
    Bench bench;
    bench.write(0x2000, 0x08);
    bench.write(0x2001, 0x08);
    arm_irq(bench, 100);
    bench.idle_until(99, 245);
    CHECK_FALSE(mapper_irq(bench));
    bench.idle_until(99, 263);
    CHECK(mapper_irq(bench));
}

TEST_CASE("the pattern tables decide when A12 clocks") {
    Bench bench;
    SECTION("sprites at $1000") {
        const auto clocks = clocks_in_a_frame(bench, GENERATE(0x08, 0x20));
        REQUIRE(clocks.size() == 241);
        CHECK(clocks[50].at.dot == 261);
    }
    SECTION("background at $1000") {
        const auto clocks = clocks_in_a_frame(bench, 0x10);
        CHECK(clocks[0].at.dot == 5);
        CHECK(clocks[50].at.dot == 325);
        CHECK(clocks[50].at.line + 1 == clocks[51].at.line);
    }
    SECTION("one table") { CHECK(clocks_in_a_frame(bench, 0x00).empty()); }
    SECTION("8x16 sprites from both tables") {
        for (int entry = 0; entry < 8; ++entry) {
            bench.console.poke_memory(core::Memory::kOam, entry * 4, 50);
            bench.console.poke_memory(core::Memory::kOam, entry * 4 + 1, entry);
        }
        CHECK(clocks_in_a_frame(bench, 0x20).size() == 241 + 3 * 16);
    }
}

}  // namespace
}  // namespace mmc3kit::testing

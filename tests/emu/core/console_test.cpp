#include <algorithm>
#include <set>

#include "emu/core/state/crc32.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"
#include "tests/emu/core/program.hpp"
#include "tests/emu/core/random_game.hpp"

namespace mmc3kit::testing {
namespace {

void seal(Code& state) {
    const std::uint32_t crc = core::crc32(std::span(state).first(state.size() - 4));
    for (int n = 0; n < 4; ++n) state[state.size() - 4 + n] = crc >> 8 * n;
}

TEST_CASE("a seed randomises power-on, the same way each time") {
    const auto rom = RomPlan{}.rom();
    CHECK(core::Console(rom, {.power_on_seed = 1}).save_state() ==
          core::Console(rom, {.power_on_seed = 1}).save_state());
    std::set<int> ram, oam, banks, alignments;
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        core::Console console(rom, {.power_on_seed = seed});
        ram.insert(console.peek(0x123));
        oam.insert(console.memory(core::Memory::kOam)[9]);
        banks.insert(console.banks().prg[1]);
        console.run_instruction();
        alignments.insert(console.position().dot - 3 * static_cast<int>(console.position().cycle));
        CHECK(console.cpu().pc == RomPlan::kMain);
    }
    CHECK(std::min({ram.size(), oam.size(), banks.size()}) > 5);
    CHECK(alignments.size() > 1);
}

// As AccuracyCoin's "NMI at VBlank End" has it. Frames are no whole number of cycles long, so three
// in a row try every dot.
TEST_CASE("with any seed, an NMI can be had until a dot before $2002 last shows vblank") {
    for (const std::uint64_t seed : {1, 2, 4, 9}) {
        Bench bench({}, {.power_on_seed = seed});
        bench.write(0x2001, 0);
        int last_flag = -1;
        int last_nmi = -1;
        for (int frame = 0; frame < 3; ++frame) {
            bench.idle_frames(1);
            bench.idle_until(260, 300);
            bench.execute({0xA9, 0x80});
            const auto state = bench.console.save_state(core::StatePicture::kLeftOut);
            for (int cycles = 2; cycles < 12; ++cycles) {
                const auto restart = [&] {
                    bench.console.load_state(state);
                    bench.idle_cycles(cycles);
                };
                restart();
                const core::Position at = bench.console.position();
                const int dot = (at.line - 260) * core::kDotsPerLine + at.dot;
                if ((bench.read(0x2002) & 0x80) != 0) last_flag = std::max(last_flag, dot);
                restart();
                bench.execute({0x8D, 0x00, 0x20});
                bench.execute({0xEA});
                bench.execute({0xEA});
                if (bench.console.cpu().pc >= RomPlan::kNmi) last_nmi = std::max(last_nmi, dot);
            }
            bench.console.load_state(state);
        }
        CAPTURE(seed, last_flag);
        CHECK(last_flag - last_nmi == 1);
    }
}

TEST_CASE("a power cycle keeps only battery RAM") {
    const bool battery = GENERATE(false, true);
    Bench bench({.flags = battery ? 2 : 0});
    bench.write(0x6000, 0x55);
    bench.write(0x0010, 0x55);
    bench.console.power_cycle();
    bench.console.run_frame();
    CHECK(bench.console.peek(0x0010) == 0);
    CHECK(bench.console.peek(0x6000) == (battery ? 0x55 : 0));
    CHECK(bench.console.battery_ram().size() == (battery ? 8192 : 0));
    CHECK_THROWS_WITH(bench.console.load_battery_ram(Code(100)), has_text("has 100 bytes"));
}

TEST_CASE("peeks have no side effects, and pokes reach only RAM") {
    Bench bench;
    const Code before = bench.console.save_state();
    for (const int address : {0x2002, 0x2004, 0x2007, 0x4015, 0x4016}) bench.console.peek(address);
    CHECK_FALSE(bench.console.poke(0x8000, 1));
    CHECK_FALSE(bench.console.poke(0x2000, 1));
    CHECK_FALSE(bench.console.poke_ppu(0x0000, 1));
    CHECK_FALSE(bench.console.poke_memory(core::Memory::kRam, 0x800, 1));
    CHECK(bench.console.save_state() == before);
    CHECK(bench.console.poke(0x1801, 7));
    CHECK(bench.console.peek(0x0001) == 7);
}

TEST_CASE("an observer stops before an instruction, and is not told of it twice") {
    struct Breakpoint : core::Observer {
        void on_instruction(std::uint16_t pc, std::uint8_t /*opcode*/,
                            std::uint64_t /*cycle*/) override {
            if (pc != RomPlan::kMain + 2) return;
            ++hits;
            console->stop();
        }
        core::Console* console = nullptr;
        int hits = 0;
    };
    RomPlan plan;
    plan.main.wait(3);
    core::Console console(plan.rom());
    Breakpoint breakpoint;
    breakpoint.console = &console;
    console.observe(&breakpoint);
    for (int x = 3; x > 0; --x) {
        CHECK_FALSE(console.run_frame());
        CHECK(console.cpu().pc == RomPlan::kMain + 2);
        CHECK(console.cpu().x == x);
    }
    CHECK(console.run_frame());
    CHECK(breakpoint.hits == 3);
}

TEST_CASE("a state that cannot be used is refused and harms nothing") {
    Bench bench;
    Code state = bench.console.save_state();
    bench.idle_frames(1);
    const Code before = bench.console.save_state();
    std::string reason;
    SECTION("another ROM") {
        state = core::Console(RomPlan{.chr_kib = 8}.rom()).save_state();
        reason = "another ROM";
    }
    SECTION("cut short") { state.resize(GENERATE(3, 40, 5000)), reason = "damaged"; }
    SECTION("a changed bit") { state[999] ^= 1, reason = "damaged"; }
    SECTION("no state") { state = Code(100, 'x'), reason = "not a save state"; }
    SECTION("a later format") { state[8] = 2, seal(state), reason = "format 2"; }
    SECTION("too long") { state.resize(state.size() + 8), seal(state), reason = "no console has"; }
    CHECK_THROWS_WITH(bench.console.load_state(state), has_text(reason));
    CHECK(bench.console.save_state() == before);
}

TEST_CASE("a state with any field changed is refused or runs") {
    const RandomGame game = random_game(1);
    core::Console console(game.rom, game.options);
    for (int line = 0; line < 900; ++line) console.run_line();
    const Code good = console.save_state(core::StatePicture::kLeftOut);
    // The memories lie between the CPU's fields and the other chips'.
    const std::size_t chips = good.size() - 1200;
    int refused = 0;
    for (std::size_t at = 37; at < good.size() - 4; at = at == 80 ? chips : at + 1) {
        Code state = good;
        state[at] ^= at % 2 == 0 ? 0x80 : 0x41;
        seal(state);
        try {
            console.load_state(state);
        } catch (const core::Error&) {
            ++refused;
        }
        for (int line = 0; line < 3; ++line) console.run_line();
    }
    CHECK(refused > 50);
}

TEST_CASE("a state of format 1 opens, and plays on as it did") {
    RomPlan plan{.prg_kib = 16, .chr_kib = 8, .prg_ram_shift = 0};
    plan.main.warm_up().write(0x8000, 2).write(0x8001, 3).write(0x2001, 0x18).write(0x2000, 0x88);
    plan.nmi.raw({0xE6, 0x10});
    core::Console played(plan.rom());
    for (int frame = 0; frame < 10; ++frame) played.run_frame();
    core::Console loaded(plan.rom());
    loaded.load_state(file_bytes(fixture("state-format-1.state")));
    played.run_frame();
    loaded.run_frame();
    CHECK(loaded.position() == played.position());
    CHECK(loaded.peek(0x10) == 8);
    CHECK(loaded.banks().chr[4] == 3);
    CHECK(std::ranges::equal(loaded.picture(), played.picture()));
}

}  // namespace
}  // namespace mmc3kit::testing

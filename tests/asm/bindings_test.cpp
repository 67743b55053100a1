#include "tests/asm/bench.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {

TEST_CASE("the C bindings pass their arguments and results") {
    Bench bench(Build{"bindings", 8, 16, 1, 4});
    core::Console& console = bench.console();
    console.set_pad(1, core::kButtonB);
    for (int frame = 0; frame < 10; ++frame) console.run_frame();
    REQUIRE(bench.get("finished") == 1);
    CHECK(bench.get_word("failed_line") == 0);

    CHECK(console.peek_ppu(0x2421) == 128 + 10);
    CHECK(console.peek_ppu(0x2422) == 0x33);
    CHECK(console.peek_ppu(0x27FF) == 0x44);
    CHECK(console.peek_ppu(0x2043) == 0x55);
    CHECK(console.peek_ppu(0x2047) == 10);
    CHECK(console.peek_ppu(0x2049) == 0x66);
    CHECK(console.peek_ppu(0x3F13) == 0x03);
    CHECK(console.prg_bank_at(0x8000) == 4);
    CHECK(console.prg_bank_at(0xA000) == 3);
}

TEST_CASE("C has hooks, calls into banks, PRG RAM, a heap, and four ways to end") {
    enum Ending { kExit = 1, kAssert, kAbort, kReturn };
    const Ending ending = GENERATE(kExit, kAssert, kAbort, kReturn);
    Bench bench(Build{"citizen", 8, 16, 1, 4});
    core::Console& console = bench.console();
    for (int frame = 0; frame < 70; ++frame) console.run_frame();
    REQUIRE(bench.get("finished") == 1);
    CHECK(bench.get_word("failed_line") == 0);

    bench.set("ending", ending);
    bench.run_to("mmc3_c_stop");
    const bool failed = ending == kAssert || ending == kAbort;
    CHECK(bench.get("exited") == (failed ? 0 : 1));
    CHECK(bench.get("ppu_mask") == (failed ? kMaskAll | 1 : kMaskAll));
    CHECK(bench.get_word("mmc3_assert_line") ==
          (ending == kAssert ? bench.get_word("assert_line") : 0));
}

TEST_CASE("C prints text and saves records") {
    Bench bench(Build{"printing", 8, 32, 1, 4});
    for (int frame = 0; frame < 10; ++frame) bench.console().run_frame();
    REQUIRE(bench.get("finished") == 1);
    CHECK(bench.get_word("failed_line") == 0);
    CHECK(bench.nametable_text(0x2020, 17) == "CAGO01234 7654321");
    CHECK(bench.nametable_text(0x2040, 1) == "B");
}

}  // namespace mmc3kit::testing

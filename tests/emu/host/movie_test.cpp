// The expected frames are those of FCEUX 2.6.5, which played the same movies on programs like
// these.
#include <string>
#include <vector>

#include "emu/host/playback.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"
#include "tests/emu/core/program.hpp"

namespace mmc3kit::testing {
namespace {

constexpr int kNmiCount = 0x10;
constexpr int kPadLog = 0x0300;  // by the count of NMIs: whether A was seen

// A is held in the last of `records`, and `command` is given in record 10.
host::InputScript movie_of(int records, int command = 0) {
    std::string text = "version 3\nRAMInitOption 2\n";
    for (int n = 0; n < records; ++n) {
        text += "|" + std::to_string(n == 10 ? command : 0) + "|......." +
                (n == records - 1 ? "A" : ".") + "|........||\n";
    }
    return host::parse_input_script(as_bytes(text), "movie");
}

RomPlan pad_logger(int delay_rounds, int vblank_waits, bool polls) {
    RomPlan plan{.mapper = 0, .prg_kib = 32, .chr_kib = 8};
    plan.main.write(0x4017, 0x40).write(kNmiCount, 0);
    for (int n = 0; n < delay_rounds; ++n) plan.main.wait(255);
    for (int n = 0; n < vblank_waits; ++n) plan.main.wait_vblank();
    plan.main.write(0x2000, 0x80);
    const auto loop = static_cast<int>(RomPlan::kMain + plan.main.bytes.size());
    // The handler counts before it reads, so a record is logged at the count that its NMI leaves.
    plan.nmi.raw({0xE6, kNmiCount});
    Program& reader = polls ? plan.main : plan.nmi;
    reader.write(0x4016, 1).write(0x4016, 0).absolute(0xAD, 0x4016);
    reader.raw({0x29, 0x01, 0xF0, 0x05, 0xA6, kNmiCount}).absolute(0x9D, kPadLog);
    if (polls) plan.main.absolute(0x4C, loop);
    return plan;
}

void play_until(core::Console& console, const host::InputScript& script, std::uint32_t frame) {
    while (console.position().frame < frame) {
        host::apply_input(script, console);
        console.run_frame();
    }
}

std::vector<int> presses_logged(const core::Console& console) {
    std::vector<int> counts;
    for (int count = 0; count < 40; ++count) {
        if (console.peek(kPadLog + count) != 0) counts.push_back(count);
    }
    return counts;
}

TEST_CASE(
    "a movie's records reach the same NMIs as in FCEUX, however long the game takes to start") {
    // A round of the delay is 1,276 cycles. The last column is the first frame with an NMI.
    const auto [delay, waits, first_nmi] =
        GENERATE(table<int, int, int>({{0, 0, 2}, {0, 1, 3}, {0, 2, 4}, {30, 2, 4}, {100, 1, 6}}));
    const int command = GENERATE(0, 1, 2);
    const bool polls = GENERATE(false, true);
    CAPTURE(delay, waits, command, polls);
    const host::InputScript movie = movie_of(21, command);
    core::Console console(pad_logger(delay, waits, polls).rom(),
                          host::with_script_settings({}, movie));
    play_until(console, movie, 26);
    // A loop that polls sees the button a line before the NMI. Neither sees it after the end.
    const int count = 20 - (command == 0 ? 0 : 10) - first_nmi + 1;
    CHECK(presses_logged(console) == (polls ? std::vector{count - 1, count} : std::vector{count}));
}

TEST_CASE("a state from a movie's first frames plays on alike") {
    const host::InputScript movie = movie_of(8);
    const auto rom = pad_logger(0, 2, true).rom();
    core::Console whole(rom, host::with_script_settings({}, movie));
    play_until(whole, movie, GENERATE(0, 1));
    core::Console resumed(rom);
    resumed.load_state(whole.save_state());
    play_until(whole, movie, 10);
    play_until(resumed, movie, 10);
    CHECK(presses_logged(resumed) == std::vector{3, 4});
    CHECK(resumed.save_state() == whole.save_state());
}

TEST_CASE("a movie starts with FCEUX's RAM, unless a seed is given") {
    const host::InputScript movie = host::parse_input_script(as_bytes("version 3\n"), "movie");
    const auto rom = RomPlan{}.rom();
    const core::Console usual(rom, host::with_script_settings({}, movie));
    for (int address = 0x7F0; address < 0x800; ++address) {
        CHECK(usual.peek(address) == ((address & 4) != 0 ? 0xFF : 0));
    }
    const core::Options seeded{.power_on_seed = 5};
    CHECK(core::Console(rom, host::with_script_settings(seeded, movie)).peek(4) ==
          core::Console(rom, seeded).peek(4));
}

TEST_CASE("a script of format 2 opens, and is what the movie gives") {
    const host::InputScript script = host::load_input_script(fixture("script-format-2.input"));
    CHECK(script == host::parse_input_script(as_bytes("version 3\n|0|||\n|0|.......A|......B.||\n"),
                                             "movie"));
    CHECK(host::format_input_script(script) == file_text(fixture("script-format-2.input")));
}

}  // namespace
}  // namespace mmc3kit::testing

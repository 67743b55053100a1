// Gnome Guard, played by its input script and by monkeys.
#include <fmt/core.h>

#include <algorithm>
#include <random>
#include <set>

#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"
#include "tests/common/process.hpp"
#include "tests/examples/arena/walls.hpp"

namespace mmc3kit::arena {
namespace {

constexpr const char* kOutOfStep = "if the game or the runtime has changed, see record_script.cpp";

std::filesystem::path garden_rom() { return testing::example_rom("arena-c"); }
std::filesystem::path garden_script() { return garden_rom().replace_extension(".input"); }

// What the frames in which the garden moved have shown. Menus and the title do not count.
struct Tally {
    void add(const Garden& game) {
        const unsigned turn = game.byte("spin");
        const bool played = turn != last_turn;
        last_turn = turn;
        if (!played) return;

        int on_screen = 0;
        int large = 0;
        for (const Entity& entity : game.entities()) {
            on_screen += is_on_screen(entity);
            large += is_on_screen(entity) && is_large_pest(entity);
        }
        crowded_frames += on_screen > 64;
        large_frames += large > 32;

        int pests = 0;
        int walking = 0;
        for (const Entity& entity : game.entities_in_world()) {
            if ((is_pest(entity) || entity.type == kHero) && walls.overlap(entity)) {
                FAIL("entity " << entity.index << " is in a wall in frame " << game.frame() - 1);
            }
            if (!is_pest(entity)) continue;
            ++pests;
            walking += entity.vx != 0 || entity.vy != 0;
            wall_touches += walls.touch(entity);
            kinds.insert(entity.type);
        }
        most_pests = std::max(most_pests, pests);
        most_walking = std::max(most_walking, walking);
        if (pests >= 100) {
            ++swarm_frames;
            swarm_pests += pests;
            swarm_walking += walking;
        }
    }

    Walls walls;
    unsigned last_turn = 0;
    int crowded_frames = 0, large_frames = 0, wall_touches = 0, most_pests = 0, most_walking = 0;
    int swarm_frames = 0, swarm_pests = 0, swarm_walking = 0;  // while 100 or more pests are alive
    std::set<int> kinds;
};

Tally play_script(Garden& game) {
    const host::InputScript script = host::load_input_script(garden_script());
    Tally tally;
    while (game.frame() < kScriptFrames) {
        game.play(script, game.frame() + 1);
        tally.add(game);
    }
    return tally;
}

// A monkey soon loses, so this one is given hearts and sees every wave. With `gifted`, he starts
// with every gift, which makes the most work.
void play_deathless(unsigned seed, bool gifted) {
    CAPTURE(seed, gifted);
    std::mt19937 random(seed);
    Garden game(garden_rom());
    game.hold(0, static_cast<int>(seed));
    game.start();
    for (unsigned gift = 0; gifted && gift < 5; ++gift) game.set_byte("rank", gift, 4);
    Tally tally;
    while (game.frame() < kScriptFrames) {
        constexpr std::array<std::uint8_t, 3> kAcross = {0, core::kButtonLeft, core::kButtonRight};
        constexpr std::array<std::uint8_t, 3> kAlong = {0, core::kButtonUp, core::kButtonDown};
        std::uint8_t buttons = kAcross.at(random() % 3);
        buttons |= kAlong.at(random() % 3);
        for (unsigned spell = 1 + random() % 90; spell != 0; --spell) {
            game.set_byte("hearts", 0, 3);
            game.step(buttons | (game.frame() % 2 == 0 ? core::kButtonA : 0));
            tally.add(game);
            if (game.byte("lag_count") != 0) FAIL("frame " << game.frame() - 1 << " lags");
        }
    }
    CHECK(tally.kinds.size() == 8);
}

void check_strictly(std::vector<std::string> arguments) {
    const testing::TempDir folder;
    arguments.insert(arguments.begin(), {"check", garden_rom().string(), "--strict", "--quiet",
                                         "--expect", "lag_frames == 0 && rendered_frames > 0",
                                         "--frames", std::to_string(kScriptFrames)});
    if (std::ranges::find(arguments, "--monkey") != arguments.end()) {
        arguments.insert(arguments.end(), {"--save-input", (folder / "monkey.input").string()});
    }
    const testing::ProcessResult result = testing::run_tool("nesinspect", arguments);
    INFO(result.out << result.err);
    CHECK(result.status == 0);
}

}  // namespace

TEST_CASE("the script fills the screen with pests that keep out of walls, without lag", "[slow]") {
    INFO(kOutOfStep);
    Garden game(garden_rom());
    const Tally tally = play_script(game);
    CHECK(tally.crowded_frames >= 1200);
    CHECK(tally.large_frames >= 600);
    CHECK(tally.kinds.size() == 8);
    CHECK(tally.wall_touches > 1000);
    CHECK(tally.most_pests >= 100);
    CHECK(game.byte("lag_count") == 0);

    const std::string best = fmt::format("BEST {:05}", game.word("score"));
    CHECK(game.word("score") > 500);
    CHECK(game.shows(best));
    game.console().power_cycle();
    game.hold(0, 30);
    CHECK(game.shows(best));
}

TEST_CASE("print the figures of the garden", "[.figures]") {
    Garden game(garden_rom());
    const Tally tally = play_script(game);
    fmt::print("frames with more than 64 entities on screen: {}\n", tally.crowded_frames);
    fmt::print("frames with more than 32 pests of 16x16 on screen: {}\n", tally.large_frames);
    fmt::print("most pests alive: {}, and walking: {}\n", tally.most_pests, tally.most_walking);
    fmt::print("frames with 100 or more: {}, in which {}% of them walk\n", tally.swarm_frames,
               100 * tally.swarm_walking / std::max(1, tally.swarm_pests));
    CHECK(game.byte("lag_count") == 0);
}

TEST_CASE("the script passes check --strict", "[slow]") {
    check_strictly({"--input", garden_script().string()});
}

TEST_CASE("a monkey with every gift meets no lag, and no pest in a wall", "[slow]") {
    play_deathless(0, true);
}

TEST_CASE("20 deathless monkeys meet no lag, and no pest in a wall", "[.sweep]") {
    const unsigned seed = GENERATE(range(1U, 21U));
    play_deathless(seed, seed % 2 == 0);
}

TEST_CASE("20 monkeys pass check --strict", "[.sweep]") {
    check_strictly({"--monkey", std::to_string(GENERATE(range(1, 21)))});
}

// Each takes over at another moment, so that together they start in every wave.
TEST_CASE("20 monkeys that take over from the script pass check --strict", "[.sweep]") {
    const unsigned seed = GENERATE(range(1U, 21U));
    host::InputScript script = host::load_input_script(garden_script());
    script.cut_at(seed * 300);
    const testing::TempDir folder;
    check_strictly({"--monkey", std::to_string(seed), "--input",
                    folder.write("start.input", host::format_input_script(script)).string()});
}

}  // namespace mmc3kit::arena

// Last Lantern's menus, its two endings and its record. To get there soon, these set its variables.
#include <string>

#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"
#include "tests/examples/survivor/game.hpp"

namespace mmc3kit::survivor {
namespace {

void idle(Game& game, std::uint32_t frames) { game.play({}, game.frame() + frames); }

void press(Game& game, std::uint8_t button) {
    game.step(button);
    game.step(button);
    idle(game, 2);
}

void start_night(Game& game) {
    idle(game, 60);
    press(game, core::kButtonStart);
    idle(game, 60);
    REQUIRE(game.in_arena());
}

// From the title, and back to it. `time` is as the game prints it.
void end_night(Game& game, bool won, const std::string& time) {
    start_night(game);
    game.set_byte("second_frames", 0, 0);
    game.set_byte("clock_digits", 0, time[0] - '0');
    game.set_byte("clock_digits", 1, time[2] - '0');
    game.set_byte("clock_digits", 2, time[3] - '0');
    game.set_byte(won ? "queen_beaten" : "hero_health", 0, won ? 1 : 0);
    idle(game, won ? 250 : 90);
    REQUIRE(game.shows(won ? "THE LANTERN STILL BURNS" : "THE LANTERN HAS GONE OUT"));
    press(game, core::kButtonStart);
    idle(game, 40);
}

// A save of format 1: a win in 5:07.
void plant_record(Game& game) {
    const Bytes record = testing::file_bytes(testing::fixture("survivor-record-format-1.bin"));
    for (unsigned i = 0; i < record.size(); ++i) game.set_byte("record", i, record[i]);
}

}  // namespace

TEST_CASE("a hero who stands still is overrun, and can try again", "[slow]") {
    Game game(testing::example_rom("survivor"));
    start_night(game);
    while (game.byte("hero_health") != 0 && game.frame() < 9000) {
        press(game, core::kButtonA);
    }
    idle(game, 90);
    REQUIRE(game.shows("THE LANTERN HAS GONE OUT"));
    CHECK(game.shows("LONGEST NIGHT"));

    press(game, core::kButtonStart);
    start_night(game);
    CHECK(game.byte("hero_health") == game.byte("hero_max_health"));
    CHECK(game.byte("level") == 1);
    CHECK(game.byte("lag_count") == 0);
}

TEST_CASE("a pause stops the night, and leaves the arena as it was") {
    Game game(testing::example_rom("survivor"));
    start_night(game);
    idle(game, 30);
    const auto nametables = [&] {
        const auto memory = game.console().memory(core::Memory::kNametables);
        return Bytes(memory.begin(), memory.end());
    };
    const Bytes before = nametables();
    press(game, core::kButtonStart);
    const unsigned night_frames = game.byte("night_frames");
    idle(game, 100);
    CHECK(game.shows("PAUSED"));
    CHECK(game.byte("night_frames") == night_frames);

    press(game, core::kButtonStart);
    idle(game, 8);
    CHECK(game.byte("night_frames") != night_frames);
    CHECK((nametables() == before));
}

TEST_CASE("the first level offers the three other weapons, and grants the one chosen") {
    const unsigned presses = GENERATE(0U, 1U, 2U, 3U);
    Game game(testing::example_rom("survivor"));
    start_night(game);
    game.set_byte("experience_owed", 0, 5);
    idle(game, 40);
    REQUIRE(game.shows("LEVEL 02"));
    for (unsigned i = 0; i < presses; ++i) press(game, core::kButtonDown);
    press(game, core::kButtonA);
    idle(game, 10);
    CHECK_FALSE(game.panel_is_open());
    for (unsigned weapon = 1; weapon <= 3; ++weapon) {
        CHECK(game.byte("upgrade_level", weapon) == (weapon == 1 + presses % 3 ? 1 : 0));
    }
}

TEST_CASE("the record keeps the longest loss, and then the quickest win") {
    struct Night {
        bool won;
        const char* time;
        const char* record;
    };
    Game game(testing::example_rom("survivor"), {.power_on_seed = 7});
    for (const Night& night : {Night{false, "1:30", "LONGEST NIGHT    1:30"},
                               Night{false, "0:59", "LONGEST NIGHT    1:30"},
                               Night{false, "6:01", "LONGEST NIGHT    6:01"},
                               Night{true, "5:40", "QUICKEST DAWN    5:40"},
                               Night{false, "9:00", "QUICKEST DAWN    5:40"},
                               Night{true, "5:41", "QUICKEST DAWN    5:40"},
                               Night{true, "5:39", "QUICKEST DAWN    5:39"}}) {
        CAPTURE(night.won, night.time);
        end_night(game, night.won, night.time);
        game.console().power_cycle();
        idle(game, 40);
        CHECK(game.shows(night.record));
    }
}

TEST_CASE("a saved record is read, a damaged one replaced, and a newer one left alone") {
    Game game(testing::example_rom("survivor"));
    plant_record(game);
    SECTION("whole") {
        idle(game, 40);
        CHECK(game.shows("QUICKEST DAWN    5:07"));
    }
    SECTION("kept until it is beaten") {
        const bool quicker = GENERATE(false, true);
        end_night(game, true, quicker ? "4:50" : "5:20");
        CHECK(game.shows(quicker ? "QUICKEST DAWN    4:50" : "QUICKEST DAWN    5:07"));
    }
    SECTION("damaged") {
        game.set_byte("record", 4, 4);
        idle(game, 40);
        CHECK_FALSE(game.shows("QUICKEST"));
        end_night(game, false, "0:10");
        CHECK(game.shows("LONGEST NIGHT    0:10"));
    }
    SECTION("newer") {
        game.set_byte("record", 2, 2);
        end_night(game, true, "4:50");
        CHECK(game.shows("SAVED BY A NEWER GAME"));
        CHECK(game.byte("record", 2) == 2);
        CHECK(game.byte("record", 4) == 5);
    }
}

}  // namespace mmc3kit::survivor

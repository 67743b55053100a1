#include "emu/inspect/expect/expectations.hpp"

#include <random>

#include "support/error.hpp"
#include "tests/common/catch.hpp"
#include "tests/emu/inspect/reports/linked_game.hpp"
#include "tests/emu/inspect/reports/synthetic_frame.hpp"

namespace mmc3kit::inspect {
namespace {

using testing::has_text;

// Ten frames in which timer counts, lives is 3, score is 300 and enemy_x+2 is $FE.
struct ExpectedRun {
    void play(Expectations& expectations) const {
        RunHistory history(4, 8);
        const ObjectTracker tracker;
        std::array<std::uint8_t, 0x800> ram{0, 3, 0, 0x2C, 0x01};
        ram[0x302] = 0xFE;
        for (std::uint8_t frame = 0; frame < 10; ++frame) {
            ram[0] = frame;
            history.add({*testing::frame_with(frame), tracker, {}});
            expectations.judge(history, [&](CodeAddress address) {
                return address.in_rom() ? static_cast<std::uint8_t>(address.bank)
                                        : ram.at(address.pc);
            });
        }
    }

    ExpectationResult result_of(const std::string& text) const {
        Expectations expectations(symbols, 10);
        expectations.add(text);
        play(expectations);
        return expectations.results().front();
    }

    Symbols symbols = testing::LinkedGame().load().symbols;
};

}  // namespace

TEST_CASE_METHOD(ExpectedRun, "Expectations read symbols, addresses and figures") {
    for (const char* text :
         {"lives==3", "lives = LIVES", "timer == 9", "timer==4@4", "timer < 10 @ ALL",
          "timer>=2@2-", "timer == 7 @ any", "score == 300", "score:8 == $2C", "score+1 == 1",
          "$3:16 > 0x12B", "enemy_x[2] == 254", "enemy_x[1]:16 == 254", "enemy_x + 2 == -2",
          "enemy_x+2 == BELOW", "pointers+0 == 2", "score != sound::update", "frames == 4 @ 3",
          "summary.lag_frames <= 0"}) {
        INFO(text);
        CHECK(result_of(text).passed);
    }
    CHECK(result_of("timer < 6 @ 2-8").describe() ==
          "expected timer < 6 @ 2-8, but timer was 6 at frame 6");
    CHECK_THAT(result_of("timer == 7 @ any 0-5").describe(), has_text("never held"));
    CHECK_FALSE(result_of("peak_entities >= 0").passed);
}

TEST_CASE_METHOD(ExpectedRun, "A wrong expectation is refused before the run") {
    CHECK_THROWS_WITH(result_of("scroe == 1"), has_text("did you mean 'score'"));
    CHECK_THROWS_WITH(result_of("lag_frame == 0"), has_text("did you mean 'lag_frames'"));
    CHECK_THROWS_WITH(result_of("lives == 300"), has_text("does not fit"));
    CHECK_THROWS_WITH(result_of("lives == 3 @ 10"), has_text("--frames 11"));
    for (const char* text :
         {"", "lives", "lives =< 3", "== 3", "lives ==", "lives:12 == 3", "enemy_x[2 == 1",
          "enemy_x[ == 1", "$10000 == 1", "lives == 3 @", "lives == 3 @ 5-2"}) {
        INFO(text);
        CHECK_THROWS_AS(result_of(text), InputError);
    }
}

TEST_CASE_METHOD(ExpectedRun, "A label in ROM is not taken for a variable or a number") {
    for (const char* text :
         {"sound::update == 1", "mix > 0", "@wait > 0", "reset[1] > 0", "lives == title",
          "score < title", "frames < reset", "enemy_x[mix] > 0"}) {
        INFO(text);
        CHECK_THROWS_WITH(result_of(text), has_text("is the code label"));
    }
    CHECK_THROWS_WITH(result_of("pointers > 0"), has_text("pointers+0 reads it"));
}

TEST_CASE_METHOD(ExpectedRun, "A variable is its value on either side, with any operator") {
    for (const auto& [text, holds] : {std::pair{"lives < timer", true},
                                      {"timer < lives", false},
                                      {"timer == lives @ 3", true},
                                      {"level < lives", true},
                                      {"lives < level", false},
                                      {"score > timer", true},
                                      {"score == score", true},
                                      {"score != sp", true},
                                      {"3 < timer", true},
                                      {"3 > timer", false},
                                      {"lives + 7 > timer", true},
                                      {"lives + 6 > timer", false},
                                      {"(lives & %1110) * 5 - 1 == timer", true},
                                      {"(lives)+1 == 4", true},
                                      {"enemy_x[lives - 1] == 254", true},
                                      {"enemy_x[2] < -1", true},
                                      {"-2 == [$0302]", true},
                                      {"$01 == lives", true},
                                      {"{3} == score", true},
                                      {"[3]:24 == 300", true},
                                      {"pointers+0 < lives", true},
                                      {"pointers[level] == 2", true},
                                      {"timer + 1 == frames @ all", true},
                                      {"lives == 3 && timer > 8", true},
                                      {"lives == 3 && timer > 9", false},
                                      {"timer<5||timer>5@all", false},
                                      {"!level", true},
                                      {"(lives) == &score", true}}) {
        INFO(text);
        CHECK(result_of(text).passed == holds);
    }
    CHECK(result_of("timer <= lives @ all").describe() ==
          "expected timer <= lives @ all, but timer was 4 and lives was 3 at frame 4");
    CHECK(result_of("lives > 0 && lives < 3 && score - 1 > timer").describe() ==
          "expected lives > 0 && lives < 3 && score - 1 > timer, but lives was 3, score - 1 was "
          "299 and timer was 9 at frame 9");
    CHECK_THAT(result_of("lives >= peak_entities").describe(),
               has_text("but peak_entities does not apply"));
}

TEST_CASE_METHOD(ExpectedRun, "A pointer is compared with the address of a label or a buffer") {
    const auto value_in = [&](const char* text) { return result_of(text).expectation.value; };
    CHECK(value_in("score == title") == symbols.find("title")->value);
    CHECK(value_in("score != pointers + 2") == symbols.find("pointers")->value + 2);
    CHECK(value_in("score == enemy_x") == 0x300);
    CHECK(value_in("timer+3:16 == enemy_x") == 0x300);
    CHECK(value_in("score == &lives") == 1);
}

TEST_CASE_METHOD(ExpectedRun, "A form that can be read two ways gets a warning") {
    for (const auto& [text, reading] :
         {std::pair{"lives+1 == 0",
                    "lives+1 is read as a byte of memory; write lives[1] for that, or (lives)+1"},
          {"lives + 1 > timer", "lives + 1 is read as a sum"},
          {"lives+1 == 4 && timer > 0", "is read as a sum"},
          {"timer == enemy_x+2", "enemy_x[2] for the byte"},
          {"$01 == timer", "$01 is read as the byte at that address"},
          {"LIVES == lives", "or (LIVES) for the number"},
          {"score == enemy_x", "enemy_x is read as its address"},
          {"score == lives", "lives is read as what it holds"}}) {
        INFO(text);
        const std::vector<std::string> warnings = result_of(text).expectation.warnings;
        REQUIRE(warnings.size() == 1);
        CHECK_THAT(warnings[0], has_text(reading));
    }
    for (const char* text :
         {"lives[1] == 0", "(lives)+1 == 4", "lives+0 == 3", "$01 == 3", "[$01] == timer",
          "(LIVES) == lives", "3 < timer", "timer == lives + 1", "pointers+1 == 2",
          "timer+3:16 == 300", "score == sp", "score == (lives)", "score == &enemy_x",
          "score == title"}) {
        INFO(text);
        CHECK(result_of(text).expectation.warnings.empty());
    }
}

TEST_CASE_METHOD(ExpectedRun, "An error quotes the expectation once, and points at the place") {
    CHECK_THROWS_WITH(result_of("timer < livs @ all"),
                      "no symbol or summary figure is named 'livs'; did you mean 'lives'?\n"
                      "    timer < livs @ all\n"
                      "            ^");
    CHECK_THROWS_WITH(result_of("(lives == 3"),
                      "a closing ) is missing\n    (lives == 3\n               ^");
    CHECK_THROWS_WITH(result_of("lives == 3 @ soon"),
                      has_text("\n    lives == 3 @ soon\n               ^"));
    CHECK_THROWS_WITH(result_of("$01 == 3 && timer > 0"), has_text("nothing here can vary"));
    CHECK_THROWS_WITH(result_of("300 > lives"), has_text("does not fit"));
    std::string endless = "lives";
    for (int operand = 0; operand < 5000; ++operand) endless += "+1";
    CHECK_THROWS_WITH(result_of(endless + " > 0"), has_text("too many parts"));
}

TEST_CASE_METHOD(ExpectedRun, "Any text is judged or refused") {
    const std::vector<std::string> pieces{
        "(",     ")",     "[",       "]",        "{",     "}",     "-",
        "+",     "*",     "!",       "&",        "&&",    "<",     "==",
        "==",    ":16",   "@",       " ",        "1",     "$FFFF", "$FFFFFFFFFFFFFFFF",
        "lives", "score", "enemy_x", "pointers", "title", "LIVES", "frames"};
    std::mt19937 random(1);
    const RunHistory no_frames(4, 8);
    int accepted = 0;
    for (int trial = 0; trial < 3000; ++trial) {
        std::string text;
        for (int side = 0; side < 2; ++side) {
            for (unsigned count = 1 + random() % 3; count > 0; --count)
                text += pieces[random() % pieces.size()];
            if (side == 0) text += "==";
        }
        INFO(text);
        Expectations expectations(symbols, 10);
        try {
            expectations.add(text + "@all");
        } catch (const InputError& error) {
            REQUIRE(std::string_view(error.what()).ends_with('^'));
            continue;
        }
        ++accepted;
        expectations.judge(no_frames, [](CodeAddress) { return std::uint8_t{0xFF}; });
        REQUIRE(expectations.results().front().actual);
    }
    CHECK(accepted > 30);
}

TEST_CASE_METHOD(ExpectedRun, "A file of expectations in format 1 opens") {
    Expectations expectations(symbols, 10);
    expectations.add_file(testing::file_text(testing::fixture("expectations-format-1.txt")),
                          "a.txt");
    play(expectations);
    REQUIRE(expectations.results().size() == 4);
    for (const ExpectationResult& result : expectations.results()) CHECK(result.passed);
    CHECK(expectations.results()[1].expectation.source == "a.txt:4");

    CHECK_THROWS_WITH(expectations.add_file("format 2\n", "b.txt"), has_text("format 2"));
    CHECK_THROWS_WITH(expectations.add_file("\r\nlives ? 3\r\n", "b.txt"), has_text("b.txt:2:"));
}

}  // namespace mmc3kit::inspect

// What reads the console and changes nothing: expressions, watches, disassembly and pixels.
#include <random>

#include "emu/inspect/debugger/disassembly.hpp"
#include "emu/inspect/debugger/pixel_report.hpp"
#include "support/error.hpp"
#include "tests/common/catch.hpp"
#include "tests/emu/inspect/debugger/stage.hpp"

namespace mmc3kit::inspect {

TEST_CASE("expressions read names, memory and registers") {
    const auto session = started_stage();
    for (const auto& [text, value] : {std::pair{"1 + 2 * 3", 7},
                                      {"(1 + 2) * 3", 9},
                                      {"%1100 | $03", 15},
                                      {"5 & 1 == 1", 1},
                                      {"-7 / 2", -3},
                                      {"7 / 0", 0},
                                      {"!0 && 2 > 1", 1},
                                      {"hero_x", 120},
                                      {"&hero_x", 4},
                                      {"[4]", 120},
                                      {"{4}", 150 * 256 + 120},
                                      {"trail[1 + 1]", 120},
                                      {"in_bank0[1]", 8},
                                      {"hero_x:16", 150 * 256 + 120},
                                      {"trail[1]:16", 120},
                                      {"hero_y == -106", 1},
                                      {"PPUDATA", 0x2007},
                                      {"frame", 10},
                                      {"line", 241}}) {
        INFO(text);
        CHECK(value_of(*session, text) == value);
    }
    CHECK_THROWS_WITH(value_of(*session, "(1"), testing::has_text("closing )"));
    CHECK_THROWS_WITH(value_of(*session, "1 2"), testing::has_text("operator"));
    CHECK_THROWS_WITH(value_of(*session, std::string(100, '(')), testing::has_text("too deeply"));
}

TEST_CASE("any text makes a watch and a breakpoint, with a value or an error") {
    const auto session = started_stage();
    const std::vector<std::string> pieces{"(",
                                          ")",
                                          "[",
                                          "]",
                                          "{",
                                          "}",
                                          "-",
                                          "+",
                                          "*",
                                          "/",
                                          "%",
                                          "<<",
                                          "&",
                                          "$",
                                          ":",
                                          "@",
                                          " ",
                                          "0",
                                          "$FFFFFFFFFFFFFFFF",
                                          "x",
                                          "trail",
                                          " if ",
                                          "read ",
                                          "bank ",
                                          "stage.s"};
    std::mt19937 random(1);
    for (int trial = 0; trial < 2000; ++trial) {
        std::string text;
        for (unsigned count = random() % 7; count > 0; --count)
            text += pieces[random() % pieces.size()];
        INFO(text);
        const Watch watch(text, session->symbols());
        REQUIRE(watch.read(*session).empty() != watch.error().empty());
        const Breakpoint breakpoint(text, session->symbols());
        REQUIRE(breakpoint.armed() == breakpoint.error().empty());
    }
}

TEST_CASE("watches and conditions warn of two readings, and place their errors") {
    const auto session = started_stage();
    const Symbols& symbols = session->symbols();
    const Watch sum("hero_x+1", symbols);
    CHECK(sum.show(*session) == "$79 121");
    CHECK_THAT(sum.warnings().at(0), testing::has_text("hero_x[1] for the byte"));
    CHECK_THAT(Breakpoint("line 5 if $04 == 120", symbols).warnings().at(0),
               testing::has_text("[$04] for the byte"));
    for (const char* text : {"hero_x", "$04", "(hero_x)+1", "hero_x + hero_y", "x+1", "a == $04"}) {
        CHECK(Watch(text, symbols).warnings().empty());
    }
    CHECK_THAT(Watch("1 + hero_z", symbols).error(), testing::has_text("column 5: no symbol"));
    CHECK_THAT(Breakpoint("line 5 if hero_z", symbols).error(),
               testing::has_text("column 11: no symbol"));
}

TEST_CASE("a watch shows a byte, a word or a row") {
    const auto session = started_stage();
    const auto show = [&](const char* text) {
        return Watch(text, session->symbols()).show(*session);
    };
    CHECK(show("hero_x") == "$78 120");
    CHECK(show("$04-$05") == "$9678 38520");
    CHECK(show("trail") == "00 00 78 00");
    CHECK(show("hero_x - hero_y") == "-30");
}

TEST_CASE("disassembly uses the author's names, in any bank") {
    const auto session = started_stage();
    const Symbols& symbols = session->symbols();
    const auto listing = [&](const char* anchor, int before, int count) {
        std::string text;
        const CodeAddress address = parse_address_range(anchor, symbols).first;
        for (const Instruction& one :
             disassemble_around(*session, symbols, address, before, count)) {
            text += std::string(one.mnemonic) + " " + operand_text(one, *session, symbols) + ";";
        }
        return text;
    };
    CHECK(listing("in_bank0", 0, 2) == "inc visits;rts ;");
    CHECK(listing("in_bank1", 0, 2) == "inc visits+1;rts ;");
    CHECK(listing("main::update", 2, 1) == "cmp ticks;beq @wait;jsr read_pad;");
    CHECK(listing("read_pad", 0, 2) == "ldx #$01;stx JOY1;");
    CHECK(listing("call_bank+4", 0, 1) == "stx $8000;");
}

TEST_CASE("a pixel names its sprite or tile, and the bank that its own line had") {
    const auto session = started_stage();
    const auto report = [&](int x, int y) {
        return report_pixel(session->last_frame(), x, y, session->art(), &session->objects());
    };
    const PixelReport hero = report(123, 154);
    CHECK(hero.headline == "Sprite 0");
    CHECK(hero.value_of("Actor") == "hero");
    CHECK(hero.value_of("Animation") == "walk, frame 0");
    CHECK(hero.value_of("Source") == "hero/walk.png");
    CHECK(hero.value_of("Slot") == "$1000");
    CHECK(report(146, 62).headline == "Sprite 9, dropped");
    CHECK(report(146, 62).value_of("Actor") == "bat");
    CHECK(report(200, 20).value_of("Bank") == "0 ($00)");
    CHECK(report(200, 200).value_of("Bank") == "2 ($02)");
}

}  // namespace mmc3kit::inspect

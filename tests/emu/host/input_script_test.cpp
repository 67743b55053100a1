#include "emu/host/input_script.hpp"

#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"

using namespace mmc3kit;
using namespace std::string_view_literals;
using host::InputScript;
using host::Pads;
using testing::has_text;

namespace {
InputScript script_of(std::string_view text) {
    return host::parse_input_script(as_bytes(text), "s");
}
}  // namespace

TEST_CASE("a stored format 1 input script opens whole") {
    const InputScript script = host::load_input_script(testing::fixture("script-format-1.input"));
    CHECK(script.seed == 7U);
    CHECK(script.region == core::Region::kNtsc);
    CHECK(script.mmc3_revision == core::Mmc3Revision::kOld);
    CHECK(script.oam_decay);
    CHECK(script.pads_at(119) == Pads{0, 0});
    CHECK(script.pads_at(120) == Pads{0x08, 0});
    CHECK(script.pads_at(124) == Pads{0x08, 0});
    CHECK(script.pads_at(125) == Pads{0, 0});
    CHECK(script.pads_at(350) == Pads{0x41, 0x06});
    CHECK(script.resets == std::set<std::uint32_t>{300});
    CHECK(script.power_cycles == std::set<std::uint32_t>{400});
    CHECK(script_of(host::format_input_script(script)) == script);
}

TEST_CASE("a script reads alike however it was typed or saved") {
    const std::string_view typed = GENERATE(
        "\xEF\xBB\xBF"
        "5 a+b\r\n9 -\r\n"sv,
        "  5\tA+B  # fire\n\n9\t-"sv, "5 a + b\n9 \u2013\n"sv, "5\u00A0a+b\n009 - -\n"sv,
        "FORMAT 1\n5 b+a\n9 -\n"sv);
    CHECK(script_of(typed) == script_of("5 a+b\n9 -\n"));
}

TEST_CASE("a bad line is named, with its remedy") {
    const auto [text, message] = GENERATE(table<std::string, std::string>({
        {"1 a\n2 strat", "s:2: unknown button 'strat'"},
        {"2 strat", "did you mean 'start'?"},
        {"9 a\n\n5 b", "s:3: frame 5 comes after frame 9"},
        {"5", "s:1: expected FRAME PAD1"},
        {"5 a b a", "s:1: expected FRAME PAD1"},
        {"5 a+", "s:1: unknown button ''"},
        {"-5 a", "s:1: '-5' is not a frame number"},
        {"999999999999 a", "past the limit"},
        {"format 3", "update mmc3kit"},
        {"1 a\nseed 4", "s:2: move 'seed' above"},
        {"seed x", "takes a whole number"},
        {"region secam", "not one of ntsc, pal, dendy"},
    }));
    CHECK_THROWS_WITH(script_of(text), has_text(message));
}

TEST_CASE("recording keeps only changes and can be cut back") {
    InputScript script;
    for (std::uint32_t frame = 0; frame < 10; ++frame) {
        script.hold(frame, {static_cast<std::uint8_t>(frame / 4), 0});
    }
    script.resets.insert(9);
    CHECK(host::format_input_script(script) == "format 1\n4 a\n8 b\n9 reset\n");
    script.cut_at(8);
    CHECK(host::format_input_script(script) == "format 1\n4 a\n");
}

TEST_CASE("an fm2 movie gives the same script as text and as binary") {
    const InputScript expected = script_of(
        "format 2\nregion pal\nstart-up fceux\nram $00000000FFFFFFFF\n0 late right+a b\n"
        "1 right+a b\n2 reset\n2 start\n3 power\n3 late -\n4 -\n");
    CHECK(script_of(host::format_input_script(expected)) == expected);
    CHECK(script_of("version 3\npalFlag 1\nport0 1\nport1 1\nport2 0\n|2|........|........||\n"
                    "|0|R......A|......B.||\n|1|    T   |........||\n|2|....T...|........||\n") ==
          expected);
    CHECK(script_of("version 3\nbinary 1\npalFlag 1\n|\2\0\0\0\x81\2\1\x08\0\2\x08\0"sv) ==
          expected);
}

TEST_CASE("a movie that cannot be played says why") {
    const auto [text, message] = GENERATE(table<std::string, std::string>({
        {"version 3\nsavestate base64:AA", "s:2: this movie starts from a save state"},
        {"version 3\nsaveram 0x0100000042", "s:2: this movie starts from a battery save"},
        {"version 3\nport1 2", "only standard pads"},
        {"version 3\nfourscore 1", "two standard pads"},
        {"version 3\n|0|R..|||", "s:2: a pad takes 8 characters"},
        {"version 3\n|0|....", "s:2: expected a record"},
        {"version 3\nbinary 1\n|abcd", "cut short"},
    }));
    CHECK_THROWS_WITH(script_of(text), has_text(message));
}

TEST_CASE("a binary movie past the limit is refused by name") {
    const std::string movie = "version 3\nbinary 1\nport0 0\nport1 0\n|";
    CHECK_THROWS_WITH(script_of(movie + std::string(2'000'001, 0)),
                      "s: a movie may hold 2000000 frames at most");
}

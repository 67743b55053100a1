// `nesinspect check` as a user runs it, on played.s and on the examples.
#include <map>
#include <nlohmann/json.hpp>

#include "emu/inspect/objects/geometry.hpp"
#include "support/text.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"
#include "tests/common/process.hpp"

namespace mmc3kit::inspect {
namespace {

using nlohmann::json;
using testing::has_text;

struct CheckFolder {
    CheckFolder() {
        for (const std::string name : {"sound", "forgetful"}) {
            std::filesystem::path built = testing::test_rom("reports/" + name);
            folder.write(name + ".nes", testing::file_bytes(built));
            folder.write(name + ".dbg", testing::file_bytes(built.replace_extension(".dbg")));
        }
    }

    // A command line in which `nesinspect` is the one that was built.
    testing::ProcessResult shell(const std::string& line) const {
        const std::string programs = testing::tool("nesinspect").parent_path().string();
        return testing::run_shell("PATH=" + testing::shell_quote(programs) + ":$PATH; " + line,
                                  folder.path());
    }
    testing::ProcessResult check(const std::string& words) const {
        return shell("nesinspect check " + words);
    }
    json report(const std::string& words) const {
        return json::parse(check(words + " --json -").out);
    }
    std::vector<json> trace(const std::string& words) const {
        const std::string text = check(words + " --trace -").out;
        std::vector<json> events;
        for (const auto line : split_lines(text)) events.push_back(json::parse(line));
        return events;
    }

    testing::TempDir folder;
};

std::string example_word(const std::string& name, const char* extension = ".nes") {
    return testing::shell_quote(testing::example_rom(name).replace_extension(extension).string());
}

}  // namespace

TEST_CASE_METHOD(CheckFolder,
                 "check writes today's findings as rules, and then fails on new ones") {
    if (GENERATE(false, true)) std::filesystem::remove(folder / "forgetful.dbg");
    folder.write("known.txt", "format 1 # mine\r\ncolor-0d # on purpose");
    const std::string run = "forgetful.nes --frames 60 --strict -q ";
    REQUIRE(check(run).status == 1);
    const auto written = check(run + "--ignore-file known.txt --write-ignore-file known.txt");
    CHECK(written.status == 0);
    CHECK_THAT(written.err, has_text("to known.txt"));
    const std::string rules = testing::file_text(folder / "known.txt");
    CHECK_THAT(rules,
               has_text("format 2\n# mine\ncolor-0d # on purpose\n") && has_text("ram-uninit: "));
    CHECK(report(run + "--ignore-file known.txt")["findings"].empty());

    CHECK_THAT(check(run + "--write-ignore-file known.txt").err, has_text("added 0 rules"));
    CHECK(testing::file_text(folder / "known.txt") == rules);
    folder.write("jam.input", "30 b+up+left\n");
    CHECK_THAT(check(run + "--ignore-file known.txt --input jam.input").out,
               has_text("[cpu-crash]"));

    const Bytes rom = testing::file_bytes(folder / "sound.nes");
    CHECK(check(run + "--write-ignore-file sound.nes").status == 2);
    CHECK(testing::file_bytes(folder / "sound.nes") == rom);
}

TEST_CASE_METHOD(CheckFolder, "the runtime's clearing of random RAM is no finding") {
    const std::string game = GENERATE("horde", "starter-c", "survivor");
    CHECK(report(example_word(game) + " --power-on 1 --frames 10")["findings"].empty());
}

TEST_CASE_METHOD(CheckFolder, "check reports a sound game's banks, sprites, IRQs and routines") {
    const auto result = check("sound.nes --frames 60 --strict --json report.json");
    CHECK(result.status == 0);
    CHECK(result.err.empty());
    CHECK_THAT(result.out, has_text("IRQ lines: 99") && has_text("up to 9 sprites per line") &&
                               has_text("on lines 50-57") && has_text("played.s:"));
    const json found = json::parse(testing::file_text(folder / "report.json"));
    CHECK(found["findings"].empty());
    CHECK(found["summary"]["frames"] == 60);
    CHECK(found["summary"]["irqs"] == found["summary"]["nmis"]);
    CHECK(found["summary"]["longest_hidden_frames"] == 20);
    CHECK(found["banks"]["chr_used"] == json{0, 1, 2, 3, 4, 5, 6, 7, 9});
    CHECK(found["irq"]["splits"][0]["handler"]["symbol"] == "irq_handler");
    CHECK(found["banks"]["switches"].back()["caller"]["symbol"].get<std::string>().starts_with(
        "nmi+"));
    double cycles = 0;
    for (const json& routine : found["cpu"]["routines"]) {
        cycles += routine["self_cycles_per_frame"].get<double>() * 60;
    }
    CHECK(std::abs(cycles - found["cpu"]["cycles"].get<double>()) < 1);
}

TEST_CASE_METHOD(CheckFolder, "A warning fails a strict check until it is silenced") {
    const std::string run = "forgetful.nes --frames 40 ";
    CHECK(check(run).status == 0);
    const auto strict = check(run + "--strict -q --html page.html");
    CHECK(strict.status == 1);
    CHECK_THAT(std::string(split_lines(strict.out).at(0)),
               has_text("played.s:55: warning: ") && has_text("[ram-uninit]"));
    CHECK(split_lines(strict.out).at(1) == "    55 | lda luck");
    CHECK_THAT(testing::file_text(folder / "page.html"), has_text("ram-uninit"));

    folder.write("rules", "# known\r\n*:luck\r\n");
    CHECK(check(run + "--strict --ignore ram-uninit:each_frame").status == 0);
    CHECK(check(run + "--strict --ignore-file rules").status == 0);
    CHECK(check(run + "--strict --ignore ram-uninit:setup,color-0d").status == 1);
    CHECK(report("sound.nes --frames 40 --starved-frames 10")["findings"][0]["check"] ==
          "sprite-starved");
}

TEST_CASE_METHOD(CheckFolder, "check leaves the picture and the RAM that run leaves") {
    const std::string play = example_word("horde") + " --input " + example_word("horde", ".input") +
                             " --frames 200 --reset-at 90 --power-on 5";
    CHECK(shell("nesinspect run " + play + " --indices run.pic --dump-ram run.ram").status == 0);
    CHECK(check(play + " --indices check.pic --dump-ram check.ram --html page.html").status == 0);
    CHECK(testing::file_bytes(folder / "run.pic") == testing::file_bytes(folder / "check.pic"));
    CHECK(testing::file_bytes(folder / "run.ram") == testing::file_bytes(folder / "check.ram"));
}

TEST_CASE_METHOD(CheckFolder, "Seeds name the first frame that differs, on any number of cores") {
    CHECK_THAT(check("sound.nes --frames 40 --seeds 3 --strict").out,
               has_text("the same in 6 further runs") && has_text("passed"));

    const std::string run = "forgetful.nes --frames 40 --seeds 3";
    const json found = report(run + " --jobs 1");
    CHECK(found == report(run + " --jobs 5"));
    CHECK(found["seeds"]["runs"][5]["mmc3_revision"] == "old");
    CHECK(found["seeds"]["first_different_frame"] == found["findings"][0]["frame"].get<int>() + 1);
    CHECK(found["seeds"]["culprit"][1] == 150);
    CHECK(found["seeds"]["culprit"][3] == 8);

    const auto expecting = check(run + " --expect 'luck == 0'");
    CHECK(expecting.status == 1);
    CHECK_THAT(expecting.out, has_text("at frame 39 with --power-on 1 --mmc3-revision new"));
}

TEST_CASE_METHOD(CheckFolder, "The monkey's script reproduces what it found") {
    CHECK(check("sound.nes --frames 10 --monkey 1").status == 0);
    CHECK_FALSE(std::filesystem::exists(folder / "sound.monkey-1.input"));

    folder.write("long.input", "50 a\n");
    CHECK_THAT(check("sound.nes --frames 10 --monkey 1 --input long.input").err,
               has_text("never plays"));

    const json found = report("sound.nes --monkey 1 --power-on 2 --expect 'lives > 0'");
    REQUIRE(found["findings"][0]["check"] == "cpu-crash");
    CHECK(found["monkey"]["script"] == "sound.monkey-1.input");
    const auto again = shell(found["monkey"]["replay"].get<std::string>() + " --json -");
    CHECK(again.status == 1);
    for (const char* key : {"findings", "summary", "rom", "expectations"}) {
        CHECK(json::parse(again.out)[key] == found[key]);
    }
}

TEST_CASE_METHOD(CheckFolder, "Expectations read the game's variables at their frames") {
    folder.write("hold.input", "20 a\n320 -\n");
    folder.write("game.expect", "lives == STARTING_LIVES @ 10-\nscore == 299\n");
    const std::string run = "sound.nes --input hold.input --frames 330 -q ";
    CHECK(check(run + "--expect 'score == 300' --expect 'score == 0 @ 19' --expect 'irqs > 300'")
              .status == 0);
    const auto failed = check(run + "--expect-file game.expect");
    CHECK(failed.status == 1);
    CHECK(failed.out.starts_with(
        "game.expect:2: error: expected score == 299, but score was 300 at frame 329\n"));
}

TEST_CASE_METHOD(CheckFolder, "A trace follows an IRQ from its assertion to its return") {
    std::vector<std::string> kinds;
    for (const json& event :
         trace("sound.nes --frames 30 --trace-frames 20 --trace-kinds interrupts,banks")) {
        CHECK(event["frame"] == 20);
        kinds.push_back(event["kind"]);
    }
    CHECK(join(kinds, " ") == "nmi chr-switch return irq-assert irq irq-ack chr-switch return");
}

TEST_CASE_METHOD(CheckFolder, "Bad usage of check is named, and replaces no report") {
    const auto [words, message] = GENERATE(table<std::string, std::string>({
        {"--expect 'livez == 3'", "did you mean 'lives'"},
        {"--expect 'lives == 3 @ 600'", "--frames"},
        {"--ignore bank-rase", "did you mean 'bank-race'"},
        {"--trace-kinds irq", "need --trace"},
        {"--html sound.dbg", "also an input"},
        {"--html old.json", "two outputs"},
        {"--html - --trace -", "only one output"},
        {"--html missing/page.html", "missing/page.html"},
        {"--html page.html --keep-frame 600", "ends with frame 599"},
        {"--seeds 0", "from 1 to 1000"},
        {"--dbg sound.nes", "sound.nes"},
    }));
    folder.write("old.json", "kept");
    const auto result = check("sound.nes --json old.json " + words);
    CHECK(result.status == 2);
    CHECK_THAT(result.err, has_text(message));
    CHECK(testing::file_text(folder / "old.json") == "kept");
}

TEST_CASE_METHOD(CheckFolder, "Another ROM's names are refused") {
    CHECK_THAT(check("sound.nes --dbg " + example_word("horde", ".dbg")).err,
               has_text("another ROM"));
    CHECK_THAT(check("sound.nes --frames 5 --layout " + example_word("horde", ".layout.json")).out,
               has_text("another ROM") && has_text("[layout-mismatch]"));
    folder.write("sound.dbg", testing::file_text(folder / "sound.dbg").substr(0, 5000));
    const auto cut = check("sound.nes --frames 5");
    CHECK(cut.status == 0);
    CHECK_THAT(cut.err, has_text("cut short") && has_text("going on without symbols"));
}

TEST_CASE_METHOD(CheckFolder, "A game in C is profiled by its functions and lines") {
    const json found = report(example_word("starter-c") + " --frames 30");
    CHECK(found["irq"]["splits"][0]["handler"]["symbol"] == "mmc3_irq");
    const json& routines = found["cpu"]["routines"];
    const auto main = std::find_if(routines.begin(), routines.end(),
                                   [](const json& routine) { return routine["symbol"] == "main"; });
    REQUIRE(main != routines.end());
    CHECK_THAT((*main)["source"].get<std::string>(), has_text("main.c:"));
}

// An entity's box comes from the game's pool and tables, and a sprite's place from the PPU.
TEST_CASE_METHOD(CheckFolder, "On the runtime, each entity owns the sprites that lie on it") {
    const auto events =
        trace(example_word("horde") + " --input " + example_word("horde", ".input") +
              " --trace-kinds sprite,object --trace-frames 590-");
    std::map<std::pair<int, int>, Rectangle> drawn;  // by frame and object
    int shown = 0;
    int left_out = 0;
    for (const json& event : events) {
        if (event["kind"] == "sprite") {
            Rectangle& box = drawn[{event["frame"], event["object"]}];
            box = enclosing(box, {event["x"], event["y"].get<int>() + 1, 8, event["height"]});
        } else if (event["entity"].is_null() || event["rows_wanted"] == 0) {
            continue;
        } else if (event["entries"].empty()) {
            ++left_out;
            CHECK(event["hidden"] == true);
        } else {
            ++shown;
            const Rectangle box = drawn[{event["frame"], event["id"]}];
            CHECK(event["box"] == json{box.x, box.y, box.width, box.height});
            CHECK(event["actor"].is_string());
        }
    }
    CHECK(shown > 100);
    CHECK(left_out > 0);
}

}  // namespace mmc3kit::inspect

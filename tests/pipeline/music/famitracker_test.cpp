// What the converter hears in FamiTracker's text, against values worked out from its manual.
#include <fmt/format.h>

#include "support/error.hpp"
#include "tests/common/catch.hpp"
#include "tests/pipeline/music/hearing.hpp"
#include "tests/tools/chrpack/studio.hpp"

namespace mmc3kit::music {
namespace {

using testing::has_text;

// A track of the first pulse's `cells`, a row each. Instrument 01 has the macros numbered 0.
std::string track_of(const std::vector<std::string>& cells, const std::string& head = "",
                     const std::string& pace = "2 150", const std::string& name = "Tune") {
    std::string text = fmt::format(
        "{}\nINST2A03 0 -1 -1 -1 -1 -1 \"\"\nINST2A03 1 0 0 0 0 0 \"\"\nTRACK {} {} \"{}\"\n"
        "COLUMNS : 1 1 1 1 1\nORDER 00 : 00 00 00 00 00\nPATTERN 00\n",
        head, cells.size(), pace, name);
    for (std::size_t row = 0; row < cells.size(); ++row) {
        text +=
            fmt::format("ROW {:02X} : {}", row, cells[row].empty() ? "... .. . ..." : cells[row]);
        for (int other = 0; other < 4; ++other) text += " : ... .. . ...";
        text += '\n';
    }
    return text;
}

// About 3 KiB that nothing else shares.
std::string long_slides(int number) {
    std::vector<std::string> cells;
    for (int note = 0; note < 6; ++note) {
        cells.push_back(fmt::format("C-6 00 {:X} 2{:02X}", number + 1, note + 1));
        cells.resize(cells.size() + 3);
    }
    return track_of(cells, "", "30 150", fmt::format("slides {}", number));
}

}  // namespace

// In the driver's scale, A-3 has the period 253, B-3 226, C#4 201 and E-4 169.
TEST_CASE("FamiTracker's effects bend the pitch") {
    CHECK(periods_in(track_of({"A-3 00 . 047", ""})) == Numbers{253, 201, 169, 253});
    CHECK(periods_in(track_of({"A-3 00 . 070", ""})) == Numbers{253, 169, 253, 169});
    CHECK(periods_in(track_of({"A-3 00 . 103", "... .. . 201"})) == Numbers{250, 247, 248, 249});
    CHECK(periods_in(track_of({"A-3 00 . 30A", "B-3 .. . ...", ""})) ==
          Numbers{253, 253, 243, 233, 226, 226});
    CHECK(periods_in(track_of({"A-3 00 . Q52", ""})) == Numbers{242, 231, 226, 226});
    CHECK(periods_in(track_of({"B-3 00 . ...", "... .. . R72"})) == Numbers{226, 226, 241, 253});
    CHECK(periods_in(track_of({"A-3 00 . P83"})) == Numbers{250, 250});
    CHECK(periods_in(track_of({"A-3 00 . 486", "", "", ""})) ==
          Numbers{246, 244, 247, 253, 260, 262, 259, 253});
    CHECK(periods_in(track_of({"A-3 00 . I14", ""})) == Numbers{253, 268, 284, 301});
}

TEST_CASE("FamiTracker's effects shape the volume and the timing") {
    CHECK(volumes_in(track_of({"A-3 00 F A08", "... .. . A00"})) == Numbers{14, 13, 13, 13});
    CHECK(volumes_in(track_of({"A-3 00 9 S03", ""})) == Numbers{9, 9, 9, 0});
    CHECK(volumes_in(track_of({"A-3 00 9 G01", "--- .. . G01"})) == Numbers{0, 9, 9, 0});
    CHECK(volumes_in(track_of({"A-3 00 F 786", ""})) == Numbers{14, 12, 11, 11});
    CHECK(volumes_in(track_of({"A-3 00 1 F01", "... .. 2 F03"})) == Numbers{1, 2, 2, 2});
    CHECK(first_round(track_of({"A-3 00 . V03"}), &Sound::duty) == Numbers{3, 3});
}

TEST_CASE("FamiTracker's macros loop, wait for the release, and follow the volume column") {
    CHECK(volumes_in(track_of({"A-3 01 . ...", "", "=== .. . ...", ""},
                              "MACRO 0 0 1 2 0 : 15 9 8 4 0")) == Numbers{15, 9, 8, 9, 8, 4, 0, 0});
    CHECK(volumes_in(track_of({"A-3 01 5 ...", ""}, "MACRO 0 0 -1 -1 0 : 15 9 1")) ==
          Numbers{5, 3, 1, 1});
    const std::vector<std::string> note{"A-3 01 . ...", ""};
    CHECK(periods_in(track_of(note, "MACRO 1 0 0 -1 0 : 0 7")) == Numbers{253, 169, 253, 169});
    CHECK(periods_in(track_of(note, "MACRO 1 0 -1 -1 1 : 52")) == Numbers{169, 253, 253, 253});
    CHECK(periods_in(track_of(note, "MACRO 1 0 -1 -1 2 : 2 2 3")) == Numbers{226, 201, 169, 169});
    CHECK(periods_in(track_of(note, "MACRO 2 0 -1 -1 0 : 1 2")) == Numbers{254, 256, 256, 256});
    CHECK(periods_in(track_of(note, "MACRO 3 0 -1 -1 0 : -1")) == Numbers{237, 237, 237, 237});
}

TEST_CASE("a track lasts as its tempo, its engine's rate and its groove say") {
    const std::vector<std::string> rows(64);
    const auto frames = [&](const std::string& head, const std::string& pace) {
        return performance_of(track_of(rows, head, pace)).loop_frames;
    };
    CHECK(frames("", "6 150") == 384);
    CHECK(frames("", "6 128") == 450);  // 16 beats at 128 a minute
    CHECK(frames("MACHINE 1", "5 125") == 384);
    CHECK(frames("FRAMERATE 120", "6 150") == 384);
    CHECK(frames("GROOVE 3 2 : 4 3\nUSEGROOVE : 1", "3 0") == 224);
}

TEST_CASE("jumps make a track's loop, and a halt its end") {
    std::string text = track_of({"A-3 00 1 ...", "... .. 2 D01", "... .. 3 ..."});
    text.insert(text.find("PATTERN"), "ORDER 01 : 01 00 00 00 00\n");
    text += "PATTERN 01\nROW 02 : ... .. 4 B01";
    for (int other = 0; other < 4; ++other) text += " : ... .. . ...";
    CHECK(volumes_in(text) == Numbers{1, 1, 2, 2, 2, 2, 4, 4, 4, 4});
    CHECK(performance_of(text).loop_frames == 6);

    const Performance ended = performance_of(track_of({"A-3 00 . ...", "... .. . C00", ""}));
    CHECK(ended.frames() == 2);
    CHECK(ended.loop_frames == 0);
}

TEST_CASE("each thing that the driver lacks gets one warning, with its first line") {
    std::string text = track_of({"A-3 00 . E05", "... .. . Z10", "... .. . E06"});
    text += "ROW 00 : A-3 00 . E05 : ... .. . ... : ... .. . ... : ... .. . ... : C-3 00 . F04\n";
    const std::vector<std::string> warnings = converted(text).warnings;
    REQUIRE(warnings.size() == 3);
    CHECK(warnings[0] == "in.txt:9: the driver lacks the effect Zxx, which is left out here");
    CHECK_THAT(warnings[1], has_text("in.txt:10:") && has_text("Exx") && has_text("1 more line"));
    CHECK_THAT(warnings[2], has_text("in.txt:11: the driver lacks the DPCM channel"));
    CHECK(performance_of(text).loop_frames == 12);  // its speed still counts
}

TEST_CASE("a mistake in an export is refused with its line") {
    const auto [text, message] = GENERATE(table<std::string, std::string>({
        {track_of({"H-3 00 . ..."}), "in.txt:8: 'H-3' should be a note"},
        {track_of({"A-3 00 G ..."}), "in.txt:8: the volume is 'G'"},
        {track_of({"A-3 00 ."}), "in.txt:8: ':' should be an effect"},
        {track_of({""}, "MACRO 0 0 -1 -1 0 : 300"), "in.txt:1: a macro's value is '300'"},
        {track_of({""}, "PATERN 00"), "did you mean 'PATTERN'"},
        {"ROW 00", "in.txt:1: a TRACK and its COLUMNS must come before"},
        {"TRACK 4 6 150 \"\"", "in.txt:1: this track has no ORDER"},
        {"", "in.txt: has no TRACK"},
    }));
    CHECK_THROWS_AS(converted(text), InputError);
    CHECK_THROWS_WITH(converted(text), has_text(message));
}

TEST_CASE("tracks get names that C and the assembler accept") {
    std::string text;
    for (const char* name : {"Boss Fight!", "boss fight", "Song 3", "", "SFX: Hero's Jump",
                             "effect play", "effect hurt priority 3"}) {
        text += track_of({""}, "", "2 150", name);
    }
    const ConvertedMusic music = converted(text);
    CHECK_THAT(music.include,
               has_text(".global song_boss_fight\n.global song_boss_fight_2\n.global song_3\n"
                        ".global song_untitled\n.global effect_heros_jump\n"
                        ".global effect_play_2\n.global effect_hurt\n"));
    CHECK(music.warnings.size() == 2);
    CHECK_THROWS_WITH(converted(track_of({""}, "", "2 150", "sfx a priority 0")),
                      has_text("1 to 255"));
}

TEST_CASE("songs fill the banks in turn, and one without room says what it needs") {
    const std::string text = long_slides(0) + long_slides(1) + long_slides(2);
    const ConvertedMusic music = converted(text, {6, 3});
    CHECK_THAT(music.summary[1], has_text("BANK6"));
    CHECK_THAT(music.summary[2], has_text("BANK3"));
    CHECK_THROWS_WITH(converted(text, {6}),
                      has_text("in.txt: 'slides 2' takes") && has_text("MUSIC_BANKS"));
}

TEST_CASE("effects that share a bank with songs take their room first") {
    std::string effect = long_slides(2);
    effect.replace(effect.find("slides"), 6, "effect");
    const ConvertedMusic music =
        convert_music({{"in.txt", long_slides(0) + long_slides(1) + effect}}, {6, 3}, 6);
    CHECK_THAT(music.summary[0], has_text("effect_2") && has_text("BANK6"));
    CHECK_THAT(music.summary[2], has_text("BANK3"));
}

TEST_CASE("a song of hours is refused") {
    CHECK_THROWS_WITH(converted(track_of(std::vector<std::string>(256), "", "255 32")),
                      has_text("over 500000 frames"));
}

TEST_CASE("chrpack music writes its three files, or none") {
    const pipeline::Studio studio;
    studio.dir.write("a.txt", track_of({"A-3 00 . Z00"}));
    studio.dir.write("a.ftm", std::string_view("FamiTracker Module\0\4", 20));
    CHECK_THAT(studio.run("chrpack music a.ftm -o m.s").err, has_text("export the music as text"));
    CHECK(studio.run("chrpack music a.txt missing.txt -o m.s").status == 2);
    CHECK(studio.run("chrpack music a.txt -o a.txt").status == 2);
    CHECK(studio.listing() == "a.ftm a.txt sprites ");

    const testing::ProcessResult result = studio.run("chrpack music a.txt --effects a.txt -o m.s");
    CHECK(result.status == 0);
    CHECK_THAT(result.err, has_text("chrpack: warning: a.txt:8:"));
    CHECK_THAT(studio.text("m.h"), has_text("song_tune[]") && has_text("effect_tune[]"));
    const std::string include =
        testing::shell_quote((testing::source_dir() / "asm/include").string());
    CHECK_THAT(studio.run("ca65 -I " + include + " m.s").err, has_text("needs -D MMC3_MUSIC=1"));
    CHECK(studio.run("ca65 -D MMC3_MUSIC=1 -I " + include + " m.s").status == 0);
}

}  // namespace mmc3kit::music

// The sound driver, judged by what it writes to the APU.
#include <cmath>
#include <string>
#include <vector>

#include "tests/asm/jukebox.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"
#include "tests/common/process.hpp"

namespace mmc3kit::sound_testing {
namespace {

testing::ProcessResult assemble(const std::string& source) {
    const testing::TempDir folder;
    folder.write("song.s", source);
    return testing::run_process(
        {"ca65", "-I", (testing::source_dir() / "asm/include").string(), "song.s"}, folder.path());
}

}  // namespace

TEST_CASE("a scale is in tune and in time on all three consoles") {
    const auto region = GENERATE(core::Region::kNtsc, core::Region::kPal, core::Region::kDendy);
    CAPTURE(region);
    // A Dendy plays NTSC's periods on a slower clock.
    const double flat = region == core::Region::kDendy ? 0.159 : 0;
    Jukebox jukebox(region);
    jukebox.request("music_play", "song_scale");
    jukebox.run(3);
    for (int semitones = -36; semitones < 36; ++semitones) {
        CAPTURE(semitones);
        for (const int channel : {kPulse1, kTriangle}) {
            // Half a step of the period is as near as the APU comes.
            const double step = 12 * std::log2(1 + 1.0 / jukebox.period(channel));
            CHECK(std::abs(jukebox.pitch(channel) + flat - semitones) < step / 2 + 0.02);
        }
        CHECK(jukebox.byte("music_playing") != 0);
        jukebox.run(region == core::Region::kNtsc ? 6 : 5);
    }
    CHECK(jukebox.byte("music_playing") == 0);
    CHECK(jukebox.volume(kPulse1) == 0);
    CHECK(jukebox.volume(kTriangle) == 0);
}

TEST_CASE("ties, rests and drums keep their rows round a loop") {
    Jukebox jukebox;
    jukebox.request("music_play", "song_loop");
    for (int round = 0; round < 3; ++round) {
        CHECK(jukebox.volumes(kPulse1, 12) == Volumes{8, 8, 8, 8, 8, 8, 0, 0, 8, 8, 8, 8});
        CHECK(jukebox.volumes(kNoise, 12) == Volumes{9, 0, 0, 0, 0, 0, 9, 0, 0, 0, 9, 0});
    }
    // A4 and E5 share their period's high byte, whose every write would click.
    CHECK(jukebox.restarts() == 1);
}

TEST_CASE("an instrument slides, and then repeats its sustain") {
    Jukebox jukebox;
    jukebox.request("music_play", "song_arpeggio");
    CHECK(jukebox.volumes(kPulse2, 8) == Volumes{15, 14, 13, 12, 5, 6, 6, 5});
    CHECK(std::lround(jukebox.pitch(kPulse2)) == -5);
    jukebox.run(1);
    CHECK(std::lround(jukebox.pitch(kPulse2)) == -2);
}

TEST_CASE("an effect borrows its channel by priority, and the music comes back in time") {
    Jukebox jukebox;
    jukebox.request("music_play", "song_loop");
    jukebox.request("effect_play", "effect_low");
    CHECK(jukebox.volumes(kPulse1, 1) == Volumes{1});
    CHECK(jukebox.volume(kPulse2) == 8);
    jukebox.request("effect_play", "effect_high");
    CHECK(jukebox.volumes(kPulse1, 1) == Volumes{2});
    jukebox.request("effect_play", "effect_low");
    CHECK(jukebox.volumes(kPulse1, 7) == Volumes{2, 2, 2, 8, 0, 0, 8});

    jukebox.request("effect_play", "effect_low", 6);
    CHECK(jukebox.byte("refusals") == 2);
    CHECK(jukebox.volumes(kPulse1, 1) == Volumes{1});
}

TEST_CASE("a paused song holds its place under effects, and a stopped one ends") {
    Jukebox jukebox;
    jukebox.request("music_play", "song_loop");
    jukebox.run(4);
    jukebox.request("music_pause");
    jukebox.request("effect_play", "effect_low");
    CHECK(jukebox.volumes(kPulse1, 7) == Volumes{1, 1, 1, 1, 0, 0, 0});
    jukebox.request("music_resume");
    CHECK(jukebox.volumes(kPulse1, 5) == Volumes{8, 8, 0, 0, 8});
    jukebox.request("music_stop");
    CHECK(jukebox.volumes(kPulse1, 3) == Volumes{0, 0, 0});
    CHECK(jukebox.byte("music_playing") == 0);
}

TEST_CASE("the sound bank is mapped only while the driver runs, in either window") {
    Jukebox jukebox(core::Region::kNtsc, GENERATE("sound0", "sound1", "tracker"));
    jukebox.request("music_play", "song_loop");
    CHECK(jukebox.volumes(kPulse1, 8) == Volumes{8, 8, 8, 8, 8, 8, 0, 0});
    CHECK(jukebox.byte("wrong_banks") == 0);
}

TEST_CASE("C plays songs and effects") {
    Jukebox jukebox(core::Region::kNtsc, "sound-from-c");
    CHECK(jukebox.volume(kPulse1) == 8);
    CHECK(jukebox.volume(kPulse2) == 3);
    CHECK(jukebox.byte("effects_taken") == 4);
    jukebox.run(60);
    CHECK(jukebox.byte("song_ended") == 1);
}

TEST_CASE("a mistake in a song stops the assembler at its line") {
    const auto [line, message] = GENERATE(table<std::string, std::string>({
        {"NOTES \"C4:4 D4 E4 |\"", "this bar has 12 rows, not 16"},
        {"NOTES \"H4\"", "a note starts with A-G"},
        {"NOTES \"C D4\"", "needs an octave"},
        {"NOTES \"C4:128\"", "1-127 rows"},
        {"NOTES \"C4,2\"", "cannot follow a note"},
        {"BEATS \"x...\"", "no DRUM has the letter x"},
        {"STEP 0, 16, 0", "a volume is 0-15"},
        {"STEP 0, 1, 0, 128", "at most 127 frames"},
        {"SONG song, 1, 0, 0, 0, 0", "2-40 frames"},
    }));
    const auto result =
        assemble(".include \"mmc3.inc\"\nINSTRUMENT lead\nTRACK tune\n" + line + "\n");
    CHECK(result.status != 0);
    CHECK_THAT(result.err, testing::has_text(message));
    CHECK((result.err.find("song.s(4)") != std::string::npos ||
           result.err.find("song.s:4") != std::string::npos));
}

TEST_CASE("the example in the sound manual assembles") {
    const std::string page = testing::file_text(testing::source_dir() / "docs/sound.md");
    const std::size_t start = page.find(".include");
    const auto result = assemble(page.substr(start, page.find("```", start) - start));
    CHECK(result.status == 0);
    CHECK(result.err.empty());
}

}  // namespace mmc3kit::sound_testing

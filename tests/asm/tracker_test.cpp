// Music from a tracker, from its text to the APU's registers.
#include <fmt/core.h>

#include <tuple>

#include "pipeline/music/convert.hpp"
#include "support/files.hpp"
#include "support/platform.hpp"
#include "tests/asm/bench.hpp"
#include "tests/asm/jukebox.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/process.hpp"

namespace mmc3kit::sound_testing {
namespace {

// Assembles the files of `folder` into game.nes, with the runtime of the ROM "tracker".
void link_with_tracker_runtime(const testing::TempDir& folder) {
    constexpr const char* kScript = R"sh(
        set -e
        for file in *.s; do
            ca65 -g -D $(sed 's/;/ -D /g' "$parts/settings.txt") -I "$runtime/include" "$file"
        done
        ld65 -C "$runtime/cfg/mmc3.cfg" -o game.nes --dbgfile game.dbg *.o "$parts/mmc3.lib"
    )sh";
    const auto quoted = [](const std::filesystem::path& path) {
        return testing::shell_quote(path_text(path));
    };
    const testing::ProcessResult built =
        testing::run_shell(fmt::format("parts={} runtime={}{}",
                                       quoted(testing::build_dir() / "tests/asm/tracker.parts"),
                                       quoted(testing::source_dir() / "asm"), kScript),
                           folder.path());
    INFO(built.err);
    REQUIRE(built.status == 0);
}

// Every effect at random, on instruments that loop, release and bend.
std::string random_module(unsigned seed) {
    testing::Dice dice(seed);
    std::string text;
    for (int instrument = 0; instrument < 4; ++instrument) {
        for (const auto [type, least, most] :
             {std::array{0, 0, 15}, {1, -12, 12}, {2, -3, 3}, {4, 0, 3}}) {
            if (dice.one_in(2)) continue;
            text += fmt::format("MACRO {} {} {} {} 0 :", type, instrument, dice.between(-1, 8),
                                dice.between(-1, 12));
            for (int count = dice.between(1, 9); count > 0; --count)
                text += fmt::format(" {}", dice.between(least, most));
            text += '\n';
        }
        text += fmt::format("INST2A03 {0} {0} {0} {0} -1 {0} \"\"\n", instrument);
    }
    for (const char* name : {"one", "two"}) {
        text += fmt::format("TRACK 8 {} {} \"{}\"\nCOLUMNS : 1 1 1 1\n", dice.between(1, 7),
                            dice.one_in(2) ? 150 : dice.between(120, 200), name);
        for (int order = 0; order < 3; ++order)
            text += fmt::format("ORDER {0} : {1} {1} 0 {1}\n", order, dice.between(0, 1));
        const int sparseness = dice.between(2, 12);
        for (int row = 0; row < 16; ++row) {
            text += fmt::format("PATTERN {}\nROW {}", row / 8, row % 8);
            for (int channel = 0; channel < 4; ++channel) {
                std::string key = "...", effect = "...";
                if (dice.one_in(sparseness))
                    key = fmt::format("{}-{}", "CDEFGAB"[dice.between(0, 6)], dice.between(0, 7));
                if (dice.one_in(4 * sparseness)) key = dice.one_in(2) ? "---" : "===";
                if (dice.one_in(sparseness)) {
                    effect = fmt::format("{}{:02X}", "012347AGHIPQRSV"[dice.between(0, 14)],
                                         dice.between(0, dice.one_in(2) ? 4 : 255));
                }
                text += fmt::format(" : {} 0{} {} {}", key, dice.between(0, 3),
                                    dice.one_in(6) ? "9" : ".", effect);
            }
            text += '\n';
        }
    }
    return text;
}

using Heard = std::tuple<int, int, int>;  // volume, duty and period

Heard heard_from(const Jukebox& jukebox, int channel) {
    if (jukebox.volume(channel) == 0) return {};
    if (channel == kTriangle) return {1, 0, jukebox.period(channel)};
    if (channel != kNoise)
        return {jukebox.volume(channel), jukebox.duty(channel), jukebox.period(channel)};
    return {jukebox.volume(channel), jukebox.noise_register() >> 7, ~jukebox.noise_register() & 15};
}

Heard meant_by(const music::Sound& sound, int channel) {
    if (sound.volume == 0) return {};
    if (channel == kTriangle) return {1, 0, std::max(sound.period, 2)};
    if (channel == kNoise) return {sound.volume, sound.duty & 1, sound.period & 15};
    return sound.period < 8 ? Heard{} : Heard{sound.volume, sound.duty, sound.period};
}

// Through three rounds of its loop.
void require_played(Jukebox& jukebox, const music::Performance& song) {
    for (std::size_t frame = 0; frame < song.frames() + song.loop_frames; ++frame) {
        jukebox.run(1);
        const std::size_t place = frame < song.frames() ? frame : frame - song.loop_frames;
        for (int channel = 0; channel < music::kChannelCount; ++channel) {
            if (heard_from(jukebox, channel) == meant_by(song.channels[channel][place], channel))
                continue;
            FAIL(song.name << " differs in frame " << frame << " on channel " << channel);
        }
    }
}

// Each song of `text` must sound in the emulator as the converter heard it.
void require_all_played(const std::string& text, const std::vector<int>& banks) {
    const music::MusicFile file{"music.txt", text};
    const testing::TempDir folder;
    const music::ConvertedMusic converted = music::convert_music({file}, banks);
    folder.write("music.s", converted.assembly);
    folder.write("sound.s", testing::file_text(testing::source_dir() / "tests/asm/roms/sound.s"));
    link_with_tracker_runtime(folder);
    Jukebox jukebox(folder / "game.nes", core::Region::kNtsc);
    std::vector<std::string> warnings;
    auto line = converted.summary.begin();
    for (const music::Performance& song : music::perform_file(file, warnings)) {
        jukebox.request("music_play", line->substr(0, line->find(':')));
        require_played(jukebox, song);
        ++line;
    }
    CHECK(jukebox.byte("wrong_banks") == 0);
}

}  // namespace

TEST_CASE("a tracker's song has its notes, volumes and loop") {
    Jukebox jukebox(core::Region::kNtsc, "tracker");
    jukebox.request("music_play", "song_little_march");
    for (int round = 0; round < 3; ++round) {
        CHECK(jukebox.volumes(kPulse1, 6) == Volumes{12, 10, 8, 8, 8, 8});
        CHECK(jukebox.period(kPulse1) == 253);  // 440 Hz
        CHECK(jukebox.period(kTriangle) == 253);
        CHECK(jukebox.duty(kPulse1) == 2);
        CHECK(jukebox.volumes(kNoise, 3) == Volumes{9, 5, 0});
        CHECK(jukebox.period(kPulse1) == 169 + 2);
        CHECK(jukebox.volume(kTriangle) == 0);
        CHECK(jukebox.volumes(kPulse1, 3) == Volumes{0, 0, 0});
    }
    CHECK(jukebox.byte("wrong_banks") == 0);
}

TEST_CASE("a tracker's song keeps its tempo and its pitch at 50 Hz") {
    Jukebox jukebox(core::Region::kPal, "tracker");
    jukebox.request("music_play", "song_little_march");
    const Volumes round = jukebox.volumes(kPulse1, 10);
    CHECK(round.front() == 12);
    for (int again = 0; again < 12; ++again) CHECK(jukebox.volumes(kPulse1, 10) == round);
    jukebox.run(1);
    CHECK(std::abs(jukebox.pitch(kPulse1)) < 0.05);
}

TEST_CASE("a tracker's effect borrows each of its channels for as long as it sounds there") {
    Jukebox jukebox(core::Region::kNtsc, "tracker");
    jukebox.request("music_play", "song_little_march");
    jukebox.request("effect_play", "effect_crash");
    CHECK(jukebox.volumes(kPulse2, 3) == Volumes{7, 7, 4});
    CHECK(jukebox.volumes(kNoise, 4) == Volumes{6, 0, 0, 9});
}

TEST_CASE("songs and effects from macros keep their own bank beside a tracker's") {
    Jukebox jukebox(core::Region::kNtsc, "tracker");
    jukebox.request("music_play", "song_little_march");
    jukebox.request("effect_play", "effect_low");
    CHECK(jukebox.volumes(kPulse1, 7) == Volumes{1, 1, 1, 1, 8, 8, 12});
    jukebox.request("music_pause");
    CHECK(jukebox.volumes(kPulse1, 2) == Volumes{0, 0});
    jukebox.request("music_resume");
    CHECK(jukebox.volumes(kPulse1, 2) == Volumes{10, 8});
    jukebox.request("music_play", "song_arpeggio");
    CHECK(jukebox.volumes(kPulse2, 8) == Volumes{15, 14, 13, 12, 5, 6, 6, 5});
    CHECK(jukebox.byte("wrong_banks") == 0);
}

TEST_CASE("C plays a tracker's songs and effects") {
    const Jukebox jukebox(core::Region::kNtsc, "tracker-from-c");
    CHECK(jukebox.volume(kPulse1) == 3);
    CHECK(jukebox.volume(kPulse2) == 4);
}

TEST_CASE("random songs reach the APU frame for frame") {
    const unsigned seed = GENERATE(range(1U, 7U));
    CAPTURE(seed);
    require_all_played(random_module(seed), {5, 4});
}

TEST_CASE("a song from FamiStudio reaches the APU frame for frame") {
    require_all_played(
        testing::file_text(testing::source_dir() / "tests/fuzz/cases/music/seed-famistudio"), {});
}

TEST_CASE("a note that outlasts a page of steps and the longest length is played whole") {
    require_all_played(
        "INST2A03 0 -1 -1 -1 -1 -1 \"\"\nTRACK 12 30 150 \"long\"\nCOLUMNS : 2 1 1 1\n"
        "ORDER 0 : 0 0 0 0\nPATTERN 0\n"
        "ROW 0 : C-6 00 . 201 41F : C-3 00 . 41F : C-2 00 . ... : ... .. . ...\n"
        "ROW B : ... .. . ... ... : ... .. . ... : D-2 .. . ... : 1-# 00 . ...\n",
        {});
}

TEST_CASE("a song too large for one bank plays from two") {
    std::string text =
        "INST2A03 0 -1 -1 -1 -1 -1 \"\"\nTRACK 64 16 150 \"wide\"\nCOLUMNS : 1 1 1 1\n"
        "ORDER 0 : 0 0 0 0\nPATTERN 0\n";
    for (int row = 0; row < 60; row += 3) {
        text += fmt::format("ROW {:X}", row);
        for (int channel = 0; channel < 4; ++channel)
            text += fmt::format(" : C-6 00 {:X} {}", channel + 1,
                                channel < 3 ? fmt::format("2{:02X}", row / 3 + 1) : "...");
        text += '\n';
    }
    text += "ROW 3C : ... .. . C00 : ... .. . ... : ... .. . ... : ... .. . ...";
    CHECK_THROWS_WITH(music::convert_music({{"in", text}}, {4, 6}),
                      testing::has_text("an even and an odd"));
    require_all_played(text, {7, 4});
}

// MMC3KIT_MUSIC_FOLDER names a folder of exports.
TEST_CASE("the songs of a folder reach the APU frame for frame", "[.][music-folder]") {
    const auto folder = platform::environment("MMC3KIT_MUSIC_FOLDER");
    REQUIRE(folder.has_value());
    for (const auto& file : std::filesystem::directory_iterator(folder.value_or(""))) {
        INFO(file.path().string());
        require_all_played(read_text_file(file, music::kMaxMusicFileBytes, "an export"),
                           {4, 5, 6, 7, 8, 9, 10, 11, 12, 13});
    }
}

TEST_CASE("the manual's hook runs an engine in its own banks, and gives the game's back") {
    const std::string page = testing::file_text(testing::source_dir() / "docs/sound.md");
    const std::size_t start = page.find(".include", page.find("## Your own engine"));
    const testing::TempDir folder;
    folder.write("hook.s", page.substr(start, page.find("```", start) - start));
    folder.write("game.s", testing::file_text(testing::source_dir() / "tests/asm/roms/engine.s"));
    link_with_tracker_runtime(folder);
    Jukebox jukebox(folder / "game.nes", core::Region::kNtsc);
    const int updates = jukebox.byte("updates");
    jukebox.run(100);
    CHECK(jukebox.byte("updates") == updates + 100);
    CHECK(jukebox.volume(kPulse1) == 11);
    CHECK(jukebox.byte("songs_started") == 1);
    CHECK(jukebox.byte("wrong_banks") == 0);
}

}  // namespace mmc3kit::sound_testing

#include "tools/nesinspect/window/model/settings.hpp"

#include "support/error.hpp"
#include "support/files.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"

namespace mmc3kit::window {
namespace {

std::string settings_error(const std::string& text) {
    try {
        parse_settings(text, "s.json");
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

}  // namespace

TEST_CASE("settings of format 1 still open, and come back from a round trip") {
    const Settings settings = SettingsFile(testing::fixture("settings-1.json")).load();
    CHECK(settings.width == 1600);
    CHECK(settings.view == "debug");
    CHECK(settings.volume == 55);
    CHECK_FALSE(settings.ghosts);
    CHECK(settings.bindings.find("K") == Action::kA);
    CHECK(settings.bindings.find("Z") == Action::kB);
    CHECK(settings.dividers.at("inspect/0") == 0.125F);
    REQUIRE(settings.games.size() == 1);
    CHECK(settings.games[0].breakpoints == std::vector<SavedBreakpoint>{{"write hp", false}});
    CHECK(settings.games[0].watches == std::vector<std::string>{"hp"});
    CHECK(parse_settings(format_settings(settings), "again") == settings);
}

TEST_CASE("settings that the release wrote keep every value") {
    Settings written{.width = 1280,
                     .height = 720,
                     .text_size = 18,
                     .view = "debug",
                     .volume = 35,
                     .fast_forward = 8,
                     .muted = true,
                     .ghosts = false,
                     .auto_reload = false,
                     .replay_on_reload = true,
                     .pause_in_background = true,
                     .dividers = {{"inspect/0", 0.25F}}};
    written.games = {
        {"/games/starter.nes", {{"write hearts", true}, {"main", false}}, {"hearts", "score"}}};
    CHECK(SettingsFile(testing::fixture("release-0.1.0/stored/inspector.json")).load() == written);
}

TEST_CASE("bad settings are named") {
    CHECK(settings_error(R"({"format": 2})") ==
          "s.json: format 2 is newer than this nesinspect reads (1); update mmc3kit");
    CHECK(settings_error("{\n\"format\": 1,\n?") == "s.json:3: this is not valid JSON");
    CHECK(settings_error(R"({"format": 1, "muted": 1})") ==
          "s.json: 'muted' must be true or false");
    CHECK(settings_error(R"({"format": 1, "keys": {"a": "X"}})") == "s.json: 'a' must be a list");
    CHECK(settings_error("[]") == "s.json: 'format' must be a whole number, such as 1");
    CHECK(settings_error(std::string(100000, '[')) == "s.json: it is nested too deeply");
    CHECK(settings_error(R"({"format": 1, "volume": 1e999})") ==
          "s.json: a number is out of range");
    CHECK(parse_settings(R"({"format": 1, "volume": 1e30, "later": 1})", "s").volume == 100);
}

TEST_CASE("a settings file that cannot be understood is never overwritten") {
    const testing::TempDir folder;
    const auto path = folder.write("inspector.json", R"({"format": 9})");
    SettingsFile file(path);
    CHECK_THROWS_AS(file.load(), InputError);
    Settings changed;
    changed.muted = true;
    file.save(changed);
    CHECK(testing::file_text(path) == R"({"format": 9})");

    SettingsFile fresh(folder / "new/inspector.json");
    CHECK(fresh.load() == Settings{});
    fresh.save(changed);
    CHECK(SettingsFile(folder / "new/inspector.json").load() == changed);
}

TEST_CASE("the list of games keeps the most recent") {
    Settings settings;
    settings.touch_game("first").watches = {"hp"};
    settings.touch_game("second");
    CHECK(settings.touch_game("first").watches.size() == 1);
    for (int i = 0; i < 15; ++i) settings.touch_game(std::to_string(i));
    CHECK(settings.games.size() == kMaxRecentGames);
    CHECK(settings.games.back().rom == "first");
}

}  // namespace mmc3kit::window

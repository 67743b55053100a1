// The real window under Xvfb, with real key and mouse events.
#include <cmath>

#include "support/files.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/process.hpp"
#include "tests/tools/nesinspect/window/desktop.hpp"

namespace mmc3kit::testing {
namespace {

int watched(const Status& status, const char* name) {
    const Status& watches = status["watches"];
    return watches.contains(name) && watches[name].size() == 1 ? watches[name][0].get<int>() : -1;
}

bool is_paused(const Status& status) { return status["running"] == false; }

bool notice_has(const Status& status, const std::string& words) {
    return status["notice"].get<std::string>().find(words) != std::string::npos;
}

// Starts the test game and leaves it paused, with the hero moved and his place watched.
int play_a_little(Desktop& desktop) {
    desktop.until([](const Status& now) { return now["frames"] > 8; });
    desktop.enter("ctrl+w", "hero_x");
    desktop.until([](const Status& now) { return watched(now, "hero_x") == 120; });
    desktop.press("Return");
    desktop.press("Right");
    desktop.until([](const Status& now) { return watched(now, "hero_x") > 120; });
    desktop.press("space");
    desktop.press("F6 F6");
    return watched(desktop.until(is_paused), "hero_x");
}

}  // namespace

TEST_CASE("keys, buttons and menus go back in time", "[slow]") {
    Desktop desktop;
    desktop.build_game();
    desktop.launch("game.nes");
    const int hero_x = play_a_little(desktop);
    const auto stops_with = [&](const std::string& words) {
        return desktop.until([&](const Status& now) {
            return is_paused(now) &&
                   now["stop"].get<std::string>().find(words) != std::string::npos;
        });
    };
    const auto reaches = [&](const char* symbol) {
        return desktop.until(
            [&](const Status& now) { return is_paused(now) && now["symbol"] == symbol; });
    };

    desktop.click_pixel(hero_x + 3, 154);
    desktop.click("button who-wrote");
    CHECK(stops_with("DMA copies it to OAM entry 0")["calls"][0]["name"] == "move_hero");

    desktop.right_click("watch hero_x");
    desktop.until(
        [](const Status& now) { return now["places"].contains("menu Who wrote hero_x?"); });
    desktop.click("menu Who wrote hero_x?");
    CHECK(watched(stops_with("to hero_x"), "hero_x") == hero_x - 1);

    desktop.enter("ctrl+b", "in_bank1");
    desktop.press("shift+F5");
    const Status stop = stops_with("in_bank1");
    desktop.press("ctrl+F11");
    reaches("call_bank+10");
    desktop.click("button back-over");
    reaches("call_bank+7");
    desktop.press("F11 F11");
    CHECK(reaches("in_bank1")["cycle"] == stop["cycle"]);
    CHECK(desktop.quit() == 0);
}

TEST_CASE("play, pause, click a sprite, hit a breakpoint, rewind, rebuild and reload", "[slow]") {
    Desktop desktop;
    desktop.build_game();
    desktop.launch("game.nes");
    CHECK(desktop.status()["sound"] == false);
    const int hero_x = play_a_little(desktop);
    const int frames = desktop.status()["frames"];

    // The hero is orange and the top of the picture blue, on the X server's own screen.
    const unsigned hero = desktop.color_at_pixel(hero_x + 3, 154);
    const unsigned sky = desktop.color_at_pixel(200, 20);
    CHECK((hero >> 16) > (hero & 0xFF) + 64);
    CHECK((sky & 0xFF) > (sky >> 16) + 64);

    desktop.click_pixel(hero_x + 3, 154);
    Status status = desktop.status();
    CHECK(status["pixel"]["What"] == "Sprite 0");
    CHECK(status["pixel"]["Actor"] == "hero");
    CHECK(status["pixel"]["Animation"] == "walk, frame 0");
    CHECK(status["pixel"]["Source"] == "hero/walk.png");
    CHECK(status["places"].contains("panel Pixel"));
    CHECK(status["frames"] == frames);

    // The banks follow the mouse across the split.
    desktop.point_at_pixel(200, 50);
    CHECK(desktop.until([](const Status& now) {
        return now["banks"]["line"] == 50;
    })["banks"]["chr"][0] == 0);
    desktop.point_at_pixel(200, 200);
    CHECK(desktop.until([](const Status& now) {
        return now["banks"]["line"] == 200;
    })["banks"]["chr"][0] == 2);

    desktop.enter("ctrl+b", "in_bank1");
    desktop.press("F5");
    status = desktop.until([](const Status& now) { return now["stopped_at"] == "in_bank1"; });
    CHECK(status["pc"] == 0x8000);
    CHECK(status["places"].contains("code $01:8000"));
    desktop.press("F11");
    CHECK(desktop.status()["symbol"] == "in_bank1+2");
    desktop.press("shift+F11");
    CHECK(desktop.status()["symbol"] == "call_bank+13");

    desktop.hold("BackSpace");
    desktop.until([](const Status& now) { return watched(now, "hero_x") <= 120; });
    desktop.release("BackSpace");
    CHECK(desktop.status()["frames"] < frames);
    CHECK(is_paused(desktop.status()));

    // Half a ROM leaves the old game as it is. The whole one replaces it, and the breakpoint
    // and the watches find their symbols in it.
    desktop.enter("ctrl+w", "speed");
    const Bytes rom = file_bytes(desktop.folder() / "game.nes");
    desktop.folder().write("game.nes", ByteView(rom).first(rom.size() / 2));
    status = desktop.until([](const Status& now) { return notice_has(now, "game.nes"); });
    CHECK(status["loads"] == 1);
    desktop.build_game("-D SPEED=3");

    desktop.until([](const Status& now) {
        return now["stopped_at"] == "in_bank1" && watched(now, "speed") == 3;
    });
    CHECK(desktop.quit() == 0);
}

TEST_CASE("a recording with a rewind and a reset replays exactly, and a finding leads back",
          "[slow]") {
    Desktop desktop;
    desktop.build_game();
    desktop.launch("game.nes --record take.input");
    play_a_little(desktop);
    desktop.press("shift+F6 shift+F6 ctrl+r");
    desktop.press("space");
    const int reset = desktop.status()["frames"];
    desktop.until([&](const Status& now) { return now["frames"] > reset + 8; });
    desktop.press("Return Left z");
    const int found = desktop.until([](const Status& now) {
        return now["findings"].contains("ppu-busy");
    })["findings"]["ppu-busy"];
    desktop.press("space F6 F6");
    const Status last = desktop.until(is_paused);
    desktop.press("F8");
    CHECK(desktop.status()["recording"] == false);

    const ProcessResult check = run_tool("nesinspect",
                                         {"check", "game.nes", "--input", "take.input", "--frames",
                                          last["frames"].dump(), "--json", "report.json"},
                                         desktop.folder().path());
    INFO(check.err);
    const Status report = Status::parse(file_text(desktop.folder() / "report.json"));
    int replayed = -1;
    for (const Status& finding : report["findings"]) {
        if (finding["check"] == "ppu-busy") replayed = finding["frame"];
    }
    CHECK(replayed == found);
    run_tool("nesinspect",
             {"run", "game.nes", "--input", "take.input", "--frames", last["frames"].dump(),
              "--dump-ram", "ram.bin"},
             desktop.folder().path());
    CHECK(file_bytes(desktop.folder() / "ram.bin").at(4) == watched(last, "hero_x"));

    desktop.click("tab Findings");
    desktop.click("finding ppu-busy");
    const Status then = desktop.status();
    CHECK(then["frames"] == found);
    CHECK(then["symbol"] == "move_hero+49");  // just after the write
    CHECK(then["scanline"] < 240);
}

TEST_CASE("states, the battery, screenshots, keys and settings outlast the window", "[slow]") {
    Desktop desktop;
    desktop.build_game();
    desktop.launch("game.nes");
    const int hero_x = play_a_little(desktop);
    desktop.press("F2 F12");
    CHECK(std::filesystem::exists(desktop.folder() / "game-1.png"));
    desktop.press("F1");
    desktop.click("key a");
    desktop.press("k Escape");
    desktop.enter("ctrl+w", "$6000");
    desktop.press("k F6 F6");
    CHECK(watched(desktop.status(), "$6000") == 1);
    const int divider = desktop.status()["places"]["divider inspect/0"][0];
    desktop.drag("divider inspect/0", -40, 0);
    desktop.program().signal("INT");  // it arrives twice, through `timeout`
    desktop.program().wait();

    desktop.launch("game.nes --pause-at 9");
    Status status = desktop.until(is_paused);
    CHECK(status["frames"] == 10);
    CHECK(watched(status, "$6000") == 1);
    CHECK(std::abs(status["places"]["divider inspect/0"][0].get<int>() - (divider - 40)) <= 2);
    desktop.press("F4");
    CHECK(watched(desktop.status(), "hero_x") == hero_x);
    desktop.press("x F6 F6");
    CHECK(watched(desktop.status(), "$6000") == 0);
    desktop.press("k F6 F6");
    CHECK(watched(desktop.status(), "$6000") == 1);

    desktop.folder().write("game.state1", "damaged");
    desktop.press("F4");
    CHECK(notice_has(desktop.status(), "game.state1"));
    CHECK(watched(desktop.status(), "$6000") == 1);
}

TEST_CASE("an empty window opens a ROM from its dialog and plays its sound", "[slow]") {
    Desktop desktop;
    desktop.build_game();
    desktop.launch("", "SDL_AUDIODRIVER=disk SDL_DISKAUDIOFILE=sound.raw");
    CHECK(desktop.status()["sound"] == true);
    desktop.press("ctrl+o");
    desktop.type("game.nes");
    desktop.until([](const Status& now) { return now["loads"] == 1; });
    CHECK(eventually([&] {
        const Bytes sound = file_bytes(desktop.folder() / "sound.raw");
        return std::count_if(sound.begin(), sound.end(), [](int byte) { return byte != 0; }) > 8000;
    }));
    CHECK(desktop.quit() == 0);
}

TEST_CASE("no panel of any view is wider than its pane", "[slow]") {
    const auto [width, height] = GENERATE(std::pair{1280, 720}, std::pair{1920, 1080});
    Desktop desktop(width, height);
    desktop.build_game();
    desktop.launch("game.nes --pause-at 20");
    desktop.until(is_paused);
    desktop.click_pixel(20, 62);
    for (const std::string view : {"Inspect", "Debug", "Graphics", "Timing"}) {
        desktop.click("view " + view);
        const Status places = desktop.status()["places"];
        for (const auto& [name, box] : places.items()) {
            if (!name.starts_with("tab ")) continue;
            const std::string panel = "panel " + name.substr(4);
            if (!desktop.status()["places"].contains(panel)) desktop.click(name);
            const Status status = desktop.status();
            INFO(view << ", " << name);
            REQUIRE(status["places"].contains(panel));
            CHECK(status["cut_off"] == Status::array());
            const std::array<int, 4> pane = status["places"][panel];
            CHECK(box[0].get<int>() + box[2].get<int>() <= pane[0] + pane[2]);
            CHECK(pane[0] + pane[2] <= width);
            CHECK(pane[1] + pane[3] <= height);
        }
    }
}

TEST_CASE("with no display it says so and points to run and check") {
    const TempDir folder;
    const ProcessResult result = run_shell(
        "env -u DISPLAY -u WAYLAND_DISPLAY -u SDL_VIDEODRIVER XDG_RUNTIME_DIR=\"$PWD\" "
        "XDG_CONFIG_HOME=\"$PWD\" timeout 60 " +
            shell_quote(tool("nesinspect")) + " " + shell_quote(test_rom("debugger/stage")),
        folder.path());
    CHECK(result.status == 2);
    CHECK(result.err.find("there is no display") != std::string::npos);
    CHECK(result.err.find("nesinspect run") != std::string::npos);
    CHECK(result.err.find("nesinspect check") != std::string::npos);
}

}  // namespace mmc3kit::testing

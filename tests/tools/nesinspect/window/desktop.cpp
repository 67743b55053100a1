#include "tests/tools/nesinspect/window/desktop.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <thread>

#include "support/text.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/process.hpp"

namespace mmc3kit::testing {
namespace {

std::string text_if_any(const std::filesystem::path& path) {
    return std::filesystem::exists(path) ? file_text(path) : "";
}

bool holds_a_line(const std::filesystem::path& path) { return text_if_any(path).ends_with('\n'); }

}  // namespace

bool eventually(const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) return false;
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return true;
}

Background::Background(const std::string& command, std::filesystem::path stem)
    : stem_(std::move(stem)) {
    std::filesystem::remove(file(".pid"));
    std::filesystem::remove(file(".exit"));
    // The time limit ends it even if the test itself is killed.
    run_shell(
        fmt::format("(timeout 300 {} & echo $! >{}; wait $!; echo $? >{}) </dev/null >{} 2>&1 &",
                    command, shell_quote(file(".pid")), shell_quote(file(".exit")),
                    shell_quote(file(".log"))),
        stem_.parent_path());
    REQUIRE(eventually([&] { return holds_a_line(file(".pid")); }));
}

Background::~Background() {
    try {
        if (!ended()) signal("TERM");
        eventually([&] { return ended(); });
    } catch (...) {
        return;  // the time limit ends it
    }
}

std::filesystem::path Background::file(const char* suffix) const { return stem_.string() + suffix; }

bool Background::ended() const { return holds_a_line(file(".exit")); }

void Background::signal(const std::string& name) const {
    run_shell("kill -" + name + " " + file_text(file(".pid")));
}

int Background::wait() const {
    REQUIRE(eventually([&] { return ended(); }));
    return std::stoi(file_text(file(".exit")));
}

std::string Background::log() const { return text_if_any(file(".log")); }

Desktop::Desktop(int width, int height) : width_(width), height_(height) {
    server_ = std::make_unique<Background>(
        fmt::format("Xvfb -displayfd 3 -screen 0 {}x{}x24 -fbdir . -nolisten tcp -noreset "
                    "-extension GLX 3>display",
                    width, height),
        folder_ / "server");
    eventually([&] { return holds_a_line(folder_ / "display") || server_->ended(); });
    INFO("Xvfb said: " << server_->log());
    REQUIRE(holds_a_line(folder_ / "display"));
    display_ = "DISPLAY=:" + std::to_string(std::stoi(file_text(folder_ / "display")));
}

void Desktop::build_game(const std::string& defines) const {
    const std::string stage = shell_quote(source_dir() / "tests/emu/inspect/debugger/stage");
    const ProcessResult result = run_shell(
        fmt::format(
            "cp {0}.s game.s && cp {0}.layout.json game.layout.json && ca65 -g {1} game.s && "
            "ld65 -C {0}.cfg --dbgfile game.dbg -o game.nes game.o",
            stage, defines),
        folder_.path());
    INFO(result.err);
    REQUIRE(result.status == 0);
}

void Desktop::launch(const std::string& arguments, const std::string& environment) {
    program_.reset();
    std::filesystem::remove(folder_ / "status.json");
    // Software OpenGL would cost far more than SDL's own drawing does.
    program_ = std::make_unique<Background>(
        fmt::format(
            "env {} XDG_CONFIG_HOME=\"$PWD/config\" SDL_VIDEODRIVER=x11 SDL_AUDIODRIVER=none "
            "SDL_RENDER_DRIVER=software SDL_FRAMEBUFFER_ACCELERATION=0 {} {} {} "
            "--window-size {}x{} --status-file status.json",
            display_, environment, shell_quote(tool("nesinspect")), arguments, width_, height_),
        folder_ / "window");
    until([](const Status&) { return true; });
    // With no window manager, the keyboard goes to what is under the mouse.
    send("mousemove 2 2 mousemove_relative 1 1", 0);
}

int Desktop::quit() {
    run_shell(display_ + " xdotool key ctrl+q");
    return program_->wait();
}

Status Desktop::status() const {
    const std::string text = text_if_any(folder_ / "status.json");
    return text.empty() ? Status() : Status::parse(text);
}

Status Desktop::until(const std::function<bool(const Status&)>& condition) const {
    Status last;
    bool holds = false;
    eventually([&] {
        last = status();
        holds = !last.is_null() && condition(last);
        return holds || program_->ended();
    });
    if (!holds && last.is_object()) last.erase("places");
    INFO("the last status: " << (holds ? "" : last.dump())
                             << "\nnesinspect said: " << program_->log());
    REQUIRE(holds);
    return last;
}

void Desktop::send(const std::string& command, int inputs) {
    const int expected = status()["inputs"].get<int>() + inputs;
    const ProcessResult result = run_shell(display_ + " xdotool " + command);
    INFO("xdotool " << command << ": " << result.err);
    REQUIRE(result.status == 0);
    until([&](const Status& now) { return now["inputs"] >= expected; });
}

// One by one: a key that goes up and down again within a millisecond is taken for a repeat.
void Desktop::press(const std::string& keys) {
    for (const std::string_view key : split_words(keys)) {
        send("key " + std::string(key), static_cast<int>(2 * split(key, '+').size()));
    }
}

void Desktop::hold(const std::string& key) { send("keydown " + key, 1); }

void Desktop::release(const std::string& key) { send("keyup " + key, 1); }

void Desktop::enter(const std::string& keys, const std::string& text) {
    press(keys);
    type(text);
}

void Desktop::type(const std::string& text) {
    until([](const Status& now) { return now["typing"] == true; });
    for (const char character : text) {
        const bool shifted = character == '_' || character == '$';
        send("type " + shell_quote({character}), shifted ? 4 : 2);
    }
    press("Return");
    until([](const Status& now) { return now["typing"] == false; });
}

std::array<int, 4> Desktop::place(const std::string& name) const {
    INFO("looking for " << name);
    return until([&](const Status& now) { return now["places"].contains(name); })["places"][name];
}

void Desktop::click(const std::string& place_name) {
    const auto [x, y, width, height] = place(place_name);
    send(fmt::format("mousemove {} {} click 1", x + width / 2, y + height / 2), 2);
}

void Desktop::right_click(const std::string& place_name) {
    const auto [x, y, width, height] = place(place_name);
    send(fmt::format("mousemove {} {} click 3", x + width / 2, y + height / 2), 2);
}

void Desktop::drag(const std::string& place_name, int right, int down) {
    const auto [x, y, width, height] = place(place_name);
    send(fmt::format("mousemove {} {} mousedown 1", x + width / 2, y + height / 2), 1);
    send(fmt::format("mousemove_relative -- {} {} mouseup 1", right, down), 1);
}

std::array<int, 2> Desktop::position_of_pixel(int x, int y) const {
    const auto [left, top, width, height] = place("picture");
    return {left + x * width / 256, top + y * height / 240};
}

void Desktop::point_at_pixel(int x, int y) {
    const auto [screen_x, screen_y] = position_of_pixel(x, y);
    send(fmt::format("mousemove {} {}", screen_x, screen_y), 0);
}

void Desktop::click_pixel(int x, int y) {
    const auto [screen_x, screen_y] = position_of_pixel(x, y);
    send(fmt::format("mousemove {} {} click 1", screen_x, screen_y), 2);
}

// The server's screen is a file that ends in its pixels, four bytes each, blue first.
unsigned Desktop::color_at_pixel(int x, int y) const {
    const auto [screen_x, screen_y] = position_of_pixel(x, y);
    std::ifstream screen(folder_ / "Xvfb_screen0", std::ios::binary);
    screen.seekg(4 * (screen_y * width_ + screen_x - width_ * height_), std::ios::end);
    unsigned color = 0;
    for (int shift = 0; shift < 24; shift += 8)
        color |= static_cast<unsigned>(screen.get()) << shift;
    return color;
}

}  // namespace mmc3kit::testing

// A private X server with nesinspect's real window on it, driven with xdotool.
//
// Nothing here waits for a fixed time. Each input waits until the window's status file says that
// it has been taken, so the tests hold on a machine that is busy with other things.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "tests/common/paths.hpp"

namespace mmc3kit::testing {

using Status = nlohmann::json;

// Gives false if it is still not so after a minute.
bool eventually(const std::function<bool()>& condition);

// A program that runs beside the test, and is ended with it.
class Background {
public:
    // Its process number, output and exit status go to `stem`.pid, .log and .exit.
    Background(const std::string& command, std::filesystem::path stem);
    Background(const Background&) = delete;
    Background& operator=(const Background&) = delete;
    ~Background();

    bool ended() const;
    void signal(const std::string& name) const;
    int wait() const;
    std::string log() const;

private:
    std::filesystem::path file(const char* suffix) const;

    std::filesystem::path stem_;
};

class Desktop {
public:
    explicit Desktop(int width = 1280, int height = 720);

    const TempDir& folder() const { return folder_; }
    // Assembles and links the test game into game.nes, as its author's build would.
    void build_game(const std::string& defines = "") const;
    // Runs nesinspect in folder(), and waits for its window. `environment` is "NAME=value ...".
    void launch(const std::string& arguments, const std::string& environment = "");
    Background& program() { return *program_; }
    // With Ctrl+Q; gives the exit status.
    int quit();

    Status status() const;
    // Fails the test, showing the last status, if the condition never holds.
    Status until(const std::function<bool(const Status&)>& condition) const;

    // Keys by their X names: "Return", "ctrl+b".
    void press(const std::string& keys);
    void hold(const std::string& key);
    void release(const std::string& key);
    // Presses `keys`, types into the field that they open, and presses Enter.
    void enter(const std::string& keys, const std::string& text);
    void type(const std::string& text);
    // The middle of one of the status file's places.
    void click(const std::string& place);
    void right_click(const std::string& place);
    void drag(const std::string& place, int right, int down);
    void point_at_pixel(int x, int y);
    void click_pixel(int x, int y);
    // The window's colour at a pixel of the game's picture, read back from the X server.
    unsigned color_at_pixel(int x, int y) const;

private:
    std::array<int, 4> place(const std::string& name) const;
    std::array<int, 2> position_of_pixel(int x, int y) const;
    void send(const std::string& command, int inputs);

    TempDir folder_;
    int width_;
    int height_;
    std::unique_ptr<Background> server_;
    std::string display_;
    std::unique_ptr<Background> program_;
};

}  // namespace mmc3kit::testing

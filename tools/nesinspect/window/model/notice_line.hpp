// The message on the status line, and how long it stays there.
#pragma once

#include <optional>
#include <string>

namespace mmc3kit::window {

struct Notice {
    std::string text;
    bool complaint = false;
};

class NoticeLine {
public:
    const Notice& shown() const { return notice_; }
    void show(const std::string& text, bool complaint = false);
    void clear() { notice_ = {}; }
    // Call a few times a second. True if the line has changed since the last call.
    bool poll(double now_seconds, bool game_running);

private:
    Notice notice_;
    std::optional<double> since_seconds_;
};

}  // namespace mmc3kit::window

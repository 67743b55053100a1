#include "tools/nesinspect/window/model/notice_line.hpp"

#include "support/text.hpp"

namespace mmc3kit::window {

void NoticeLine::show(const std::string& text, bool complaint) {
    notice_ = {valid_utf8(text), complaint};
    since_seconds_.reset();
}

bool NoticeLine::poll(double now_seconds, bool game_running) {
    constexpr double kNoticeSeconds = 6;
    constexpr double kComplaintSeconds = 30;
    if (notice_.text.empty()) return false;
    if (!since_seconds_) {
        since_seconds_ = now_seconds;
        return true;
    }
    // A paused game keeps its notice: whoever paused it may have looked away.
    const double limit = notice_.complaint ? kComplaintSeconds : kNoticeSeconds;
    if (!game_running || now_seconds < *since_seconds_ + limit) return false;
    clear();
    return true;
}

}  // namespace mmc3kit::window

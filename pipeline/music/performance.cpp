#include "pipeline/music/performance.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::music {
namespace {

constexpr std::size_t kMostFrames = 500'000;

// The same steps as PERIODS in asm/src/sound.s.
constexpr std::array<int, kNoteCount> kNotePeriods = [] {
    std::array<int, kNoteCount> periods{};
    int wave = 875644;
    for (int& period : periods) {
        period = std::min((wave + 128) / 256 - 1, kLongestPeriod);
        wave -= (wave * 115 + 1024) / 2049;
    }
    return periods;
}();

}  // namespace

int note_period(int note) { return kNotePeriods[std::clamp(note, 0, kNoteCount - 1)]; }

Performance at_frame_rate(Performance performance, int rate) {
    if (rate == kFramesPerSecond) return performance;
    const auto scaled = [&](std::size_t frames) {
        return std::max<std::size_t>((frames * kFramesPerSecond + rate / 2) / rate, frames != 0);
    };
    const std::size_t once = performance.frames_heard_once();
    const std::size_t loop = performance.loop_frames;
    for (std::vector<Sound>& channel : performance.channels) {
        std::vector<Sound> stretched;
        for (const auto& [first, count] : {std::pair{std::size_t{0}, once}, {once, loop}}) {
            std::size_t unheard = first;
            for (std::size_t frame = 0; frame < scaled(count); ++frame) {
                const std::size_t source = first + frame * count / scaled(count);
                Sound sound = channel[source];
                sound.onset = Onset::kNone;
                for (; unheard <= source; ++unheard)
                    sound.onset = std::max(sound.onset, channel[unheard].onset);
                stretched.push_back(sound);
            }
        }
        channel = std::move(stretched);
    }
    performance.loop_frames = scaled(loop);
    return performance;
}

int RowClock::frames_of_row(int speed, int tempo, int frame_rate) {
    if (tempo == 0) return speed;
    const int per_frame = std::max(24 * tempo / speed, 1);
    time_left_ += 60 * frame_rate - 24 * tempo % speed;
    const int frames = std::max((time_left_ + per_frame - 1) / per_frame, 1);
    time_left_ = std::max(time_left_ - frames * per_frame, -per_frame);
    return frames;
}

void FrameBudget::spend_frame(const std::string& song) {
    require_room(song, 1);
    ++spent_;
}

void FrameBudget::require_room(const std::string& song, std::size_t frames) const {
    if (spent_ + frames > kMostFrames) {
        throw Failure(
            fmt::format("with {}, the songs last over {} frames when each loop is played "
                        "twice; divide them among several files",
                        quote(song), kMostFrames));
    }
}

std::vector<std::string> Omissions::warnings(const std::string& file) const {
    std::multimap<int, std::string> by_line;
    for (const auto& [what, lines] : lines_) {
        const std::size_t more = lines.size() - 1;
        by_line.emplace(
            *lines.begin(),
            fmt::format(
                "{}:{}: the driver lacks {}, which is left out here{}", file, *lines.begin(), what,
                more == 0 ? ""
                          : fmt::format(" and on {} more line{}", more, more == 1 ? "" : "s")));
    }
    std::vector<std::string> warnings;
    warnings.reserve(by_line.size());
    for (auto& [line, warning] : by_line) warnings.push_back(std::move(warning));
    return warnings;
}

}  // namespace mmc3kit::music

// A song as it sounds: what each channel does in each frame. A tracker's song is played through
// once here, with all its effects, so that the driver needs to know none of them.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace mmc3kit::music {

constexpr int kChannelCount = 4;
constexpr int kTriangleChannel = 2;
constexpr int kNoiseChannel = 3;
constexpr int kNoteCount = 96;
constexpr int kLoudest = 15;
constexpr int kLongestPeriod = 0x7FF;
constexpr int kFramesPerSecond = 60;

/// The driver's NTSC period for a note. Note 0 is 32.7 Hz on a pulse channel; a note off the scale
/// counts as the nearest on it.
int note_period(int note);

/// What the composer wrote at a frame. A track's notes start only at such frames.
enum class Onset { kNone, kChange, kNote };

struct Sound {
    int volume = 0;
    int duty = 0;    ///< on the noise, odd for the ringing kind
    int period = 0;  ///< on the noise, its low four bits go from low to high
    int note = 0;    ///< from which vibrato and the like have bent the period
    Onset onset = Onset::kNone;
};

struct Performance {
    std::string name;
    std::array<std::vector<Sound>, kChannelCount> channels;  ///< all of one length
    std::size_t loop_frames = 0;  ///< so many at the end repeat for ever; 0 if the song ends

    std::size_t frames() const { return channels[0].size(); }
    /// A loop is recorded twice, as its first round may still sound what came before it.
    std::size_t frames_heard_once() const { return frames() - loop_frames; }
};

/// The same music at 60 frames a second, from `rate` of them.
Performance at_frame_rate(Performance performance, int rate);

/// FamiTracker's timing, which carries what is left of a frame from row to row.
class RowClock {
public:
    /// At tempo 150 and 60 frames a second, or at tempo 0, this is the speed.
    int frames_of_row(int speed, int tempo, int frame_rate);

private:
    int time_left_ = 0;
};

/// Bounds the work that one file can ask for.
class FrameBudget {
public:
    /// Throws Failure when the songs have grown too long.
    void require_room(const std::string& song, std::size_t frames) const;
    void spend_frame(const std::string& song);

private:
    std::size_t spent_ = 0;
};

/// What a file asks for and the driver lacks, with the lines that ask.
class Omissions {
public:
    void add(const std::string& what, int line) { lines_[what].insert(line); }
    /// One for each kind, in the order of the file.
    std::vector<std::string> warnings(const std::string& file) const;

private:
    std::map<std::string, std::set<int>> lines_;
};

}  // namespace mmc3kit::music

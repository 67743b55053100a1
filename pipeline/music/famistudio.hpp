// FamiStudio's own text export.
#pragma once

#include <optional>
#include <string_view>

#include "pipeline/music/performance.hpp"

namespace mmc3kit::music::famistudio {

enum EnvelopeType {
    kVolumeEnvelope,
    kArpeggioEnvelope,
    kPitchEnvelope,
    kDutyEnvelope,
    kEnvelopeCount
};

struct Envelope {
    std::vector<int> values;  ///< empty if the instrument has none of this type
    int loop = -1;
    int release = -1;
    bool relative = false;
    bool operator==(const Envelope&) const = default;
};

using Instrument = std::array<Envelope, kEnvelopeCount>;

/// Lengths are in rows, which FamiStudio calls notes, and delays in frames.
struct Note {
    enum class Key { kNone, kNote, kStop, kRelease };
    Key key = Key::kNone;
    int pitch = 0;
    bool attack = true;
    std::optional<int> instrument, arpeggio;  ///< into the project's lists
    std::optional<int> duration, release, slide_target;
    std::optional<int> volume, volume_target, vibrato_speed, vibrato_depth, fine_pitch, duty;
    std::optional<int> speed, delay, cut_delay;
};

/// The patterns that play together.
struct Column {
    enum class Padding { kBeginning, kMiddle, kEnd };
    int rows = 0;
    /// With FamiStudio's tempo, a row is a frame, and notes of these many frames take turns. The
    /// longer ones have an idle frame where `padding` says.
    std::vector<int> groove;
    Padding padding = Padding::kMiddle;
};

struct Lane {
    int channel = 0;                               ///< kChannelCount for one that the driver lacks
    std::vector<std::map<int, Note>> patterns;     ///< their notes by row
    std::map<std::size_t, std::size_t> instances;  ///< the pattern in each column
};

struct Song {
    std::string name;
    std::vector<Column> columns;
    int loop_column = -1;
    int tempo = 0;  ///< 0 with FamiStudio's tempo, and else as in FamiTracker
    int speed = 1;
    std::vector<Lane> lanes;
};

struct Project {
    int frame_rate = kFramesPerSecond;
    std::vector<Instrument> instruments;
    std::vector<Envelope> arpeggios;
    std::vector<Song> songs;
};

bool is_project(std::string_view text);
/// Throws InputError, with `file` and the line.
Project parse_project(std::string_view text, const std::string& file, Omissions& omissions);

std::vector<Performance> perform(const Project& project);

}  // namespace mmc3kit::music::famistudio

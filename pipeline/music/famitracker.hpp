// FamiTracker's text export, also as 0CC-FamiTracker and Dn-FamiTracker write it.
#pragma once

#include <optional>
#include <string_view>
#include <tuple>

#include "pipeline/music/performance.hpp"

namespace mmc3kit::music::famitracker {

enum MacroType { kVolume, kArpeggio, kPitch, kCoarsePitch, kDuty, kMacroTypeCount };
enum ArpeggioMode { kAbsolute, kFixed, kRelative, kScheme };

/// An instrument's values of one type, one for each frame.
struct Macro {
    std::vector<int> values;
    int loop = -1;
    int release = -1;
    int mode = 0;
    int line = 0;
};

struct Effect {
    char letter = 0;
    int value = 0;
};

/// One channel's part of a row.
struct Cell {
    enum class Key { kNone, kNote, kCut, kRelease, kEcho };
    Key key = Key::kNone;
    int note = 0;
    std::optional<int> instrument;
    bool legato = false;
    std::optional<int> volume;
    std::vector<Effect> effects;
    int line = 0;
};

struct Track {
    std::string name;
    int rows = 0;
    int speed = 0;  ///< or the number of its groove
    int tempo = 0;
    int line = 0;
    std::vector<int> effect_columns;                  ///< of each channel
    std::vector<std::vector<int>> orders;             ///< a pattern for each channel
    std::map<std::tuple<int, int, int>, Cell> cells;  ///< by channel, pattern and row
};

struct Module {
    int frame_rate = kFramesPerSecond;
    bool old_vibrato = false;
    int least_tempo = 32;                                         ///< Fxx below it sets the speed
    std::map<std::pair<int, int>, Macro> macros;                  ///< by type and number
    std::map<int, std::array<int, kMacroTypeCount>> instruments;  ///< their macros' numbers
    std::map<int, std::vector<int>> grooves;                      ///< speeds that take turns
    std::set<int> grooved_tracks;                                 ///< counted from 1
    std::vector<Track> tracks;
};

/// Throws InputError, with `file` and the line.
Module parse_module(std::string_view text, const std::string& file, Omissions& omissions);

std::vector<Performance> perform(const Module& module, Omissions& omissions);

}  // namespace mmc3kit::music::famitracker

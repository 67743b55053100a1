// What the converter makes of a tracker's text: its first song, and that song's first channel.
#pragma once

#include "pipeline/music/convert.hpp"

namespace mmc3kit::music {

using Numbers = std::vector<int>;

inline Performance performance_of(const std::string& text) {
    std::vector<std::string> warnings;
    return perform_file({"in.txt", text}, warnings).front();
}

inline Numbers first_round(const std::string& text, int Sound::* field) {
    const Performance song = performance_of(text);
    Numbers values;
    for (std::size_t frame = 0; frame < song.frames_heard_once(); ++frame)
        values.push_back(song.channels[0][frame].*field);
    return values;
}

inline Numbers periods_in(const std::string& text) { return first_round(text, &Sound::period); }
inline Numbers volumes_in(const std::string& text) { return first_round(text, &Sound::volume); }

inline ConvertedMusic converted(const std::string& text, const Numbers& banks = {}) {
    return convert_music({{"in.txt", text}}, banks);
}

}  // namespace mmc3kit::music

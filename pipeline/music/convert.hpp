// Turns trackers' text exports into songs and effects for the runtime's sound driver.
//
//     const ConvertedMusic music = convert_music({{"music.txt", text}}, {2, 3});
//     write_file("music.s", music.assembly);
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "pipeline/music/performance.hpp"
#include "support/bytes.hpp"

namespace mmc3kit::music {

constexpr std::size_t kMaxMusicFileBytes = 16 * kMiB;

struct MusicFile {
    std::string name;
    std::string text;  ///< from decode_text()
    bool all_effects = false;
};

struct ConvertedMusic {
    std::string assembly, include, header;
    std::vector<std::string> warnings;
    std::vector<std::string> summary;  ///< a line for each song and effect
};

/// Every song of a file, as it sounds. Adds a warning for each thing that the driver lacks.
std::vector<Performance> perform_file(const MusicFile& file, std::vector<std::string>& warnings);

/// Each song goes into the first of the switched `banks` that has room, or without any into RODATA.
/// The effects go into `effects_bank`, or likewise into RODATA.
/// Throws InputError for a file that cannot be understood, and Failure for a song that cannot fit.
ConvertedMusic convert_music(const std::vector<MusicFile>& files, const std::vector<int>& banks,
                             std::optional<int> effects_bank = {});

}  // namespace mmc3kit::music

// The .nss session of NEXXT and NES Screen Tool: lines of `Key=value`. Arrays are hexadecimal, and
// `ff[1a]` stands for $1A items of $FF.
#pragma once

#include <string_view>
#include <vector>

#include "pipeline/read/nexxt/ppu_art.hpp"

namespace mmc3kit::pipeline {

inline constexpr std::size_t kMaxSessionBytes = 32 * kMiB;
inline constexpr std::size_t kMaxSessionArray = 4 * kMiB;
inline constexpr int kMaxSessionMapSide = 1024;

struct Session {
    PpuMap map;
    Bytes chr;       ///< The tile sets A, B and so on, each a pattern table.
    Bytes palettes;  ///< The palette sets.
    int shown_tile_set = 0;
    int shown_palette_set = 0;
};

/// Takes any usual encoding and line ending. Throws InputError, which starts with `file_name`.
Session parse_session(ByteView bytes, std::string_view file_name);

}  // namespace mmc3kit::pipeline

// The frames and animations that a file lists for a picture, as Aseprite's JSON does.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/layout/geometry.hpp"
#include "support/bytes.hpp"

namespace mmc3kit::pipeline {

inline constexpr std::size_t kMaxSheetJsonBytes = 16 * kMiB;
inline constexpr int kMaxSheetFrames = 65'536;  ///< Also over all its tags together.

struct AsepriteFrame {
    std::string name;
    Rect rect;             ///< In the sheet.
    Point offset;          ///< Of `rect` in the untrimmed frame.
    Size size;             ///< Untrimmed.
    int ticks = 0;         ///< 0 if it has no duration.
    bool rotated = false;  ///< It lies in `rect` turned a quarter clockwise. Never so in a Source.
    std::optional<Rect> in_file;  ///< Where it lies on disk, if that is not at `rect`.

    Size upright_size() const { return rotated ? Size{rect.height, rect.width} : rect.size(); }
};

struct AsepriteTag {
    std::string name;
    std::vector<int> frames;  ///< In playing order, with reverse and ping-pong unrolled.
    bool loop = true;
};

struct AsepriteSheet {
    std::string image;
    std::vector<AsepriteFrame> frames;
    std::vector<AsepriteTag> tags;
    bool rearranged = false;  ///< Its frames are not numbered as its description lists them.
};

/// Whether a JSON file is meant as a sheet, even if it is broken.
bool looks_like_aseprite(ByteView bytes);

/// Throws InputError, which starts with `file_name`.
AsepriteSheet parse_aseprite(std::string_view text, std::string_view file_name);

}  // namespace mmc3kit::pipeline

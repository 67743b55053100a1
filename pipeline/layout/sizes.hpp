// Sizes that chrpack writes and the inspector reads back. docs/tables.md has the format.
#pragma once

namespace mmc3kit::pipeline {

inline constexpr int kTileBytes = 16;
inline constexpr int kFrameRecordBytes = 16;

}  // namespace mmc3kit::pipeline

// What the PPU does on which dot of a line, after the NESdev wiki's "PPU rendering".
//
//     0        idle
//     1-256    32 background tiles, while the next line's sprites are found
//     257-320  8 sprites
//     321-336  the next line's first 2 tiles
//     337-340  2 nametable fetches that nothing uses
#pragma once

#include <cstdint>

#include "emu/core/region.hpp"

namespace mmc3kit::core {

// A tile or a sprite takes four fetches of two dots: two from the nametable, then the two planes.
inline constexpr int kDotsPerTile = 8;
inline constexpr int kDotsToPattern = 4;
inline constexpr int kSpriteSlots = 8;

inline constexpr int kFlagDot = 1;           // vblank's flag is set, and all flags are cleared
inline constexpr int kLastClearingDot = 64;  // of secondary OAM; evaluation follows
inline constexpr int kLastPictureDot = kScreenWidth;
inline constexpr int kLastPictureTileDot = kLastPictureDot + 1 - kDotsPerTile;
inline constexpr int kFirstSpriteDot = kLastPictureDot + 1;
inline constexpr int kFirstPrefetchDot = kFirstSpriteDot + kSpriteSlots * kDotsPerTile;
inline constexpr int kLastSpriteDot = kFirstPrefetchDot - 1;
inline constexpr int kLastPrefetchDot = kLastSpriteDot + 2 * kDotsPerTile;
inline constexpr int kLastDot = kDotsPerLine - 1;  // which odd frames skip on the pre-render line
inline constexpr int kSpriteArmingDot = kLastDot - 1;

// The pre-render line copies the vertical scroll from t on all of these.
inline constexpr int kFirstScrollCopyDot = 280;
inline constexpr int kLastScrollCopyDot = 304;

// The address line that picks the pattern table, and that the MMC3 counts.
inline constexpr std::uint16_t kA12 = 0x1000;
// The bit of $2000 that puts 8x8 sprites there.
inline constexpr std::uint8_t kHighSpriteTable = 0x08;

}  // namespace mmc3kit::core

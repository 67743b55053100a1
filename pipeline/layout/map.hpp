// A scrolling map in the layout: a grid of metatiles, which are 2x2 tiles with a palette and flags.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <string>
#include <vector>

#include "pipeline/layout/geometry.hpp"

namespace mmc3kit::pipeline {

inline constexpr int kMetatileSide = 16;
inline constexpr int kMaxMetatiles = 256;
inline constexpr int kMaxMapSide = 256;  ///< In metatiles.
inline constexpr int kMaxMapPoints = 1024;
inline constexpr int kMaxMapFlags = 7;  ///< Besides the wall's.
inline constexpr std::uint8_t kWallFlag = 0x80;

struct Metatile {
    /// The PPU's numbers: top left, top right, bottom left and bottom right.
    std::array<std::uint8_t, 4> tiles{};
    std::uint8_t palette = 0;
    std::uint8_t flags = 0;
    auto operator<=>(const Metatile&) const = default;
};

struct MapPoint {
    std::string name;
    Point at;  ///< In pixels from the map's top left.
    bool operator==(const MapPoint&) const = default;
};

struct Map {
    std::string name;
    std::string source;
    Rect rect;  ///< In the source's pixels.
    int columns = 0;
    int rows = 0;
    int bank = 0;  ///< This and the next four are as in a Background.
    int bank_kb = 2;
    int slot = 0;
    std::uint8_t backdrop = 0x0F;
    std::vector<std::array<std::uint8_t, 3>> palettes;
    int first_palette = 0;  ///< Those before it are left to the game.
    std::vector<Metatile> metatiles;
    std::vector<std::uint8_t> cells;  ///< `columns` x `rows` metatile numbers.
    int padding = 0;                  ///< The metatile beyond a map that does not fill the screen.
    std::vector<std::string> flags;   ///< The names of bits 0 and up, alike in all maps of a pack.
    std::vector<MapPoint> points;
    std::string segment;  ///< Where its data starts; empty if chrpack chooses.

    const Metatile& at(int column, int row) const {
        return metatiles[cells[row * columns + column]];
    }
    bool operator==(const Map&) const = default;
};

}  // namespace mmc3kit::pipeline

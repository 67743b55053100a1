// A map of docs/tables.md, built in memory and put into a driver's ROM.
//
//     const TestMap map = random_map(dice, 40, 30);
//     Tables tables(kTsrom.sprite_height);
//     Bench bench = bench_with_map(kTsrom, tables, map);  // world_use has been called
#pragma once

#include <array>
#include <vector>

#include "tests/asm/bench.hpp"

namespace mmc3kit::testing {

inline constexpr Build kCameraSmall{"camera-small", 8, 16, 1, 0};   // 32 KiB, without PRG RAM
inline constexpr Build kCameraLarge{"camera-large", 16, 64, 1, 0};  // 512 KiB

inline constexpr int kWallFlag = 0x80;

struct TestMetatile {
    std::array<int, 4> tiles{};  // row by row
    int palette = 0;
    int flags = 0;
};

struct TestPoint {
    int name = 0;
    int x = 0;
    int y = 0;
};

struct TestMap {
    int columns = 0;
    int rows = 0;
    std::vector<int> cells;
    std::vector<TestMetatile> metatiles;  // the first fills up the pages
    std::vector<TestPoint> points;
    int bank = 8;
    int bank_count = 2;
    int first_palette = 0;

    bool holds(int column, int row) const {
        return column >= 0 && row >= 0 && column < columns && row < rows;
    }
    const TestMetatile& at(int column, int row) const {
        return metatiles[holds(column, row) ? cells[row * columns + column] : 0];
    }
    bool is_wall(int column, int row) const {
        return !holds(column, row) || (at(column, row).flags & kWallFlag) != 0;
    }
    int walls_around(int column, int row) const;
    // Every entry of its palettes is another colour.
    static int colour(int entry) { return entry % 4 == 0 ? 0x0F : 0x11 + entry - entry / 4; }
};

// 256 metatiles, of which one in `one_wall_in` is a wall.
TestMap random_map(Dice& dice, int columns, int rows, int one_wall_in = 4);

// The record goes into `tables`, and the rest into odd banks.
Bench bench_with_map(const Build& build, Tables tables, const TestMap& map,
                     const core::Options& options = {},
                     const std::function<void(core::Rom&)>& change_rom = {});

}  // namespace mmc3kit::testing

// A map's flags, walls and points, and sliding, against models that look at every pixel of a box.
#include <fmt/core.h>

#include "tests/asm/test_map.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {
namespace {

bool box_meets_wall(const TestMap& map, int x, int y, int reach_x, int reach_y) {
    for (int row = (y - reach_y) >> 4; row <= (y + reach_y - 1) >> 4; ++row) {
        for (int column = (x - reach_x) >> 4; column <= (x + reach_x - 1) >> 4; ++column) {
            if (map.is_wall(column, row)) return true;
        }
    }
    return false;
}

void set_world_point(Bench& bench, int x, int y) {
    bench.set_word("world_x", x);
    bench.set_word("world_y", y);
}

}  // namespace

TEST_CASE("flags and walls are found at any point, and the game's bank is mapped again") {
    const auto [build, columns, rows] =
        GENERATE(std::tuple{kCameraSmall, 37, 21}, std::tuple{kCameraLarge, 128, 128},
                 std::tuple{kCameraLarge, 256, 40}, std::tuple{kCameraLarge, 40, 256},
                 std::tuple{kCameraLarge, 1, 1});
    Dice dice(columns);
    const TestMap map = random_map(dice, columns, rows);
    Bench bench = bench_with_map(build, Tables(build.sprite_height), map);
    for (int round = 0; round < 300; ++round) {
        const int x = dice.between(-40, columns * 16 + 40) + (dice.one_in(20) ? 4096 : 0);
        const int y = dice.between(-40, rows * 16 + 40) - (dice.one_in(20) ? 4096 : 0);
        INFO(columns << " columns, at " << x << ", " << y);
        set_world_point(bench, x, y);
        const Returned flags = bench.call("world_flags", {.x = 77});
        REQUIRE(flags.a == (map.holds(x >> 4, y >> 4) ? map.at(x >> 4, y >> 4).flags : kWallFlag));
        const Returned walls = bench.call("world_walls", {.x = 78});
        REQUIRE(walls.a == map.walls_around(x >> 4, y >> 4));
        REQUIRE((flags.x == 77 && walls.x == 78));
        REQUIRE(bench.get("prg_bank_a000") == 1);
        REQUIRE(bench.console().banks().prg.at(1) == 1);
    }
}

TEST_CASE("a map leaves the palettes before its first to the game, but for the backdrop") {
    Dice dice(1);
    TestMap map = random_map(dice, 16, 16);
    map.first_palette = GENERATE(0, 1, 3);
    Bench bench = bench_with_map(kCameraLarge, Tables(16), map);
    bench.call("frame_end");
    for (int entry = 1; entry < 16; ++entry) {
        CHECK(bench.console().peek_ppu(0x3F00 + entry) ==
              (entry < 4 * map.first_palette ? 0x0F : TestMap::colour(entry)));
    }
}

TEST_CASE("points are found by name and number") {
    Dice dice(2);
    TestMap map = random_map(dice, 64, 64);
    for (int count = 0; count < 200; ++count)
        map.points.push_back({dice.between(1, 3), dice.between(0, 1023), dice.between(0, 1023)});
    Bench bench = bench_with_map(kCameraLarge, Tables(16), map);
    std::array<int, 5> seen{};
    for (const auto& [name, x, y] : map.points) {
        REQUIRE_FALSE(bench.call("world_point", {name, seen.at(name)++}).carry);
        REQUIRE(std::pair{bench.get_word("world_x"), bench.get_word("world_y")} == std::pair{x, y});
    }
    for (int name = 0; name <= 4; ++name)
        CHECK(bench.call("world_point", {name, seen.at(name)}).carry);
    CHECK(bench.get_word("world_x") == map.points.back().x);
    CHECK(bench.get("prg_bank_a000") == 1);
}

TEST_CASE("an entity slides up to walls and along them, and never into one") {
    const Build build = GENERATE(kCameraSmall, kCameraLarge);
    const auto [reach_x, reach_y] =
        GENERATE(std::pair{6, 6}, std::pair{1, 8}, std::pair{8, 3}, std::pair{12, 10});
    Dice dice(reach_x);
    const TestMap map = random_map(dice, 20, 18, 9);
    Tables tables(build.sprite_height);
    const int frame = tables.add_frame(grid_frame(1, 1, build.sprite_height));
    Bench bench = bench_with_map(build, tables, map);
    CHECK(bench.get("world_reach_x") == 6);
    bench.set("world_reach_x", reach_x);
    bench.set("world_reach_y", reach_y);
    bench.set_word("camera_x", 21);
    bench.set_word("camera_y", -32);

    std::array<int, 2> place{};
    const auto blocked = [&, across = reach_x, down = reach_y] {
        return box_meets_wall(map, place[0], place[1], across, down);
    };
    while (blocked()) place = {dice.between(0, 319), dice.between(0, 287)};
    const int entity = bench.spawn(frame, place[0] - 21, place[1] + 32);
    std::array<int, 2> step{};
    int stops = 0;
    for (int round = 0; round < 600; ++round) {
        if (round % 6 == 0) {
            step = {dice.between(reach_x - 16, 16 - reach_x),
                    dice.between(reach_y - 16, 16 - reach_y)};
        }
        INFO(fmt::format("from {}, {} by {}, {}", place[0], place[1], step[0], step[1]));
        int stopped = 0;
        for (const int axis : {0, 1}) {
            const int pixel = step.at(axis) < 0 ? -1 : 1;
            for (int left = std::abs(step.at(axis)); left > 0; --left) {
                place.at(axis) += pixel;
                if (!blocked()) continue;
                place.at(axis) -= pixel;
                stopped |= 1 << axis;
            }
        }
        const Returned result = bench.call("world_slide", {step[0], entity, step[1]});
        REQUIRE(result.x == entity);
        REQUIRE(std::array{bench.x_of(entity) + 21, bench.y_of(entity) - 32} == place);
        REQUIRE(result.a == stopped);
        stops += stopped != 0 ? 1 : 0;
    }
    CHECK(stops > 50);
    CHECK(stops < 590);
}

}  // namespace mmc3kit::testing

// Crowds on a map: no member is ever in a wall, whatever happens, and yet they get round walls.
#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "tests/asm/crowd_bench.hpp"
#include "tests/asm/test_map.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {
namespace {

constexpr int kCell = 16;

// `#` is a wall.
TestMap drawn_map(const std::vector<std::string>& lines) {
    TestMap map;
    map.columns = static_cast<int>(lines[0].size());
    map.rows = static_cast<int>(lines.size());
    map.metatiles = {{}, {.flags = kWallFlag}};
    for (const std::string& line : lines) {
        for (const char cell : line) map.cells.push_back(cell == '#' ? 1 : 0);
    }
    return map;
}

TestMap open_map(int side) {
    return drawn_map(std::vector<std::string>(side, std::string(side, '.')));
}

class WalledCrowd {
public:
    WalledCrowd(const Build& build, TestMap map, int radius)
        : map_(std::move(map)),
          radius_(radius),
          tables_(build.sprite_height),
          dot(tables_.add_frame(grid_frame(1, 1, build.sprite_height))),
          bench(bench_with_map(build, tables_, map_)) {
        bench.call("crowd_use_walls", {.a = radius});
    }

    // What camera.inc does to the entities.
    void move(Pixels step) {
        camera = {camera.x + step.x, camera.y + step.y};
        bench.set_word("camera_x", camera.x);
        bench.set_word("camera_y", camera.y);
        bench.move(step);
    }

    bool is_clear(Pixels screen) const {
        for (const int x : {-radius_, radius_ - 1}) {
            for (const int y : {-radius_, radius_ - 1}) {
                if (map_.is_wall((camera.x + screen.x + x) >> 4, (camera.y + screen.y + y) >> 4))
                    return false;
            }
        }
        return true;
    }

    int add_in_the_clear(Dice& dice, int speed) {
        Pixels spot;
        do {
            spot = {dice.between(0, 255), dice.between(0, 239)};
        } while (!is_clear(spot));
        return bench.add(dot, spot, kChasers, speed);
    }

    int count_in_walls(const std::vector<int>& members) const {
        return static_cast<int>(std::ranges::count_if(
            members, [&](int member) { return !is_clear(bench.spot_of(member)); }));
    }

private:
    TestMap map_;
    int radius_;
    Tables tables_;

public:
    int dot;
    CrowdBench bench;
    Pixels camera;
};

// Speeds of every size, a camera that goes anywhere, knocks, spawns, and frames with little or no
// time.
void check_never_in_a_wall(const Build& build, unsigned seed, int frames) {
    Dice dice(seed);
    const int radius = 1 + static_cast<int>(seed * 5 + 7) % 8;
    WalledCrowd crowd(build, random_map(dice, 36, 20, 4 << seed % 3 * 2), radius);
    CrowdBench& bench = crowd.bench;
    std::vector<int> members(20);
    for (int& member : members) member = crowd.add_in_the_clear(dice, dice.between(0, 63));

    Pixels step;
    Pixels point;
    int budget = 0;
    int travelled = 0;
    for (int frame = 0; frame < frames; ++frame) {
        if (frame % 40 == 0) {
            step = {dice.between(crowd.camera.x > 0 ? -4 : 0, crowd.camera.x < 320 ? 4 : 0),
                    dice.between(crowd.camera.y > 0 ? -4 : 0, crowd.camera.y < 80 ? 4 : 0)};
            point = {dice.between(0, 255), dice.between(0, 255)};
            budget = std::array{30000, 30000, 3000, 900, -1}.at(dice.between(0, 4));
            bench.set_word("crowd_on_turn", dice.one_in(5) ? bench.address("keep_velocity") : 0);
        }
        const bool moves_first = seed % 2 == 0;
        const Pixels before = bench.spot_of(members[0]);
        if (moves_first) crowd.move(step);
        bench.set_word("budget_left", budget);
        if (!dice.one_in(20)) bench.chase(point);
        bench.call("crowd_steer",
                   {dice.between(0, 31), members[dice.between(0, 19)], dice.between(0, 63)});
        if (!moves_first) crowd.move(step);
        travelled +=
            bench.spot_of(members[0]) == Pixels{before.x - step.x, before.y - step.y} ? 0 : 1;
        bench.end_frame();
        if (Returned added = bench.spawn_member(crowd.dot, dice.between(0, 63)); !added.carry) {
            REQUIRE(crowd.count_in_walls({added.x}) == 0);
            if (dice.one_in(8)) std::swap(members[dice.between(1, 19)], added.x);
            bench.call("entity_despawn", {.x = added.x});
        }
        CAPTURE(build.name, seed, radius, frame);
        REQUIRE(crowd.count_in_walls(members) == 0);
    }
    CHECK(travelled > 0);
}

}  // namespace

TEST_CASE("no member is ever in a wall or outside the map") {
    const Build build = GENERATE(kSmallCrowd, kLargeCrowd, kSlowCrowd);
    check_never_in_a_wall(build, GENERATE(0U, 1U, 2U, 3U), 400);
}

TEST_CASE("no member is ever in a wall, on many more maps", "[.sweep]") {
    const Build build = GENERATE(kSmallCrowd, kLargeCrowd, kSlowCrowd);
    check_never_in_a_wall(build, GENERATE(range(4U, 100U)), 1500);
}

TEST_CASE("a crowd gets round pillars, along a wall and through a gate") {
    const Build build = GENERATE(kSmallCrowd, kSlowCrowd);
    const int speed = GENERATE(8, 16);
    const bool gate = GENERATE(false, true);
    const TestMap map =
        gate ? drawn_map({"................", "................", "................",
                          "................", "................", "................",
                          "###..###########", "................", "................",
                          "................", "................", "................",
                          "................", "................", "................"})
             : drawn_map({"................", "................", "..##...#....#...",
                          "..##...#........", "................", "................",
                          ".....######.....", "................", ".#...........##.",
                          ".#...........##.", "................", "................",
                          "................", "................", "................"});
    constexpr Pixels kPoint{128, 168};
    WalledCrowd crowd(build, map, 6);
    std::vector<int> members;
    for (int x = 16; x < 256; x += 28)
        members.push_back(crowd.bench.add(crowd.dot, {x, 12}, kChasers, speed));
    for (int frame = 0; frame < 16000 / speed; frame += 10) {
        crowd.bench.play(kPoint, 10);
        REQUIRE(crowd.count_in_walls(members) == 0);
    }
    CAPTURE(build.name, speed, gate);
    for (const int member : members) CHECK(steps_between(crowd.bench.spot_of(member), kPoint) < 48);
}

TEST_CASE("away from walls a member keeps its speed, and one that flies passes through them") {
    const auto [build, speed] = GENERATE(std::pair{kSmallCrowd, 10}, std::pair{kSmallCrowd, 16},
                                         std::pair{kSmallCrowd, 32}, std::pair{kSlowCrowd, 16});
    TestMap map = open_map(20);
    for (int row = 10; row < 20; ++row) map.cells[row * map.columns + 7] = 1;
    WalledCrowd crowd(build, map, 6);
    CrowdBench& bench = crowd.bench;
    bench.set("crowd_flying", 0x10);
    const int walker = bench.add(crowd.dot, {40, 72}, kChasers, speed);
    bench.play({255, 72}, 8);
    const int start = bench.x_of(walker);
    bench.play({255, 72}, 80);
    CHECK(std::abs(bench.x_of(walker) - start - 5 * speed) <= 1);

    const int ghost = bench.add(crowd.dot, {100, 15 * kCell}, kChasers | 0x10, 16);
    bench.play({255, 15 * kCell}, 48);
    CHECK(bench.x_of(ghost) >= 140);
}

TEST_CASE("with walls switched off again, nothing stops a member") {
    WalledCrowd crowd(kSmallCrowd, open_map(4), 6);
    const int member = crowd.bench.add(crowd.dot, {30, 30}, kChasers, 16);
    crowd.bench.play({200, 30}, 100);
    CHECK(crowd.bench.x_of(member) <= 4 * kCell - 6);
    crowd.bench.call("crowd_use_walls", {.a = 0});
    crowd.bench.play({200, 30}, 100);
    CHECK(crowd.bench.x_of(member) > 8 * kCell);
}

TEST_CASE("print the cycles of a turn by walls", "[.figures]") {
    for (const int one_wall_in : {0, 1, 16, 4}) {  // 0: no map; 1: a map without walls
        for (const int speed : {8, 16, 32}) {
            Dice dice(1);
            WalledCrowd crowd(
                kLargeCrowd, one_wall_in > 1 ? random_map(dice, 32, 32, one_wall_in) : open_map(32),
                6);
            CrowdBench& bench = crowd.bench;
            if (one_wall_in == 0) bench.call("crowd_use_walls", {.a = 0});
            for (int member = 0; member < 32; ++member) crowd.add_in_the_clear(dice, speed);
            int cycles = 0;
            int charged = 0;
            constexpr int kRounds = 40;
            for (int frame = 0; frame < 8 * kRounds; ++frame) {
                bench.move();
                bench.set_word("budget_left", 30000);
                cycles += bench.chase({frame % 160 < 80 ? 40 : 215, 120});
                charged += 30000 - bench.budget();
                bench.end_frame();
            }
            constexpr int kIdle = 8 * 130 + 96 * 50;
            fmt::print("one wall in {}, speed {}: {} a turn, charged {}\n", one_wall_in, speed,
                       (cycles / kRounds - kIdle) / 32, (charged / kRounds - kIdle) / 32);
        }
    }
}

}  // namespace mmc3kit::testing

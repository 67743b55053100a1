// Animation, movement, aiming and collision.
#include <cmath>
#include <numbers>
#include <set>

#include "tests/asm/bench.hpp"
#include "tests/asm/hitboxes.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {
namespace {

FrameSpec lasting(int ticks, int bank = 4) {
    FrameSpec frame = grid_frame(2, 1, 8, bank);
    frame.ticks = ticks;
    return frame;
}

}  // namespace

TEST_CASE("animations show each frame for its ticks, and loop or stay") {
    Tables tables(8);
    const int looping = tables.add_animation({lasting(2), lasting(1, 5), lasting(3)}, true);
    const int once = tables.add_animation({lasting(2), lasting(2)}, false);
    Bench bench(kTsrom, tables);
    const int walker = bench.spawn(looping, 50, 50);
    const int puff = bench.spawn(once, 50, 50);
    for (int tick = 0; tick < 14; ++tick) {
        const int frame = std::array{0, 0, 1, 2, 2, 2}.at(tick % 6);
        CHECK(bench.frame_of(walker) == looping + frame * kFrameBytes);
        CHECK(bench.get("slot_bank", bench.get("entity_slot", walker)) == (frame == 1 ? 5 : 4));
        CHECK(bench.frame_of(puff) == once + (tick < 2 ? 0 : kFrameBytes));
        CHECK((bench.get("entity_timer", puff) == 0) == (tick >= 2));
        bench.call("entities_animate");
    }
}

TEST_CASE("a crowd in step shares entity_step_limit fairly") {
    Tables tables(8);
    const int animation = tables.add_animation(std::vector(30, lasting(1)), false);
    Bench bench(kTsrom, tables);
    for (int count = 0; count < 40; ++count) bench.spawn(animation, 50, 50);
    for (int call = 1; call <= 25; ++call) {
        bench.call("entities_animate");
        std::multiset<int> steps;
        int total = 0;
        for (int entity = 1; entity <= 40; ++entity) {
            total += *steps.insert((bench.frame_of(entity) - animation) / kFrameBytes);
        }
        REQUIRE(total == 8 * call);
        REQUIRE(*steps.rbegin() - *steps.begin() <= 1);
    }
}

TEST_CASE("over 16 calls an entity moves its velocity, less the camera unless pinned") {
    Tables tables(8);
    const int frame = tables.add_frame(grid_frame(1, 1, 8));
    Bench bench(kTlrom, tables);
    Dice dice(2);
    for (int round = 0; round < 12; ++round) {
        const int camera_x = dice.between(-3, 3);
        const int camera_y = dice.between(-3, 3);
        bench.call("entities_clear");
        std::vector<std::pair<int, int>> expected;
        for (int entity = 0; entity < kTlrom.max_entities; ++entity) {
            const int x = dice.between(-40, 300);
            const int y = dice.between(-40, 300);
            const int vx = dice.between(-64, 64);
            const int vy = dice.between(-64, 64);
            const bool pinned = entity < kTlrom.pinned;
            REQUIRE((pinned ? bench.spawn_pinned(entity, frame, x, y) : bench.spawn(frame, x, y)) ==
                    entity);
            bench.set("entity_vx", entity, vx);
            bench.set("entity_vy", entity, vy);
            expected.emplace_back(x + vx - (pinned ? 0 : 16 * camera_x),
                                  y + vy - (pinned ? 0 : 16 * camera_y));
        }
        for (int call = 0; call < 16; ++call)
            bench.call("entities_move", {.a = camera_x, .y = camera_y});
        for (int entity = 0; entity < kTlrom.max_entities; ++entity) {
            REQUIRE(bench.x_of(entity) == expected[entity].first);
            REQUIRE(bench.y_of(entity) == expected[entity].second);
        }
    }
}

TEST_CASE("directions and headings are close to the true angle") {
    constexpr double kStep = std::numbers::pi / 16;
    Tables tables(8);
    const int frame = tables.add_frame(grid_frame(1, 1, 8));
    Bench bench(kTlrom, tables);
    Dice dice(3);
    for (int round = 0; round < 500; ++round) {
        const int x = dice.between(-200, 450);
        const int y = dice.between(-200, 450);
        const int to_x = dice.between(0, 255);
        const int to_y = dice.between(0, 255);
        bench.spawn_pinned(1, frame, x, y);
        const int direction = bench.call("entity_direction", {to_x, 1, to_y}).a;
        const double truth = std::atan2(to_y - y, to_x - x) / kStep;
        REQUIRE(std::abs(std::remainder(direction - truth, 32)) < 0.8);

        const int speed = dice.between(0, 63);
        bench.call("entity_set_heading", {direction, 1, speed});
        const auto velocity = [&](const char* axis) {
            return static_cast<std::int8_t>(bench.get(axis, 1));
        };
        REQUIRE(std::abs(velocity("entity_vx") - speed * std::cos(direction * kStep)) < 0.6);
        REQUIRE(std::abs(velocity("entity_vy") - speed * std::sin(direction * kStep)) < 0.6);
    }
}

TEST_CASE("the grid finds exactly what testing every pair would") {
    Dice dice(4);
    Tables tables(8);
    std::vector<std::pair<int, Box>> frames;
    for (int count = 0; count < 20; ++count) {
        FrameSpec frame = grid_frame(1, 1, 8);
        frame.hitbox = {dice.between(-12, 0), dice.between(-12, 0), dice.between(0, 12),
                        dice.between(0, 12)};
        frames.emplace_back(tables.add_frame(frame), frame.hitbox);
    }
    Bench bench(kTsrom, tables);
    std::vector<Box> boxes(1);
    for (int entity = 1; entity < 128; ++entity) {
        const auto& [frame, hitbox] = frames[entity % frames.size()];
        const int flags = dice.between(0, 3) << 6;
        bench.spawn(frame, dice.between(-60, 310), dice.between(-60, 310));
        bench.call("entity_set_flags", {flags, entity});
        bench.set("entity_group", entity, entity % 4);
        boxes.push_back(placed_hitbox(hitbox, bench.x_of(entity), bench.y_of(entity), flags));
    }
    bench.call("collision_build");

    std::size_t hits = 0;
    for (int round = 0; round < 800; ++round) {
        Box box{dice.between(-80, 300), dice.between(-80, 300), dice.between(0, 96),
                dice.between(0, 96)};
        if (round < 127) {
            box = boxes[round + 1];
            bench.call("collision_box_of", {.x = round + 1});
        } else {
            bench.set_word("collision_x", box.left);
            bench.set_word("collision_y", box.top);
            bench.set("collision_width", box.width);
            bench.set("collision_height", box.height);
        }
        const int groups = dice.between(1, 3);
        std::multiset<int> expected;
        for (int entity = 1; entity < 128; ++entity) {
            if ((entity % 4 & groups) != 0 && overlap(box, boxes[entity])) expected.insert(entity);
        }
        std::multiset<int> found;
        for (Returned hit = bench.call("collision_first", {.a = groups});
             !hit.carry && found.size() < 128; hit = bench.call("collision_next")) {
            found.insert(hit.x);
        }
        REQUIRE(found == expected);
        hits += found.size();
    }
    CHECK(hits > 500);
}

TEST_CASE("a search goes on after what it found is despawned") {
    Tables tables(8);
    const int frame = tables.add_frame(grid_frame(2, 2, 8));
    Bench bench(kTsrom, tables);
    for (int count = 0; count < 6; ++count) {
        bench.set("entity_group", bench.spawn(frame, 92 + count * 2, 96), 1);
    }
    bench.call("collision_build");
    bench.call("collision_box_of", {.x = 3});
    for (Returned hit = bench.call("collision_first", {.a = 1}); !hit.carry;
         hit = bench.call("collision_next")) {
        bench.call("entity_despawn", {.x = hit.x});
    }
    CHECK(bench.get("entity_count") == 0);
    CHECK(bench.get("entity_end") == 1);
    CHECK(bench.call("collision_first", {.a = 1}).carry);
}

}  // namespace mmc3kit::testing

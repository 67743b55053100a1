// Crowds without a map: chasing, keeping apart, expiry, the leash and spawning.
#include <cmath>
#include <numbers>
#include <set>
#include <tuple>

#include "tests/asm/crowd_bench.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {
namespace {

constexpr Pixels kMiddle{128, 120};
constexpr int kRound = 8;  // frames in which every entity has a turn, given the time

struct OneKind {
    explicit OneKind(const Build& build)
        : tables(build.sprite_height),
          dot(tables.add_frame(grid_frame(1, 1, build.sprite_height))),
          bench(build, tables) {}

    void give_turns(Pixels point) {
        for (int frame = 0; frame < kRound; ++frame) {
            bench.chase(point);
            bench.end_frame();
        }
    }

    Tables tables;
    int dot;
    CrowdBench bench;
};

}  // namespace

TEST_CASE("a member heads for the point at its speed, and is told how far that is") {
    OneKind crowd(kSmallCrowd);
    CrowdBench& bench = crowd.bench;
    const int member = bench.add(crowd.dot, {}, kChasers, 60);
    Dice dice(1);
    for (int round = 0; round < 300; ++round) {
        const Pixels from{dice.between(0, 255), dice.between(0, 255)};
        const Pixels to{dice.between(0, 255), dice.between(0, 255)};
        const double distance = std::hypot(to.x - from.x, to.y - from.y);
        if (distance < 16) continue;
        bench.set("entity_x", member, from.x);
        bench.set("entity_y", member, from.y);
        crowd.give_turns(to);

        CAPTURE(from.x, from.y, to.x, to.y);
        const Pixels velocity = bench.velocity_of(member);
        const double error =
            std::atan2(velocity.y, velocity.x) - std::atan2(to.y - from.y, to.x - from.x);
        CHECK(std::cos(error) > std::cos(15 * std::numbers::pi / 180));
        CHECK(std::abs(std::hypot(velocity.x, velocity.y) - 60) < 1);
        CHECK(std::abs(bench.get("crowd_distance") - std::min(distance, 255.0)) <
              0.12 * distance + 2);
    }
}

TEST_CASE("a crowd arrives and spreads, even if it starts on one spot") {
    const auto [build, count, scatter] =
        GENERATE(std::tuple{kSmallCrowd, 22, 0}, std::tuple{kLargeCrowd, 80, 250});
    OneKind crowd(build);
    Dice dice(6);
    std::vector<int> members(count);
    for (int& member : members) {
        const Pixels start{dice.between(0, scatter) - 20, dice.between(0, scatter)};
        member = crowd.bench.add(crowd.dot, start, kChasers, 12);
    }
    crowd.bench.play(kMiddle, 600);

    // A square of one cell for each, and a cell more all round.
    const int reach = static_cast<int>(8 * std::sqrt(members.size())) + 32;
    int stacked = 0;
    int nearest = 255;
    for (int look = 0; look < 10; ++look) {
        crowd.bench.play(kMiddle, 7);
        stacked += crowd.bench.stacked(members);
        for (const int member : members) {
            const int steps = steps_between(crowd.bench.spot_of(member), kMiddle);
            CHECK(steps < reach);
            nearest = std::min(nearest, steps);
        }
    }
    CHECK(stacked < std::ssize(members));  // a tenth of those seen
    CHECK(nearest < 6);
}

TEST_CASE("only members are steered, and those that fly do not keep apart") {
    OneKind crowd(kSmallCrowd);
    CrowdBench& bench = crowd.bench;
    bench.set("crowd_flying", 0x10);
    const int far = bench.add(crowd.dot, {20, 120}, kChasers | 0x10, 16);
    const int twin = bench.add(crowd.dot, {20, 120}, kChasers | 0x10, 16);
    const int near = bench.add(crowd.dot, {128, 60}, kChasers, 16);
    const int other = bench.add(crowd.dot, {120, 120}, 0x02, 16);
    bench.set("entity_vy", other, 5);
    bench.play(kMiddle, 3 * kRound);
    CHECK(bench.velocity_of(far) == Pixels{16, 0});
    CHECK(bench.velocity_of(twin) == Pixels{16, 0});
    CHECK(bench.velocity_of(other) == Pixels{0, 5});
    CHECK(bench.get("crowd_nearest") == near);

    bench.call("entities_clear");
    bench.play(kMiddle, 2 * kRound);
    CHECK(bench.get("crowd_nearest") == 0xFF);
}

TEST_CASE("members face the point, and keep their other flags") {
    OneKind crowd(kSmallCrowd);
    CrowdBench& bench = crowd.bench;
    bench.set("crowd_facing", 0x20);
    const int facing = bench.add(crowd.dot, {100, 50}, kChasers | 0x20);
    const int plain = bench.add(crowd.dot, {100, 150}, kChasers);
    bench.call("entity_set_flags", {kFlipV | 2, facing});
    for (const auto& [x, flip] : {std::pair{20, kFlipH}, {103, kFlipH}, {200, 0}, {97, 0}}) {
        crowd.give_turns({x, 100});
        CHECK(bench.get("entity_flags", facing) == (kFlipV | 2 | flip));
        CHECK(bench.get("entity_flags", plain) == 0);
    }
}

TEST_CASE("the game's routine can bend a turn, keep the velocity or despawn the member") {
    OneKind crowd(kSmallCrowd);
    CrowdBench& bench = crowd.bench;
    const int member = bench.add(crowd.dot, {20, 120}, kChasers, 20);
    bench.set_word("crowd_on_turn", bench.address("flee_slowly"));
    crowd.give_turns(kMiddle);
    CHECK(bench.velocity_of(member) == Pixels{-10, 0});

    bench.set_word("crowd_on_turn", bench.address("keep_velocity"));
    bench.call("crowd_steer", {8, member, 33});
    crowd.give_turns(kMiddle);
    CHECK(bench.velocity_of(member) == Pixels{0, 33});

    bench.set_word("crowd_on_turn", bench.address("entity_despawn"));
    crowd.give_turns(kMiddle);
    CHECK(bench.get("entity_count") == 0);
}

TEST_CASE("a mortal entity ends in the round after its expiry, whatever the clock") {
    const int clock = GENERATE(0, 120, 250);
    const int ticks = GENERATE(1, 9, 127);
    OneKind crowd(kSmallCrowd);
    CrowdBench& bench = crowd.bench;
    bench.set("crowd_mortal", 0x04);
    bench.set("crowd_clock", clock);
    const int mortal = bench.add(crowd.dot, kMiddle, 0x04);
    const int lasting = bench.add(crowd.dot, kMiddle, 0x02);
    bench.set("crowd_expiry", mortal, clock + ticks);
    bench.play(kMiddle, ticks * 8 - 1);
    CHECK(bench.get("entity_type", mortal) != 0);
    bench.play(kMiddle, kRound);
    CHECK(bench.get("entity_type", mortal) == 0);
    CHECK(bench.get("entity_type", lasting) != 0);
}

TEST_CASE("beyond the leash, a member comes back opposite and a mortal entity ends") {
    struct Side {
        Pixels within, beyond, opposite;  // -1 where any value will do
    };
    const Side side =
        GENERATE(Side{{-48, 9}, {-49, 9}, {264, -1}}, Side{{303, 9}, {304, 9}, {-8, -1}},
                 Side{{9, -48}, {9, -49}, {-1, 248}}, Side{{9, 303}, {9, 304}, {-1, -8}},
                 Side{{-1, -1}, {-700, 9}, {264, -1}}, Side{{256, 256}, {9, 700}, {-1, -8}});
    const bool leashed = GENERATE(true, false);
    OneKind crowd(kSmallCrowd);
    CrowdBench& bench = crowd.bench;
    bench.set("crowd_mortal", 0x04);
    bench.set("crowd_flying", kChasers);
    if (!leashed) bench.set("crowd_leash", 255);
    const int kept = bench.add(crowd.dot, side.within, kChasers, 16);
    const int strayed = bench.add(crowd.dot, side.beyond, kChasers, 16);
    const int mortal = bench.add(crowd.dot, side.beyond, 0x04);
    const int other = bench.add(crowd.dot, side.beyond, 0x02);
    bench.set("crowd_expiry", mortal, 100);
    crowd.give_turns(kMiddle);

    CHECK(bench.spot_of(kept) == side.within);
    const Pixels velocity = bench.velocity_of(kept);
    CHECK(velocity.x * (kMiddle.x - side.within.x) > 0);
    CHECK(velocity.y * (kMiddle.y - side.within.y) > 0);
    CHECK(bench.spot_of(other) == side.beyond);
    CHECK((bench.get("entity_type", mortal) == 0) == leashed);
    const Pixels now = bench.spot_of(strayed);
    if (leashed) {
        CHECK((side.opposite.x == -1 ? now.y == side.opposite.y : now.x == side.opposite.x));
    } else {
        CHECK(now == side.beyond);
    }
}

TEST_CASE("spawns lie just off the sides asked for, below the status bar") {
    const int sides = GENERATE(0, 1, 2, 4, 8, 6, 0xF0);
    const int margin = GENERATE(0, 8, 40);
    OneKind crowd(kSmallCrowd);
    CrowdBench& bench = crowd.bench;
    bench.set("crowd_sides", sides);
    bench.set("crowd_margin", margin);
    bench.set("crowd_top", 32);
    int seen = 0;
    std::set<int> places;
    for (int round = 0; round < 60; ++round) {
        const Returned member = bench.spawn_member(crowd.dot, 9);
        REQUIRE_FALSE(member.carry);
        CHECK(bench.get("entity_group", member.x) == kChasers);
        CHECK(bench.get("crowd_speed", member.x) == 9);
        const auto [x, y] = bench.spot_of(member.x);
        const bool beside = y >= 32 && y < 240;
        const bool above = x >= 0 && x < 256;
        const int side = (beside && x == 256 + margin ? 1 : 0) | (beside && x == -margin ? 2 : 0) |
                         (above && y == 240 + margin ? 4 : 0) | (above && y == 32 - margin ? 8 : 0);
        CHECK(side != 0);
        if ((side & (side - 1)) == 0) seen |= side;  // with no margin, a corner is on two
        places.insert(x * 1000 + y);
        bench.call("entity_despawn", {.x = member.x});
        bench.end_frame();
    }
    CHECK(seen == (sides % 16 == 0 ? 15 : sides));
    CHECK(places.size() > 40);
}

TEST_CASE("the crowd's C bindings pass their arguments and results") {
    Bench bench(Build{"crowding", 8, 9, 1, 4});
    for (int frame = 0; frame < 4; ++frame) bench.console().run_frame();
    REQUIRE(bench.get("finished") == 1);
    CHECK(bench.get_word("failed_line") == 0);
}

}  // namespace mmc3kit::testing

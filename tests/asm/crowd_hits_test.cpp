// The crowd's searches, compared with testing every pair.
#include <algorithm>
#include <memory>
#include <set>

#include "tests/asm/crowd_bench.hpp"
#include "tests/asm/hitboxes.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {
namespace {

constexpr int kShots = 0x40;
constexpr int kGems = 0x04;
constexpr int kAmpleCycles = 32000;

// A full pool of chasers, shots and gems, with hitboxes of every size that the reach allows.
class Melee {
public:
    Melee(const Build& build, unsigned seed) : dice(seed), tables_(build.sprite_height) {
        std::vector<std::pair<int, Box>> frames;
        for (int kind = 0; kind < 8; ++kind) {
            FrameSpec frame = grid_frame(1, 1, build.sprite_height);
            frame.hitbox = {dice.between(-12, -1), dice.between(-12, -1), dice.between(1, 13),
                            dice.between(1, 13)};
            frames.emplace_back(tables_.add_frame(frame), frame.hitbox);
        }
        bench = std::make_unique<CrowdBench>(build, tables_);
        bench->set("crowd_leash", 255);
        hitboxes_.resize(build.pinned);
        const int spread = build.max_entities + 16;
        for (int entity = build.pinned; entity < build.max_entities; ++entity) {
            const auto& [frame, hitbox] = frames[entity % frames.size()];
            const int group = dice.one_in(5) ? kShots : (dice.one_in(5) ? kGems : kChasers);
            bench->add(frame, {dice.between(-20, spread), dice.between(-20, spread)}, group,
                       dice.between(0, 16));
            bench->call("entity_set_flags", {dice.between(0, 3) << 6, entity});
            hitboxes_.push_back(hitbox);
        }
        play(8);
    }

    void play(int frames) {
        const Pixels camera{dice.between(-2, 2), dice.between(-2, 2)};
        for (int frame = 0; frame < frames; ++frame) {
            bench->set_word("budget_left", kAmpleCycles);
            bench->move(camera);
            bench->chase({40, 40});
        }
    }

    Box box_of(int entity) const {
        return placed_hitbox(hitboxes_[entity], bench->x_of(entity), bench->y_of(entity),
                             bench->get("entity_flags", entity));
    }

    std::vector<int> in_groups(int groups) const {
        std::vector<int> entities;
        for (int entity = 0; entity < std::ssize(hitboxes_); ++entity) {
            if ((bench->get("entity_group", entity) & groups) != 0) entities.push_back(entity);
        }
        return entities;
    }

    Dice dice;
    std::unique_ptr<CrowdBench> bench;

private:
    Tables tables_;
    std::vector<Box> hitboxes_;
};

using HitPairs = std::multiset<std::pair<int, int>>;

HitPairs overlapping_pairs(const Melee& melee, int attackers, int targets) {
    HitPairs pairs;
    for (const int attacker : melee.in_groups(attackers)) {
        const Box box = melee.box_of(attacker);
        for (const int target : melee.in_groups(targets)) {
            if (target != attacker && overlap(box, melee.box_of(target)))
                pairs.emplace(attacker, target);
        }
    }
    return pairs;
}

void gather_hits(CrowdBench& bench, int attackers, int targets, HitPairs& pairs) {
    bench.set_word("budget_left", kAmpleCycles);
    bench.search("crowd_hits", {attackers, 0, targets},
                 [&](int target) { pairs.emplace(bench.get("crowd_attacker"), target); });
}

}  // namespace

TEST_CASE("a search finds exactly what overlaps its box, as the crowd and the camera move") {
    Melee melee(GENERATE(kSmallCrowd, kLargeCrowd), 2);
    CrowdBench& bench = *melee.bench;
    std::size_t hits = 0;
    for (int round = 0; round < 150; ++round) {
        melee.play(melee.dice.between(0, 3));
        const Box box{melee.dice.between(-60, 100), melee.dice.between(-60, 100),
                      melee.dice.between(0, 96), melee.dice.between(0, 96)};
        bench.set_word("collision_x", box.left);
        bench.set_word("collision_y", box.top);
        bench.set("collision_width", box.width);
        bench.set("collision_height", box.height);
        const int groups = round % 2 == 0 ? kChasers : kChasers | kGems;
        std::vector<int> expected = melee.in_groups(groups);
        std::erase_if(expected, [&](int entity) { return !overlap(box, melee.box_of(entity)); });

        bench.set_word("budget_left", kAmpleCycles);
        std::vector<int> found = bench.search("crowd_first", {.a = groups});
        std::ranges::sort(found);
        CAPTURE(round);
        REQUIRE(found == expected);
        CHECK(bench.call("crowd_next").carry);
        hits += found.size();

        // A slot that is used again must leave its old cell.
        if (!found.empty()) {
            const int frame = bench.frame_of(found[0]);
            const int flags = bench.get("entity_flags", found[0]);
            bench.call("entity_despawn", {.x = found[0]});
            bench.add(frame, {melee.dice.between(0, 99), melee.dice.between(0, 99)}, kChasers, 16);
            bench.call("entity_set_flags", {flags, found[0]});
            melee.play(8);
        }
    }
    CHECK(hits > 100);
}

TEST_CASE("four calls of crowd_hits give each overlapping pair once, for each set of attackers") {
    Melee melee(GENERATE(kSmallCrowd, kLargeCrowd), GENERATE(3U, 4U));
    std::size_t hits = 0;
    for (int round = 0; round < 10; ++round) {
        melee.play(3);
        HitPairs by_shots;
        HitPairs by_gems;
        for (int call = 0; call < 4; ++call) {
            gather_hits(*melee.bench, kShots, kChasers, by_shots);
            gather_hits(*melee.bench, kGems, kGems | kChasers, by_gems);
        }
        CHECK(by_shots == overlapping_pairs(melee, kShots, kChasers));
        CHECK(by_gems == overlapping_pairs(melee, kGems, kGems | kChasers));
        hits += by_shots.size();
    }
    CHECK(hits > 0);
}

TEST_CASE("a spent shot hits nothing more, and a used-up budget only delays the other shots") {
    const bool short_of_time = GENERATE(false, true);
    Tables tables(8);
    const int dot = tables.add_frame(grid_frame(1, 1, 8));
    CrowdBench bench(kSmallCrowd, tables);
    for (int shot = 0; shot < 5; ++shot) {
        for (const int group : {kShots, kGems, kGems}) bench.add(dot, {40 * shot + 9, 50}, group);
    }
    bench.play({}, 8);
    bench.set_word("budget_left", -1);
    CHECK(bench.call("crowd_hits", {kShots, 0, kGems}).carry);

    std::size_t hits = 0;
    for (int call = 0; call < (short_of_time ? 12 : 4); ++call) {
        bench.set_word("budget_left", short_of_time ? 600 : kAmpleCycles);
        hits += bench
                    .search("crowd_hits", {kShots, 0, kGems},
                            [&](int target) {
                                bench.call("entity_despawn", {.x = target});
                                bench.call("entity_despawn", {.x = bench.get("crowd_attacker")});
                            })
                    .size();
    }
    CHECK(hits == 5);
    CHECK(bench.get("entity_count") == 5);
}

}  // namespace mmc3kit::testing

// The budget's estimates, held against the cycles that the routines really take.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "tests/asm/crowd_bench.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {
namespace {

constexpr int kFrameCycles = 29780;
constexpr int kReserve = 4000;
constexpr int kLongestJob = 3000;  // as budget.inc gives it
constexpr int kBolts = 0x02;

struct Horde {
    int count;
    int wide_in_four;  // how many of every four are 16x16
    const char* scheme = "entities_draw_fair";
};

// The cycles of a routine, and what it was charged.
struct Account {
    int cycles = 0;
    int charged = 0;
};

struct Siege {
    std::map<std::string, Account> accounts;
    int worst_frame = 0;
    int worst_unpaid = -kFrameCycles;  // by how much the estimate was too low
    int turns = 0;
    int frames = 0;
};

// The crowd chases a point that walks about, through six shots that never end.
Siege besiege(const Horde& horde, int frames) {
    Tables tables(16);
    const int narrow = tables.add_frame(grid_frame(1, 1, 16));
    const int wide = tables.add_frame(grid_frame(2, 1, 16));
    CrowdBench bench(kLargeCrowd, tables);
    bench.set_word("budget_reserve", kReserve);
    bench.set("crowd_facing", kChasers);
    bench.set("collision_reach", 8);
    Dice dice(5);
    for (int index = 0; index < horde.count; ++index) {
        bench.add(index % 4 < horde.wide_in_four ? wide : narrow,
                  {dice.between(0, 255), dice.between(0, 239)}, kChasers, dice.between(8, 16));
        if (index % (horde.count / 6) == 0 && index / (horde.count / 6) < 6)
            bench.add(narrow, {dice.between(60, 200), dice.between(60, 180)}, kBolts);
    }

    Siege siege{.accounts = {}, .frames = frames};
    for (int frame = 0; frame < frames; ++frame) {
        int total = 0;
        const auto run = [&](const std::string& account, const char* routine,
                             const Arguments& arguments = {}) {
            const int before = bench.budget();
            const Returned result = bench.call(routine, arguments);
            total += result.cycles;
            siege.accounts[account].cycles += result.cycles;
            siege.accounts[account].charged += before - bench.budget();
            return !result.carry;
        };
        siege.accounts["move and draw"].charged += kFrameCycles - kReserve - bench.budget();
        bench.set("oam_used", 0);
        const int leg = frame / 48 % 4;
        run("move and draw", "entities_move", {leg % 2 * (2 - leg), 0, (1 - leg % 2) * (1 - leg)});
        run("move and draw", horde.scheme);
        bool found = run("hits", "crowd_hits", {kBolts, 0, kChasers});
        while (found) found = run("hits", "crowd_next");
        const int turn = bench.get("crowd_turn");
        run("chase", "crowd_chase", {kChasers, 128, 120});
        siege.turns += (turn - bench.get("crowd_turn") + 127) % 127;
        const int paid = kFrameCycles - kReserve - bench.budget();
        const int filling = bench.end_frame();
        if (frame == 0) continue;  // the budget has not seen OAM yet
        siege.worst_frame = std::max(siege.worst_frame, total + filling);
        siege.worst_unpaid = std::max(siege.worst_unpaid, total + filling - paid);
    }
    return siege;
}

}  // namespace

TEST_CASE("the budget keeps a frame within its cycles, and wastes few of them") {
    const Horde horde = GENERATE(Horde{30, 4}, Horde{64, 0}, Horde{64, 2}, Horde{64, 4},
                                 Horde{90, 2, "entities_draw_cheap"});
    const Siege siege = besiege(horde, 200);
    CAPTURE(horde.count, horde.wide_in_four);
    CHECK(siege.worst_frame <= kFrameCycles - kReserve + kLongestJob);
    CHECK(siege.turns * 16 >= siege.frames * 127);
    for (const auto& [name, account] : siege.accounts) {
        CAPTURE(name, account.cycles, account.charged);
        CHECK(account.charged >= account.cycles * 0.9);
        CHECK(account.charged <= account.cycles * 1.3);
    }
}

TEST_CASE("with the budget used up, nothing is spawned, and each call gives only one turn") {
    Tables tables(8);
    const int dot = tables.add_frame(grid_frame(1, 1, 8));
    CrowdBench bench(kSmallCrowd, tables);
    const int member = bench.add(dot, {10, 10}, kChasers, 16);
    bench.set_word("budget_reserve", kFrameCycles);
    bench.end_frame();
    bench.play({200, 10}, 21);
    CHECK(bench.velocity_of(member) == Pixels{});
    bench.play({200, 10}, 1);
    CHECK(bench.velocity_of(member) == Pixels{16, 0});
    const Returned refused = bench.spawn_member(dot, 1);
    CHECK((refused.carry && refused.a == 5));
    CHECK(bench.get("entity_count") == 1);
}

TEST_CASE("nothing is spawned while the turns fall behind") {
    Tables tables(8);
    const int dot = tables.add_frame(grid_frame(1, 1, 8));
    CrowdBench bench(kSmallCrowd, tables);
    for (int member = 0; member < 20; ++member) bench.add(dot, {10 * member, 10}, kChasers);
    for (int frame = 0; frame < 50; ++frame) {
        bench.set_word("budget_left", 400);  // one turn
        bench.chase({});
    }
    bench.end_frame();
    CHECK(bench.get("crowd_round") >= 20);
    CHECK(bench.spawn_member(dot, 1).carry);

    bench.play({}, 16);
    CHECK(bench.get("crowd_round") <= 8);
    CHECK_FALSE(bench.spawn_member(dot, 1).carry);
}

TEST_CASE("print the cycles of crowds", "[.figures]") {
    const char* scheme = GENERATE("entities_draw_fair", "entities_draw_cheap");
    for (const int wide_in_four : {0, 2, 4}) {
        for (const int count : {32, 64, 80, 96, 120}) {
            const Siege siege = besiege({count, wide_in_four, scheme}, 400);
            fmt::print("{}, {} with {}% 16x16: worst {}, unpaid {}, round {:.1f} frames;", scheme,
                       count, 25 * wide_in_four, siege.worst_frame, siege.worst_unpaid,
                       127.0 * siege.frames / siege.turns);
            for (const auto& [name, account] : siege.accounts) {
                fmt::print(" {} {} (charged {})", name, account.cycles / siege.frames,
                           account.charged / siege.frames);
            }
            fmt::print("\n");
        }
    }
}

}  // namespace mmc3kit::testing

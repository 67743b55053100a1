// How long the PPU's two limits keep an entity hidden, in scenes that stand still.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "tests/asm/bench.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {
namespace {

struct Spot {
    int x = 0;
    int y = 0;
};

struct StillScene {
    std::string name;
    std::vector<Spot> spots;  // in pool order; all differ
    int columns = 1;
    int pinned_columns = 0;  // of an entity in the middle of the screen
    Build build = kTkrom;
};

constexpr Spot kScreenCentre{128, 120};

// Counts, for each OAM entry, the lines on which the PPU drew it.
struct DrawnRows : core::Observer {
    std::array<int, 64> rows{};
    void on_line_drawn(const core::LineFetches& line) override {
        for (int sprite = 0; sprite < line.sprite_count; ++sprite)
            ++rows.at(line.sprites[sprite].oam_index);
    }
};

int load_of(const StillScene& scene) {
    const int height = scene.build.sprite_height;
    double load =
        static_cast<double>(scene.spots.size()) * scene.columns / (64 - scene.pinned_columns);
    for (int line = 0; line < 240; ++line) {
        const auto covers = [&](const Spot& spot) {
            return line >= spot.y - height / 2 && line < spot.y + height / 2;
        };
        const auto wanted =
            static_cast<double>(std::ranges::count_if(scene.spots, covers) * scene.columns);
        load = std::max(load, wanted / (8 - (covers(kScreenCentre) ? scene.pinned_columns : 0)));
    }
    return static_cast<int>(std::ceil(load));
}

// An entity is hidden in a frame when fewer than half of its rows are drawn.
int longest_hidden_run(const StillScene& scene, const std::string& scheme, int frames,
                       int* all_cycles = nullptr) {
    const int height = scene.build.sprite_height;
    Tables tables(height);
    FrameSpec spec = grid_frame(scene.columns, 1, height);
    const int enemy = tables.add_frame(spec);
    const int hero = tables.add_frame(grid_frame(scene.pinned_columns, 1, height));
    Bench bench(scene.build, tables);
    bench.spawn_pinned(0, hero, kScreenCentre.x, kScreenCentre.y);
    std::map<std::tuple<int, int, int>, std::size_t> owners;
    for (std::size_t index = 0; index < scene.spots.size(); ++index) {
        const Spot spot = scene.spots[index];
        REQUIRE(bench.spawn(enemy, spot.x, spot.y) >= 0);
        for (const SpriteSpec& sprite : spec.sprites) {
            REQUIRE(owners
                        .emplace(std::tuple{spot.x + sprite.x, spot.y + sprite.y - 1, sprite.tile},
                                 index)
                        .second);
        }
    }
    DrawnRows seen;
    bench.console().observe(&seen);
    bench.call("screen_on");

    std::vector<int> runs(scene.spots.size());
    int longest = 0;
    for (int frame = 0; frame < frames; ++frame) {
        const int cycles = bench.call(scheme).cycles;
        if (all_cycles != nullptr) *all_cycles += cycles;
        const std::vector<OamEntry> entries = bench.drawn();
        bench.call("frame_end");
        seen.rows = {};
        bench.console().run_frame();
        std::vector<int> rows(scene.spots.size());
        for (int entry = 0; entry < std::ssize(entries); ++entry) {
            if (entry < scene.pinned_columns) {
                REQUIRE(seen.rows[entry] == height);
                continue;
            }
            const OamEntry& sprite = entries[entry];
            rows[owners.at({sprite.x, sprite.y, sprite.tile & 0x3E})] += seen.rows[entry];
        }
        for (std::size_t index = 0; index < runs.size(); ++index) {
            runs[index] = rows[index] * 2 < height * scene.columns ? runs[index] + 1 : 0;
            longest = std::max(longest, runs[index]);
        }
    }
    return longest;
}

// `count` entities, of which `together` neighbours from `first` on share a line, and no others do.
std::vector<Spot> neighbours_on_a_line(int count, int first, int together) {
    std::vector<Spot> spots;
    int apart = 0;
    for (int index = 0; index < count; ++index) {
        if (index >= first && index < first + together) {
            spots.push_back({12 + (index - first) * 11, 27});
        } else {
            spots.push_back({20 + apart / 11 * 40, 51 + apart % 11 * 17});
            ++apart;
        }
    }
    return spots;
}

std::vector<Spot> crowd(int count, int lines, unsigned seed) {
    Dice dice(seed);
    std::vector<Spot> spots;
    spots.reserve(count);
    for (int index = 0; index < count; ++index) {
        spots.push_back(
            {(index * 37) % 200 + 28, kScreenCentre.y + dice.between(-lines / 2, lines / 2)});
    }
    return spots;
}

// The pool's 128th entity is the pinned one.
std::vector<StillScene> still_scenes() {
    return {{"20 on one line", neighbours_on_a_line(20, 0, 20)},
            {"9 neighbours of 64 on a line", neighbours_on_a_line(64, 30, 9)},
            {"20 neighbours of 64 on a line", neighbours_on_a_line(64, 7, 20)},
            {"128 in a crowd", crowd(127, 100, 1), 1, 1},
            {"128 over the screen", crowd(127, 200, 2), 1, 1},
            {"128 of 8x8 in a crowd", crowd(127, 50, 3), 1, 2, kTsrom},
            {"48 of 16x16 in a crowd", crowd(48, 100, 4), 2, 2}};
}

}  // namespace

TEST_CASE("the fair scheme hides nothing for more than ceil(load) + 1 frames") {
    for (const StillScene& scene : still_scenes()) {
        INFO(scene.name);
        CHECK(longest_hidden_run(scene, "entities_draw_fair", 60) <= load_of(scene) + 1);
    }
}

TEST_CASE("the cheap scheme starves nothing, and no cycling does", "[slow]") {
    for (const StillScene& scene : still_scenes()) {
        INFO(scene.name);
        CHECK(longest_hidden_run(scene, "entities_draw_cheap", 60) < 20);
        CHECK(longest_hidden_run(scene, "entities_draw_plain", 8) == 8);
    }
}

TEST_CASE("print the longest hidden runs", "[.figures]") {
    for (const StillScene& scene : still_scenes()) {
        int cycles = 0;
        const int fair = longest_hidden_run(scene, "entities_draw_fair", 600, &cycles);
        fmt::print("| {} | {} | {} | {} | {} |\n", scene.name, load_of(scene), fair,
                   longest_hidden_run(scene, "entities_draw_cheap", 600), cycles / 600);
    }
}

TEST_CASE("print how the fair scheme does in random crowds", "[.figures]") {
    std::map<int, int> crowds_by_excess;
    for (unsigned seed = 0; seed < 120; ++seed) {
        Dice dice(seed);
        const int columns = dice.between(1, 2);
        const StillScene scene{"",
                               crowd(dice.between(40, 127) / columns, dice.between(60, 200), seed),
                               columns, dice.between(0, 2), seed % 4 == 0 ? kTsrom : kTkrom};
        ++crowds_by_excess[longest_hidden_run(scene, "entities_draw_fair", 100) - load_of(scene)];
    }
    for (unsigned seed = 0; seed < 60; ++seed) {  // these thin out from the middle
        Dice dice(seed);
        const int reach = dice.between(20, 50);
        StillScene scene{"", crowd(127, 2 * reach, seed), 1, dice.between(0, 2)};
        for (Spot& spot : scene.spots) spot.y += dice.between(-reach, reach);
        ++crowds_by_excess[longest_hidden_run(scene, "entities_draw_fair", 150) - load_of(scene)];
    }
    for (const auto& [excess, crowds] : crowds_by_excess)
        fmt::print("ceil(load) {:+}: {} crowds\n", excess, crowds);
}

}  // namespace mmc3kit::testing

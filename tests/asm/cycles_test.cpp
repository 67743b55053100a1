// What the routines cost, in cycles of the emulated CPU: exact, and the same on every machine.
#include <fmt/core.h>

#include <algorithm>

#include "tests/asm/bench.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {
namespace {

// The mean cycles of a routine over 32 frames, for `count` entities spread over the screen.
double crowd_cycles(const Build& build, const std::string& routine, int columns, int rows,
                    int count, int flags = 0) {
    constexpr int kFrames = 32;
    Tables tables(build.sprite_height);
    const int frame = tables.add_frame(grid_frame(columns, rows, build.sprite_height));
    Bench bench(build, tables);
    for (int index = 0; index < count; ++index) {
        const int entity = bench.spawn(frame, 32 + index * 53 % 192, 20 + index * 200 / count);
        bench.call("entity_set_flags", {flags, entity});
        bench.set("entity_group", entity, 1);
    }
    int cycles = 0;
    for (int pass = 0; pass < kFrames; ++pass) {
        bench.set("oam_used", 0);
        cycles += bench.call(routine).cycles;
        if (routine.starts_with("entities_draw")) {
            REQUIRE(bench.get("oam_used") == std::min(64, count * columns * rows));
        }
    }
    return static_cast<double>(cycles) / kFrames;
}

int metasprite_cycles(const Build& build, int columns, int rows, int flags, int x = 128) {
    Tables tables(build.sprite_height);
    const int frame = tables.add_frame(grid_frame(columns, rows, build.sprite_height));
    Bench bench(build, tables);
    bench.call("slot_hold", address_in_ay(frame));
    bench.set_word("sprite_x", x);
    bench.set_word("sprite_y", 120);
    bench.set("sprite_flags", flags);
    bench.call("metasprite_draw", address_in_ay(frame));  // turns to its page
    bench.set("oam_used", 0);
    return bench.call("metasprite_draw", address_in_ay(frame)).cycles;
}

}  // namespace

TEST_CASE("a one-sprite entity costs at most 55 cycles, with the cheap cycling and the call") {
    const Build build = GENERATE(kTsrom, kTkrom);
    const int count = GENERATE(64, 127);
    CHECK(crowd_cycles(build, "entities_draw_cheap", 1, 1, count) / 64 <= 55);
}

TEST_CASE("16x16 entities cost at most 65 cycles a sprite, with the cheap cycling and the call") {
    const int flags = GENERATE(0, kFlipH, kFlipV, kFlipH | kFlipV);
    CHECK(crowd_cycles(kTsrom, "entities_draw_cheap", 2, 2, 16, flags) / 64 <= 65);
    CHECK(crowd_cycles(kTkrom, "entities_draw_cheap", 2, 1, 32, flags) / 64 <= 65);
}

TEST_CASE("the fair scheme costs at most 100 cycles a sprite, and 130 for 16x16") {
    const int flags = GENERATE(0, kFlipH | kFlipV);
    CHECK(crowd_cycles(kTsrom, "entities_draw_fair", 1, 1, 64, flags) / 64 <= 100);
    CHECK(crowd_cycles(kTkrom, "entities_draw_fair", 1, 1, 64, flags) / 64 <= 100);
    CHECK(crowd_cycles(kTsrom, "entities_draw_fair", 2, 2, 16, flags) / 64 <= 130);
    CHECK(crowd_cycles(kTkrom, "entities_draw_fair", 2, 1, 32, flags) / 64 <= 130);
}

TEST_CASE("each further sprite of a metasprite costs at most 65 cycles, in every flip") {
    const Build build = GENERATE(kTlrom, kTkrom);
    const int flags = GENERATE(0, kFlipH, kFlipV, kFlipH | kFlipV);
    CHECK(metasprite_cycles(build, 8, 8, flags) - metasprite_cycles(build, 2, 2, flags) <= 60 * 65);
}

TEST_CASE("print the cycles of drawing", "[.figures]") {
    const auto row = [](const char* what, const Build& build, int columns, int rows, int count) {
        fmt::print("| {} {} |", count, what);
        for (const char* scheme :
             {"entities_draw_cheap", "entities_draw_fair", "entities_draw_plain"}) {
            const double cycles = crowd_cycles(build, scheme, columns, rows, count);
            fmt::print(" {:.0f} ({:.1f}) |", cycles, cycles / std::min(64, count * columns * rows));
        }
        fmt::print("\n");
    };
    row("of 8x16", kTkrom, 1, 1, 64);
    row("of 8x16", kTkrom, 1, 1, 127);
    row("of 8x8", kTsrom, 1, 1, 64);
    row("of 16x16, two sprites each", kTkrom, 2, 1, 32);
    row("of 16x16, four sprites each", kTsrom, 2, 2, 16);
    row("of 16x16, four sprites each, not cached", kTlrom, 2, 2, 16);
    row("of 32x32, eight sprites each", kTkrom, 4, 2, 8);
    for (const int flags : {0, kFlipH, kFlipV, kFlipH | kFlipV}) {
        fmt::print(
            "metasprite_draw, flags {:02X}: 1 sprite {}, 4 {}, 64 {}; at an edge, 4 {}, 64 {}\n",
            flags, metasprite_cycles(kTlrom, 1, 1, flags), metasprite_cycles(kTlrom, 2, 2, flags),
            metasprite_cycles(kTlrom, 8, 8, flags), metasprite_cycles(kTlrom, 2, 2, flags, 250),
            metasprite_cycles(kTlrom, 8, 8, flags, 226));
    }
}

TEST_CASE("print the cycles of the other routines", "[.figures]") {
    for (const char* routine : {"entities_move", "entities_animate", "collision_build"}) {
        fmt::print("{}: 1 entity {:.0f}, 101 {:.0f}\n", routine,
                   crowd_cycles(kTkrom, routine, 1, 1, 1),
                   crowd_cycles(kTkrom, routine, 1, 1, 101));
    }
    for (const auto& [build, columns, rows] :
         {std::tuple{kTkrom, 1, 1}, {kTkrom, 2, 1}, {kTsrom, 2, 2}, {kTkrom, 4, 2}}) {
        Tables tables(build.sprite_height);
        FrameSpec spec = grid_frame(columns, rows, build.sprite_height);
        spec.ticks = 2;
        const int frame = tables.add_animation({spec, spec}, true);
        Bench bench(build, tables);
        const auto show = [&](const char* routine, const Arguments& arguments = {}) {
            fmt::print(" {} {},", routine, bench.call(routine, arguments).cycles);
        };
        fmt::print("\n{} sprites:", columns * rows);
        bench.set_word("spawn_x", 100);
        bench.set_word("spawn_y", 100);
        for (int twice = 0; twice < 2; ++twice) show("entity_spawn", address_in_ay(frame));
        show("entity_despawn", {.x = 2});
        show("entity_play", address_in_ay(frame, 1));
        show("entity_refresh", {.x = 1});
        for (int twice = 0; twice < 2; ++twice) show("entity_set_flags", {kFlipH, 1});
        for (int twice = 0; twice < 2; ++twice) show("entities_animate");
        if (columns > 1) continue;
        bench.set("entity_group", 1, 1);
        show("collision_build");
        show("collision_box_of", {.x = 1});
        show("collision_test", {.x = 1});
        for (const int groups : {2, 1}) show("collision_first", {.a = groups});
        show("entity_direction", {30, 1, 200});
        show("entity_set_heading", {21, 1, 16});
        show("entity_add_x", {1, 1});
        show("slot_hold", address_in_ay(frame));
        show("slot_release", address_in_ay(frame));
        show("palette_set_sprites", address_in_ay(frame));
        for (const int length : {1, 11}) show("vram_copy", address_in_ay(frame, length));
        for (const char* routine : {"vram_reserve", "vram_put", "palette_set_fade", "prg_set_8000",
                                    "prg_set_a000", "prg_map", "mmc3_write"}) {
            show(routine, {.a = 1});
        }
        for (const char* routine : {"slots_animate", "pads_read", "random", "call_upper",
                                    "in_bank_1", "mmc3_on_frame_end"})
            show(routine);
    }
    fmt::print("\n");
}

}  // namespace mmc3kit::testing

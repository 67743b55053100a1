// The zone's slots, against a model of which bank each line shows.
#include <fmt/core.h>

#include <algorithm>

#include "tests/asm/bench.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {
namespace {

constexpr int kZoneBegin = 0x08;
constexpr int kZoneEnd = 0x04;
constexpr int kEntityInZone = 0x08;
constexpr int kOnlySprites = 0x14;
constexpr int kFirstZoneBank = 8;

int one_sprite(Tables& tables, int bank, int kind = 0) {
    return tables.add_frame(
        {.sprites = {{0, 0, 6}}, .bank = bank, .bank_kind = kind, .ticks = kind & 1 ? 1 : 0});
}

// Sets a table of splits that also change all else, and gives for each line whether it is in the
// zone.
std::vector<bool> set_random_zone(Bench& bench, Dice& dice) {
    std::vector<bool> in_zone(240);
    bool any = false;
    int split = 0, bank = 0, mirroring = 0;
    bench.set("background_banks", 1, bank);
    bench.set("mirroring", mirroring);
    for (int line = dice.one_in(3) ? 3 : dice.between(3, 40); line < 240 && split < 8;
         line += dice.one_in(3) ? 4 : dice.between(4, 60), ++split) {
        const int zone = std::array{0, kZoneBegin, kZoneEnd}[dice.between(0, 2)];
        const bool new_bank = dice.one_in(2), new_mirroring = dice.one_in(2);
        bench.set("split_line", split, line);
        bench.set("split_flags", split, zone | 0x42 | (dice.one_in(2) ? 0x80 : 0));
        bench.set("split_bank_1", split, bank ^= new_bank ? 2 : 0);
        bench.set("split_mirroring", split, mirroring ^= new_mirroring ? 1 : 0);
        if (zone == 0) continue;
        if (!std::exchange(any, true)) in_zone.assign(240, zone == kZoneEnd);
        for (int below = line + (new_bank && new_mirroring ? 2 : 1); below < 240; ++below)
            in_zone[below] = zone == kZoneBegin;
    }
    bench.set("split_count", split);
    return in_zone;
}

void paint_tile(std::vector<std::uint16_t>& picture, const core::Rom& rom, int bank, int height,
                int left, int top) {
    for (int y = 0; y < height && top + y < 240; ++y) {
        const std::size_t row = bank * 0x400 + (6 + y / 8) * 16 + y % 8;
        for (int x = 0; x < 8; ++x) {
            picture[(top + y) * 256 + left + x] =
                (rom.chr[row] >> (7 - x) & 1) | (rom.chr[row + 8] >> (7 - x) & 1) << 1;
        }
    }
}

// Banks 4-7 fill the ordinary slots, and the zone's cover them from the last.
void check_zone(const Build& build, core::Region region, unsigned seed, int rounds) {
    Dice dice(seed);
    Tables tables(build.sprite_height);
    const int covered = dice.between(1, 4);
    std::vector<int> frames;
    for (int bank = 4; bank < kFirstZoneBank + covered; ++bank)
        frames.push_back(one_sprite(tables, bank));
    Bench bench(build, tables, {.region = region, .power_on_seed = seed});
    for (int colour = 0; colour < 4; ++colour) bench.set("palette_buffer", 16 + colour, colour);
    bench.set("palette_buffer", 0, 0);
    bench.set("ppu_mask", kOnlySprites);
    for (int index = 0; index < std::ssize(frames); ++index)
        REQUIRE(
            !bench.call(index < 4 ? "slot_hold" : "zone_hold", address_in_ay(frames[index])).carry);

    for (int round = 0; round < rounds; ++round) {
        CAPTURE(build.name, region, seed, round);
        const std::vector<bool> in_zone = set_random_zone(bench, dice);
        std::vector<std::uint16_t> expected(256 * 240);
        bench.call("entities_clear");
        for (int index = 0; index < std::ssize(frames); ++index) {
            const int edge = bench.get("split_line", dice.between(0, bench.get("split_count") - 1));
            const int offset =
                dice.one_in(2) ? dice.between(0, 3) : dice.between(0, 3) - build.sprite_height;
            const int top = std::clamp(edge + offset, 1, 239 - build.sprite_height);
            const int left = 16 + 24 * index;
            if (dice.one_in(3)) {
                bench.set_word("sprite_x", left);
                bench.set_word("sprite_y", top);
                bench.call("metasprite_draw", address_in_ay(frames[index]));
            } else {
                bench.spawn(frames[index], left, top);
            }
            const auto lines = in_zone.begin() + top;
            const bool wrong_side = std::find(lines, lines + build.sprite_height, index < 4) !=
                                    lines + build.sprite_height;
            if (index < 4 - covered || !wrong_side)
                paint_tile(expected, bench.console().rom(), 4 + index, build.sprite_height, left,
                           top);
        }
        bench.call(std::array{"entities_draw_cheap", "entities_draw_fair",
                              "entities_draw_plain"}[round % 3]);
        bench.set("palette_dirty", 1);  // with the queue, the longest NMI
        bench.set_word("vram_address", 0x2000);
        bench.call("vram_reserve", {.a = 79});
        bench.call("frame_end");
        bench.jump("busy_until_told");
        for (int frame = 0; frame < 3; ++frame) {  // all but the first are lag frames
            bench.console().run_frame();
            const auto wrong =
                std::ranges::mismatch(expected, bench.console().picture()).in1 - expected.begin();
            INFO("frame " << frame << ", line " << wrong / 256 << ", x " << wrong % 256);
            REQUIRE(wrong == std::ssize(expected));
        }
        bench.set("told", 1);
        bench.run_to("main");
    }
}

}  // namespace

TEST_CASE("a sprite shows its own bank or nothing, on both sides of the zone's edges") {
    const Build build = GENERATE(kZone8, kZone16);
    const auto region = GENERATE(core::Region::kNtsc, core::Region::kPal, core::Region::kDendy);
    check_zone(build, region, static_cast<unsigned>(region) * 16 + build.sprite_height, 9);
}

TEST_CASE("the zone is exact for many random tables", "[.sweep]") {
    const Build build = GENERATE(kZone8, kZone16);
    const auto region = GENERATE(core::Region::kNtsc, core::Region::kPal, core::Region::kDendy);
    for (unsigned seed = 0; seed < 12; ++seed) check_zone(build, region, 100 + seed, 30);
}

TEST_CASE("the zone's slots fill from the last, refuse when full, and free like the others") {
    Tables tables(8);
    const int narrow = one_sprite(tables, 4), wide = one_sprite(tables, 6, kBank2k);
    const int last = one_sprite(tables, 5), spare = one_sprite(tables, 9);
    Bench bench(kZone8, tables);
    CHECK(bench.call("zone_hold", address_in_ay(narrow)).x == 7);
    CHECK(bench.call("zone_hold", address_in_ay(wide)).x == 5);
    CHECK(bench.call("zone_hold", address_in_ay(last)).x == 4);
    CHECK(bench.call("zone_hold", address_in_ay(spare)).carry);

    const int entity = bench.spawn(narrow, 50, 50);
    bench.call("entity_set_flags", {.a = kFlipH, .x = entity});
    CHECK(bench.get("entity_flags", entity) == (kFlipH | kEntityInZone));
    bench.call("slot_release", address_in_ay(narrow));
    CHECK(bench.call("zone_hold", address_in_ay(spare)).carry);
    bench.call("entity_play", address_in_ay(spare, entity));
    CHECK(bench.get("entity_flags", entity) == kFlipH);
    CHECK(bench.call("zone_hold", address_in_ay(spare)).x == 0);  // it stays where it is
    CHECK(bench.call("zone_hold", address_in_ay(narrow)).x == 7);

    bench.call("slots_reset");
    CHECK(bench.call("zone_hold", address_in_ay(wide)).x == 6);
}

TEST_CASE("a bank in the zone is animated by bank switch") {
    Tables tables(8);
    const int animated = one_sprite(tables, 10, 3);
    Bench bench(kZone8, tables);
    bench.call("zone_hold", address_in_ay(animated));
    bench.set("split_line", 100);
    bench.set("split_flags", kZoneEnd);
    bench.set("split_count", 1);
    for (const int bank : {11, 12, 10}) {
        bench.call("slots_animate");
        bench.call("frame_end");
        CHECK(bench.console().banks().chr[7] == bank);
    }
}

TEST_CASE("what the zone costs", "[.figures]") {
    for (const int bank : {4, 7}) {
        Tables tables(8);
        std::vector<int> frames;
        for (int number = 4; number <= 8; ++number) frames.push_back(one_sprite(tables, number));
        Bench bench(kZone8, tables);
        for (int index = 0; index < 5; ++index)
            bench.call(index < 4 ? "slot_hold" : "zone_hold", address_in_ay(frames[index]));
        bench.set("split_line", 100);
        bench.set("split_flags", kZoneEnd);
        bench.set("split_count", 1);
        bench.call("frame_end");
        for (const int sprites : {0, 64}) {
            for (int sprite = 0; sprite < sprites; ++sprite) {
                bench.set_word("sprite_y", 20 + 3 * sprite);
                bench.call("metasprite_draw", address_in_ay(frames[bank - 4]));
            }
            fmt::print("The zone, with {} sprites in {} slot: {} cycles\n", sprites,
                       bank == 4 ? "an open" : "a covered", bench.call("zone_close_plan").cycles);
        }
    }
}

}  // namespace mmc3kit::testing

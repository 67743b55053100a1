// Palettes that load and free like banks, against a model of who needs which colours.
#include <fmt/core.h>

#include <map>
#include <set>

#include "tests/asm/bench.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::testing {
namespace {

constexpr Build kOwnTlrom{"own-tlrom", 8, 24, 2, 4};
constexpr Build kOwnTsrom{"own-tsrom", 8, 24, 2, 4};
constexpr int kRefusedForSlot = 2;
constexpr int kRefusedForPalette = 3;

using Colours = std::vector<int>;

// Each differs from some other in one colour only.
Colours colours_numbered(int palette) {
    return {0x01 + palette % 2, 0x11 + palette / 2 % 2, 0x21 + palette / 4};
}

// A sprite's tile tells the palette that it must be shown in.
struct OwnArt {
    Tables tables{8};
    std::map<int, std::vector<int>> palettes;  // by the address of any frame

    int add(const std::vector<int>& wanted, int columns = 1, int bank = 4, int frames = 1,
            bool loop = true) {
        FrameSpec frame = grid_frame(columns, 1, 8, bank);
        frame.ticks = 1;
        std::vector<FrameSpec> animation;
        for (int index = 0; index < frames; ++index) {
            for (int column = 0; column < columns; ++column) {
                const int number = (index + column) % static_cast<int>(wanted.size());
                frame.sprites[column].attributes = number;
                frame.sprites[column].tile = wanted[number];
            }
            animation.push_back(frame);
        }
        const int first = tables.add_animation(animation, loop);
        tables.add_bytes({static_cast<int>(wanted.size())});
        for (const int palette : wanted) tables.add_bytes(colours_numbered(palette));
        for (int index = 0; index < frames; ++index) palettes[first + index * kFrameBytes] = wanted;
        return first;
    }
};

// Ends the frame, and checks that the PPU has the right colours for each sprite.
void check_colours(Bench& bench, int flash = 0) {
    const std::vector<OamEntry> entries = bench.drawn();
    bench.call("frame_end");
    for (const OamEntry& entry : entries) {
        if (entry.y >= 239) continue;
        Colours shown;
        for (int colour = 1; colour <= 3; ++colour) {
            shown.push_back(
                bench.console().peek_ppu(0x3F10 + ((entry.attributes & 3) ^ flash) * 4 + colour));
        }
        REQUIRE(shown == colours_numbered(entry.tile % 64));
    }
}

int sum_of(const Bench& bench, const char* counts) {
    return bench.get(counts, 0) + bench.get(counts, 1) + bench.get(counts, 2) +
           bench.get(counts, 3);
}

// What is alive or held, and so must have its palettes.
struct PaletteModel {
    const OwnArt& art;
    Bench& bench;
    std::multiset<int> held{};

    std::multiset<int> needed(int but_entity = -1, int entities = kOwnTlrom.max_entities) const {
        std::multiset<int> frames = held;
        for (int entity = 0; entity < entities; ++entity) {
            if (entity != but_entity && bench.get("entity_type", entity) != 0)
                frames.insert(bench.frame_of(entity));
        }
        std::multiset<int> palettes;
        for (const int frame : frames)
            palettes.insert(art.palettes.at(frame).begin(), art.palettes.at(frame).end());
        return palettes;
    }

    bool fits(int frame, const std::multiset<int>& beside) const {
        std::set<int> all(beside.begin(), beside.end());
        all.insert(art.palettes.at(frame).begin(), art.palettes.at(frame).end());
        return all.size() <= 4;
    }

    void act(Dice& dice) {
        const int frame =
            std::next(art.palettes.begin(), dice.between(0, std::ssize(art.palettes) - 1))->first;
        const int entity = dice.between(0, 7);
        const int x = dice.between(-10, 265);
        const int action = dice.between(0, 11);
        const bool has_room = bench.get("entity_count") < 16;
        if (action < 2 && has_room) {
            const bool expected = fits(frame, needed());
            REQUIRE((bench.spawn(frame, x, 100) >= 0) == expected);
        } else if (action == 2 && has_room) {
            const auto before = needed();
            const bool expected = fits(frame, needed(-1, kOwnTlrom.pinned));
            REQUIRE((bench.spawn(frame, x, 100, "entity_spawn_evicting") >= 0) == expected);
            if (!expected) REQUIRE(needed() == before);
        } else if (action == 3) {
            const bool expected = fits(frame, needed(entity % 2));
            REQUIRE((bench.spawn_pinned(entity % 2, frame, x, 50) >= 0) == expected);
        } else if (action == 4 && bench.get("entity_type", entity) != 0) {
            const bool expected = fits(frame, needed(entity));
            REQUIRE(bench.call("entity_play", address_in_ay(frame, entity)).carry != expected);
        } else if (action == 5 && held.empty()) {
            const bool expected = fits(frame, needed());
            REQUIRE(bench.call("slot_hold", address_in_ay(frame)).carry != expected);
            if (expected) held.insert(frame);
        } else if (action == 6 && !held.empty()) {
            bench.call("slot_release", address_in_ay(held.extract(held.begin()).value()));
        } else {
            bench.call("entity_despawn", {.x = entity});
        }
        REQUIRE(sum_of(bench, "sprite_palette_users") == std::ssize(needed()));
    }
};

}  // namespace

TEST_CASE("own palettes are refused exactly when five would be needed, and always show right") {
    const Build build = GENERATE(kOwnTlrom, kOwnTsrom);
    Dice dice(13);
    OwnArt art;
    for (int actor = 0; actor < 40; ++actor) {
        std::vector<int> wanted{dice.between(0, 6)};
        while (wanted.size() < 4 && dice.one_in(3)) wanted.push_back((wanted.back() + 3) % 7);
        art.add(wanted, dice.between(1, 6), dice.between(4, 7),
                actor == 0 ? 16 : dice.between(1, 3), dice.one_in(2));
    }
    Bench bench(build, art.tables);
    PaletteModel model{art, bench};
    for (int frame = 0; frame < 300; ++frame) {
        INFO(build.name << ", frame " << frame);
        for (int act = 0; act < 5; ++act) model.act(dice);
        const int flash = dice.between(0, 3);
        for (int entity = 0; entity < build.max_entities; ++entity)
            bench.call("entity_set_flags", {flash | (entity % 2 * kFlipH), entity});
        bench.call("entities_animate");
        bench.set_word("sprite_x", 100);
        bench.set_word("sprite_y", 100);
        bench.set("sprite_flags", flash);
        for (const int held : model.held)
            REQUIRE_FALSE(bench.call("metasprite_draw", address_in_ay(held)).carry);
        bench.call(
            std::array{"entities_draw_plain", "entities_draw_cheap", "entities_draw_fair"}.at(
                frame % 3));
        check_colours(bench, flash);
    }
}

TEST_CASE("own palettes with all four taken") {
    OwnArt art;
    std::vector<int> actors;
    actors.reserve(5);
    for (int palette = 0; palette < 5; ++palette) actors.push_back(art.add({palette}, 1, palette));
    const int fifth = art.add({4}, 1, 0);
    const int recoloured = art.add({0}, 1, 9);
    const int colours = art.tables.add_bytes(colours_numbered(2));
    const int grey = art.tables.add_bytes(std::vector(16, 0));
    Bench bench(kOwnTsrom, art.tables);
    for (const int actor : {0, 0, 1, 1, 2, 3, 3}) bench.spawn(actors[actor], 100, 100);
    constexpr int kLoneEntity = 6;

    SECTION("a refusal says what is lacking") {
        CHECK(bench.call("entity_spawn", address_in_ay(fifth)).a == kRefusedForPalette);
        CHECK(bench.call("entity_spawn", address_in_ay(recoloured)).a == kRefusedForSlot);
        CHECK(bench.call("slot_hold", address_in_ay(recoloured)).carry);
        CHECK(bench.call("metasprite_draw", address_in_ay(fifth)).carry);
        CHECK(sum_of(bench, "sprite_palette_users") == 7);
    }
    SECTION("evicting takes the least used, and one eviction may free a slot too") {
        const bool in_new_bank = GENERATE(false, true);
        CHECK(bench.spawn(in_new_bank ? actors[4] : fifth, 9, 9, "entity_spawn_evicting") ==
              kLoneEntity);
        CHECK(bench.get("evicted") == 1);
    }
    SECTION("held colours are shared and spared") {
        CHECK_FALSE(bench.call("sprite_palette_hold", address_in_ay(colours)).carry);
        bench.spawn(fifth, 9, 9, "entity_spawn_evicting");
        CHECK(bench.get("evicted") == 2);
        for (int twice = 0; twice < 2; ++twice)
            bench.call("sprite_palette_release", address_in_ay(colours));
        CHECK(sum_of(bench, "sprite_palette_holds") == 0);
        CHECK(sum_of(bench, "sprite_palette_users") == 6);
    }
    SECTION("one that has been drawn is kept until the frame ends") {
        bench.call("entities_draw_plain");
        bench.call("entity_despawn", {.x = kLoneEntity});
        CHECK(bench.spawn(fifth, 9, 9) == -1);
        check_colours(bench);
        CHECK(bench.spawn(fifth, 9, 9) == kLoneEntity);
    }
    SECTION("so is one that a metasprite has borrowed") {
        bench.call("entity_despawn", {.x = kLoneEntity});
        bench.set_word("sprite_x", 50);
        bench.set_word("sprite_y", 50);
        CHECK_FALSE(bench.call("metasprite_draw", address_in_ay(fifth)).carry);
        CHECK(bench.call("sprite_palette_hold", address_in_ay(colours)).carry);
    }
    SECTION("setting the sprite palettes spares those in use") {
        bench.call("palette_set_sprites", address_in_ay(grey));
    }
    bench.call("entities_draw_plain");
    check_colours(bench);
}

TEST_CASE("a scene holds its own palettes, and leaves the rest free") {
    OwnArt art;
    const int pair = art.add({5, 1}, 2);
    const std::vector others{art.add({2}), art.add({3}), art.add({4})};
    const int palettes = art.tables.add_bytes({});
    for (const int palette : {1, 5}) {
        art.tables.add_bytes({0x0F});
        art.tables.add_bytes(colours_numbered(palette));
    }
    const int scene = art.tables.add_words({pair, 0, 0, 0, palettes, 2});
    Bench bench(kOwnTlrom, art.tables);
    for (int twice = 0; twice < 2; ++twice) {
        bench.call("scene_load", address_in_ay(scene));
        CHECK(bench.spawn(others[0], 50, 50) >= 0);
        CHECK(bench.spawn(others[1], 50, 50) >= 0);
        CHECK(bench.spawn(others[2], 50, 50) == -1);
        CHECK(bench.spawn(pair, 50, 50) >= 0);
        bench.call("entities_draw_plain");
        check_colours(bench);
    }
}

TEST_CASE("print the cycles of own palettes", "[.figures]") {
    for (const int frames : {1, 5}) {
        OwnArt art;
        const int actor = art.add({1}, 1, 4, frames);
        Bench bench(kOwnTsrom, art.tables);
        bench.set_word("spawn_x", 100);
        bench.set_word("spawn_y", 100);
        fmt::print("{} frames:", frames);
        for (const char* routine : {"entity_spawn", "entity_spawn", "entity_play", "entity_refresh",
                                    "entity_despawn", "metasprite_draw"})
            fmt::print(" {} {},", routine, bench.call(routine, address_in_ay(actor, 2)).cycles);
        fmt::print("\n");
    }
}

}  // namespace mmc3kit::testing

// What folders, and the pictures themselves, add to the words of a file's name.
#include <fmt/format.h>

#include "tests/pipeline/art.hpp"

namespace mmc3kit::pipeline {
namespace {

/// A name with a cell in it is a strip of two frames, and any other a still.
Art pack_of_files(const std::vector<std::string>& paths) {
    Art art;
    for (const std::string& path : paths) {
        const Image pose = figure(16, 16, art.files.size());
        art.add(path, path.find("16x16") == std::string::npos ? pose : sheet_of({pose, pose}, 2));
    }
    return art;
}

std::string names_given_by(const std::vector<std::string>& paths) {
    return outline_of(pack_of_files(paths).pack());
}

Art numbered_stills(const std::string& stem, bool resized, bool recoloured) {
    constexpr std::array kColours{kFire, kIce, kLeaf, kPlum};
    Art art;
    for (int i = 0; i < 4; ++i) {
        art.add(fmt::format("{}{}.png", stem, i + 1),
                figure(resized ? 12 + 3 * i : 16, 16, i, kColours[recoloured ? i : 0]));
    }
    return art;
}

}  // namespace

TEST_CASE("In an actor's folder, a name of two words is an animation") {
    CHECK(names_given_by({"Frog/Double Jump (16x16).png", "Frog/Idle (16x16).png",
                          "Frog/Wall Jump (16x16).png", "Frog/Wall Slide.png"}) ==
          "frog: double_jump*2 idle*2 wall_jump*2 wall_slide*1");
    CHECK(names_given_by({"Knight/Idle (16x16).png", "Knight/Sword Attack (16x16).png"}) ==
          "knight: idle*2 sword_attack*2");
    CHECK(names_given_by({"Orc/Idle/0.png", "Orc/Run/0.png", "Orc/Take Hit/0.png",
                          "Orc/Victory/victory_0.png"}) ==
          "orc: idle*1 run*1 take_hit*1 victory*1");
    CHECK(names_given_by({"Fan/Off.png", "Fan/On (16x16).png"}) == "fan: off*1 on*2");
}

TEST_CASE("Other things in an actor's folder stay actors") {
    Art art = pack_of_files({"archer/idle_16x16.png", "archer/archer_run_16x16.png"});
    art.add("archer/arrow_fly_8x8.png", sheet_of({figure(8, 8, 1), figure(8, 8, 2)}, 2));
    CHECK(outline_of(art.pack()) == "archer: run*2 idle*2; arrow: fly*2");
    CHECK(names_given_by({"fx/wall_hit_16x16.png", "fx/water_hit_16x16.png"}) ==
          "wall: hit*2; water: hit*2");
}

TEST_CASE("A duck is an actor among actors, and an animation among animations") {
    CHECK(names_given_by({"Duck/Fall (16x16).png", "Duck/Idle (16x16).png"}) ==
          "duck: fall*2 idle*2");
    CHECK(names_given_by({"cat.png", "dog.png", "duck.png", "hen.png"}) ==
          "cat: idle*1; dog: idle*1; duck: idle*1; hen: idle*1");
    CHECK(names_given_by({"Fly/Fly1.png", "Fly/Fly2.png", "snail/snail1.png",
                          "snail/snail2.png"}) == "fly: idle*2; snail: idle*2");
    CHECK(names_given_by({"hero/duck/0.png", "hero/idle/0.png"}) == "hero: duck*1 idle*1");
    CHECK(names_given_by({"hero/duck/walk.png", "hero/idle.png"}) == "hero: duck_walk*1 idle*1");
}

TEST_CASE("Numbered stills that differ in size and colour are actors") {
    Art art = numbered_stills("", true, true);
    CHECK(outline_of(art.pack()) ==
          "sprite_1: idle*1; sprite_2: idle*1; sprite_3: idle*1; sprite_4: idle*1");
    CHECK_THAT(art.said(), has_text("--order single"));
    art.manifest = "order = 'single'";
    CHECK(outline_of(art.pack()) == "sprite: idle*4");
}

TEST_CASE("Trimmed frames, recolours and named animations stay one actor") {
    CHECK(outline_of(numbered_stills("coin", true, false).pack()) == "coin: idle*4");
    CHECK(outline_of(numbered_stills("gem", false, true).pack()) == "gem: idle*4");
    CHECK(outline_of(numbered_stills("bomb_explode_", true, true).pack()) == "bomb: explode*4");
}

TEST_CASE("Numbered stills of one size that look unlike get a warning") {
    Art art;
    art.add("foe1.png", placed(figure(8, 16, 1, kFire), {16, 16}, {4, 0}))
        .add("foe2.png", placed(figure(16, 8, 2, kIce), {16, 16}, {0, 4}));
    CHECK(outline_of(art.pack()) == "foe: idle*2");
    CHECK_THAT(art.said(), has_text("warning: foe1.png") && has_text("--order actors"));
}

TEST_CASE("A still among numbered sheets keeps its number") {
    CHECK(names_given_by({"fx-1 16x16.png", "fx-2.png", "fx-3 16x16.png"}) ==
          "fx_1: idle*2; fx_2: idle*1; fx_3: idle*2");
}

TEST_CASE("A manifest may call an actor by the name that the words alone give it") {
    Art art = pack_of_files({"Frog/Double Jump (16x16).png", "Frog/Idle (16x16).png"});
    art.manifest = GENERATE("[actors.double]\nticks = 3", "[scenes.pond]\nactors = ['double']");
    CHECK(outline_of(art.pack()) == "double: jump*2; frog: idle*2");
    Art numbered = numbered_stills("", true, true);
    numbered.manifest = "[actors.sprite]";
    CHECK(outline_of(numbered.pack()) == "sprite: idle*4");
    CHECK_THAT(numbered.said(), !has_text("each is an actor"));
}

TEST_CASE("A source that takes an animation from another actor gets a warning") {
    Art art = pack_of_files({"imp_idle_f1.png", "imp_run_f1.png", "coin.png"});
    art.manifest = "[actors.small]\nsource = 'imp_run*'\n[actors.gold]\nsource = 'coin.png'\n";
    art.pack();
    CHECK_THAT(art.said(), has_text("warning: imp_run_f1.png: goes to actor 'small', and so not to "
                                    "'imp'") &&
                               !has_text("coin.png: goes"));
    art.manifest += "[actors.imp]\nsource = 'imp_*'";
    CHECK(outline_of(art.pack()) == "small: run*1; gold: idle*1; imp: idle*1 run*1");
    CHECK_THAT(art.said(), !has_text("goes to actor"));
}

}  // namespace mmc3kit::pipeline

// Aseprite's exported sheets, whatever was exported.
#include <fmt/format.h>

#include "pipeline/write/inferred_manifest.hpp"
#include "support/text.hpp"
#include "tests/pipeline/read/writers.hpp"

namespace mmc3kit::pipeline {
namespace {

using Texts = std::vector<std::string>;

Art exported(Texts names, const Texts& tags) {
    std::vector<Image> cells;
    for (std::string& name : names) {
        name += ".aseprite";
        cells.push_back(figure(16, 16, cells.size()));
    }
    return Art{}
        .add("hero.png", sheet_of(cells, static_cast<int>(cells.size())))
        .add_text("hero.json", sheet_json(names, "\"frameTags\": [" + join(tags, ", ") + "]"));
}

/// "actor.animation CELLS", where "-" is an empty frame. What init writes must give the same.
std::string cells_played(Art& art) {
    const Pack pack = art.pack();
    Texts animations;
    for (const Actor& actor : pack.layout.actors) {
        for (const Animation& animation : actor.animations) {
            std::string& text = animations.emplace_back(actor.name + "." + animation.name + " ");
            for (const Frame& frame : animation.frames) {
                text += frame.sprites.empty() ? "-" : std::to_string(frame.rect.x / 16);
                CHECK(frame.source == "hero.png");
            }
        }
    }
    if (art.manifest.empty()) {
        Art spelled_out = art;
        spelled_out.manifest = inferred_manifest(art.project(), spelled_out.notes);
        INFO(spelled_out.manifest);
        CHECK(spelled_out.pack().layout == pack.layout);
    }
    return join(animations, ", ");
}

std::string cells_played(const Texts& names, const Texts& tags) {
    Art art = exported(names, tags);
    std::string played = cells_played(art);
    return art.said().find("warning") == std::string::npos ? played : played + " (warned)";
}

Texts idle_and_walk() { return {tag_json("idle", 0, 1), tag_json("walk", 2, 4)}; }

}  // namespace

TEST_CASE("Tags keep the sprite's frame numbers when only some were exported") {
    CHECK(cells_played({"hero #walk 0", "hero #walk 1", "hero #walk 2"}, idle_and_walk()) ==
          "hero.walk 012");
    CHECK(cells_played({"hero #walk 2", "hero #walk 3", "hero #walk 4"}, idle_and_walk()) ==
          "hero.walk 012");
    CHECK(cells_played({"hero #idle 0", "hero #idle 1"}, idle_and_walk()) == "hero.idle 01");
    CHECK(cells_played({"hero 2", "hero 3", "hero 4"}, idle_and_walk()) == "hero.walk 012");
    CHECK(cells_played({"hero 0", "hero 1", "hero 2"}, idle_and_walk()) ==
          "hero.walk 012 (warned)");
    CHECK(cells_played({"hero #hit2", "hero #run 0", "hero #run 1"},
                       {tag_json("hit2", 1, 1), tag_json("run", 3, 4)}) ==
          "hero.hit2 0, hero.run 12");
}

TEST_CASE("Frames that were left out as empty keep their places") {
    CHECK(cells_played({"hero 0", "hero 2", "hero 3", "hero 4", "hero 5"}, idle_and_walk()) ==
          "hero.idle 0-, hero.walk 123, hero.untagged 4");
    CHECK(cells_played({"hero 1", "hero 2", "hero 3", "hero 4"}, idle_and_walk()) ==
          "hero.idle -0, hero.walk 123");
    CHECK(cells_played({"hero 0", "hero 1", "hero 2", "hero 3"}, idle_and_walk()) ==
          "hero.idle 01, hero.walk 23- (warned)");
    CHECK(cells_played({"hero #idle 0", "hero #idle 1", "hero #walk 0", "hero #walk 2"},
                       idle_and_walk()) == "hero.idle 01, hero.walk 2-3");
    CHECK(cells_played({"hero 0", "hero 2"}, {tag_json("blink", 0, 2)}) == "hero.blink 0-1");
    CHECK_THROWS_WITH(exported({"hero 0", "hero 1"}, {tag_json("run", 0, 90)}).pack(),
                      has_text("hero.json: tag 'run' ends at frame 90"));
}

TEST_CASE("Names of the artist's own choosing leave tags to count the list") {
    const Texts names =
        GENERATE(Texts{"idle_0", "idle_1", "walk_0", "walk_1", "walk_2"},
                 Texts{"idle 0", "idle 1", "walk 2", "walk 3", "walk 4"},
                 Texts{"f1", "f2", "f3", "f4", "f5"}, Texts{"10", "20", "30", "40", "50"},
                 Texts{"a", "b", "c", "d", "e"}, Texts(5, "hero"));
    CHECK(cells_played(names, idle_and_walk()) == "hero.idle 01, hero.walk 234");
}

TEST_CASE("Each sprite of a shared sheet is an actor with its own tags") {
    const Texts names{"knight 0", "knight 1", "knight 2", "slime 0", "slime 1"};
    CHECK(cells_played(names,
                       {tag_json("idle", 0, 0), tag_json("run", 1, 2), tag_json("hop", 0, 1)}) ==
          "knight.idle 0, knight.run 12, slime.hop 34");
    CHECK(cells_played(names, {tag_json("hop", 0, 1)}) == "knight.idle 012, slime.hop 34 (warned)");
    CHECK(cells_played(names, {}) == "knight.idle 012, slime.idle 34");

    Art named = exported(names, {tag_json("run", 0, 2), tag_json("hop", 0, 1)});
    named.manifest = "[actors.hero]\nsource = \"hero.png\"";
    CHECK(cells_played(named) == "hero.run 012, hero.hop 34");
}

TEST_CASE("Split layers are joined, unless the manifest counts the frames") {
    Art art = exported({"hero (Body) 0", "hero (Body) 1", "hero (Arm (left)) 1"},
                       {tag_json("walk", 0, 1)});
    const Image arm = placed(Image(4, 2, nes(0x16)), {16, 16}, {6, 7});
    art.add("hero.png", sheet_of({figure(16, 16, 0), figure(16, 16, 1), arm}, 3));
    Image both = figure(16, 16, 1);
    for (int i = 0; i < 8; ++i) both.at(6 + i % 4, 7 + i / 4) = nes(0x16);
    CHECK(cells_played(art) == "hero.walk 01");
    const Pack pack = art.pack();
    CHECK(decoded(pack, frames_of(pack.layout.actors[0])[1]) == colours_of(both));

    art.manifest = "[actors.hero]\nanimations.arm = [2]";
    CHECK(cells_played(art) == "hero.arm 2");
}

TEST_CASE("A tag is played as often as it says") {
    const auto played = [](const std::string& direction, const std::string& repeat) {
        Art art = exported(
            {"hero 0", "hero 1", "hero 2"},
            {tag_json("a", 0, 2,
                      fmt::format(R"("direction": "{}", "repeat": {})", direction, repeat))});
        const bool loop = art.pack().layout.actors[0].animations[0].loop;
        return cells_played(art).substr(7) + (loop ? " loops" : "");
    };
    CHECK(played("forward", "\"3\"") == "012012012");
    CHECK(played("reverse", "2") == "210210");
    CHECK(played("pingpong", "\"1\"") == "012");
    CHECK(played("pingpong", "\"2\"") == "01210");
    CHECK(played("pingpong_reverse", "\"3\"") == "2101210");
    CHECK(played("pingpong_reverse", "\"0\"") == "2101 loops");
    CHECK(played("forward", "\"65535\"") == "012 loops");
}

TEST_CASE("A sheet's JSON in a legacy code page keeps its letters, or names the cause") {
    Art art = exported({"hero 0", "hero 1"}, {tag_json("\xC9t\xE9", 0, 1)});
    CHECK(outline_of(art.pack()) == "hero: ete*2");
    CHECK_THAT(art.said(), has_text("warning: hero.json: is not UTF-8"));

    Art renamed = Art{}.add("h\u00E9ros.png", solid_strip(2, 0));
    renamed.add_text("data.json",
                     sheet_json({"a", "b"}, "\"image\": \"h\xE9ros.png\", \"frameTags\": [" +
                                                tag_json("run", 0, 1) + "]"));
    CHECK(outline_of(renamed.pack()) == "heros: run*2");

    // In Shift JIS, the second byte of this letter is a backslash.
    CHECK_THROWS_WITH(exported({"hero 0"}, {tag_json("\x95\x5C", 0, 0)}).pack(),
                      has_text("hero.json: is not UTF-8; save it as UTF-8"));
}

}  // namespace mmc3kit::pipeline

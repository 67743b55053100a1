// `--palettes own`: a palette for each actor, and scenes that are proven to fit four.
#include "pipeline/write/tables.hpp"
#include "support/error.hpp"
#include "tests/pipeline/art.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::array<Three, 6> kSixSets{
    kFire, kIce, kLeaf, kPlum, Three{0x06, 0x17, 0x28}, Three{0x0C, 0x1C, 0x3C}};

Art six_actors(const std::string& more = "") {
    Art art{{}, "palette_mode = 'own'\n" + more};
    for (const Three set : kSixSets)
        art.add(std::string(1, 'a' + art.files.size()) + ".png", figure(16, 16, 1, set));
    return art;
}

}  // namespace

TEST_CASE("With their own palettes, any number of actors come through exactly") {
    const Pack pack = six_actors("strict = true").pack();
    for (std::size_t i = 0; i < kSixSets.size(); ++i) {
        const Actor& actor = pack.layout.actors[i];
        REQUIRE(actor.palettes.size() == 1);
        CHECK(decoded(pack, first_frame(pack, i), actor.palettes) ==
              colours_of(figure(16, 16, 1, kSixSets[i])));
    }
    CHECK(parse_layout(layout_json(pack.layout)) == pack.layout);
    CHECK(own_palettes(pack.layout).size() == kSixSets.size());
}

TEST_CASE("An actor whose sprites differ in colour has several palettes of its own") {
    const Image tower = sheet_of({noise(16, 8, 1, kIce), noise(16, 8, 2, kLeaf)}, 1);
    const Pack pack = six_actors("cell = 'whole'").add("z.png", tower).pack();
    const Actor& actor = pack.layout.actors.back();
    CHECK(actor.palettes.size() == 2);
    CHECK(decoded(pack, first_frame(pack, 6), actor.palettes) == colours_of(tower));
}

TEST_CASE("Actors that look alike share a palette, and others do not") {
    Art art{{}, "palette_mode = 'own'"};
    art.add("a.png", tinted({200, 50, 40, 255})).add("b.png", tinted({194, 54, 44, 255}));
    art.add("c.png", tinted({40, 90, 210, 255}));
    art.add("d.png", figure(16, 16, 1, kLeaf)).add("e.png", noise(8, 8, 1, {0x1A, 0x39, 0x39}));
    const std::vector<Actor> actors = art.pack().layout.actors;
    CHECK(actors[0].palettes == actors[1].palettes);
    CHECK(actors[0].palettes != actors[2].palettes);
    CHECK(actors[3].palettes == actors[4].palettes);
}

TEST_CASE("A scene is proven to fit four palettes") {
    const Pack pack = six_actors("[scenes.cave]\nactors = ['b', 'd', 'e', 'f']").pack();
    const std::vector<Actor>& actors = pack.layout.actors;
    CHECK(pack.layout.scenes[0].palettes ==
          std::vector{actors[1].palettes[0], actors[3].palettes[0], actors[4].palettes[0],
                      actors[5].palettes[0]});

    const std::string crowded = "[scenes.cave]\nactors = ['a', 'b', 'c', 'd', 'e']\n";
    CHECK_THROWS_AS(six_actors(crowded).pack(), Failure);
    CHECK_THROWS_WITH(six_actors(crowded).pack(),
                      has_text("chrpack.toml:2: scene 'cave' needs 5 palettes") &&
                          has_text("drop e") && has_text("`palette`"));
    const Pack mended =
        six_actors(crowded + "[actors.a]\npalette = 0\n[actors.e]\npalette = 0").pack();
    CHECK(find_actor(mended.layout, "a")->palettes == find_actor(mended.layout, "e")->palettes);
}

TEST_CASE("Actors of neighbouring hues share a palette if a scene needs that") {
    const auto pack_with = [](const std::string& scene) {
        Art art{{}, "palette_mode = 'own'\n" + scene};
        art.add("a.png", tinted({40, 90, 210, 255})).add("b.png", tinted({80, 80, 220, 255}));
        art.add("c.png", figure(16, 16, 1, kFire)).add("d.png", figure(16, 16, 1, kLeaf));
        return art.add("e.png", figure(16, 16, 1, {0x06, 0x17, 0x28})).pack();
    };
    CHECK(own_palettes(pack_with("").layout).size() == 5);
    CHECK(own_palettes(pack_with("[scenes.all]\nactors = ['*']").layout).size() == 4);
}

TEST_CASE("The tables name own palettes only when actors have them") {
    const Layout own = six_actors().pack().layout;
    CHECK_THAT(tables_source(own), has_text(".byte 1    ; palettes\n        .byte $0F,$16,$27\n"));
    CHECK_THAT(tables_c_header(own), has_text("#define CHR_OWN_PALETTES 6"));
    CHECK_THAT(tables_source(pack_one(figure(16, 16, 1)).layout), !has_text("; palettes"));
}

}  // namespace mmc3kit::pipeline

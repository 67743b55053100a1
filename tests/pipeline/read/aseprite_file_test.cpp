// Aseprite's own files.
#include "pipeline/read/aseprite/blend.hpp"
#include "support/error.hpp"
#include "tests/pipeline/read/writers.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr Rgba kAseRed{200, 0, 0, 255};
constexpr Rgba kAseBlue{0, 0, 200, 255};

Image dot(Rgba colour) { return {1, 1, colour}; }
Source source_from(const AseWriter& writer) {
    return pipeline::source_from("a.aseprite", writer.bytes());
}
std::vector<Rgba> pixels_from(const AseWriter& writer) { return source_from(writer).image.pixels; }

}  // namespace

TEST_CASE("An Aseprite file gives its frames, durations and tags") {
    AseWriter writer({16, 16});
    writer.frame(50).layer().cel({}, figure(16, 16, 0));
    writer.tag("Walk", 0, 2, 2).tag("fall", 1, 2, 1, 2).tag("stale", 9, 12);
    writer.frame(250).cel({.at = {1, 1}}, figure(16, 16, 1).crop({1, 1, 14, 14}));
    writer.frame(0).link({}, 0);
    Art art{{{GENERATE("hero.aseprite", "hero.ASE"), writer.bytes()}}};
    const Pack pack = art.pack();
    REQUIRE(outline_of(pack) == "hero: walk*4 fall*4");
    const Animation& walk = pack.layout.actors[0].animations[0];
    CHECK(walk.loop);
    CHECK_FALSE(pack.layout.actors[0].animations[1].loop);
    for (int i = 0; i < 4; ++i) {
        CHECK(decoded(pack, walk.frames[i]) == colours_of(figure(16, 16, i % 2)));
        CHECK(walk.frames[i].ticks == std::array{3, 15, 6, 15}[i]);
        CHECK(walk.frames[i].source == art.files.begin()->first);
        CHECK(walk.frames[i].rect == Rect{0, 0, 16, 16});
    }
}

TEST_CASE("An Aseprite file of one frame is cut like any image") {
    const Image strip = sheet_of({figure(16, 16, 0), figure(16, 16, 1), figure(16, 16, 2)}, 3);
    CHECK(outline_of(Art{{{"bat.aseprite", ase_of({strip}).bytes()}}}.pack()) == "bat: idle*3");
}

TEST_CASE("Hidden layers, hidden groups and reference layers are not drawn") {
    AseWriter writer({5, 1});
    writer.frame().layer().layer({.flags = 0}).layer({.flags = 65});
    writer.layer({.flags = 0, .type = 1})
        .layer({.level = 1})
        .layer({.type = 1})
        .layer({.level = 1});
    int x = 0;
    for (const int layer : {0, 1, 2, 4, 6}) writer.cel({layer, {x++, 0}}, dot(kAseRed));
    CHECK(pixels_from(writer) == std::vector<Rgba>{kAseRed, {}, {}, {}, kAseRed});
}

TEST_CASE("Cels are stacked by layer and z-index, and clipped to the canvas") {
    AseWriter writer({1, 1});
    writer.frame().layer().layer().cel({1, {-2, -2}}, Image(9, 9, kAseBlue)).cel({0}, dot(kAseRed));
    writer.frame().link({1, {-2, -2}}, 0).link({.layer = 0, .z_index = 1}, 0);
    writer.frame().cel({0, {1, 0}}, dot(kAseRed));
    CHECK(pixels_from(writer) == std::vector<Rgba>{kAseBlue, kAseRed, {}});
}

TEST_CASE("Opacity and blend modes count for cels, layers and groups") {
    const auto blue_over_red = [](int flags, AseLayerFields group, AseLayerFields layer, int cel) {
        group.type = layer.level = 1;
        AseWriter writer({1, 1}, 32, flags);
        writer.frame().layer().layer(group).layer(layer).cel({}, dot(kAseRed));
        return pixels_from(writer.cel({.layer = 2, .opacity = cel}, dot(kAseBlue)))[0];
    };
    constexpr Rgba kFifthBlue{160, 0, 40, 255};
    CHECK(blue_over_red(1, {}, {}, 51) == kFifthBlue);
    CHECK(blue_over_red(1, {}, {.opacity = 51}, 255) == kFifthBlue);
    CHECK(blue_over_red(3, {.opacity = 51}, {}, 255) == kFifthBlue);
    CHECK(blue_over_red(1, {}, {.mode = 16}, 255) == Rgba{200, 0, 200, 255});
    CHECK(blue_over_red(3, {.mode = 1}, {}, 255) == Rgba{0, 0, 0, 255});
    // Older files have these fields, but nothing in them.
    CHECK(blue_over_red(1, {.opacity = 0}, {}, 255) == kAseBlue);
    CHECK(blue_over_red(0, {}, {.opacity = 0}, 255) == kAseBlue);
}

TEST_CASE("Each blend mode gives its formula's value") {
    constexpr Rgba kBelow{51, 51, 51, 255};
    constexpr Rgba kAbove{153, 153, 153, 255};
    constexpr std::array kGreys{153, 31,  173, 61, 51, 153, 128, 0, 92, 64,
                                102, 143, 51,  51, 51, 153, 204, 0, 85};
    for (int mode = 0; mode < std::ssize(kGreys); ++mode) {
        INFO(mode);
        CHECK(std::abs(blend(kBelow, kAbove, 255, BlendMode{mode}).g - kGreys[mode]) <= 1);
        CHECK(blend({}, kAbove, 255, BlendMode{mode}) == kAbove);
    }
    CHECK(blend(kBelow, kAseRed, 255, BlendMode::kColour) == Rgba{170, 0, 0, 255});
}

TEST_CASE("Grey and indexed sprites get their colours") {
    AseWriter grey({2, 1}, 16);
    grey.frame().layer().cel({}, {2, 1}, {90, 255, 90, 0});
    CHECK(pixels_from(grey) == std::vector<Rgba>{{90, 90, 90, 255}, {}});

    const bool background = GENERATE(false, true);
    AseWriter indexed({2, 1}, 8, 1, 1);
    indexed.frame().layer({.flags = background ? 9 : 1}).cel({}, {2, 1}, {2, 1});
    indexed.chunk(0x0004, {1, 0, 1, 2, 0, 0, 200, 200, 0, 0});
    indexed.frame().palette(2, {kAseBlue}).link({}, 0);
    const Rgba clear = background ? kAseBlue : Rgba{};
    CHECK(pixels_from(indexed) == std::vector<Rgba>{kAseRed, clear, kAseBlue, clear});
    CHECK(source_from(indexed).indices.at(0, 1) == 2);
}

TEST_CASE("Tilemap layers are drawn with their flips") {
    const Image tile = noise(8, 8, 1);
    Image turned = tile;
    for (int i = 0; i < 64; ++i) turned.at(i % 8, i / 8) = tile.at(i / 8, i % 8);
    AseWriter writer({40, 8});
    writer.frame().tileset({8, 8}, placed(tile, {8, 16}, {0, 8})).layer({.type = 2});
    writer.tilemap({}, {5, 1}, little_endian(4, {1, 0, 0x80000001, 0x40000001, 0x20000001}));
    CHECK(source_from(writer).image ==
          sheet_of({tile, Image(8, 8), mirrored(tile, true), mirrored(tile, false, true), turned},
                   5));
}

TEST_CASE("An Aseprite file that is cut off or claims too much is refused") {
    const Bytes whole = ase_of({dot(kAseRed), dot(kAseBlue)}).bytes();
    for (auto end = whole.begin() + 6; end < whole.end(); end += 7) {
        CHECK_THROWS_WITH(source_from("a.ase", {whole.begin(), end}),
                          has_text("a.ase: is an Aseprite file that is cut off"));
    }
    CHECK_THROWS_WITH(source_from(AseWriter({8000, 8000}).frame()), has_text("is too large"));
    CHECK_THROWS_WITH(
        source_from(AseWriter({8, 8}).frame().layer().cel({}, {60000, 60000}, Bytes(4))),
        has_text("a cel lacks pixels"));
    CHECK_THROWS_WITH(
        source_from(AseWriter({8, 8}).frame().layer({.type = 2}).tilemap({}, {1, 1}, Bytes(4))),
        has_text("tiles lie in another file"));
}

}  // namespace mmc3kit::pipeline

// Sheets as other people lay them out: on spare canvas, with words, loose, and as pages of tiles.
#include <cmath>

#include "pipeline/report/render.hpp"
#include "pipeline/slice/grid.hpp"
#include "pipeline/write/inferred_manifest.hpp"
#include "tests/pipeline/art.hpp"

namespace mmc3kit::pipeline {
namespace {

using Catch::Matchers::StartsWith;

/// One figure that blinks and bobs, with clear canvas round it.
std::vector<Image> walk_of(int frames, Size body, Size cell) {
    std::vector<Image> cells;
    for (int i = 0; i < frames; ++i) {
        Image pose = figure(body.width, body.height, 1);
        pose.at(3 + i % (body.width - 6), body.height / 2) = nes(0x0F);
        cells.push_back(placed(
            pose, cell, {(cell.width - body.width) / 2, (cell.height - body.height) / 2 + i % 2}));
    }
    return cells;
}

/// A ring that grows from a dot, and breaks at its four poles.
Image ring_strip(int cell) {
    std::vector<Image> frames;
    for (const double radius : {0.06, 0.14, 0.40, 0.45, 0.48, 0.48}) {
        Image& frame = frames.emplace_back(cell, cell);
        for (int i = 0; i < cell * cell; ++i) {
            const int row = i / cell;
            const double x = i % cell + 0.5 - cell / 2.0;
            const double y = row + 0.5 - cell / 2.0;
            const double depth = radius * cell - std::hypot(x, y);
            const bool pole = radius > 0.2 && std::min(std::abs(x), std::abs(y)) < 3;
            if (depth >= 0 && depth < 2.5 && !pole) frame.pixels[i] = nes(0x30);
        }
    }
    return sheet_of(frames, 6);
}

Image word_picture(bool touching) {
    return drawing(touching ? std::vector<std::string>{"11111.11..1111..11",  //
                                                       "11..1111..11111.11",  //
                                                       "11..1111..11111.11",  //
                                                       "11111.11..1111.111",  //
                                                       "11.11.11..1111.111",  //
                                                       "11..1111..1111..11",  //
                                                       "11..11.1111.11..11"}
                            : std::vector<std::string>{"111..1..1.1..1",  //
                                                       "1..1.1..1.11.1",  //
                                                       "111..1..1.1.11",  //
                                                       "1.1..1..1.1..1",  //
                                                       "1..1..11..1..1"});
}

Image captioned_sheet(bool on_left, bool touching) {
    Image sheet =
        placed(sheet_of(walk_of(8, {14, 20}, {32, 32}), 4), {160, 64}, {on_left ? 32 : 0, 0});
    for (const int y : {13, 45}) paste(sheet, word_picture(touching), {on_left ? 3 : 132, y});
    return sheet;
}

/// Two rows of five and three pictures, at uneven distances.
Image loose_canvas(bool one_figure) {
    constexpr std::array kPlaces{Point{2, 3},   Point{21, 2},  Point{53, 3},  Point{72, 4},
                                 Point{109, 3}, Point{11, 31}, Point{42, 33}, Point{85, 31}};
    constexpr std::array kColours{kFire, kIce, kLeaf, kPlum};
    Image canvas(131, 61);
    for (int i = 0; i < std::ssize(kPlaces); ++i)
        paste(canvas, figure(16 + i % 3, 20, i, kColours[one_figure ? 0 : i % 4]), kPlaces[i]);
    return canvas;
}

Image sheet_of_things(int count, int columns) {
    std::vector<Image> cells;
    cells.reserve(count);
    for (int i = 0; i < count; ++i)
        cells.push_back(figure(16, 16, i, {0x0F, 0x11 + i * 5 % 12, 0x21 + i * 5 % 12}));
    return sheet_of(cells, columns);
}

/// Rows of 4 to 13 frames.
Image ragged_character_sheet() {
    std::vector<Image> cells;
    for (int row = 0; row < 15; ++row) {
        std::vector<Image> line = walk_of(4 + row * 3 % 10, {12, 16}, {24, 24});
        line.resize(13, Image(24, 24));
        cells.insert(cells.end(), line.begin(), line.end());
    }
    return sheet_of(cells, 13);
}

Bytes indexed_png(const Image& image, const std::vector<Rgba>& palette) {
    Raster<std::uint8_t> indices(image.width, image.height);
    for (std::size_t i = 0; i < image.pixels.size(); ++i) {
        const auto found = std::ranges::find(palette, image.pixels[i]);
        if (found != palette.end()) indices.pixels[i] = found - palette.begin();
    }
    return encode_png(indices, palette);
}

bool warns(const Art& art) { return art.said().find("warning: ") != std::string::npos; }

}  // namespace

TEST_CASE("Cells are found on a canvas that is larger than they need") {
    Art art;
    const Image grid = sheet_of(walk_of(12, {31, 40}, {35, 48}), 3);
    const Pack pack = art.add("hero.png", placed(grid, {105, 210}, {})).pack();
    CHECK(outline_of(pack) == "hero: row0*3 row1*3 row2*3 row3*3");
    CHECK(frames_of(pack.layout.actors[0]).back().rect == Rect{70, 144, 35, 48});
    CHECK_FALSE(warns(art));

    const Image strip = placed(sheet_of(walk_of(11, {12, 14}, {12, 15}), 11), {256, 16}, {});
    const Pack small = pack_one(strip);
    CHECK(outline_of(small) == "a: idle*11");
    CHECK(frames_of(small.layout.actors[0]).back().rect.x == 120);
}

TEST_CASE("A cell that is named or given is taken quietly if only blank canvas is left over") {
    const Image sheet = placed(sheet_of(walk_of(6, {20, 20}, {24, 24}), 3), {85, 61}, {});
    Art named;
    CHECK(outline_of(named.add("a_24x24.png", sheet).pack()) == "a: row0*3 row1*3");
    Art given{.manifest = "cell = '24x24'"};
    CHECK(outline_of(given.add("a.png", sheet).pack()) == "a: row0*3 row1*3");
    CHECK_FALSE((warns(named) || warns(given)));
    given.manifest = "cell = '20x24'";
    given.pack();
    CHECK_THAT(given.said(), has_text("do not divide"));
}

TEST_CASE("One blank ends a strip on purpose, and more are left over") {
    std::vector<Image> cells = walk_of(5, {14, 14}, {16, 16});
    cells.resize(6, Image(16, 16));
    CHECK(outline_of(pack_one(sheet_of(cells, 6))) == "a: idle*6");
    cells.resize(8, Image(16, 16));
    CHECK(outline_of(pack_one(sheet_of(cells, 8))) == "a: idle*5");
    CHECK(outline_of(pack_one(sheet_of(cells, 8), "cell = '16x16'")) == "a: idle*8");
}

TEST_CASE("Roomy cells of an odd size are not taken for rounder ones with gutters") {
    const Size cell = GENERATE(Size{126, 113}, Size{162, 162}, Size{97, 71}, Size{26, 26});
    const Image sheet = sheet_of(walk_of(12, {cell.width / 2, cell.height / 2}, cell), 4);
    CHECK(infer_grid(sheet).grid == Grid{cell, {}, {}, 4, 3});
}

TEST_CASE("Gutters are found where the art fills its cells") {
    const auto [margin, spacing] = GENERATE(std::pair(0, 1), std::pair(2, 0), std::pair(1, 2));
    const std::vector<Image> cells(12, figure(18, 18, 1).crop({1, 1, 16, 16}));
    CHECK(infer_grid(sheet_of(cells, 4, margin, spacing)).grid ==
          Grid{{16, 16}, {margin, margin}, {spacing, spacing}, 4, 3});
}

TEST_CASE("A ring is not quartered at its gaps") {
    const int cell = GENERATE(32, 36, 48);
    CHECK(infer_grid(ring_strip(cell)).grid == Grid{{cell, cell}, {}, {}, 6, 1});
}

TEST_CASE("Tall frames are not taken two at a time for square ones") {
    CHECK(infer_grid(sheet_of(walk_of(16, {16, 24}, {16, 32}), 4)).grid.cell == Size{16, 32});
}

TEST_CASE("A figure in two parts is cut as tall as the strips beside it") {
    std::vector<Image> parts = walk_of(3, {12, 12}, {16, 16});
    parts.resize(6, placed(figure(14, 14, 2, kIce), {16, 16}, {1, 1}));
    Art art;
    art.add("torch/walk.png", sheet_of(parts, 3));
    CHECK(frames_of(art.pack().layout.actors[0]).size() == 6);
    art.add("torch/idle.png", figure(16, 32, 1));
    art.add("torch/hit_16x32.png", sheet_of(walk_of(4, {14, 28}, {16, 32}), 4));
    CHECK(outline_of(art.pack()) == "torch: hit*4 idle*1 walk*3");
    CHECK_THAT(art.said(), has_text("warning: torch/walk.png: may be a 3x1 grid of 16x32"));
}

TEST_CASE("The one sheet of a folder that is read in columns gets a warning") {
    const auto sheet = [](bool columns) {
        std::vector<Image> cells;
        cells.reserve(9);
        for (int i = 0; i < 9; ++i)
            cells.push_back(placed(figure(14, 14, columns ? i % 3 : i / 3), {16, 16}, {1, 1}));
        return sheet_of(cells, 3);
    };
    Art art;
    art.add("bat.png", sheet(true)).pack();
    CHECK_FALSE(warns(art));
    for (const char* name : {"imp.png", "orc.png", "rat.png", "yak.png"})
        art.add(name, sheet(false));
    art.pack();
    CHECK_THAT(art.said(), has_text("warning: bat.png: a 3x3 grid of 16x16 cells; columns are") &&
                               !has_text("warning: imp.png"));
}

TEST_CASE("Words on a sheet are no frames, and get a warning") {
    const bool on_left = GENERATE(false, true);
    Art art;
    const Pack pack = art.add("a.png", captioned_sheet(on_left, GENERATE(false, true))).pack();
    CHECK(outline_of(pack) == "a: row0*4 row1*4");
    CHECK(first_frame(pack).rect == Rect{on_left ? 32 : 0, 0, 32, 32});
    CHECK_THAT(art.said(), has_text("warning: a.png: seems to have words") && has_text("`region`"));
}

TEST_CASE("Words stay in the frames of a sheet whose cell is given") {
    Art art{.manifest = "cell = '32x32'\norder = 'rows'"};
    CHECK(outline_of(art.add("a.png", captioned_sheet(false, false)).pack()) == "a: row0*5 row1*5");
    CHECK_THAT(art.said(), has_text("they stay in its frames"));
}

TEST_CASE("Loose pictures are the frames of one figure, or else actors") {
    Art art;
    const Pack pack = art.add("a.png", loose_canvas(true)).pack();
    CHECK(outline_of(pack) == "a: row0*5 row1*3");
    CHECK_THAT(art.said(), has_text("warning: a.png: has no grid") && has_text("--order actors"));
    CHECK(pack_one(loose_canvas(true), "order = 'actors'").layout.actors.size() == 8);
    CHECK(pack_one(loose_canvas(false)).layout.actors.size() == 8);
}

TEST_CASE("Loose pictures that no clear line parts are still found, each with its sparks") {
    Image canvas(150, 90);
    for (int i = 0; i < 6; ++i) {
        const Point at{3 + i * 21 + i * i % 5, 4 + i * 11};
        paste(canvas, figure(20, 24, i), at);
        paste(canvas, figure(20, 24, i), {at.x, (at.y + 40) % 66});
        canvas.at(at.x + 10, at.y - 1) = nes(0x30);
    }
    CHECK(find_islands(canvas).size() == 12);
}

TEST_CASE("A large sheet of one figure is one actor, and one of different things is many") {
    Art art;
    const Pack pack = art.add("orc.png", ragged_character_sheet()).pack();
    REQUIRE(pack.layout.actors.size() == 1);
    CHECK(pack.layout.actors[0].animations.size() == 15);
    CHECK(frames_of(pack.layout.actors[0]).size() == 125);
    CHECK_FALSE(warns(art));
    CHECK(pack_one(sheet_of_things(104, 13)).layout.actors.size() == 104);
}

TEST_CASE("A small sheet of different things is many actors, unless the manifest names it") {
    Art art;
    CHECK(art.add("items.png", sheet_of_things(15, 5)).pack().layout.actors.size() == 15);
    CHECK_THAT(art.said(), has_text("warning: items.png") && has_text("--order"));
    art.manifest = GENERATE("[actors.items]", "[scenes.shop]\nactors = ['items']");
    CHECK(outline_of(art.pack()) == "items: row0*5 row1*5 row2*5");
}

TEST_CASE("Index 0 is transparent behind a figure, and not in a block") {
    const std::vector<Rgba> palette{nes(0x21), nes(kFire[0]), nes(kFire[1]), nes(kFire[2])};
    const Image ball = figure(18, 18, 1).crop({1, 1, 16, 16});
    Art art;
    art.files["a.png"] = indexed_png(ball, palette);
    const Pack pack = art.pack();
    CHECK(decoded(pack, first_frame(pack)) == colours_of(ball));
    CHECK_THAT(art.said(), has_text("index 0") && has_text("--key none"));

    art.files["a.png"] = indexed_png(placed(noise(14, 14, 1), {16, 16}, {1, 1}), palette);
    const Pack block = art.pack();
    CHECK(std::ranges::count(decoded(block, first_frame(block)).pixels, kClear) == 0);

    art.files["a.png"] =
        indexed_png(on_ground(ball, palette[0]), {palette[1], palette[0], palette[2], palette[3]});
    art.pack();
    CHECK_THAT(art.said(), has_text("warning: a.png: no alpha") && has_text("--key"));
}

TEST_CASE("A page of NES tiles is cut into tiles, with a warning") {
    Image page(128, 64);
    paste(page, noise(128, 16, 1), {});
    paste(page, noise(40, 24, 2), {8, 16});
    Art art;
    art.files["page.png"] =
        indexed_png(page, {nes(0x21), nes(kFire[0]), nes(kFire[1]), nes(kFire[2])});
    const Pack pack = art.pack();
    REQUIRE(pack.layout.actors.size() == 32 + 15);
    CHECK(pack.layout.actors[32].name == "page_33");
    CHECK_THAT(art.said(), has_text("warning: page.png: looks like a page of NES tiles"));
    CHECK(outline_of(pack_one(figure(128, 128, 1))) == "a: idle*1");
    CHECK_THAT(outline_of(pack_one(sheet_of(walk_of(32, {14, 14}, {16, 16}), 8))),
               StartsWith("a: "));
}

TEST_CASE("The manifest that init writes keeps what was found on awkward sheets") {
    Art art;
    art.add("words.png", captioned_sheet(true, false))
        .add("loose.png", loose_canvas(true))
        .add("things.png", sheet_of_things(15, 5))
        .add("spare.png", placed(sheet_of(walk_of(6, {20, 20}, {22, 23}), 3), {85, 61}, {}))
        .add("strip.png", placed(sheet_of(walk_of(7, {12, 14}, {12, 15}), 7), {128, 32}, {}));
    const Pack before = art.pack();
    art.manifest = inferred_manifest(art.project(), art.notes);
    INFO(art.manifest);
    const Pack after = art.pack();
    CHECK(outline_of(after) == outline_of(before));
    CHECK(after.layout == before.layout);
}

}  // namespace mmc3kit::pipeline

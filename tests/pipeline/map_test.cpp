// Maps as metatiles: what comes through exactly, what is refused, and what `lossy` merges.
#include <fmt/format.h>

#include <set>

#include "pipeline/report/html.hpp"
#include "pipeline/report/render.hpp"
#include "pipeline/write/map_data.hpp"
#include "pipeline/write/tables.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "tests/pipeline/map_art.hpp"
#include "tests/tools/chrpack/studio.hpp"

namespace mmc3kit::pipeline {
namespace {

std::string small_tmx(const std::string& more = "") {
    return tmx({3, 2}, csv_layer({3, 2}, "1,2,3,4,1,2") + more);
}

Image small_map_picture() {
    return sheet_of({map_tile(1), map_tile(2), map_tile(3), map_tile(4), map_tile(1), map_tile(2)},
                    3);
}

Art picture_map(const Image& image, const std::string& keys = "") {
    Art art;
    art.add("world.png", image).manifest = "[maps.world]\n" + keys;
    return art;
}

/// 256 different tiles, and then `extra` that are each one pixel away from one of those.
Image tiles_with_near_twins(int extra) {
    std::vector<Image> tiles;
    tiles.reserve(1024);
    for (int i = 0; i < 1024; ++i) tiles.push_back(noise(8, 8, i / 32 % 8 * 32 + i % 32));
    for (int i = 0; i < extra; ++i) {
        Rgba& pixel = tiles[512 + 2 * i].at(3, 3);
        pixel = pixel == nes(kFire[1]) ? nes(kFire[2]) : nes(kFire[1]);
    }
    return sheet_of(tiles, 32);
}

int pixels_changed(const Colours& a, const Colours& b) {
    int count = 0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i)
        count += a.pixels[i] != b.pixels.at(i) ? 1 : 0;
    return count;
}

TEST_CASE("a map in NES colours comes through exactly, with its walls and flags") {
    Art art = map_art(small_tmx(), "flags = ['water']");
    const Pack pack = art.pack();
    const Map& map = pack.layout.maps.at(0);
    CHECK(decoded(pack, map) == colours_of(small_map_picture()));
    CHECK(flags_drawn(map) == ".#1\n..#\n");
    CHECK(pack.layout.actors.empty());
    CHECK(parse_layout(layout_json(pack.layout)) == pack.layout);
    // Two palettes take the last places, and the screen's rest is a fifth metatile, of backdrop.
    CHECK(map.first_palette == 2);
    CHECK(map.metatiles.size() == 5);
    Map rest = map;
    std::ranges::fill(rest.cells, map.padding);
    CHECK(decoded(pack, rest) == Colours(48, 32, map.backdrop));
}

TEST_CASE("a picture is a map, and a mask gives its walls") {
    Image mask(3, 2, Rgba{0, 0, 0, 255});
    mask.at(2, 0) = {255, 255, 255, 255};
    Art art = picture_map(small_map_picture(), "walls = 'solid.png'\nflags = 'ice.png'");
    art.add("solid.png", mask).add("ice.png", placed(map_tile(1), {48, 32}, {16, 16}));
    const Pack pack = art.pack();
    CHECK(decoded(pack, pack.layout.maps[0]) == colours_of(small_map_picture()));
    CHECK(flags_drawn(pack.layout.maps[0]) == "..#\n.1.\n");
    CHECK(pack.layout.actors.empty());
    art.manifest += "\nregion = [16, 0, 32, 16]";
    CHECK(flags_drawn(art.pack().layout.maps[0]) == ".#\n");
}

TEST_CASE("walls come from a named layer of tiles or of shapes") {
    const std::string layers =
        csv_layer({5, 4}, "2,1,1,1,1, 1,1,1,1,1, 1,1,1,1,1, 1,1,1,1,1") +
        csv_layer({5, 4}, "0,4,0,0,0, 0,0,0,0,0, 0,0,0,0,0, 0,0,0,0,4",
                  "name='No Go' visible='0'") +
        "<objectgroup name='shapes'><object name='pond' x='48' y='0' width='32' height='30'/>"
        "<object x='0' y='17' width='32' height='2'/>"
        "<object x='0' y='32'><polygon points='0,0 40,32 0,32'/></object></objectgroup>";
    const auto walls = [&](const std::string& keys) {
        return flags_drawn(map_art(tmx({5, 4}, layers), keys).pack().layout.maps[0]);
    };
    CHECK(walls("") == "#....\n.....\n.....\n.....\n");
    CHECK(walls("walls = []") == ".....\n.....\n.....\n.....\n");
    CHECK(walls("walls = ['no go', 'wall']") == "##...\n.....\n.....\n....#\n");
    CHECK(walls("walls = 'shapes'") == "...##\n##.##\n#....\n##...\n");
    CHECK_THROWS_WITH(walls("walls = 'shape'"), has_text("did you mean 'shapes'?"));
}

TEST_CASE("named objects are points, and a pack's maps share their numbers and flags") {
    Art art = map_art(small_tmx("<objectgroup name='Coins'><object name='Start' x='9' y='20'/>"
                                "<object class='bat' x='16' y='0' width='16' height='8'/>"
                                "<object template='bat.tx' x='0' y='32'/><object x='5' y='6'/>"
                                "<object name='far' x='99' y='0'/></objectgroup>"),
                      "flags = ['lava', 'water']\n[maps.cave]\nflags = 'water'");
    art.add_text("bat.tx", "<template><object name='bat' y='9' width='4' height='0'/></template>");
    art.add_text("cave.tmx",
                 small_tmx("<objectgroup><object name='start' x='1' y='2'/></objectgroup>"));
    const Layout layout = art.pack().layout;
    CHECK(layout.maps[0].points ==
          std::vector<MapPoint>{
              {"start", {9, 20}}, {"bat", {24, 4}}, {"bat", {2, 31}}, {"coins", {5, 6}}});
    CHECK_THAT(art.said(), has_text("lies outside the map") && has_text("called 'lava'"));
    CHECK(flags_drawn(layout.maps[1]) == ".#2\n..#\n");
    for (const char* line :
         {"MAP_WORLD_COLUMNS 3", "MAP_WORLD_BAT_X 24", "MAP_WORLD_BAT_COUNT 2",
          "MAP_CAVE_START_Y 2", "POINT_START 3", "FLAG_WATER 2", "FLAG_WALL 128"})
        CHECK_THAT(tables_c_header(layout), has_text(fmt::format("#define {}\n", line)));
}

TEST_CASE("a tile object whose class marks walls is drawn, and is no point") {
    const std::string objects =
        "<objectgroup><object gid='3' x='0' y='16' width='16' height='16'/></objectgroup>";
    const Pack pack =
        map_art(tmx({2, 1}, csv_layer({2, 1}, "1,1") + objects), "walls = 'water'").pack();
    const Map& map = pack.layout.maps[0];
    CHECK(decoded(pack, map) == colours_of(sheet_of({map_tile(3), map_tile(1)}, 2)));
    CHECK(flags_drawn(map) == "#.\n");
    CHECK(map.points.empty());
}

TEST_CASE("a muted map keeps its hues, unless the nearest colours are asked for") {
    // More shades than four palettes hold, of a dull blue.
    Image water(64, 16);
    for (int i = 0; i < std::ssize(water.pixels); ++i) {
        const auto shade = [&](int base) {
            return static_cast<std::uint8_t>(base + i % 64 / 4 * 4);
        };
        water.pixels[i] = {shade(40), shade(62), shade(90), 255};
    }
    const auto blue_pixels = [&](const std::string& keys) {
        const Pack pack = picture_map(water, keys).pack();
        return std::ranges::count_if(decoded(pack, pack.layout.maps[0]).pixels,
                                     [](int colour) { return nes(colour).b > nes(colour).r + 40; });
    };
    CHECK(blue_pixels("") == 64 * 16);
    CHECK(blue_pixels("colours = 'nearest'") < 32 * 16);
}

TEST_CASE("a map shares banks and palettes with a font, whichever names the other") {
    const Image font = noise(64, 8, 9, kLeaf);
    for (const std::string keys :
         {"share = 'font'\n[backgrounds.font]\n", "[backgrounds.font]\nshare = 'world'\n"}) {
        Art art = map_art(small_tmx(), keys + "first_tile = 4\npalette = 0");
        const Pack pack = art.add("font.png", font).pack();
        const Map& map = pack.layout.maps[0];
        const Background& letters = pack.layout.backgrounds.at(0);
        CHECK(decoded(pack, map) == colours_of(small_map_picture()));
        CHECK(decoded(pack, letters) == colours_of(font));
        CHECK(letters.tiles[0] == 4);
        CHECK(letters.bank == map.bank);
        CHECK(letters.palettes == map.palettes);
        CHECK(map.first_palette == 0);
    }
}

TEST_CASE("a map's pictures are actors only if the manifest says so, or they only mark points") {
    Art art =
        map_art(small_tmx("<tileset firstgid='9' tilewidth='16' tileheight='16'>"
                          "<image source='bat.png'/></tileset><objectgroup>"
                          "<object name='bat' gid='9' x='0' y='16'/></objectgroup>"));
    art.add("bat.png", figure(16, 16, 1)).add("world.png", small_map_picture());
    CHECK(art.pack().layout.actors.size() == 1);
    art.manifest += "[actors.crate]\nsource = 'tiles.png'\nregion = [0, 0, 16, 16]";
    CHECK(art.pack().layout.actors.size() == 2);
}

TEST_CASE("a map that does not fit is refused with what is over, and by how much") {
    CHECK_THROWS_WITH(picture_map(tiles_with_near_twins(5)).pack(),
                      has_text("261 different tiles); that is 5 too many") && has_text("lossy"));
    CHECK_THROWS_WITH(picture_map(noise(272, 256, 1)).pack(),
                      has_text("that is 832 too many") &&
                          has_text("272 different metatiles, 16 more than the 256"));
    CHECK_THROWS_WITH(map_art(tmx({300, 257}, "")).pack(),
                      has_text("is 300x257 metatiles, 44 columns and 1 row more than the 256x256"));
    CHECK_THROWS_WITH(map_art(small_tmx(), "flags = ['a','b','c','d','e','f','g','h']").pack(),
                      has_text("1 more than the 7"));
    CHECK_THROWS_WITH(map_art(small_tmx(), "segment = 'BANK2'").pack(), has_text("an odd bank"));
}

TEST_CASE("lossy merges the nearest tiles, and only as many as it must") {
    const Image picture = tiles_with_near_twins(5);
    Art map = picture_map(picture, "lossy = true");
    const Pack pack = map.pack();
    CHECK(pixels_changed(decoded(pack, pack.layout.maps[0]), colours_of(picture)) == 5);
    CHECK_THAT(map.said(), has_text("lossy merged 261 tiles into 256"));
    const std::string page = html_report(pack, map.notes, "");
    for (const Image& image : {picture, render_map(pack, pack.layout.maps[0], 256)})
        CHECK_THAT(page, has_text(base64(encode_png(image))));

    Art screen = map;
    screen.manifest = "[backgrounds.world]\nkind = 'screen'\nlossy = true";
    const Pack other = screen.pack();
    CHECK(pixels_changed(decoded(other, other.layout.backgrounds[0]), colours_of(picture)) == 5);
    screen.manifest = "strict = true\n" + screen.manifest;
    CHECK_THROWS_WITH(screen.pack(),
                      has_text("pixel (0, 128): starts a block that `lossy` merges"));

    CHECK(picture_map(tiles_with_near_twins(0), "lossy = true").pack().chr ==
          picture_map(tiles_with_near_twins(0)).pack().chr);
}

TEST_CASE("lossy keeps every wall, the font and the padding") {
    const Image font = noise(128, 48, 2);
    Art art = picture_map(noise(400, 208, 1),
                          "lossy = true\nwalls = 'walls.png'\nshare = 'font'\n"
                          "[backgrounds.font]\nfirst_tile = 32");
    art.add("font.png", font).add("walls.png", placed(Image(1, 2, nes(0x30)), {25, 13}, {7, 3}));
    const Pack pack = art.pack();
    Map map = pack.layout.maps[0];
    CHECK(map.metatiles.size() <= 256);
    CHECK(map.metatiles.size() > 200);
    const std::string flags = flags_drawn(map);
    CHECK(flags.find('#') == 3 * 26 + 7);
    CHECK(flags.rfind('#') == 4 * 26 + 7);
    CHECK(std::ranges::count(flags, '#') == 2);
    CHECK(decoded(pack, pack.layout.backgrounds[0]) == colours_of(font));
    std::ranges::fill(map.cells, map.padding);
    CHECK(decoded(pack, map) == Colours(400, 208, map.backdrop));
}

TEST_CASE("a map's bands hold its cells and the walls round each, in odd banks") {
    Layout layout;
    Map& map = layout.maps.emplace_back(Map{.name = "a", .columns = 17, .rows = 3});
    map.metatiles = {{}, {.flags = kWallFlag}};
    map.cells.resize(17 * 3);
    map.cells[17 + 16] = 1;
    const MapData small = map_data(layout)[0];
    const Bytes& walls = small.bands[small.walls.at(0)].bytes;
    CHECK(small.bands[small.cells.at(0)].bytes.at(256 + 16) == 1);
    CHECK(walls.at(256 + 16) == 0xFF);
    CHECK(walls[16 + 15] == 0x01);
    CHECK(walls[16 + 14] == 0);
    CHECK(walls[15] == 0xD8);
    CHECK(walls[3 * 16] == 0xFF);
    CHECK(small.table_segment == "BANK1");

    map.columns = map.rows = 128;
    map.cells.assign(128 * 128, 0);
    for (int i = 0; i < 128; ++i) map.cells[i * 129] = 1;
    layout.maps.push_back(layout.maps[0]);
    std::map<std::string, std::size_t> bytes;
    for (const MapData& data : map_data(layout)) {
        for (const MapBand& band : data.bands) bytes[band.segment] += band.bytes.size();
        bytes[data.table_segment] += 256;
    }
    CHECK(bytes.size() == 9);
    for (const auto& [segment, size] : bytes) CHECK(size <= 8 * kKiB);
    layout.maps[1].segment = "BANK57";
    CHECK_THROWS_WITH(map_data(layout), has_text("needs 33 KiB of PRG ROM"));
}

TEST_CASE("chrpack follows a map's files out of the folder, and lists them in the depfile") {
    const Studio studio;
    studio.draw("art/tiles.png", map_tile(1));
    studio.dir.write(
        "art/set.tsx",
        "<tileset tilewidth='16' tileheight='16'><image source='tiles.png'/></tileset>");
    studio.dir.write("sprites/town.tmx",
                     "<map width='1' height='1' tilewidth='16' tileheight='16'>"
                     "<tileset firstgid='1' source='../art/set.tsx'/>"
                     "<tileset firstgid='9' source='gone.tsx'/>" +
                         csv_layer({1, 1}, "1") + "</map>");
    CHECK_THAT(studio.run("chrpack sprites -o banks.chr").err,
               has_text("town.tmx: is packed only if chrpack.toml names it as a map"));
    const auto result = studio.run(
        "chrpack init sprites && chrpack sprites -o banks.chr --depfile deps.d && ca65 banks.s");
    INFO(result.err);
    CHECK(result.status == 0);
    CHECK_THAT(result.out, has_text("1 actor") && has_text("map town: 1x1 cells"));
    CHECK_THAT(studio.text("deps.d"), has_text("town.tmx") && has_text("art/set.tsx") &&
                                          has_text("art/tiles.png") && !has_text("gone.tsx"));
    CHECK(studio.run("chrpack sprites -o banks.chr --preview art/tiles.png").status ==
          kExitBadInput);
}

}  // namespace
}  // namespace mmc3kit::pipeline

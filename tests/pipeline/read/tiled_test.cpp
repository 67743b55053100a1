// Each way in which Tiled stores and draws a map gives the picture that Tiled shows.
#include <fmt/format.h>
#include <zlib.h>
#include <zstd.h>

#include "pipeline/report/render.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "tests/pipeline/map_art.hpp"

namespace mmc3kit::pipeline {
namespace {

/// The map as it was read, before any colour is fitted.
Image as_read(Art art) { return render_map_source(art.pack().map_frames.at(0), 4096); }

Image tiles_in_rows(const std::vector<int>& numbers, int columns, int side = 16) {
    std::vector<Image> cells;
    cells.reserve(numbers.size());
    for (const int n : numbers) cells.push_back(n == 0 ? Image(side, side) : map_tile(n, side));
    return sheet_of(cells, columns);
}

Image transposed(const Image& image) {
    Image result(image.height, image.width);
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) result.at(y, x) = image.at(x, y);
    }
    return result;
}

std::string stored_cells(const std::string& compression) {
    Bytes plain{4, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0};
    Bytes packed(256);
    if (compression.empty()) return base64(plain);
    if (compression == "zstd") {
        packed.resize(ZSTD_compress(packed.data(), packed.size(), plain.data(), plain.size(), 3));
        return base64(packed);
    }
    z_stream stream{};
    stream.next_in = plain.data();
    stream.avail_in = plain.size();
    stream.next_out = packed.data();
    stream.avail_out = packed.size();
    deflateInit2(&stream, 6, Z_DEFLATED, compression == "gzip" ? 31 : 15, 8, Z_DEFAULT_STRATEGY);
    deflate(&stream, Z_FINISH);
    deflateEnd(&stream);
    packed.resize(stream.total_out);
    return base64(packed);
}

std::string base64_layer(const std::string& compression, const std::string& data, int width = 2) {
    return fmt::format(
        "<layer width='{}' height='2'><data encoding='base64' compression='{}'>\n  "
        "{}\n</data></layer>",
        width, compression, data);
}

Art json_map(const std::string& rest) {
    return map_art(R"({"width": 2, "height": 2, "tilewidth": 16, "tileheight": 16, )" + rest + "}");
}

constexpr std::string_view kJsonSet =
    R"("tilesets": [{"firstgid": 1, "tilewidth": 16, "tileheight": 16, "image": "tiles.png"}])";

TEST_CASE("a Tiled layer reads alike in every encoding") {
    const Image wanted = tiles_in_rows({4, 0, 1, 2}, 2);
    CHECK(as_read(map_art(tmx({2, 2}, csv_layer({2, 2}, "4,0,\n1,2")))) == wanted);
    CHECK(as_read(map_art(tmx({2, 2},
                              "<layer width='2' height='2'><data><tile gid='4'/><tile/>"
                              "<tile gid='1'/><tile gid='2'/></data></layer>"))) == wanted);
    const auto json = [](const std::string& data) {
        return json_map(
            fmt::format(R"({}, "layers": [{{"type": "tilelayer", "width": 2, "height": 2, {}}}])",
                        kJsonSet, data));
    };
    CHECK(as_read(json(R"("data": [4, 0, 1, 2])")) == wanted);
    for (const std::string compression : {"", "zlib", "gzip", "zstd"}) {
        INFO(compression);
        const std::string data = stored_cells(compression);
        CHECK(as_read(map_art(tmx({2, 2}, base64_layer(compression, data)))) == wanted);
        CHECK(as_read(json(fmt::format(R"("data": "{}", "encoding": "base64", "compression": "{}")",
                                       data, compression))) == wanted);
        CHECK_THROWS_WITH(map_art(tmx({2, 2}, base64_layer(compression, data, 3))).pack(),
                          "world.tmx:7: the layer's size calls for 6 cells, and it has 4");
        CHECK_THROWS_AS(map_art(tmx({2, 2}, base64_layer(compression, data, 1))).pack(),
                        InputError);
        CHECK_THROWS_AS(map_art(tmx({2, 2}, base64_layer(compression, data.substr(0, 12)))).pack(),
                        InputError);
    }
}

TEST_CASE("a Tiled map reads alike with a BOM, CRLF and UTF-16") {
    const std::string text = tmx({2, 1}, csv_layer({2, 1}, "3,\n1"));
    std::string windows = "\xEF\xBB\xBF";
    std::string wide = "\xFF\xFE";
    for (const char c : text) {
        windows += c == '\n' ? "\r\n" : std::string(1, c);
        wide += {c, '\0'};
    }
    CHECK(as_read(map_art(windows)) == tiles_in_rows({3, 1}, 2));
    CHECK(as_read(map_art(wide)) == tiles_in_rows({3, 1}, 2));
}

TEST_CASE("Tiled's flips apply the diagonal first") {
    for (unsigned flips = 0; flips < 8; ++flips) {
        INFO(flips);
        const Image tile = (flips & 1) != 0 ? transposed(map_tile(1)) : map_tile(1);
        CHECK(as_read(map_art(tmx({1, 1}, csv_layer({1, 1}, std::to_string(flips << 29 | 1))))) ==
              mirrored(tile, (flips & 4) != 0, (flips & 2) != 0));
    }
}

TEST_CASE("Tiled's layers lie over each other, and groups pass on what they say") {
    const std::string ground = csv_layer({2, 1}, "1,1");
    const std::string top = csv_layer({2, 1}, "2,0", "name='Top'");
    const auto in_group = [&](const std::string& attributes, const std::string& keys = "") {
        return as_read(
            map_art(tmx({2, 1}, ground + "<group " + attributes + ">" + top + "</group>"), keys));
    };
    CHECK(in_group("") == tiles_in_rows({2, 1}, 2));
    CHECK(in_group("offsetx='16'") == tiles_in_rows({1, 2}, 2));
    CHECK(in_group("visible='0'") == tiles_in_rows({1, 1}, 2));
    CHECK(in_group("name='notes'", "hide = 'Notes'") == tiles_in_rows({1, 1}, 2));
    const Rgba half = in_group("opacity='0.5' tintcolor='#ff0000'").at(0, 0);
    CHECK(std::abs(2 * half.r - map_tile(1).at(0, 0).r - map_tile(2).at(0, 0).r) <= 1);
    CHECK(std::abs(2 * half.b - map_tile(1).at(0, 0).b) <= 1);
}

TEST_CASE("outside tile sets are found from the file that names them") {
    Art art;
    const Rgba key{255, 0, 255, 255};
    art.add(
        "../art/Spaced.png",
        on_ground(sheet_of({map_tile(1), Image(16, 16), map_tile(3), map_tile(4)}, 2, 3, 2), key));
    art.add("sets/tree.png", tiles_in_rows({5, 6}, 1));
    art.add_text("sets/a.tsx",
                 "<tileset tilewidth='16' tileheight='16' margin='3' spacing='2'>"
                 "<image source='..\\..\\art\\spaced.png' trans='ff00ff'/></tileset>");
    art.add_text("sets/b.tsj",
                 R"({"tilewidth": 16, "tileheight": 32, "tiles": [{"id": 7, "image": "tree.png"},
                     {"id": 8, "image": "tree.png", "x": 0, "y": 16, "width": 16, "height": 16}]})");
    art.add_text("maps/world.tmx",
                 "<map width='3' height='2' tilewidth='16' tileheight='16'>"
                 "<tileset firstgid='1' source='../sets/a.tsx'/>"
                 "<tileset firstgid='5' source='../sets/b.tsj'/>"
                 "<tileset firstgid='50' source='unused.tsx'/>" +
                     csv_layer({3, 2}, "4,1,2,13,12,3") + "</map>");
    art.manifest = "[maps.world]";
    // The tree is two cells tall, and stands on its own.
    CHECK(as_read(art) == tiles_in_rows({4, 5, 0, 6, 6, 3}, 3));
    CHECK(art.pack().layout.actors.empty());
    art.files.erase("sets/tree.png");
    CHECK_THROWS_WITH(art.pack(), has_text("needs the image sets/tree.png"));
    art.files.erase("sets/a.tsx");
    CHECK_THROWS_WITH(art.pack(), has_text("maps/world.tmx:1: needs the tile set sets/a.tsx"));
}

TEST_CASE("an infinite map ends where its tiles do") {
    Art art = json_map(fmt::format(R"("infinite": true, {}, "layers": [
        {{"type": "tilelayer", "chunks": []}},
        {{"type": "tilelayer", "chunks": [
            {{"x": -2, "y": -2, "width": 2, "height": 2, "data": [0, 0, 0, 3]}},
            {{"x": 0, "y": 0, "width": 2, "height": 2, "data": [4, 0, 0, 0]}}]}},
        {{"type": "objectgroup", "objects": [{{"name": "start", "x": 1, "y": -2, "point": true}}]}}])",
                                   kJsonSet));
    CHECK(as_read(art) == tiles_in_rows({3, 0, 0, 4}, 2));
    CHECK(art.pack().layout.maps[0].points == std::vector<MapPoint>{{"start", {17, 14}}});
}

TEST_CASE("four cells of 8 pixels make a metatile, and so does one larger cell") {
    Art small = map_art(tmx({4, 2}, csv_layer({4, 2}, "1,3,1,1,3,1,1,2"), 8), "", 8);
    CHECK(as_read(small) == tiles_in_rows({1, 3, 1, 1, 3, 1, 1, 2}, 4, 8));
    CHECK(flags_drawn(small.pack().layout.maps[0]) == ".#\n");
    CHECK_THAT(small.said(), has_text("wall marks 1 metatile only in part"));

    Art large = map_art(tmx(
        {2, 1},
        csv_layer({2, 1}, "2,1") + "<objectgroup><object name='a' x='60' y='24'/></objectgroup>",
        48));
    large.add("tiles.png", enlarged(tiles_in_rows({1, 2}, 2), 3));
    CHECK(as_read(large) == tiles_in_rows({2, 1}, 2));
    CHECK(flags_drawn(large.pack().layout.maps[0]) == "#.\n");
    CHECK(large.pack().layout.maps[0].points[0].at == Point{20, 8});
}

TEST_CASE("image layers and nameless tile objects are drawn") {
    Art art =
        map_art(tmx({3, 1},
                    "<imagelayer repeatx='1' offsetx='32'><image source='sky.png'/></imagelayer>"
                    "<objectgroup><object gid='1' x='16' y='0' rotation='90'/>"
                    "<object gid='2' name='hero' x='32' y='16' width='16' height='16'/>"
                    "</objectgroup>"));
    art.add("sky.png", map_tile(7));
    CHECK(as_read(art) ==
          sheet_of({map_tile(7), mirrored(transposed(map_tile(1)), true), map_tile(7)}, 3));
}

TEST_CASE("tiles of early JSON maps keep their properties") {
    Art art = json_map(R"("tilesets": [{"firstgid": 1, "tilewidth": 16, "tileheight": 16,
        "image": "tiles.png", "tileproperties": {"3": {"collides": true}, "0": {"collides": false}}}],
        "layers": [{"type": "tilelayer", "width": 2, "height": 2, "data": [4, 1, 1, 4]}])");
    CHECK(flags_drawn(art.pack().layout.maps[0]) == "#.\n.#\n");
}

TEST_CASE("a Tiled map that cannot be used is refused with its place") {
    for (const std::string kind : {"isometric", "hexagonal", "staggered"}) {
        Art art = map_art("<map orientation='" + kind + "'/>");
        CHECK_THROWS_AS(art.pack(), Failure);
        CHECK_THROWS_WITH(art.pack(),
                          has_text("the map is " + kind) && has_text("only orthogonal"));
    }
    const auto refusal = [](const std::string& text, const std::string& wanted) {
        CHECK_THROWS_AS(map_art(text).pack(), InputError);
        CHECK_THROWS_WITH(map_art(text).pack(), has_text(wanted));
    };
    refusal("", "world.tmx: is neither XML nor JSON");
    refusal("<map>\n<layer", "world.tmx:2: is cut short");
    refusal("<tileset/>", "holds 'tileset', where a map of Tiled's is wanted");
    refusal("<map tilewidth='16'/>", "the map lacks `tileheight`");
    refusal(tmx({1, 1}, csv_layer({1, 1}, "x")), "world.tmx:7: cell 0 is 'x', not a tile");
    refusal(tmx({1, 1}, csv_layer({9000, 9000}, "1")), "over 8000000 cells");
    refusal(tmx({2, 2}, base64_layer("lzma", "AAAA")), "is stored as 'lzma'");
    std::string deep;
    for (int i = 0; i < 40; ++i) deep = fmt::format("<group>{}</group>", deep);
    refusal(tmx({1, 1}, deep), "nests over 32 deep");

    Art stray = map_art(tmx({2, 1}, csv_layer({2, 1}, "1,99")));
    stray.pack();
    CHECK_THAT(stray.said(), has_text("the layer 'a' has tiles that no tile set holds"));
}

}  // namespace
}  // namespace mmc3kit::pipeline

// NEXXT's files come through byte for byte.
#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "support/error.hpp"
#include "tests/tools/chrpack/studio.hpp"

namespace mmc3kit::pipeline {
namespace {

Bytes seeded_bytes(std::size_t count, unsigned seed) {
    std::mt19937 random(seed);
    Bytes bytes(count);
    for (std::uint8_t& byte : bytes) byte = random();
    return bytes;
}

std::string run_length_hex(const Bytes& bytes) {
    std::string text;
    for (auto run = bytes.begin(); run != bytes.end();) {
        const auto end = std::find_if(run, bytes.end(), [&](int byte) { return byte != *run; });
        text +=
            fmt::format("{:02x}", *run) + (end - run > 1 ? fmt::format("[{:x}]", end - run) : "");
        run = end;
    }
    return text;
}

/// A screen with twin tiles, unused tiles, and palettes that repeat colours in no order.
struct NexxtScreen {
    Bytes chr = seeded_bytes(4096, 1);
    Bytes tiles = seeded_bytes(960, 2);
    Bytes attributes = seeded_bytes(64, 3);
    Bytes pal{0x21, 0x30, 0x0F, 0x16, 0x21, 0x20, 0x20, 0x21,
              0x21, 0x1D, 0x2D, 0x01, 0x21, 0x30, 0x0F, 0x16};

    NexxtScreen() {
        std::fill_n(chr.begin() + 32, 48, 0xFF);
        std::ranges::replace(tiles, 200, 3);
        // The last row of attributes has no lower half.
        for (std::size_t i = 56; i < 64; ++i) attributes[i] &= 0x0F;
    }

    Bytes nam() const {
        Bytes bytes = tiles;
        bytes.insert(bytes.end(), attributes.begin(), attributes.end());
        return bytes;
    }

    /// Sets B hold the art, and sets A are blank.
    std::string session(const std::string& more = "") const {
        return fmt::format(
            "NSTssTXT\n\nVarNameW=32\nVarNameH=30\n{}\nCheckpoint_Palette=00[40]\nPalette=0f[10]{}"
            "0f[20]\n"
            "CHRMain=00[1000]{}00[2000]\nNameTable={}\nAttrTable={}\n",
            more, run_length_hex(pal), run_length_hex(chr), run_length_hex(tiles),
            run_length_hex(attributes));
    }

    Art exports(const std::string& manifest) const {
        return {{{"title.nam", nam()}, {"title.chr", chr}, {"title.pal", pal}}, manifest};
    }

    void check(const Pack& pack) const {
        const Background& item = pack.layout.backgrounds.at(0);
        CHECK(pack.chr == chr);
        CHECK(item.tiles == tiles);
        CHECK(attribute_bytes(item) == attributes);
        CHECK(item.backdrop == pal[0]);
        for (std::size_t p = 0; p < 4; ++p)
            CHECK(item.palettes.at(p) == Palette{pal[4 * p + 1], pal[4 * p + 2], pal[4 * p + 3]});
        CHECK(decoded(pack, item).pixels.size() ==
              pack.background_frames[0].picture().pixels.size());
        CHECK(parse_layout(layout_json(pack.layout)) == pack.layout);
    }
};

Art session_art(const std::string& text, const std::string& keys = "") {
    return Art{{}, "strict = true\n[backgrounds.title]\n" + keys}.add_text("title.nss", text);
}

}  // namespace

TEST_CASE("A nametable comes through exactly, with the tiles and palettes beside it") {
    const NexxtScreen screen;
    Art art = screen.exports("strict = true\n[backgrounds.title]");
    screen.check(art.pack());
    CHECK(art.said().empty());

    Bytes map = screen.nam();
    map.insert(map.end(), {32, 0, 30, 0});
    art = {{{"a.map", map}, {"b.chr", screen.chr}, {"c.pal", screen.pal}},
           "[backgrounds.x]\nsource = 'a.map'"};
    screen.check(art.pack());
    CHECK_THAT(art.said(), has_text("takes b.chr") && !has_text("warning"));
    art.files["d.chr"] = screen.chr;
    CHECK_THROWS_WITH(art.pack(), has_text("b.chr, d.chr; name them with `chr`"));
}

TEST_CASE("A session comes through exactly, in any encoding and line ending") {
    const NexxtScreen screen;
    std::string windows = "\xEF\xBB\xBF";
    std::string wide = "\xFF\xFE";
    for (const char c : screen.session()) {
        windows += c == '\n' ? "\r\n" : std::string(1, c);
        wide += {c, '\0'};
    }
    for (const std::string& text : {screen.session("FileNameCHR=C:\\\xE4\\a.chr"), windows, wide})
        screen.check(session_art(text, "tile_set = 1\npalette_set = 1").pack());
}

TEST_CASE("A session gives the sets that it was showing, through its own bank switches") {
    const NexxtScreen screen;
    Art art = session_art(screen.session("VarBankActive=4096\nVarPalBank=1"));
    screen.check(art.pack());
    CHECK_THAT(art.said(),
               has_text("warning") && has_text("tile set B") && has_text("palette_set = 1"));
    screen.check(session_art(screen.session("32_BankViewTable=00001000[100]00000000[300]"),
                             "palette_set = 1")
                     .pack());
}

TEST_CASE("A region of a screen keeps its numbers, and a .chr is a tile set") {
    const NexxtScreen screen;
    const Pack whole = screen.exports("[backgrounds.title]").pack();
    const Pack part = screen.exports("[backgrounds.title]\nregion = [16, 48, 40, 24]").pack();
    CHECK(decoded(part, part.layout.backgrounds[0]) ==
          decoded(whole, whole.layout.backgrounds[0]).crop({16, 48, 40, 24}));
    CHECK(part.layout.backgrounds[0].tiles[0] == screen.tiles[6 * 32 + 2]);

    const Bytes font = seeded_bytes(std::size_t{38} * kTileBytes, 4);
    Art art{{{"font.chr", font}}, "[backgrounds.font]\nfirst_tile = 2\npalette = 1"};
    const Pack pack = art.pack();
    CHECK(Bytes(&pack.chr[32], &pack.chr[32 + font.size()]) == font);
    CHECK(pack.layout.backgrounds[0].tile_palettes == Bytes(38, 1));
    CHECK_THAT(art.said(), has_text("greys"));
}

TEST_CASE("Screens of the same tiles share banks, and a picture takes their unused tiles") {
    NexxtScreen screen;
    std::fill_n(&screen.chr[std::size_t{200} * kTileBytes], kTileBytes, 0);
    Art art = screen.exports(
        "[backgrounds.title]\n[backgrounds.night]\nsource = 'title.nam'\nshare = 'title'\nbackdrop "
        "= 1\n"
        "[backgrounds.sign]\nshare = 'title'");
    const Image sign = noise(8, 8, 1, {0x0F, 0x16, 0x30});
    const Pack pack = art.add("sign.png", sign).pack();
    const std::vector<Background>& items = pack.layout.backgrounds;
    CHECK(pack.chr.size() == 4 * kKiB);
    CHECK(items[1].tiles == screen.tiles);
    CHECK(std::pair(items[0].backdrop, items[1].backdrop) ==
          std::pair<std::uint8_t, std::uint8_t>(0x21, 1));
    CHECK(items[2].tiles == Bytes{200});
    CHECK(decoded(pack, items[2]) == colours_of(sign));
    art.files["other.chr"] = seeded_bytes(4096, 9);
    art.manifest +=
        "\n[backgrounds.other]\nsource = 'title.nam'\nchr = 'other.chr'\nshare = 'title'";
    CHECK_THROWS_WITH(art.pack(), has_text("'other' and 'title' have different tiles at number 0"));
}

TEST_CASE("Damaged files of NEXXT's, and settings that cannot hold, are refused") {
    const NexxtScreen screen;
    const std::string good = screen.session();
    const auto [text, message] = GENERATE_COPY(table<std::string, std::string>({
        {good.substr(0, good.size() - 20), "AttrTable is"},
        {good.substr(0, good.find("NameTable")), "NameTable is missing"},
        {screen.session("Palette=0g"), "Palette is damaged at '0g'"},
        {screen.session("CHRMain=00[ffffffff]"), "CHRMain has more than"},
        {screen.session("Palette=40[10]"), "the colour $40"},
        {screen.session("32_BankViewTable=00004000[400]"), "points outside"},
        {"NSTssTXT\nVarNameW=99999", "may be 1 to 1024"},
        {"NSTses00", "old binary form"},
        {"hello", "no NEXXT session"},
        {"", "is empty"},
    }));
    CHECK_THROWS_WITH(session_art(text).pack(), has_text("title.nss: ") && has_text(message));
}

TEST_CASE("Exports that are not whole, and keys that would change a screen, are refused") {
    const NexxtScreen screen;
    for (const char* name : {"title.nam", "title.chr", "title.pal"}) {
        Art art = screen.exports("[backgrounds.title]");
        art.files[name].pop_back();
        CHECK_THROWS_WITH(art.pack(), has_text(std::string(name) + ": has "));
    }
    const auto with = [&](const std::string& key) {
        return screen.exports("[backgrounds.title]\n" + key).pack();
    };
    CHECK_THROWS_WITH(with("first_tile = 1"), has_text("keeps its tile numbers"));
    CHECK_THROWS_WITH(with("region = [8, 0, 16, 16]"), has_text("multiples of 16"));
    CHECK_THROWS_WITH(with("tile_set = 1"), has_text("has 1 set"));
    CHECK_THROWS_WITH(with("chr = 'titel.chr'"), has_text("did you mean 'title.chr'"));
}

TEST_CASE("chrpack reads only those files of NEXXT's that a background needs") {
    const NexxtScreen screen;
    const Studio studio;
    studio.dir.write("art/title.nam", screen.nam());
    studio.dir.write("art/tiles.chr", screen.chr);
    studio.dir.write("art/title.pal", screen.pal);
    CHECK_THAT(studio.run("chrpack art -o banks.chr").err, has_text("[backgrounds.title]"));
    studio.dir.write("art/sketch.nss", "junk");
    studio.dir.write("art/chrpack.toml", "[backgrounds.title]");
    const std::string pack = "chrpack art -o art/banks.chr --depfile banks.d --preview p.png";
    const auto result = studio.run(pack + " -q && " + pack);
    CHECK(result.status == 0);
    CHECK_THAT(result.err, has_text("sketch.nss: is packed only if"));
    CHECK(testing::file_bytes(studio.dir / "art/banks.chr") == screen.chr);
    CHECK_THAT(studio.text("banks.d"), has_text("art/tiles.chr") && !has_text("sketch"));
    CHECK(studio.run("chrpack art -o art/tiles.chr").status == 2);
}

}  // namespace mmc3kit::pipeline

// Tile sets and screens.
#include <algorithm>

#include "pipeline/report/render.hpp"
#include "support/error.hpp"
#include "tests/pipeline/art.hpp"

namespace mmc3kit::pipeline {
namespace {

/// A screen of four palettes on a backdrop of $01 that is not its commonest colour.
Image legal_screen() {
    Image screen(256, 240, nes(0x16));
    const std::array sets{kFire, kIce, kLeaf, kPlum};
    for (int i = 0; i < 20; ++i) {
        Image block = noise(16, 16, i / 4, sets[i % 4]);
        block.at(3, 3) = nes(0x01);
        paste(screen, block, {i * 3 % 16 * 16, i * 7 % 15 * 16});
    }
    return screen;
}

Image white_font() {
    return sheet_of({Image(8, 8), figure(8, 8, 1, {0x30, 0x30, 0x30}),
                     figure(8, 8, 1, {0x30, 0x30, 0x30}), drawing({"3.3", ".3."}, kIce)},
                    2);
}

}  // namespace

TEST_CASE("A legal screen comes through exactly, with its equal tiles merged") {
    const Pack pack = pack_one(legal_screen(), "strict = true\n[backgrounds.a]");
    const Background& screen = pack.layout.backgrounds.at(0);
    CHECK(screen.screen);
    CHECK(screen.backdrop == 0x01);
    CHECK(attribute_bytes(screen).size() == 64);
    CHECK(decoded(pack, screen) == colours_of(legal_screen()));
    CHECK(used_tiles(pack) == 5 * 4 + 1);
    CHECK(pack.chr.size() == 2 * kKiB);
}

TEST_CASE("A tile set keeps every tile in order, and a white font stays visible") {
    const Pack pack = pack_one(white_font(), "[backgrounds.a]\nfirst_tile = 32");
    const Background& font = pack.layout.backgrounds.at(0);
    CHECK(font.tiles == Bytes{32, 33, 34, 35});
    CHECK(decoded(pack, font) == colours_of(on_ground(white_font(), nes(0x0F))));
    CHECK(
        pack_one(noise(32, 16, 1), "[backgrounds.a]\ncell = '16x16'").layout.backgrounds[0].tiles ==
        Bytes{0, 1, 4, 5, 2, 3, 6, 7});
}

TEST_CASE("Backgrounds are padded and never shrunk, and may go to R1 or to both") {
    const Image odd = noise(30, 20, 1);
    const Pack high = pack_one(odd, "[backgrounds.a]\nfirst_tile = 128");
    CHECK(high.layout.backgrounds[0].slot == 1);
    CHECK(high.chr.size() == 2 * kKiB);
    CHECK(decoded(high, high.layout.backgrounds[0]).crop(odd.bounds()) == colours_of(odd));
    const Pack both = pack_one(noise(128, 128, 2), "[backgrounds.a]");
    CHECK(both.layout.backgrounds[0].bank_kb == 4);
    CHECK(decoded(both, both.layout.backgrounds[0]) == colours_of(noise(128, 128, 2)));
}

TEST_CASE("Backgrounds that share have the same banks and palettes") {
    Art art{
        {},
        "strict = true\n[backgrounds.font]\nfirst_tile = 2\n[backgrounds.title]\nshare = 'font'"};
    const Pack pack = art.add("font.png", white_font())
                          .add("title.png", legal_screen())
                          .add("hero.png", figure(16, 16, 1))
                          .pack();
    const Background& font = pack.layout.backgrounds[0];
    const Background& title = pack.layout.backgrounds[1];
    CHECK(font.bank == title.bank);
    CHECK(font.palettes == title.palettes);
    CHECK(decoded(pack, font) == colours_of(on_ground(white_font(), nes(0x01))));
    CHECK(decoded(pack, title) == colours_of(legal_screen()));
    CHECK(outline_of(pack) == "hero: idle*1");
}

TEST_CASE("Transparent pixels do not cost a screen its backdrop") {
    Image screen(256, 240, nes(0x21));
    const std::array sets{kFire, Three{0x02, 0x12, 0x30}, kLeaf, kPlum};
    for (int i = 0; i < 4; ++i) {
        paste(screen, noise(16, 16, i, sets[i]), {32 * i, 0});
        screen.at(32 * i, 0) = nes(0x21);
    }
    const Image whole = screen;
    const int side = GENERATE(1, 40);
    for (int i = 0; i < side * side; ++i) screen.at(100 + i % side, 100 + i / side) = {};
    const Pack pack = pack_one(screen, "strict = true\n[backgrounds.a]");
    CHECK(pack.layout.backgrounds[0].backdrop == 0x21);
    CHECK(decoded(pack, pack.layout.backgrounds[0]) == colours_of(whole));
}

TEST_CASE("Black outlines on transparency need no palette entry, and other figures stay visible") {
    Image tile = drawing({"123.", "1..."}, kIce);
    tile.at(1, 1) = nes(0x0F);
    const Pack pack = pack_one(tile, "strict = true\n[backgrounds.a]");
    CHECK(decoded(pack, pack.layout.backgrounds[0]).crop(tile.bounds()) ==
          colours_of(on_ground(tile, nes(0x0F))));
    tile.at(1, 1) = nes(0x16);
    CHECK(pack_one(tile, "[backgrounds.a]").layout.backgrounds[0].backdrop == 0x0F);
}

TEST_CASE("A drawing under palettes of different lightness order is stored once") {
    const std::array sets{kFire, Three{0x30, 0x02, 0x21}, Three{0x1A, 0x39, 0x09},
                          Three{0x34, 0x14, 0x04}};
    std::vector<Image> parts;
    parts.reserve(sets.size());
    for (const Three set : sets) parts.push_back(noise(128, 96, 1, set));
    Image screen = sheet_of(parts, 2);
    for (int i = 0; i < std::ssize(screen.pixels); i += 8) screen.pixels[i] = nes(0x01);
    const std::string fixed = GENERATE("", "palettes = [[0x27, 0x0F, 0x16]]");
    const Pack pack = pack_one(screen, "strict = true\n[backgrounds.a]\nkind = 'screen'\n" + fixed);
    CHECK(used_tiles(pack) == 16 * 12);
    CHECK(decoded(pack, pack.layout.backgrounds[0]) == colours_of(screen));
    if (!fixed.empty()) CHECK(pack.layout.backgrounds[0].palettes[0] == Palette{0x27, 0x0F, 0x16});
}

TEST_CASE("A block takes the palette in which its tiles are stored already") {
    // $16 is the first colour of one palette and the last of the other.
    const Image red = noise(64, 16, 1, {0x01, 0x16, 0x16});
    const Image blue = noise(64, 16, 1, {0x01, 0x21, 0x21});
    const Image screen =
        sheet_of({red, blue, noise(64, 16, 2, {0x16, 0x27, 0x30}),
                  noise(64, 16, 3, {0x02, 0x04, 0x16}), noise(64, 16, 4, {0x09, 0x0C, 0x21})},
                 1);
    const Pack pack = pack_one(screen,
                               "[backgrounds.a]\nkind = 'screen'\nbackdrop = 1\npalettes = [[0x16, "
                               "0x27, 0x30], [0x02, 0x04, 0x16], [0x09, 0x0C, 0x21]]");
    CHECK(used_tiles(pack) == 4 * 16);
    CHECK(decoded(pack, pack.layout.backgrounds[0]) == colours_of(screen));
}

TEST_CASE("A font keeps its colours when art of too many shares its palettes") {
    Image font = noise(32, 8, 1, {0x0F, 0x27, 0x30});
    font.at(3, 3) = nes(0x16);
    if (GENERATE(false, true)) font.at(3, 3) = {230, 20, 30, 255};
    Image world(64, 64);
    for (int i = 0; i < std::ssize(world.pixels); ++i) {
        const auto level = [&](int step) {
            return static_cast<std::uint8_t>(40 + i / 128 * step % 160);
        };
        world.pixels[i] = {level(0), level(5), level(37), 255};
    }
    const std::string manifest = "[backgrounds.font]\npalette = 0\n";
    const Pack alone = Art{{}, manifest}.add("font.png", font).pack();
    const Pack shared = Art{{}, manifest + "[backgrounds.world]\nkind = 'screen'\nshare = 'font'"}
                            .add("font.png", font)
                            .add("world.png", world)
                            .pack();
    CHECK(decoded(shared, shared.layout.backgrounds[0]).at(3, 3) % 16 == 6);
    CHECK(decoded(shared, shared.layout.backgrounds[0]) ==
          decoded(alone, alone.layout.backgrounds[0]));
}

TEST_CASE("A screen of too many colours is fitted, and flat ground shows no seams") {
    Image screen(128, 64, {90, 150, 240, 255});
    paste(screen, Image(128, 24, {60, 140, 40, 255}), {0, 40});
    for (int i = 0; i < 16; ++i)
        paste(screen, Image(3, 3, nes(0x11 + i % 12 + i / 12 * 16)), {8 * i + 2, 42});
    const Pack pack = pack_one(screen, "[backgrounds.a]\nkind = 'screen'");
    const Colours result = decoded(pack, pack.layout.backgrounds[0]);
    for (const int y : {0, 39, 47, 63}) {
        const Colours line = result.crop({0, y, 128, 1});
        CHECK(std::count(line.pixels.begin(), line.pixels.end(), result.at(0, y < 40 ? 0 : 63)) ==
              128);
    }
    CHECK(result.at(0, 0) != result.at(0, 63));
    CHECK_THROWS_WITH(pack_one(screen, "strict = true\n[backgrounds.a]\nkind = 'screen'"),
                      has_text("a.png: pixel ("));
}

TEST_CASE("Backgrounds that cannot fit say by how much") {
    CHECK_THROWS_WITH(pack_one(noise(256, 240, 1), "[backgrounds.a]"),
                      has_text("256 tiles") && has_text("a has 960 different tiles"));
    CHECK_THROWS_WITH(pack_one(white_font(),
                               "[backgrounds.a]\nfirst_tile = 4\n[backgrounds.b]\nsource = "
                               "'a.png'\nshare = 'a'\nfirst_tile = 2"),
                      has_text("needs tiles 2 to 5, but 'a' has tile 4"));
    CHECK_THROWS_WITH(pack_one(white_font(), "[backgrounds.a]\nbank = 3"),
                      has_text("must be even"));
}

TEST_CASE("On a TxSROM of 256 KiB, the nametable picks the half") {
    CHECK(pack_one(white_font(),
                   "board = 'txsrom-256'\nfirst_bank = 100\n[backgrounds.a]\nnametable = 1")
              .layout.backgrounds[0]
              .bank == 28);
    CHECK_THROWS_AS(
        pack_one(white_font(),
                 "board = 'txsrom-256'\nfirst_bank = 128\n[backgrounds.a]\nnametable = 0"),
        Failure);
    CHECK_THROWS_WITH(pack_one(white_font(), "[backgrounds.a]\nnametable = 1"),
                      has_text("txsrom-256"));
}

}  // namespace mmc3kit::pipeline

// PNG -> chrpack -> cc65 -> nesinspect: the screen must hold the PNG's pixels and nothing else.
#include <fmt/core.h>

#include <algorithm>
#include <random>

#include "tests/common/catch.hpp"
#include "tests/end_to_end/game_project.hpp"

namespace mmc3kit::testing {
namespace {

using pipeline::Image;

// Noise in three colours and transparent, which no flip leaves as it was.
Image noise_sprite(int width, int height, unsigned seed, int first_colour = 0x16) {
    const std::array inks{pipeline::Rgba{}, GameProject::colour(first_colour),
                          GameProject::colour(0x2A), GameProject::colour(0x31)};
    std::mt19937 engine(seed);
    Image image(width, height);
    for (pipeline::Rgba& pixel : image.pixels) pixel = inks.at(engine() % 4);
    return image;
}

Image black_screen() { return {256, 240, GameProject::colour(0x0F)}; }

// Bit 0 of `flips` is horizontal and bit 1 vertical.
void paint_centred(Image& screen, const Image& sprite, int centre_x, int centre_y, int flips) {
    for (int y = 0; y < sprite.height; ++y) {
        for (int x = 0; x < sprite.width; ++x) {
            const pipeline::Rgba pixel = sprite.at((flips & 1) != 0 ? sprite.width - 1 - x : x,
                                                   (flips & 2) != 0 ? sprite.height - 1 - y : y);
            if (pixel.a != 0)
                screen.at(centre_x - sprite.width / 2 + x, centre_y - sprite.height / 2 + y) =
                    pixel;
        }
    }
}

// What games/flips.s should show.
Image all_flips_of(const Image& sprite) {
    Image screen = black_screen();
    for (int flips = 0; flips < 4; ++flips) {
        for (const int y : {60, 140}) paint_centred(screen, sprite, 50 + 50 * flips, y, flips);
    }
    return screen;
}

void check_shows(const GameProject& project, const Image& expected) {
    const ProcessResult built = project.build();
    INFO(built.err);
    REQUIRE(built.status == 0);
    const Image shot = project.screenshot();
    const auto wrong =
        std::ranges::mismatch(shot.pixels, expected.pixels).in1 - shot.pixels.begin();
    INFO("the first wrong pixel is at " << wrong % 256 << ", " << wrong / 256);
    CHECK(wrong == 256 * 240);
}

}  // namespace

TEST_CASE("a PNG's pixels reach the screen in every flip, and a new PNG needs only a rebuild") {
    const std::string sprite_size = GENERATE("8x8", "8x16");
    const std::string board = GENERATE("TLROM", "TKROM");
    GameProject project(
        fmt::format("SOURCES flips.s SPRITES sprites SPRITE_SIZE {} BOARD {}", sprite_size, board));
    project.add_source("flips.s");
    project.write("sprites/chrpack.toml", "cell = \"whole\"\n");
    for (const auto& [width, height] : {std::pair{16, 16}, {8, 8}, {14, 10}}) {
        INFO(sprite_size << " on " << board << ", a PNG of " << width << "x" << height);
        const Image sprite = noise_sprite(width, height, width);
        project.write("sprites/thing.png", sprite);
        check_shows(project, all_flips_of(sprite));
    }
}

TEST_CASE("a PNG that is added to the folder is packed by the next build", "[slow]") {
    GameProject project("SOURCES flips.s SPRITES sprites");
    project.add_source("flips.s");
    project.write("sprites/other.png", noise_sprite(16, 16, 1));
    CHECK_THAT(project.build().err, has_text("anim_thing_idle"));
    const Image sprite = noise_sprite(16, 16, 2);
    project.write("sprites/thing.png", sprite);
    check_shows(project, all_flips_of(sprite));
    CHECK_THAT(project.build().err, has_text("no work to do"));
}

TEST_CASE("a game in C shows two packs, and passes its check target", "[slow]") {
    GameProject project(
        "SOURCES two_packs.c SPRITES sprites PACKS boss boss 200 CHR_KB 256 PRG_KB 256");
    project.add_source("two_packs.c");
    const Image first = noise_sprite(16, 16, 3);
    const Image second = noise_sprite(16, 16, 4);
    for (const std::string folder : {"sprites", "boss"}) {
        project.write(folder + "/chrpack.toml",
                      "palettes = [[0x16, 0x2A, 0x31]]\n[actors.thing]\npalette = 0\n");
    }
    project.write("sprites/thing.png", first);
    project.write("boss/thing.png", second);
    Image expected = black_screen();
    paint_centred(expected, first, 50, 60, 0);
    paint_centred(expected, second, 100, 140, 1);
    check_shows(project, expected);
    const ProcessResult checked = project.build("game_check");
    INFO(checked.err);
    CHECK(checked.status == 0);
}

TEST_CASE("a boss has a fifth bank in the zone, where the checks find nothing wrong") {
    GameProject project(
        "SOURCES zone.c SPRITES sprites PACKS boss boss 8 a a 9 b b 10 c c 11 DEFINES "
        "MMC3_SPRITE_ZONE");
    project.add_source("zone.c");
    std::vector<Image> sprites;
    for (const std::string folder : {"sprites", "a", "b", "c", "boss"}) {
        sprites.push_back(noise_sprite(16, 16, sprites.size()));
        project.write(folder + "/chrpack.toml",
                      "palettes = [[0x16, 0x2A, 0x31]]\n[actors.thing]\npalette = 0\n");
        project.write(folder + "/thing.png", sprites.back());
    }
    Image expected = black_screen();
    paint_centred(expected, sprites[0], 30, 100, 0);
    paint_centred(expected, sprites[1], 60, 50, 0);
    paint_centred(expected, sprites[2], 90, 150, 0);
    paint_centred(expected, sprites[3], 120, 109, 0);
    paint_centred(expected, sprites[4], 150, 93, 0);
    check_shows(project, expected);
    const ProcessResult checked = project.build("game_check");
    INFO(checked.err);
    CHECK(checked.status == 0);
}

TEST_CASE("a failed assert is a finding at its file and line, in a hook too") {
    GameProject project("SOURCES main.c");
    for (const std::string call :
         {"void main(void) { for (;;) check(); }", "ON_NMI() { check(); }\nvoid main(void) {}"}) {
        project.write("main.c",
                      "#include <assert.h>\n#include <mmc3.h>\nvoid check(void) {\n"
                      "    assert(frame_count < 30);\n}\n" +
                          call);
        const ProcessResult checked = project.build("game_check");
        CHECK(checked.status != 0);
        CHECK_THAT(checked.err,
                   has_text("main.c:4: error: the assertion at main.c:4 failed [assert-failed]"));
    }
}

TEST_CASE("six actors pass through the four palettes in their own colours", "[slow]") {
    GameProject project("SOURCES own_palettes.c SPRITES sprites PALETTES own");
    project.add_source("own_palettes.c");
    project.write("sprites/chrpack.toml", "cell = 'whole'\n[scenes.start]\nactors = ['b']\n");
    Image expected = black_screen();
    for (int actor = 0; actor < 6; ++actor) {
        const Image sprite = noise_sprite(16, 16, actor, 0x11 + actor);
        project.write(fmt::format("sprites/{:c}.png", 'a' + actor), sprite);
        if (actor != 0 && actor != 2) paint_centred(expected, sprite, 30 + 30 * actor, 60, 0);
    }
    check_shows(project, expected);
    const ProcessResult checked = project.build("game_check");
    INFO(checked.err);
    CHECK(checked.status == 0);
}

TEST_CASE("a Tiled map in several PRG banks reaches the screen, with its marks", "[slow]") {
    constexpr int kSide = 128;
    constexpr int kKinds = 40;
    constexpr pipeline::Point kGate{1608, 1800};
    Image tiles(16 * kKinds, 16);
    for (int kind = 0; kind < kKinds; ++kind) {
        const Image tile = noise_sprite(16, 16, kind, 0x11 + kind % 4);
        paint_centred(tiles, tile, 16 * kind + 8, 8, 0);
    }
    std::mt19937 engine(1);
    pipeline::Raster<int> kinds(kSide, kSide);
    for (int& kind : kinds.pixels) kind = static_cast<int>(engine() % kKinds);
    kinds.at(1, 2) = 0;
    kinds.at(kGate.x / 16, kGate.y / 16) = 1;
    std::string cells;
    for (const int kind : kinds.pixels) cells += fmt::format("{},", kind + 1);

    GameProject project("SOURCES map.c SPRITES sprites PRG_KB 128 BOARD TSROM");
    project.add_source("map.c");
    project.write("art/tiles.png", tiles);
    project.write("sprites/chrpack.toml", "[maps.town]\nflags = 'water'\n");
    project.write(
        "sprites/town.tmx",
        fmt::format("<map width='{0}' height='{0}' tilewidth='16' tileheight='16'>"
                    "<tileset firstgid='1' tilewidth='16' tileheight='16'>"
                    "<image source='../art/tiles.png'/>"
                    "<tile id='0' type='wall'/><tile id='1' type='water'/></tileset>"
                    "<layer width='{0}' height='{0}'><data encoding='csv'>{1}</data></layer>"
                    "<objectgroup><object name='gate' x='20' y='40'/>"
                    "<object name='gate' x='{2}' y='{3}'/></objectgroup></map>",
                    kSide, cells, kGate.x, kGate.y));
    Image expected = black_screen();
    for (int y = 8; y < 232; ++y) {
        for (int x = 0; x < 256; ++x) {
            const pipeline::Point at{kGate.x - 128 + x, kGate.y - 120 + y};
            const pipeline::Rgba pixel =
                tiles.at(16 * kinds.at(at.x / 16, at.y / 16) + at.x % 16, at.y % 16);
            if (pixel.a != 0) expected.at(x, y) = pixel;
        }
    }
    check_shows(project, expected);
}

TEST_CASE("a map beyond the ROM's last bank stops the build, and says what it needs", "[slow]") {
    GameProject project("SOURCES flips.s SPRITES sprites");
    project.add_source("flips.s");
    project.write("sprites/chrpack.toml", "[maps.town]\nsegment = 'BANK7'\n");
    project.write("sprites/thing.png", noise_sprite(16, 16, 5));
    project.write("sprites/town.png", noise_sprite(16, 16, 6));
    CHECK_THAT(project.build().err, has_text("the map town reaches BANK7; raise PRG_KB to 128"));
}

TEST_CASE("own palettes in the manifest alone stop the build", "[slow]") {
    GameProject project("SOURCES flips.s SPRITES sprites");
    project.add_source("flips.s");
    project.write("sprites/chrpack.toml", "palette_mode = 'own'\n");
    project.write("sprites/thing.png", noise_sprite(16, 16, 5));
    CHECK_THAT(project.build().err, has_text("add PALETTES own"));
}

TEST_CASE("wrong settings stop the build and say what is allowed", "[slow]") {
    const auto [arguments, message] = GENERATE(table<std::string, std::string>({
        {"BOARD NROM", "TLROM, TSROM"},
        {"SPRITE_SIZE 16x16", "use 8x8 or 8x16"},
        {"PALETTES mine", "use shared or own"},
        {"PRG_KB lots", "not a number"},
        {"PRG_KB 48", "32, 64, 128, 256 or 512"},
        {"MAX_ENTITIES 64", "a board with PRG RAM"},
        {"PACKS boss sprites 0", "inside the pack before it"},
        {"PACKS boss sprites 40", "raise CHR_KB"},
    }));
    GameProject project("SOURCES flips.s SPRITES sprites " + arguments);
    project.add_source("flips.s");
    project.write("sprites/thing.png", noise_sprite(16, 16, 5));
    const ProcessResult built = project.build();
    CHECK(built.status != 0);
    CHECK_THAT(built.err, has_text(message));
    CHECK_FALSE(std::filesystem::exists(project.rom()));
}

}  // namespace mmc3kit::testing

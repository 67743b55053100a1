// --neslib: the header is compiled by cc65, and its metasprites are drawn by 6502 code under sim65.
// The sprites that come out are then shown through a model of the pattern table and the palettes.
#include <fmt/format.h>

#include <set>
#include <sstream>

#include "pipeline/cover/pattern.hpp"
#include "tests/tools/chrpack/studio.hpp"

namespace mmc3kit::pipeline {
namespace {

/// `show` prints the palettes, then for each frame its ticks, bank and slot, and its OAM entries.
const char* const kNeslibGame = R"(
#include <stdio.h>
#define CHR_DECLARE_ONLY
#include "art.h"
unsigned char colours[16];
void draw(unsigned char x, unsigned char y, const unsigned char* data) {
    unsigned char i;
    for (i = 0; data[i] != 128; i += 4)
        printf("%u %u %u %u ", (x + data[i]) & 255, (y + data[i + 1]) & 255, data[i + 2], data[i + 3]);
}
void show(const unsigned char* data, unsigned char ticks, unsigned char bank, unsigned char slot) {
    unsigned char i;
    for (i = 0; i < 16; ++i) printf("%u ", colours[i]);
    printf("%u %u %u ", ticks, bank, slot);
    draw(100, 100, data);
    printf("\n");
}
#define SHOW(name, list) for (n = 0; n < sizeof name##_ticks; ++n) \
    show(name##_##list[n], name##_ticks[n], name##_banks[n], name##_slots[n]);
#define USE(palettes) for (n = 0; n < 16; ++n) colours[n] = palettes[n];
#define LOAD(rows) for (n = 0; n < sizeof rows; ++n) if (n & 3) colours[4 * rows[n & ~3] + (n & 3)] = rows[n];
int main(void) {
    unsigned char n;
    USE(metasprite_palettes)
#include "steps.h"
    return 0;
}
)";

struct ShownFrame {
    std::array<int, 16> colours{};
    int ticks = 0;
    int bank = 0;
    int slot = 0;
    std::vector<std::array<int, 4>> oam;  // x, y, tile, attributes

    /// The 32x32 pixels round the place where it was drawn.
    Colours on_screen(const Bytes& table, int height) const {
        Colours screen(32, 32, kClear);
        for (const auto& [left, top, tile, attributes] : oam) {
            for (int i = 0; i < 8 * height; ++i) {
                const int x = (attributes & 0x40) != 0 ? 7 - i % 8 : i % 8;
                const int y = (attributes & 0x80) != 0 ? height - 1 - i / 8 : i / 8;
                const int value = chr_value(table, height == 16 ? tile & 0xFE : tile, x, y);
                if (value != 0)
                    screen.at(left - 84 + i % 8, top - 84 + i / 8) =
                        colours[attributes % 4 * 4 + value];
            }
        }
        return screen;
    }
};

std::vector<ShownFrame> run_neslib_game(const Studio& studio, const std::string& flags,
                                        const std::string& steps, const std::string& defines = "") {
    studio.dir.write("game.c", kNeslibGame);
    studio.dir.write("data.c", "#include \"art.h\"\n#include \"art.h\"\n");
    studio.dir.write("steps.h", steps + "\n");
    const auto result = studio.run(
        "chrpack sprites -q -o art.chr --neslib art.h --cell 32x32 --size keep " + flags +
        " && cl65 -t sim6502 " + defines + " -o game game.c data.c && sim65 game");
    INFO(result.err);
    REQUIRE(result.status == 0);
    CHECK(result.err.empty());
    std::vector<ShownFrame> frames;
    std::istringstream lines(result.out);
    for (std::string line; std::getline(lines, line);) {
        std::istringstream numbers(line);
        ShownFrame& frame = frames.emplace_back();
        for (int& colour : frame.colours) numbers >> colour;
        numbers >> frame.ticks >> frame.bank >> frame.slot;
        for (std::array<int, 4> entry{}; numbers >> entry[0] >> entry[1] >> entry[2] >> entry[3];)
            frame.oam.push_back(entry);
    }
    return frames;
}

/// A pattern table into which only the frame's own bank has been switched.
Bytes table_with_bank(const Studio& studio, const ShownFrame& frame, int first_bank = 0) {
    const Bytes chr = testing::file_bytes(studio.dir / "art.chr");
    Bytes table(4 * kKiB, 0xFF);
    std::copy_n(&chr.at((frame.bank - first_bank) * kKiB), (frame.slot >= 0x80 ? 2 : 1) * kKiB,
                &table.at(frame.slot % 4 * kKiB));
    return table;
}

/// Twelve tiles, off the centre.
Image lopsided_frame(unsigned seed, Three colours = kFire) {
    return placed(noise(21, 32, seed, colours), {32, 32}, {2, 0});
}

Image lopsided_strip(int frames, unsigned seed, Three colours = kFire) {
    std::vector<Image> cells;
    cells.reserve(frames);
    for (int n = 0; n < frames; ++n) cells.push_back(lopsided_frame(seed + n, colours));
    return sheet_of(cells, frames);
}

}  // namespace

TEST_CASE("neslib metasprites draw from the CHR file as one pattern table, and mirrored") {
    const int height = GENERATE(8, 16);
    const int pattern_table = GENERATE(0, 1);
    const Studio studio;
    studio.draw("sprites/hero.png", lopsided_strip(16, 1));
    const auto frames =
        run_neslib_game(studio, "--ticks 9 --sprite-size 8x" + std::to_string(height),
                        "SHOW(anim_hero_idle, frames) SHOW(anim_hero_idle, mirrored)",
                        pattern_table == 0 ? "-DCHR_SPRITE_TABLE=0" : "");
    REQUIRE(frames.size() == 32);
    const Bytes table = testing::file_bytes(studio.dir / "art.chr");
    CHECK(table.size() == 4 * kKiB);
    for (int n = 0; n < 32; ++n) {
        CHECK(frames[n].on_screen(table, height) ==
              colours_of(mirrored(lopsided_frame(1 + n % 16), n >= 16)));
        CHECK(frames[n].ticks == 9);
        if (height == 16) CHECK(frames[n].oam[0][2] % 2 == pattern_table);
    }
}

TEST_CASE("With MMC3 banks, the actors of a scene have different slots and palettes") {
    const Studio studio;
    const std::array sets{kFire, kIce, kLeaf, kPlum, Three{0x06, 0x17, 0x28}};
    for (int n = 0; n < 5; ++n)
        studio.draw(std::string("sprites/") + "abcde"[n] + ".png",
                    lopsided_strip(3, 10 * n, sets[n]));
    studio.dir.write(
        "sprites/chrpack.toml",
        "exclude = 'hero.png'\nshare_bank = false\n[actors.a]\n[actors.b]\nbank_size = '2k'\n"
        "bank = 2\n[actors.c]\nbank = 4\n[actors.d]\nanimate = 'bank'\n"
        "[scenes.one]\nactors = ['a', 'c', 'e']\n[scenes.two]\nactors = ['a', 'b', 'd']");
    const auto frames = run_neslib_game(
        studio, "--palettes own --first-bank 6",
        "USE(scene_one_palettes) SHOW(anim_a_idle, frames) LOAD(actor_b_palettes) "
        "SHOW(anim_b_idle, frames)"
        " USE(scene_one_palettes) SHOW(anim_c_idle, frames) USE(scene_two_palettes) "
        "SHOW(anim_d_idle, frames)"
        " USE(scene_one_palettes) SHOW(anim_e_idle, frames)"
        " for (n = 0; n < 4; ++n) show(anim_a_idle_frames[0], 0, scene_two_banks[n], n);");
    REQUIRE(frames.size() == 15 + 4);
    for (int n = 0; n < 15; ++n) {
        CHECK(frames[n].on_screen(table_with_bank(studio, frames[n], 6), 8) ==
              colours_of(lopsided_frame(n / 3 * 10 + n % 3, sets[n / 3])));
    }
    CHECK(std::set{frames[0].slot, frames[6].slot, frames[12].slot}.size() == 3);
    for (const int first_frame_of_actor : {0, 3, 9})
        CHECK(frames[15 + frames[first_frame_of_actor].slot % 4].bank ==
              frames[first_frame_of_actor].bank);
    CHECK(frames[15 + frames[3].slot % 4 + 1].bank == frames[3].bank + 1);
    CHECK(frames[9].slot == frames[11].slot);
}

TEST_CASE("Colours that neslib's fading would change are replaced") {
    const Studio studio;
    studio.draw("sprites/hero.png", lopsided_frame(1));
    studio.dir.write("sprites/chrpack.toml", "palettes = [[0x2D, 0x3D, 0x20], [0x1D, 0x2E, 0x16]]");
    const auto colours = run_neslib_game(studio, "", "SHOW(anim_hero_idle, frames)").at(0).colours;
    CHECK(Three{colours[1], colours[2], colours[3]} == Three{0x00, 0x10, 0x30});
    CHECK(Three{colours[5], colours[6], colours[7]} == Three{0x0F, 0x0F, 0x16});
}

TEST_CASE("What neslib cannot draw is refused") {
    const Studio studio;
    const std::string pack = "chrpack sprites -o banks.chr --size keep --cell whole --neslib art.h";
    SECTION("a frame whose index would wrap") {
        studio.draw("sprites/hero.png", noise(64, 64, 1));
        const auto result = studio.run(pack);
        CHECK(result.status == 1);
        CHECK_THAT(result.err, has_text("64 sprites") && has_text("can draw 63"));
    }
    SECTION("an x that would end the list") {
        CHECK(studio.run(pack + " --pivot 129,0").status == 1);
    }
    SECTION("five banks of which every two meet") {
        std::string manifest = "share_bank = false\n";
        for (int a = 0; a < 5; ++a) {
            studio.draw("sprites/" + std::string(1, 'a' + a) + ".png", figure(16, 16, a));
            for (int b = 0; b < a; ++b)
                manifest +=
                    fmt::format("scenes.s{0}{1}.actors = ['{0:c}', '{1:c}']\n", 'a' + a, 'a' + b);
        }
        studio.dir.write("sprites/chrpack.toml", manifest);
        const auto result = studio.run(pack);
        CHECK(result.status == 1);
        CHECK_THAT(result.err, has_text("each bank must keep one of four slots"));
    }
    CHECK(studio.listing() == "sprites ");
}

}  // namespace mmc3kit::pipeline

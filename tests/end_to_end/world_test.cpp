// Tiled -> chrpack -> cc65 -> nesinspect: the view must hold the map's pixels, under the bar's.
#include <fmt/core.h>

#include <algorithm>
#include <random>

#include "tests/common/catch.hpp"
#include "tests/end_to_end/game_project.hpp"

namespace mmc3kit::testing {
namespace {

constexpr int kYardColumns = 40;
constexpr int kYardRows = 30;
constexpr int kYardTiles = 12;  // the last is the wall

// Noise in black and three colours, which go by the column of 16 pixels.
pipeline::Image striped_noise(int width, int height, const std::vector<int>& first_colours) {
    std::mt19937 engine(width);
    pipeline::Image image(width, height);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const int value = static_cast<int>(engine() % 4);
            const int first = first_colours[x / 16 % first_colours.size()];
            image.at(x, y) = GameProject::colour(value == 0 ? 0x0F : first + value - 1);
        }
    }
    return image;
}

std::string yard_tmx(const std::vector<int>& cells) {
    std::string data;
    for (const int cell : cells) data += fmt::format("{}{}", data.empty() ? "" : ",", cell + 1);
    return fmt::format(
        R"(<map orientation="orthogonal" width="{0}" height="{1}" tilewidth="16" tileheight="16">
<tileset firstgid="1" name="t" tilewidth="16" tileheight="16" tilecount="{2}" columns="{2}">
<image source="tiles.png"/><tile id="{3}" type="wall"/></tileset>
<layer name="ground" width="{0}" height="{1}"><data encoding="csv">{4}</data></layer>
<objectgroup><object name="start" x="280" y="216"><point/></object></objectgroup></map>)",
        kYardColumns, kYardRows, kYardTiles, kYardTiles - 1, data);
}

}  // namespace

TEST_CASE("a C game scrolls over a Tiled map under a status bar, with no finding") {
    const std::string settings =
        GENERATE("BOARD TLROM MAX_ENTITIES 8", "BOARD TSROM DEFINES MMC3_CODE_IN_BANK0");
    GameProject project("SOURCES world.c SPRITES sprites PRG_KB 64 " + settings);
    std::mt19937 engine(1);
    std::vector<int> cells(std::size_t{kYardColumns} * kYardRows);
    for (int& cell : cells) cell = static_cast<int>(engine() % (kYardTiles - 1));
    cells[13 * kYardColumns + 16] = kYardTiles - 1;
    const pipeline::Image tiles = striped_noise(16 * kYardTiles, 16, {0x11, 0x15, 0x29});
    const pipeline::Image bar = striped_noise(256, 32, {0x24});
    project.add_source("world.c");
    project.write("sprites/yard.tmx", yard_tmx(cells));
    project.write("sprites/tiles.png", tiles);
    project.write("sprites/bar.png", bar);
    project.write("sprites/hero.png", striped_noise(8, 8, {0x31}));
    project.write("sprites/chrpack.toml",
                  "[backgrounds.bar]\nkind = \"screen\"\nbackdrop = 0x0F\n"
                  "[maps.yard]\nsegment = \"BANK3\"\nbackdrop = 0x0F\n");
    const ProcessResult checked = project.build("game_check");
    INFO(settings << "\n" << checked.err);
    REQUIRE(checked.status == 0);

    pipeline::Image expected(256, 240, GameProject::colour(0x0F));
    std::ranges::copy(bar.pixels, expected.pixels.begin());
    for (int line = 33; line < 240; ++line) {
        for (int x = 149, y = 90 + line; x < 149 + 256; ++x) {
            expected.at(x - 149, line) =
                tiles.at(16 * cells[y / 16 * kYardColumns + x / 16] + x % 16, y % 16);
        }
    }
    const pipeline::Image shot = project.screenshot();
    const auto wrong =
        std::ranges::mismatch(shot.pixels, expected.pixels).in1 - shot.pixels.begin();
    INFO("the first wrong pixel is at " << wrong % 256 << ", " << wrong / 256);
    CHECK(wrong == 256 * 240);
}

}  // namespace mmc3kit::testing

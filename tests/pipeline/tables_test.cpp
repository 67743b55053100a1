// The tables, assembled and linked by cc65, hold the bytes that docs/tables.md promises.
#include "pipeline/write/tables.hpp"

#include "tests/common/paths.hpp"
#include "tests/common/process.hpp"
#include "tests/pipeline/art.hpp"

namespace mmc3kit::pipeline {
namespace {

/// Memory from address 0, which starts with the values of `expressions` as words.
class Linked {
public:
    Linked(const Layout& layout, const std::string& expressions) {
        const testing::TempDir dir;
        dir.write("banks.s", tables_source(layout));
        dir.write("banks.inc", tables_include(layout));
        dir.write("banks.h", tables_c_header(layout));
        dir.write("main.s",
                  ".include \"banks.inc\"\n.include \"banks.inc\"\n.word " + expressions + "\n");
        dir.write("use.c", "#include \"banks.h\"\nconst void* const first = " +
                               layout.actors[0].animations[0].symbol + ";\n");
        dir.write("flat.cfg",
                  "MEMORY { M: start = 0, size = $8000, file = %O; }\nSEGMENTS { CODE: load = M; "
                  "RODATA: load = M, align = $100; }\n");
        const auto built = testing::run_shell(
            "ca65 main.s && ca65 banks.s && cc65 -I " +
                testing::shell_quote((testing::source_dir() / "asm/include").string()) +
                " use.c && grep -v 'importzp' use.s > c.s && ca65 c.s && ld65 -C flat.cfg -o "
                "flat.bin main.o banks.o c.o",
            dir.path());
        INFO(built.err);
        REQUIRE(built.status == 0);
        CHECK(built.err.empty());
        memory_ = testing::file_bytes(dir / "flat.bin");
    }

    int byte(int address) const { return memory_.at(address); }
    int word(int address) const { return byte(address) + 256 * byte(address + 1); }
    int value(int index) const { return word(2 * index); }
    Rect box(int address) const {
        return {static_cast<std::int8_t>(byte(address)),
                static_cast<std::int8_t>(byte(address + 1)), byte(address + 2), byte(address + 3)};
    }

    /// A record's sprites as the runtime would put them in OAM, with the pivot at `at`.
    std::vector<Sprite> sprites(int record, Point at, bool flipped = false) const {
        const Rect area = box(record + 8);
        const auto sprite = [&](int x, int y, int tile, int attributes) {
            return Sprite{at.x + (flipped ? -(area.x + x) - 8 : area.x + x),
                          at.y + area.y + y,
                          tile,
                          attributes & 3,
                          ((attributes & 0x40) != 0) != flipped,
                          attributes >= 0x80};
        };
        if (byte(record + 5) == 1) return {sprite(0, 0, byte(record + 6), byte(record + 7))};
        std::vector<Sprite> list;
        const int first = 256 * byte(record + 6) + byte(record + 7);
        for (int entry = first; byte(record + 5) > 0 && (entry == first || byte(entry) < 0x80);
             ++entry) {
            list.push_back(sprite(byte(entry + 768), byte(entry) & 0x7F, byte(entry + 256),
                                  byte(entry + 512)));
        }
        CHECK(std::ssize(list) == byte(record + 5));
        return list;
    }

private:
    Bytes memory_;
};

}  // namespace

TEST_CASE("Frame records and sprite pages hold the layout's frames") {
    Art art{{},
            "first_bank = 6\nsize = 'keep'\ncell = 'whole'\n[actors.a]\nloop = false\nticks = 7"};
    for (int n = 0; n < 30; ++n)
        art.add("a_" + std::to_string(n) + ".png", figure(24 + n % 9, 30, n));
    art.add("a_30.png", Image(8, 8)).add("a_31.png", figure(8, 8, 1));
    const Pack pack = art.pack();
    const Linked rom(pack.layout,
                     "anim_a_idle, ANIM_A_IDLE_FRAMES, ANIM_A_IDLE_TICKS, actor_a, CHR_BANK_COUNT, "
                     "sprite_palettes");
    CHECK(rom.value(1) == 32);
    CHECK(rom.value(2) == 32 * 7);
    CHECK(rom.word(rom.value(3) + 2) == rom.value(0));
    CHECK(rom.byte(rom.value(3) + 1) == rom.value(4));
    CHECK(rom.byte(rom.value(5) + 2) == 0x16);
    int record = rom.value(0);
    for (const Frame& frame : frames_of(pack.layout.actors[0])) {
        const bool last = frame.source == "a_31.png";
        CHECK(rom.byte(record) == 6 + frame.bank);
        CHECK(rom.byte(record + 2) == (last ? 0 : 7));
        CHECK(rom.sprites(record, frame.pivot) == frame.sprites);
        if (!frame.sprites.empty()) CHECK(rom.box(record + 12).x + frame.pivot.x == 1);
        REQUIRE(rom.word(record + 3) == (last ? record : record + 16));
        record += 16;
    }
}

TEST_CASE("A flipped metasprite mirrors about its pivot") {
    const Image lopsided = placed(noise(11, 13, 1), {16, 16}, {1, 2});
    const Pack pack = pack_one(lopsided);
    const Linked rom(pack.layout, "anim_a_idle");
    Frame frame = first_frame(pack);
    frame.sprites = rom.sprites(rom.value(0), {8, 8}, true);
    CHECK(decoded(pack, frame) == colours_of(mirrored(lopsided, true)));
}

TEST_CASE("Scenes, bank groups and backgrounds have their records, under a prefix") {
    Art art{{},
            "prefix = 'boss'\n[actors.a]\ncell = '16x16'\nanimate = 'bank'\nbank_size = "
            "'2k'\n[scenes.lair]\nactors = ['a', 'b']\n[backgrounds.wall]\nkind = "
            "'screen'\nfirst_tile = 128"};
    const Pack pack = art.add("a.png", solid_strip(3, 1))
                          .add("b.png", figure(16, 16, 1))
                          .add("wall.png", noise(16, 8, 1))
                          .pack();
    const Linked rom(pack.layout,
                     "boss_anim_a_idle, boss_anim_b_idle, boss_scene_lair, boss_background_wall, "
                     "BOSS_ANIM_A_IDLE_FRAMES, BOSS_BACKGROUND_WALL_SLOT");
    CHECK(rom.byte(rom.value(0) + 1) == 0x83);
    CHECK(rom.byte(rom.value(0) + 2) == 6);
    CHECK(rom.word(rom.value(0) + 3) == rom.value(0));
    CHECK(rom.value(4) == 1);
    const int scene = rom.value(2);
    CHECK(std::array{rom.word(scene), rom.word(scene + 2), rom.word(scene + 4),
                     rom.word(scene + 6)} == std::array{rom.value(0), 0, rom.value(1), 0});
    const int wall = rom.value(3);
    CHECK(rom.box(wall) == Rect{pack.layout.backgrounds[0].bank, 1, 2, 1});
    CHECK(rom.word(rom.word(wall + 6)) == 0x0100);
    CHECK(rom.value(5) == 1);
}

TEST_CASE("A tile set's tables give the palette of each cell") {
    const std::array sets{kIce, kFire, kLeaf, kIce, kLeaf, kFire};
    std::vector<Image> cells;
    cells.reserve(sets.size());
    for (const Three set : sets) cells.push_back(noise(16, 16, cells.size(), set));
    Art art{{}, "[backgrounds.blocks]\ncell = '16x16'\nbackdrop = 1"};
    const Pack pack =
        art.add("a.png", figure(16, 16, 1)).add("blocks.png", sheet_of(cells, 3)).pack();
    const Linked rom(pack.layout,
                     "background_blocks, background_blocks_cell_palettes, BACKGROUND_BLOCKS_CELLS");
    REQUIRE(rom.value(2) == 6);
    for (int cell = 0; cell < 6; ++cell) {
        const int palette = rom.word(rom.value(0) + 4) + 4 * rom.byte(rom.value(1) + cell);
        CHECK(Three{rom.byte(palette + 1), rom.byte(palette + 2), rom.byte(palette + 3)} ==
              sets[cell]);
    }
    CHECK_THAT(tables_c_header(pack.layout),
               has_text("unsigned char background_blocks_cell_palettes[];"));
    CHECK_THAT(layout_json(pack.layout), has_text(R"("cell": [16, 16], "cell_palettes": [)"));
    CHECK(parse_layout(layout_json(pack.layout)) == pack.layout);
}

TEST_CASE("Names that would clash or are too long for cc65 are made distinct") {
    const std::string long_name(47, 'x');
    Art art{{},
            "[actors]\na = { source = 'a.png', animations.b_c = [0] }\na_b = { source = 'a.png', "
            "animations.c = [0] }\n" +
                long_name + " = { source = 'a.png', animations = { one = [0], two = [0] } }"};
    const Pack pack = art.add("a.png", figure(16, 16, 1)).pack();
    const Linked rom(pack.layout, "anim_a_b_c, anim_a_b_c_2");
    CHECK(rom.value(0) != rom.value(1));
    CHECK(pack.layout.actors[2].animations[0].symbol != pack.layout.actors[2].animations[1].symbol);
}

}  // namespace mmc3kit::pipeline

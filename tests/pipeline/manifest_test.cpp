// chrpack.toml: what its keys do, and how its faults are told.
#include "pipeline/manifest/names.hpp"
#include "support/error.hpp"
#include "tests/common/paths.hpp"
#include "tests/pipeline/art.hpp"

namespace mmc3kit::pipeline {
namespace {

Art fixture_art() {
    Art art{{}, testing::file_text(testing::fixture("manifest-format-1.toml"))};
    art.add("art/hero.png", noise(72, 48, 1))
        .add("bat_1.png", figure(16, 16, 1, kIce))
        .add("bat_2.png", figure(16, 16, 2, kIce));
    return art.add("font.png", noise(32, 8, 2)).add("title.png", noise(32, 32, 3));
}

}  // namespace

TEST_CASE("The manifest of format 1 packs to the layout of format 1") {
    const Pack pack = fixture_art().pack();
    const Layout& layout = pack.layout;
    REQUIRE(outline_of(pack) == "hero: idle*4 run*3; bat: idle*2");
    const Animation& run = layout.actors[0].animations[1];
    CHECK(run.frames[1].rect == Rect{8 + 16, 24, 16, 24});
    CHECK(run.frames[2].ticks == 9);
    CHECK(run.frames[0].pivot == Point{8, 24});
    CHECK(run.frames[0].hitbox == Rect{4, 8, 8, 16});
    CHECK(run.frames[0].bank == 5);
    CHECK(run.frames[0].sprites[0].palette == 2);
    CHECK(run.symbol == "demo_anim_hero_run");
    CHECK_FALSE(run.loop);
    CHECK(layout.palettes[0] == Palette{0x0F, 0x11, 0x30});
    CHECK(layout.first_bank == 8);
    CHECK(layout.actors[1].bank_frames == 2);
    CHECK(parse_layout(layout_json(layout)) == layout);

    const Layout stored =
        parse_layout(testing::file_text(testing::fixture("layout-format-1.json")));
    CHECK(stored.sprite_height == 16);
    CHECK(stored.actors.at(0).animations.at(0).frames.at(0).sprites.at(1) ==
          Sprite{8, 0, 2, 0, true, false});
    CHECK(stored.backgrounds.at(0).tiles == Bytes{32, 33});
    CHECK(stored.scenes.at(0).slots == std::array{2, -1, -1, -1});
}

TEST_CASE("A manifest may have a BOM, CRLF, backslashes, or be UTF-16") {
    Art art = fixture_art();
    const Layout plain = art.pack().layout;
    std::string windows = "\xEF\xBB\xBF";
    std::string wide = "\xFF\xFE";
    for (const char c : art.manifest) {
        windows += c == '\n' ? "\r\n" : std::string(1, c == '/' ? '\\' : c);
        wide += {c, '\0'};
    }
    for (const std::string& text : {windows, wide}) {
        art.manifest = text;
        CHECK(art.pack().layout == plain);
    }
}

TEST_CASE("Every fault of a manifest is listed with its line") {
    CHECK_THROWS_WITH(parse_manifest("sise = 'keep'\n\n[actors.bat]\ntiks = 3\nlayers = 9\n"),
                      has_text("chrpack.toml:1: unknown key 'sise'; did you mean 'size'?") &&
                          has_text("chrpack.toml:4: unknown key 'tiks'; did you mean 'ticks'?") &&
                          has_text("chrpack.toml:5: layers: must be a whole number from 1 to 4"));
    CHECK_THROWS_WITH(parse_manifest("\npalettes = [[0x0D]]"), has_text(":2:") && has_text("$0F"));
    CHECK_THROWS_WITH(parse_manifest("size = 'keep\n"), has_text("chrpack.toml:1:"));
    CHECK_THROWS_WITH(parse_manifest("format = 2"), has_text("newer"));
    CHECK_THROWS_AS(parse_manifest("a = " + std::string(10'000, '[')), InputError);
    CHECK_THROWS_AS(parse_manifest(std::string(kMaxManifestBytes + 1, ' ')), InputError);
}

TEST_CASE("A value of the wrong type is told by its cause") {
    const auto [line, message] = GENERATE(table<std::string, std::string>({
        {"format = \"1\"", "format: quotes make it text, and it must be a number; write 1"},
        {"format = 1.0", "format: must be a whole number from 1 up, without a decimal point"},
        {"margin = '2'", "write 2"},
        {"ticks = [4, 8]", "from 1 to 255, not a list of 2"},
        {"loop = 'false'", "true or false, without quotes, not the text 'false'"},
        {"loop = 0", "not the number 0"},
        {"size = 16", "a size such as \"16x16\", not the number 16"},
        {"palettes = 'own'", "write palette_mode = \"own\""},
        {"size = 16x16", "size: text needs quotes; write \"16x16\""},
        {"size = keep", "write \"keep\""},
        {"loop = False", "loop: write false, not False"},
        {"pivot = 8, 16", "write [8, 16]"},
        {"key = #FF00FF", "# starts a comment"},
        {"ticks: 4", "not a colon"},
    }));
    CHECK_THROWS_WITH(parse_manifest("\n" + line + "\n"),
                      has_text("chrpack.toml:2: ") && has_text(message));
}

TEST_CASE("A manifest that names what is not there says so") {
    const auto with = [](const std::string& manifest) {
        return Art{{}, manifest}
            .add("hero.png", sheet_of({figure(16, 16, 1), figure(16, 16, 2)}, 2))
            .pack();
    };
    CHECK_THROWS_WITH(with("[actors.hreo]"), has_text("did you mean 'hero'"));
    CHECK_THROWS_WITH(with("[actors.a]\nsource = 'heru.png'"), has_text("did you mean 'hero.png'"));
    CHECK_THROWS_WITH(with("[actors.a]\nsource = '../hero.png'"),
                      has_text("within the sprites folder"));
    CHECK_THROWS_WITH(with("[actors.hero]\nanimations.run = [0, 2]"),
                      has_text("the frames are 0 to 1"));
    CHECK_THROWS_WITH(with("[actors.hero]\nregion = [0, 0, 40, 16]"), has_text("region"));
    CHECK_THROWS_WITH(with("[scenes.cave]\nactors = ['heor']"), has_text("did you mean 'hero'"));
    CHECK_THROWS_WITH(with("[backgrounds.hero]\nshare = 'font'"),
                      has_text("no earlier background"));
    CHECK_THROWS_WITH(with("[actors.hero]\npivot = [300, 0]"), has_text("from the pivot"));
    CHECK_THROWS_WITH(with("[actors.hero]\nexclude = true"), has_text("nothing to pack"));
}

TEST_CASE("Patterns match within names, across folders, and whole folders") {
    CHECK(matches_pattern("run_*.png", "Run_10.PNG"));
    CHECK_FALSE(matches_pattern("*.png", "old/run.png"));
    CHECK(matches_pattern("**/run.png", "a/b/run.png"));
    CHECK(matches_pattern("**/run.png", "run.png"));
    CHECK(matches_pattern("old", "old/run.png"));
    CHECK_FALSE(matches_pattern("old", "older/run.png"));
}

TEST_CASE("A layout that is unsound or newer is refused") {
    const std::string good = testing::file_text(testing::fixture("layout-format-1.json"));
    const auto changed = [&](const std::string& from, const std::string& to) {
        return std::string(good).replace(good.find(from), from.size(), to);
    };
    CHECK_THROWS_WITH(parse_layout(changed(R"("format": 1)", R"("format": 2)")), has_text("newer"));
    CHECK_THROWS_WITH(parse_layout(changed(R"("tile": 2)", R"("tile": 64)")),
                      has_text("sprites[1].tile"));
    CHECK_THROWS_WITH(parse_layout(changed(R"("palette": 0)", R"("palette": 3)")),
                      has_text("not among"));
    CHECK_THROWS_AS(parse_layout(good.substr(0, good.size() / 2)), InputError);
}

}  // namespace mmc3kit::pipeline

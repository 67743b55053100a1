// JSON and XML atlases.
#include <fmt/format.h>

#include "pipeline/write/inferred_manifest.hpp"
#include "tests/pipeline/read/writers.hpp"

namespace mmc3kit::pipeline {
namespace {

Image bat_frame(int n) { return placed(figure(14, 10, n), {16, 16}, {2, 3}); }

/// bat_fly_1 lies whole at x = 0, bat_fly_2 trimmed and rotated at 16, and slime trimmed at 26.
Art atlas_art(const std::string& path, const std::string& text) {
    Image image = placed(bat_frame(1), {40, 16}, {});
    const Image turned = figure(14, 10, 2);
    const Image trimmed = figure(14, 10, 3);
    for (int y = 0; y < 10; ++y) {
        for (int x = 0; x < 14; ++x) {
            image.at(25 - y, x) = turned.at(x, y);
            image.at(26 + x, y) = trimmed.at(x, y);
        }
    }
    return Art{}.add("sheet.png", image).add_text(path, text);
}

constexpr std::string_view kTrimmedJson =
    R"("spriteSourceSize": {"x": 2, "y": 3}, "sourceSize": {"w": 16, "h": 16})";

std::string atlas_json(bool hash) {
    const auto entry = [&](const char* name, int x, const char* size, std::string_view more) {
        return fmt::format(
            R"({}"frame": {{"x": {}, "y": 0, {}}}, {}}})",
            hash ? fmt::format(R"("{}": {{)", name) : fmt::format(R"({{"filename": "{}", )", name),
            x, size, more);
    };
    return fmt::format("\"frames\": {}{},\n{},\n{}{}", hash ? '{' : '[',
                       entry("bat_fly_2.png", 16, R"("w": 14, "h": 10)",
                             "\"rotated\": true, " + std::string(kTrimmedJson)),
                       entry("bat_fly_1.png", 0, R"("w": 16, "h": 16)", "\"rotated\": false"),
                       entry("slime", 26, R"("w": 14, "h": 10)", kTrimmedJson), hash ? '}' : ']');
}

constexpr const char* kStarlingXml = R"(<?xml version="1.0" encoding="UTF-16"?>
<TextureAtlas imagePath="wrong.png"> <!-- by hand -->
  <SubTexture name="bat fly0001" x="0" y="0" width="16.0" height="16"/>
  <SubTexture name="bat fly0002" x="16" y="0" width="10" height="14" rotated="true"
              frameX="-2" frameY="-3" frameWidth="16" frameHeight="16"/>
  <SubTexture name="slime" x="26" y="0" width="14" height="10"
              frameX="-2" frameY="-3" frameWidth="16" frameHeight="16"/>
</TextureAtlas>
)";

constexpr const char* kGenericXml = R"(<TextureAtlas imagePath="art\sheet.png">
  <sprite n="bat/fly/1.png" x="0" y="0" w="16" h="16"/>
  <sprite n="bat/fly/2.png" x="16" y="0" w="10" h="14" oX="2" oY="3" oW="16" oH="16" r="y"/>
  <sprite n="slime.png" x="26" y="0" w="14" h="10" oX="2" oY="3" oW="16" oH="16"/>
</TextureAtlas>
)";

Art json_atlas_art() { return atlas_art("sheet.json", "{" + atlas_json(false) + "}"); }

}  // namespace

TEST_CASE("An atlas packs as its entries would if they were files") {
    Art art = GENERATE(json_atlas_art(), atlas_art("sheet.json", "{" + atlas_json(true) + "}"),
                       atlas_art("pages.json", R"({"textures": [{"image": "sheet.png", )" +
                                                   atlas_json(false) + "}]}"),
                       atlas_art("sheet.xml", kStarlingXml), atlas_art("list.xml", kGenericXml));
    const Pack pack = art.pack();
    REQUIRE(outline_of(pack) == "bat: fly*2; slime: idle*1");
    CHECK_THAT(art.said(), !has_text("warning"));
    const Pack loose = Art{}
                           .add("bat_fly_1.png", bat_frame(1))
                           .add("bat_fly_2.png", bat_frame(2))
                           .add("slime.png", bat_frame(3))
                           .pack();
    CHECK(pack.chr == loose.chr);
    const Frame turned = frames_of(pack.layout.actors[0])[1];
    CHECK(turned.sprites == frames_of(loose.layout.actors[0])[1].sprites);
    CHECK(turned.source == "sheet.png");
    CHECK(turned.rect == Rect{16, 0, 10, 14});

    art.manifest = inferred_manifest(art.project(), art.notes);
    INFO(art.manifest);
    CHECK(art.pack().layout == pack.layout);
}

TEST_CASE("An atlas reads alike in every usual encoding and line ending") {
    const bool xml = GENERATE(false, true);
    const std::string path = xml ? "sheet.xml" : "sheet.json";
    const std::string plain = xml ? kStarlingXml : "{" + atlas_json(true) + "}";
    const auto saved = [&](std::string text, std::string_view line_end, std::string_view before,
                           std::string_view after) {
        for (const char c : plain) {
            for (const char d : c == '\n' ? line_end : std::string_view(&c, 1)) {
                text.append(before).append(1, d).append(after);
            }
        }
        return text;
    };
    const std::string_view zero{"\0", 1};
    const Layout expected = atlas_art(path, plain).pack().layout;
    for (const std::string& text : {saved("\xEF\xBB\xBF", "\r\n", "", ""), saved("", "\r", "", ""),
                                    saved("\xFF\xFE", "\r\n", "", zero),
                                    saved("\xFE\xFF", "\n", zero, ""), saved("", "\n", "", zero)}) {
        CHECK(atlas_art(path, text).pack().layout == expected);
    }
}

TEST_CASE("An animation may run over the pages of an atlas") {
    const auto frames = [](int n) {
        return fmt::format(
            R"("frames": [{{"filename": "bat_fly_{}", "frame": {{"x": 0, "y": 0, "w": 16, "h": 16}}}}])",
            n);
    };
    Art art = Art{}.add("foes-0.png", figure(16, 16, 0)).add("foes-1.png", figure(16, 16, 1));
    if (GENERATE(false, true)) {
        art.add_text(
            "foes.json",
            fmt::format(
                R"({{"textures": [{{"image": "foes-0.png", {}}}, {{"image": "foes-1.png", {}}}]}})",
                frames(2), frames(1)));
    } else {
        for (const int page : {0, 1}) {
            art.add_text(fmt::format("foes-{}.json", page),
                         "{" + frames(2 - page) + R"(, "meta": {"related_multi_packs": []}})");
        }
    }
    const Pack pack = art.pack();
    REQUIRE(outline_of(pack) == "bat: fly*2");
    CHECK(first_frame(pack).source == "foes-1.png");
}

TEST_CASE("The manifest takes an atlas's entries by name, or the whole image as a sheet") {
    const auto outline = [](Art art, const std::string& manifest) {
        art.manifest = manifest;
        return outline_of(art.pack());
    };
    CHECK(
        outline(
            json_atlas_art(),
            "exclude = [\"sheet/slime*\"]\n[actors.foe]\nanimations.go.source = \"sheet/bat_*\"") ==
        "foe: go*2");
    CHECK(outline(json_atlas_art(), "[actors.all]\nsource = \"sheet.png\"") == "all: idle*3");
    CHECK(outline(json_atlas_art(), "[actors.sprite]\nanimations.go = [2, 0]") == "sprite: go*2");
    CHECK(outline(json_atlas_art(), "[scenes.cave]\nactors = [\"sprite\"]") == "sprite: idle*3");
    CHECK(outline(atlas_art("sheet.xml", kStarlingXml),
                  "[actors.all]\nsource = \"sheet.png\"\ncell = \"8x16\"") == "all: idle*5");
}

TEST_CASE("An atlas beside the files that it was made from doubles no actor") {
    Art art = json_atlas_art().add("foes/slime.png", figure(14, 10, 3));
    CHECK(outline_of(art.pack()) == "slime: idle*1; bat: fly*2");
    CHECK_THAT(art.said(), has_text("sheet.json: its entries that are also here as files"));
    CHECK(art.add("foes/slime.png", figure(14, 10, 3, kIce)).pack().layout.actors.size() == 3);

    // Once the files have been drawn on, the atlas is stale.
    art.add("bat_fly_1.png", bat_frame(7)).add("bat_fly_2.png", bat_frame(8));
    CHECK(art.pack().layout.actors.size() == 2);
    CHECK_THAT(art.said(), has_text("warning: sheet.json: has entries that are named like files"));
    art.add("bat_fly_1.png", bat_frame(1)).add("bat_fly_2.png", bat_frame(2));
    CHECK(art.pack().layout.actors.size() == 2);
    CHECK_THAT(art.said(), !has_text("warning"));
}

TEST_CASE("A bad atlas is an error that gives its line, and other XML is passed over") {
    const auto pack = [](const std::string& entry) {
        return atlas_art("sheet.xml", "<TextureAtlas>\n" + entry + "\n</TextureAtlas>").pack();
    };
    CHECK_THROWS_WITH(pack(R"(<SubTexture name="a" x="0" y="0" width="8"/>)"),
                      has_text("sheet.xml:2: <SubTexture> lacks `height`"));
    CHECK_THROWS_WITH(pack(R"(<sprite n="a" x="1,5" y="0" w="8" h="8"/>)"),
                      has_text("sheet.xml:2: `x` must be a number"));
    CHECK_THROWS_WITH(pack(R"(<sprite n="a" x="39" y="0" w="8" h="8"/>)"),
                      has_text("sheet.xml: has a frame outside sheet.png"));
    CHECK_THROWS_WITH(pack(R"(<sprite n="a" x="0" y="0" w="8" h="8" oW="9000" oH="9000"/>)"),
                      has_text("sheet.xml: is too large"));
    CHECK_THROWS_WITH(pack("<sprite n="), has_text("is cut short or is not XML"));
    CHECK_THROWS_WITH(atlas_art("sheet.xml", "").pack(), has_text("sheet.xml: is empty"));
    Art art = json_atlas_art().add_text("level.xml", "<level");
    CHECK(art.pack().layout.actors.size() == 2);
    CHECK_THAT(art.said(), !has_text("level.xml"));
}

}  // namespace mmc3kit::pipeline

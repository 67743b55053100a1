// Folders that hold the same art twice, or art that is not read.
#include "pipeline/read/project.hpp"
#include "tests/common/paths.hpp"
#include "tests/pipeline/read/writers.hpp"

namespace mmc3kit::pipeline {
namespace {

std::vector<Image> two_figures(unsigned seed) {
    return {figure(16, 16, seed), figure(16, 16, seed + 1)};
}

/// A sheet of figures 0 to 3, and one other file.
Art beside_sheet(const std::string& sheet, const std::string& path, const Bytes& bytes) {
    return Art{{{path, bytes}}}.add(
        sheet,
        sheet_of({figure(16, 16, 0), figure(16, 16, 1), figure(16, 16, 2), figure(16, 16, 3)}, 4));
}

/// "packed", or else "note" or "warning" for what was said of the file that was passed over.
std::string fate_of(const std::string& path, const Bytes& bytes,
                    const std::string& sheet = "hero.png") {
    Art art = beside_sheet(sheet, path, bytes);
    const Layout with = art.pack().layout;
    const std::string said = art.said();
    art.files.erase(path);
    if (with != art.pack().layout) return "packed";
    if (said.find("warning: " + path) != std::string::npos) return "warning";
    return said.find(path) != std::string::npos ? "note" : "lost";
}

}  // namespace

TEST_CASE("A source beside its export is passed over with a note, even when they differ") {
    const Bytes edited = ase_of(two_figures(7)).tag("walk", 0, 1).bytes();
    for (const char* sheet : {"hero.png", "Hero-Sheet.png", "png/hero_16x16.png", "hero1.png",
                              "hero_walk.png", "hero/walk.png"}) {
        INFO(sheet);
        CHECK(fate_of("hero.aseprite", edited, sheet) == "note");
    }
    CHECK(fate_of("src/hero.ase", edited) == "note");
    CHECK(fate_of("hero.bmp", {1, 2, 3}) == "note");
    CHECK(fate_of("old/hero.ase", edited, "game/hero.png") == "warning");
}

TEST_CASE("A preview is known by its name, by its frames, or by its size") {
    CHECK(fate_of("previews/orc.gif", gif_of(two_figures(7))) == "note");
    std::vector<Image> shown = two_figures(1);
    for (Image& image : shown)
        image = on_ground(enlarged(placed(image, {20, 20}, {3, 1}), 3), {90, 90, 90, 255});
    CHECK(fate_of("dance.gif", gif_of(shown)) == "note");
    CHECK(fate_of("bat/attack.gif", gif_of(two_figures(7)), "bat/sheet.png") == "warning");
    CHECK(fate_of("clip.gif", gif_of({160, 160}, {{Image(160, 160, nes(0x21)), {}, 10, 1},
                                                  {figure(8, 8, 9)}})) == "warning");
    CHECK(fate_of("clip.gif", gif_of({9000, 9000}, {{figure(8, 8, 9)}})) == "warning");
    CHECK(fate_of("swatches.ase", {'A', 'S', 'E', 'F', 0, 1}) == "warning");
}

TEST_CASE("Other art in another format is packed beside a PNG") {
    CHECK(fate_of("orc.gif", gif_of(two_figures(7))) == "packed");
    CHECK(fate_of("orc.gif", gif_of(two_figures(3))) == "packed");
    CHECK(fate_of("orc.gif", gif_of({figure(16, 16, 0)})) == "packed");
    CHECK(fate_of("hero_die.ase", ase_of(two_figures(7)).bytes()) == "packed");
    CHECK(fate_of("hero_die.gif", gif_of(two_figures(7)), "hero_walk.png") == "packed");
    CHECK(fate_of("orc/walk.gif", gif_of(two_figures(7)), "elf/walk.png") == "packed");
    CHECK(fate_of("foe2.gif", gif_of(two_figures(7)), "foe1.png") == "packed");
    Bytes cut = gif_of(two_figures(7));
    cut.resize(500);
    CHECK_THROWS_WITH(fate_of("orc.gif", cut), has_text("orc.gif: is a GIF that is cut off"));
}

TEST_CASE("An Aseprite file is preferred to its GIF") {
    Art art{
        {{"bat.gif", gif_of(two_figures(0))}, {"bat.aseprite", ase_of(two_figures(0)).bytes()}}};
    const Pack pack = art.pack();
    CHECK(outline_of(pack) == "bat: idle*2");
    CHECK(first_frame(pack).source == "bat.aseprite");
}

TEST_CASE("Only a source pattern with its extension packs a file that would be passed over") {
    Art art = beside_sheet("hero.png", "hero.aseprite", ase_of(two_figures(7)).bytes());
    art.manifest = "[actors.hero]\nsource = \"hero*\"";
    CHECK(outline_of(art.pack()) == "hero: idle*4");
    art.manifest = "[actors.hero]\nsource = \"*.aseprite\"";
    CHECK(outline_of(art.pack()) == "hero: idle*2");
}

TEST_CASE("A project depends on all its sources, and tells of art that is not read") {
    const testing::TempDir dir;
    const std::vector<std::string> sources{"a.ase", "b.aseprite", "c.BMP",
                                           "d.gif", "e.png",      "e.xml"};
    std::vector<std::filesystem::path> expected;
    expected.reserve(sources.size());
    for (const std::string& name : sources) expected.push_back(dir.write(name, "x"));
    for (const char* name : {"e.psd", "f.xcf", "g.jpg", "e.atlas", "notes.txt"})
        dir.write(name, "x");
    ProjectPaths paths;
    Art art;
    read_project({dir.path()}, paths, art.notes);
    CHECK(paths.files == expected);
    CHECK_THAT(art.said(), has_text("e.psd: passed over") &&
                               has_text("warning: f.xcf, g.jpg: is in a format") &&
                               has_text("warning: e.atlas: is a kind of atlas") &&
                               !has_text("notes.txt"));
    CHECK(list_folder(dir / "d.gif", {}).files == std::vector<std::string>{"d.gif"});
    CHECK(list_folder(dir / "e.png", {}).files == std::vector<std::string>{"e.png", "e.xml"});
}

}  // namespace mmc3kit::pipeline

// The chrpack program, run as a user would.
#include <algorithm>
#include <filesystem>

#include "tests/common/paths.hpp"
#include "tests/common/process.hpp"
#include "tests/tools/chrpack/studio.hpp"

namespace mmc3kit::pipeline {
namespace {

namespace fs = std::filesystem;

const char* const kPack = "chrpack sprites -o banks.chr";

}  // namespace

TEST_CASE("chrpack writes its five files and a summary, and passes over clutter") {
    const Studio studio;
    for (const char* name :
         {"Thumbs.db", ".DS_Store", "._hero.png", "hero.png.import", "__MACOSX/hero.png"})
        studio.dir.write(fs::path("sprites") / name, "junk");
    studio.draw("sprites/Big B\u00E4t [1] (new).PNG", figure(16, 16, 2));
    fs::create_directory_symlink(".", studio.dir / "sprites/loop");
    const auto result = studio.run(kPack);
    CHECK(result.status == 0);
    CHECK(result.err.empty());
    CHECK_THAT(result.out, has_text("2 actors") && has_text("bank 0") && has_text("8/64"));
    CHECK(studio.listing() == "banks.chr banks.h banks.inc banks.layout.json banks.s sprites ");
    const std::string first = studio.outputs();
    CHECK(studio.run("cd sprites && chrpack . -q -o ../banks.chr").out.empty());
    CHECK(studio.outputs() == first);
}

TEST_CASE("A folder named music is packed, and the command of that name works beside it") {
    const Studio studio;
    studio.draw("music/note.png", figure(8, 8, 1));
    CHECK_THAT(studio.run("chrpack music -o banks.chr").out, has_text("1 actor"));
    CHECK_THAT(studio.run("chrpack music song.txt -o song.s").err,
               has_text("song.txt") && !has_text("unexpected argument"));
}

TEST_CASE("An actor's setting beats a flag, and a flag beats the manifest's default") {
    const Studio studio;
    studio.draw("sprites/bat.png", figure(16, 16, 2));
    studio.dir.write("sprites/old/broken.png", "junk");
    studio.dir.write("sprites/chrpack.toml",
                     "ticks = 2\nexclude = ['old']\n[actors.hero]\nticks = 3");
    REQUIRE(studio.run(std::string(kPack) + " --ticks 4").status == 0);
    const Layout layout = parse_layout(studio.text("banks.layout.json"));
    CHECK(frames_of(*find_actor(layout, "hero"))[0].ticks == 3);
    CHECK(frames_of(*find_actor(layout, "bat"))[0].ticks == 4);
}

TEST_CASE("A run that fails says why, and leaves the earlier outputs whole") {
    const auto [script, status, message] = GENERATE(table<std::string, int, std::string>({
        {"chrpack nowhere -o banks.chr", 2, "nowhere: no such folder"},
        {"mkdir sprites/none; chrpack sprites/none -o banks.chr", 2, "holds no PNG"},
        {"echo junk > sprites/bad.png; chrpack sprites -o banks.chr", 2, "bad.png"},
        {"mkfifo sprites/pipe.png; chrpack sprites -o banks.chr", 2, "not an ordinary file"},
        {"chrpack sprites -o banks.chr --size 0x3", 2, "--size"},
        {"chrpack sprites -o banks.chr --nes-palette sprites/hero.png", 2, "192"},
        {"chrpack sprites -o banks.chr --size 8x8 --strict", 1, "hero.png: pixel"},
        {"chrpack sprites -o banks.chr --size 8x8 --html missing/page.html", 2,
         "missing/page.html"},
        {"chrpack sprites -o banks.chr --size 8x8 --preview sprites/hero.png", 2, "hero.png"},
        {"chrpack sprites -o banks.chr --size 8x8 --pal banks.inc", 2, "banks.inc"},
        {"trap '' XFSZ; ulimit -f 3; chrpack sprites -o banks.chr --size 8x8 --html page.html", 2,
         "page.html"},
    }));
    const Studio studio;
    REQUIRE(studio.run(kPack).status == 0);
    const std::string before = studio.outputs() + studio.text("sprites/hero.png");
    const auto result = studio.run(script);
    CHECK(result.status == status);
    CHECK_THAT(result.err, has_text(message));
    CHECK((studio.outputs() + studio.text("sprites/hero.png") == before));
}

TEST_CASE("A side file that chrpack did not write is never replaced") {
    const std::string name = GENERATE("banks.s", "banks.inc", "banks.h", "banks.layout.json");
    const Studio studio;
    studio.dir.write(name, "my own work");
    const auto result = studio.run(kPack);
    CHECK(result.status == 2);
    CHECK_THAT(result.err, has_text(name + ": chrpack did not write"));
    CHECK(studio.text(name) == "my own work");
    CHECK(studio.listing() == name + " sprites ");
}

TEST_CASE("To a pipe or a device, only the side files that flags name are written") {
    const Studio studio;
    CHECK(studio.run("chrpack sprites -o - | cat").out.size() == kKiB);
    CHECK(studio.run("chrpack sprites -o /dev/stdout | cat").out.size() == kKiB);
    CHECK(studio.run("chrpack sprites -o /dev/null --pal a.pal").status == 0);
    CHECK(studio.listing() == "a.pal sprites ");
    CHECK(studio.text("a.pal") == "\x0F\x0F\x16\x27" + std::string(12, '\x0F'));
}

TEST_CASE("File names stay text in every output") {
    const Studio studio;
    const std::string name = "x\"<img src=a>&*\\ ;\n.byte 1\xFF.png";
    studio.draw("sprites/" + name, figure(30, 30, 2));
    REQUIRE(studio.run(std::string(kPack) + " --html page.html && ca65 banks.s && ca65 banks.inc")
                .status == 0);
    CHECK_THAT(studio.text("page.html"), has_text("x&quot;&lt;img src=a&gt;&amp;") &&
                                             !has_text("<img src=a>") && !has_text("http"));
    CHECK_THAT(frames_of(parse_layout(studio.text("banks.layout.json")).actors.at(1))[0].source,
               has_text(name.substr(0, name.size() - 5)));
    CHECK_THAT(studio.text("banks.h") + studio.text("banks.s"), !has_text("<img"));
}

TEST_CASE("The preview shows the art, and is not taken for art") {
    const Studio studio;
    REQUIRE(studio.run(std::string(kPack) + " --preview sprites/preview.png").status == 0);
    const std::string first = studio.outputs();
    const Image preview = decode_png(testing::file_bytes(studio.dir / "sprites/preview.png"));
    const Image hero = figure(16, 16, 1);
    // The source, the result and the bank, each at 2x.
    CHECK(std::count(preview.pixels.begin(), preview.pixels.end(), nes(0x27)) >=
          3 * 4 * std::count(hero.pixels.begin(), hero.pixels.end(), nes(0x27)));
    CHECK(studio.run(std::string(kPack) + " --preview sprites/preview.png").status == 0);
    CHECK(studio.outputs() == first);
}

TEST_CASE("The depfile lists the files and folders, escaped for Make") {
    const Studio studio;
    studio.draw("sprites/my foes/$1 #2.png", figure(16, 16, 2));
    studio.dir.write("sprites/chrpack.toml", "");
    REQUIRE(studio.run(std::string(kPack) + " --depfile banks.d").status == 0);
    CHECK_THAT(
        studio.text("banks.d"),
        has_text("banks.chr: \\\n  sprites/chrpack.toml \\\n  sprites/hero.png \\\n  sprites/my\\ "
                 "foes/$$1\\ \\#2.png \\\n  sprites \\\n  sprites/my\\ foes\n"));
}

TEST_CASE("init writes a manifest once") {
    const Studio studio;
    CHECK(studio.run("chrpack init sprites --size keep && chrpack sprites -o banks.chr").status ==
          0);
    CHECK_THAT(studio.text("sprites/chrpack.toml"),
               has_text("size = \"keep\"") && has_text("[actors.hero]"));
    CHECK(studio.run("chrpack init sprites").status == 2);
    CHECK_THAT(studio.run("chrpack init sprites -o -").out, has_text("size = \"16x16\""));
}

TEST_CASE("unpack gives a PNG that packs back to the same tiles") {
    const Studio studio;
    Bytes chr(8 * kKiB);
    for (std::size_t i = 0; i < chr.size(); ++i) chr[i] = i * i / 7;
    Bytes rom{'N', 'E', 'S', 0x1A, 1, 1, 0xF4, 0xF0};  // a trainer, and a mapper that nobody knows
    rom.resize(16 + 512 + 16 * kKiB);
    rom.insert(rom.end(), chr.begin(), chr.end());
    studio.dir.write("game.nes", rom);
    studio.dir.write("game.chr", chr);
    studio.dir.write("again/chrpack.toml", "[backgrounds.tiles]\nkeep_indices = true");
    for (const std::string file : {"game.nes", "game.chr"}) {
        REQUIRE(studio
                    .run("chrpack unpack " + file +
                         " --banks 4-7 -o again/tiles.png && chrpack again -o again.chr")
                    .status == 0);
        CHECK(testing::file_bytes(studio.dir / "again.chr") ==
              Bytes(chr.begin() + 4 * kKiB, chr.end()));
    }
    CHECK_THAT(studio.run("head -c 9000 game.nes > cut.nes; chrpack unpack cut.nes -o a.png").err,
               has_text("cut.nes: is cut off"));
    CHECK_THAT(studio.run("chrpack unpack game.chr --banks 8 -o a.png").err, has_text("0 to 7"));
    CHECK(studio.run("chrpack unpack game.chr -o game.chr").status == 2);
    rom[5] = 0;
    studio.dir.write("ram.nes", rom);
    CHECK_THAT(studio.run("chrpack unpack ram.nes -o a.png").err, has_text("--prg"));
    CHECK(studio.run("chrpack unpack ram.nes -o a.png --prg").status == 0);
}

TEST_CASE("With --watch it packs again after a change, and outlives a fault") {
    const Studio studio;
    studio.draw("bat.png", figure(16, 16, 2));
    const auto result = studio.run(R"sh(
        chrpack sprites -o sprites/banks.chr --watch > log 2>&1 &
        watcher=$!
        await() { n=0; until [ "$(grep -c watching log)" = "$1" ] || [ $((n += 1)) -gt 600 ]; do sleep 0.05; done; }
        await 1; echo junk > new; mv new sprites/bat.png
        await 2; mv bat.png sprites/bat.png
        await 3; kill $watcher; cat log)sh");
    CHECK_THAT(result.out,
               has_text("1 actor,") && has_text("error: bat.png") && has_text("2 actors,"));
    CHECK_THAT(studio.text("sprites/banks.inc"), has_text("anim_bat_idle"));
}

TEST_CASE("A folder of too many images is refused before any is read", "[slow]") {
    const Studio studio;
    const auto result =
        studio.run("cd sprites && seq -f %g.png 20000 | xargs touch && chrpack . -o ../banks.chr");
    CHECK(result.status == 2);
    CHECK_THAT(result.err, has_text("over 20000 images"));
}

}  // namespace mmc3kit::pipeline

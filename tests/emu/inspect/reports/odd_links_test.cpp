// Debug files that are valid, but not of the usual shape.
#include "tests/common/catch.hpp"
#include "tests/emu/inspect/reports/linked_game.hpp"

namespace mmc3kit::inspect {
namespace {

void append_to_main(testing::LinkedGame& game, const std::string& source) {
    game.folder.write("main.s", testing::file_text(game.folder / "main.s") + source);
}

void change_config(testing::LinkedGame& game, const std::string& from, const std::string& to) {
    std::string config = testing::file_text(game.folder / "game.cfg");
    config.replace(config.find(from), from.size(), to);
    game.folder.write("game.cfg", config);
}

}  // namespace

TEST_CASE("An @label may follow a constant that the debug file leaves out") {
    testing::LinkedGame game;
    append_to_main(game, R"(.code
.proc count
.scope
    start = 3
    ldx #start
.endscope
@loop: dex
    bne @loop
    rts
.endproc
)");
    game.link("");
    const Annotations names = game.load();
    REQUIRE(names.warnings.empty());
    CodeAddress loop = names.symbols.find("count")->address();
    loop.pc += 2;
    CHECK(names.symbols.describe(loop) == "count+2");
    CHECK(names.symbols.label_at(loop)->local);
}

TEST_CASE("PRG that is linked into several files is found in the joined ROM") {
    testing::LinkedGame game;
    const bool data_only = GENERATE(false, true);
    if (data_only) {
        append_to_main(game, ".segment \"TABLE\"\nsines: .byte 1, 2, 3, 4, 5, 6, 7\n");
        change_config(game, "BANK1: load = PRG1;", "BANK1: load = PRG0; TABLE: load = PRG1;");
    }
    game.link("");
    const Symbols whole = game.load().symbols;

    // The names are in another order than the banks.
    const bool header_apart = GENERATE(false, true);
    change_config(game, "PRG1: start", "PRG1: file = \"b.bin\", start");
    change_config(game, "FIXED: start", "FIXED: file = \"a.bin\", start");
    change_config(game, "CHR: start", "CHR: file = \"tiles.bin\", start");
    if (header_apart) change_config(game, "HEADER: start", "HEADER: file = \"head.bin\", start");
    game.folder.write("head.bin", "");
    game.link("",
              "-o c.bin --dbgfile game.dbg && cat head.bin c.bin b.bin a.bin tiles.bin >game.nes");

    const Annotations split = game.load();
    REQUIRE(split.warnings.empty());
    for (const Symbol& symbol : whole.all()) {
        if (!symbol.address().in_rom()) continue;
        INFO(symbol.name);
        CHECK(split.symbols.describe(symbol.address()) == whole.describe(symbol.address()));
        CHECK(split.symbols.source_at(symbol.address()) == whole.source_at(symbol.address()));
    }

    game.link("-D NEW_CODE", "-o c.bin && cat head.bin c.bin b.bin a.bin tiles.bin >game.nes");
    const Annotations after = game.load();
    CHECK(after.symbols.empty());
    CHECK_THAT(after.warnings.at(0), testing::has_text("stale"));
}

}  // namespace mmc3kit::inspect

// Other tools' lists of labels, beside the small linked game or written by its linker.
#include <fmt/format.h>

#include "emu/inspect/symbols/label_file.hpp"
#include "support/error.hpp"
#include "tests/common/catch.hpp"
#include "tests/emu/inspect/reports/linked_game.hpp"

namespace mmc3kit::inspect {
namespace {

using testing::has_text;

struct LabelledGame : testing::LinkedGame {
    LabelledGame() : truth(load().symbols) { std::filesystem::remove(folder / "game.dbg"); }

    Symbols names_with(const std::string& file, const std::string& text) {
        folder.write(file, text);
        const Annotations names = load();
        CHECK(names.warnings.empty());
        return names.symbols;
    }

    Symbols truth;
};

std::string refusal_of_labels(const std::string& text) {
    try {
        parse_label_file(as_bytes(text), "labels");
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

}  // namespace

TEST_CASE_METHOD(LabelledGame, "Mesen's labels name banks, variables and registers") {
    const std::string text = GENERATE(
        "P:0000:title\nP:2000:update:plays a tick\\nof: sound\nP:2002::a comment\nP:4000:reset\n"
        "R:0001:lives\nR:0300-030F:enemy_x\nS:0010:best\nW:2010:banked\nG:2001:mask\n",
        "NesPrgRom:0:title\r\nNesPrgRom:2000:update:\r\nNesPrgRom:4000:reset\r\n"
        "NesInternalRam:1:lives\r\nNesInternalRam:300-30F:enemy_x\r\nNesSaveRam:10:best\r\n"
        "NesWorkRam:2010:banked\r\nNesMemory:2001:mask\r\nNesChrRom:0:tiles");
    const Symbols symbols = names_with("game.mlb", text);
    CHECK(symbols.find("title")->address() == CodeAddress{0x8000, 0});
    CHECK(symbols.find("reset")->address() == CodeAddress{0xC000, 2});
    CHECK(symbols.describe(CodeAddress{0x8004, 1}) == "update+4");
    CHECK(symbols.describe_variable(0x030F) == "enemy_x+15");
    CHECK(symbols.describe_variable(0x0310) == "$0310");
    CHECK(symbols.describe_variable(0x0002) == "$0002");
    CHECK(symbols.describe_variable(0x6010) == "best");
    CHECK(symbols.describe_variable(0x2001) == "mask");
    CHECK(symbols.find("enemy_x")->size == 16);
    CHECK(symbols.find("lives")->size == 0);
    CHECK(symbols.find("tiles") == nullptr);
}

TEST_CASE_METHOD(LabelledGame, "Of Mesen's labels for one place, the last counts") {
    const Symbols symbols = names_with("game.mlb", "P:0000:from_an_enum\nP:0000:title\n");
    CHECK(symbols.describe(CodeAddress{0x8000, 0}) == "title");
}

TEST_CASE_METHOD(LabelledGame, "FCEUX's lists are read together, each for its bank") {
    folder.write("game.nes.ram.nl", "$0300/10#enemy_x#one a slot\n\\and more\n$0001#lives#\n");
    folder.write("game.nes.0.nl", "$8005#wait#\n$8006##only a comment\n");
    folder.write("other.nes.1.nl", "$C003#foreign#\n");
    const Symbols symbols = names_with("game.nes.1.nl", "$C000#reset#\n");
    CHECK(symbols.find("wait")->address() == CodeAddress{0x8005, 0});
    CHECK(symbols.describe(CodeAddress{0xC003, 2}) == "reset+3");
    CHECK(symbols.describe_variable(0x030F) == "enemy_x+15");
    CHECK(symbols.find("enemy_x")->size == 16);
    CHECK(symbols.find("foreign") == nullptr);
}

TEST_CASE_METHOD(LabelledGame, "NESASM's list names code, and no routine that it leaves out") {
    const Symbols symbols = names_with("game.fns", "; game.asm\r\nRESET          = $C000\r\n");
    CHECK(symbols.describe(CodeAddress{0xC003, 2}) == "RESET+3");
    const CodeAddress play = truth.find("play")->address();
    CHECK(symbols.describe(play) == hex_address(play));
}

TEST_CASE_METHOD(LabelledGame, "ld65's list gives the banks that the code shows, and no others") {
    const std::string name = GENERATE("game.lbl", "game.nes.labels", "labels.txt");
    link("", "-o game.nes -Ln " + name);
    const Annotations names = load();
    const Symbols& symbols = names.symbols;
    CHECK(symbols.find("reset")->address() == CodeAddress{0xC000, 2});
    CHECK(symbols.routine_at(truth.find("play")->address())->name == "_play");
    CHECK(symbols.is_routine_entry(truth.find("play")->address()));
    CHECK(symbols.describe_variable(0x0303) == "enemy_x+3");
    // Two banks start at $8000, and each has a label there.
    CHECK(symbols.find("title")->value == 0x8000);
    CHECK(symbols.routine_at({0x8000, 0}) == nullptr);
    CHECK(symbols.routine_at({0x8000, 1}) == nullptr);
    REQUIRE(names.warnings.size() == 1);
    CHECK_THAT(names.warnings.front(), has_text("in which bank"));
}

TEST_CASE_METHOD(LabelledGame, "VICE's labels are read, and C's lose their underscore") {
    const int play = truth.find("play")->value;
    const Symbols symbols =
        names_with("game.vs", fmt::format("break c000\nal C:{:x} ._main\nal C:0001 .LIVES\n"
                                          "al C:0001 ._lives\nal 000002 .__BSS_SIZE__\n",
                                          play));
    CHECK(symbols.describe(truth.find("play")->address()) == "main");
    CHECK(symbols.describe_variable(1) == "lives");
    CHECK(symbols.describe_variable(2) == "$0002");
}

TEST_CASE("A list adds to a debug file, whose names count first") {
    testing::LinkedGame game;
    game.folder.write("game.mlb", "P:4000:start\nR:0700:spare\n");
    game.folder.write("mine.txt", "extra = $0701\n");
    const Symbols beside = game.load().symbols;
    CHECK(beside.describe(CodeAddress{0xC003, 2}) == "reset+3");
    CHECK(beside.find("start")->address() == beside.find("reset")->address());
    CHECK(beside.describe_variable(0x0700) == "spare");

    std::filesystem::rename(game.folder / "game.dbg", game.folder / "debug.txt");
    const Symbols named =
        game.load({.symbols = {game.folder / "mine.txt", game.folder / "debug.txt"}}).symbols;
    CHECK(named.describe_variable(0x0701) == "extra");
    CHECK(named.describe(CodeAddress{0x8000, 0}) == "title");
    CHECK(named.find("spare") == nullptr);
}

TEST_CASE_METHOD(LabelledGame, "A stale or foreign list is left out, or refused if it is named") {
    const auto [file, text, evidence] = GENERATE(table<std::string, std::string, std::string>(
        {{"game.fns", "Reset = $C004\n", "vector leads to $C000"},
         {"game.mlb", "P:8000:far\n", "outside this ROM's 32 KiB"},
         {"game.nes.2.nl", "$8000#far#\n", "outside this ROM's 32 KiB"},
         {"game.mlb", "P:0000:title\nP:xyz:bad\n", "game.mlb:2:"}}));
    folder.write(file, text);
    const Annotations names = load();
    CHECK(names.symbols.empty());
    REQUIRE(names.warnings.size() == 1);
    CHECK_THAT(names.warnings.front(), has_text(evidence));
    CHECK_THROWS_WITH(load({.symbols = {folder / file}}), has_text(evidence));
}

TEST_CASE("Labels that an edit has moved together are noticed") {
    Bytes prg(0x8000, 0xFF);
    std::string fresh;
    std::string stale;
    for (int n = 0; n < 12; ++n) {
        const int routine = 0xE100 + n * (n + 9);
        std::ranges::copy(Bytes{0x20, static_cast<std::uint8_t>(routine), 0xE1},
                          prg.begin() + 0x6000 + n * 3);
        fresh += fmt::format("routine{} = ${:X}\n", n, routine);
        stale += fmt::format("routine{} = ${:X}\n", n, routine - (n < 4 ? 0 : 2));
    }
    testing::TempDir folder;
    folder.write("game.fns", fresh);
    CHECK(load_annotations(folder / "game.nes", {prg}).symbols.all().size() == 12);
    folder.write("game.fns", stale);
    CHECK_THAT(load_annotations(folder / "game.nes", {prg}).warnings.at(0),
               has_text("8 of its labels lie 2 bytes later"));
}

TEST_CASE("A bad line of labels is named, with the form that it should have") {
    CHECK_THAT(refusal_of_labels("hello there\n"), has_text("labels:1:") && has_text("(.fns)"));
    CHECK_THAT(refusal_of_labels("P:10:a\nP:20-10:b"), has_text(":2:") && has_text("ends before"));
    CHECK_THAT(refusal_of_labels("SnesPrgRom:10:a"), has_text("no memory of the NES"));
    CHECK_THAT(refusal_of_labels("$10#a#\n$20\n"), has_text("$C123#name#comment"));
    CHECK_THAT(refusal_of_labels("al 10 .a\nal 20\n"), has_text("al 00C123 .name"));
    CHECK_THAT(refusal_of_labels("a = $10\nb = later\n"), has_text("name = $C123"));
    CHECK_THAT(refusal_of_labels(std::string(257, 'a') + " = 1"), has_text("256 bytes"));
    CHECK(refusal_of_labels("al = $10\nwatch = $20 ; names like VICE's commands\n") == "accepted");
}

TEST_CASE("Lists and debug files read alike in UTF-16 and with any line ends") {
    testing::LinkedGame game;
    const std::string line_end = GENERATE("\r\n", "\r");
    const auto resave = [&](const std::string& file, const std::string& text) {
        std::string wide = "\xFF\xFE";
        for (const char c : text) {
            for (const char part : c == '\n' ? line_end : std::string(1, c)) wide += {part, '\0'};
        }
        game.folder.write(file, wide);
    };
    resave("game.dbg", testing::file_text(game.folder / "game.dbg"));
    resave("game.mlb", "R:0700:spare\nR:0701:other\n");
    const Annotations names = game.load();
    CHECK(names.warnings.empty());
    CHECK(names.symbols.describe(CodeAddress{0x8000, 0}) == "title");
    CHECK(names.symbols.describe_variable(0x0701) == "other");
}

}  // namespace mmc3kit::inspect

// `nesinspect types`, and the file that it writes.
#include "emu/inspect/c/types_file.hpp"

#include <filesystem>
#include <iterator>
#include <string>
#include <vector>

#include "emu/inspect/language/values.hpp"
#include "tests/common/catch.hpp"
#include "tests/emu/inspect/c/game.hpp"

namespace mmc3kit::inspect {
namespace {

using testing::has_text;

void replace_in_c_game(const CGame& game, const std::string& file, const std::string& from,
                       const std::string& to) {
    std::string text = testing::file_text(game.folder() / file);
    REQUIRE(text.find(from) != std::string::npos);
    game.folder().write(file, text.replace(text.find(from), from.size(), to));
}

}  // namespace

TEST_CASE("a types file is read as it was written") {
    const std::string text = testing::file_text(optimised_c_game().folder() / "game.types.json");
    CHECK(format_types_file(parse_types_file(text, "in")) == text);
    // It can be installed anywhere.
    CHECK(text.find(optimised_c_game().folder().path().filename().string()) == std::string::npos);
}

TEST_CASE("a types file of format 1 opens") {
    const CProgram program =
        parse_types_file(testing::file_text(testing::fixture("types-format-1.json")), "in").program;
    const CType& foes = program.type_of(program.globals.at(2));
    CHECK(foes.name == "Foe[3]");
    CHECK(program.count_of(foes) == 3);
    CHECK(program.target_of(foes).members.at(1) == CMember{"kind", 5, 1, 0, 3});
    const CVariable& half = program.function_at({0xC070, 2})->variables.at(4);
    CHECK(half.storage == CVariable::Storage::kStack);
    CHECK(half.number == -4);
    CHECK(half.readable == std::vector<CodeSpan>{{66, 141}});
}

TEST_CASE("a damaged types file is refused") {
    const auto refuses = [](const std::string& text, const std::string& why) {
        CHECK_THROWS_WITH(parse_types_file(text, "in"), has_text(why));
    };
    const auto with_type = [](const std::string& type) {
        return R"({"format": 1, "types": [)" + type + "]}";
    };
    refuses("", "cut short");
    refuses("[]", "no object");
    refuses("{}", "no format");
    refuses(R"({"format": 2})", "has format 2");
    refuses(std::string(100, '[') + std::string(100, ']'), "nested too deeply");
    refuses(with_type(R"({"kind": "array", "size": 2})"), "contains itself");
    refuses(with_type(R"({"kind": "pointer", "size": 2, "target": 1})"),
            "'target' is no number from 0 to 0");
    refuses(with_type(R"({"kind": "integer", "size": 8})"), "not 1 to 4 bytes");
    refuses(with_type(R"({"kind": "real"})"), "'real' is no kind");
    refuses(R"({"format": 1, "types": [{"kind": "unknown"}], "globals": [{"storage": "stack"}]})",
            "no global can have");
}

TEST_CASE("stale types are not used") {
    const CGame game;
    const std::string rom = testing::file_text(game.folder() / "game.nes");
    SECTION("when the code has changed") {
        replace_in_c_game(game, "main.c", "x = 250", "x = 251");
    }
    SECTION("when only a type has changed") {
        replace_in_c_game(game, "main.c", "void* anything", "unsigned char* anything");
        game.link();
        CHECK((testing::file_text(game.folder() / "game.nes") == rom));
    }
    game.link();
    const auto session = game.open_at("finished");
    REQUIRE(session->annotations().warnings.size() == 1);
    CHECK_THAT(session->annotations().warnings[0], has_text("game.types.json is stale"));
    const Values values(session->symbols(), *session);
    CHECK(values.evaluate("totals").text == "E8 03 D0 07 B8 0B");
    CHECK(values.evaluate("totals").type.empty());
    CHECK(values.locals().empty());
}

TEST_CASE("without types, C's variables have their own sizes, and reading one is warned of") {
    const CGame game;
    std::filesystem::remove(game.folder() / "game.types.json");
    const auto check = [&](const std::string& expectation) {
        const testing::ProcessResult result =
            game.nesinspect({"check", "game.nes", "--frames", "20", "--expect", expectation});
        CHECK(result.out.find("expected ") == std::string::npos);
        return result.err;
    };
    CHECK_THAT(check("totals[1] == 3"), has_text("the type of totals is not known"));
    CHECK_THAT(check("far_table[1] == $FF"), has_text("the type of far_table is not known"));
    CHECK(check("totals[1]:16 == 2000 && drift:8 == -3 && cursor:16 == &totals + 2").empty());
    // A function's static follows it, under a label that the compiler made up.
    CHECK_THAT(check("last_byte == 9"), has_text("the type of last_byte is not known"));
}

TEST_CASE("a file that is not what the ROM was built from gets no types") {
    const CGame game;
    const auto entries = [&] {
        return std::distance(std::filesystem::directory_iterator(game.folder().path()), {});
    };
    const auto before = entries();
    const auto types = [&](const std::string& option) {
        return game.nesinspect(
            {"types", "game.nes", "--", "-t", "none", option, "-o", "unwanted.s"});
    };
    SECTION("other options") {
        CHECK_THAT(types("-O").err, has_text("locals.c gets no types: it compiles to other code"));
    }
    SECTION("an edited source") {
        replace_in_c_game(game, "locals.c", "int sink;", "int sink; ");
        const testing::ProcessResult result = types("-Oirs");
        CHECK(result.status == 0);
        CHECK_THAT(result.err, has_text("locals.c gets no types: it has changed"));
        const auto session = game.open_at("blocks");
        CHECK(Values(session->symbols(), *session).evaluate("totals[1]").number == 2000);
    }
    SECTION("a struct that has moved its members") {
        replace_in_c_game(game, "game.h", "speed dy;", "long dy;");
        CHECK_THAT(types("-Oirs").err, has_text("main.c gets no types"));
    }
    SECTION("a size that only the debug file can tell from") {
        replace_in_c_game(game, "main.c", "title[8]", "title[9]");
        CHECK_THAT(types("-Oirs").err, has_text("title gets no type"));
        const auto session = game.open_at("finished");
        CHECK(Watch("title", session->symbols()).show(*session) == "47 61 72 64 65 6E 00 00");
    }
    SECTION("no compiler") {
        const testing::ProcessResult result =
            game.nesinspect({"types", "game.nes", "--cc65", "./none"});
        CHECK(result.status == 2);
        CHECK_THAT(result.err, has_text("./none: cannot start it"));
    }
    CHECK(entries() == before);
}

}  // namespace mmc3kit::inspect

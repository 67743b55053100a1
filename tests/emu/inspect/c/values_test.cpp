// What watches, conditions and expectations make of C's types.
#include "emu/inspect/language/values.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "emu/inspect/debugger/watch_rows.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "tests/common/catch.hpp"
#include "tests/emu/inspect/c/game.hpp"

namespace mmc3kit::inspect {
namespace {

using testing::has_text;

std::string listed(const std::vector<Value>& values) {
    std::vector<std::string> parts;
    parts.reserve(values.size());
    for (const Value& value : values) parts.push_back(value.name + "=" + value.text);
    return join(parts, " ");
}

void require_parts_name_themselves(const Values& values, const Value& parent, int depth) {
    for (const Value& child : values.children(parent)) {
        CAPTURE(child.expression);
        const Value again = values.evaluate(child.expression);
        CHECK(again.text == child.text);
        CHECK(again.address == child.address);
        if (depth > 0) require_parts_name_themselves(values, child, depth - 1);
    }
}

}  // namespace

TEST_CASE("a watch shows a value by its type") {
    const auto session = optimised_c_game().open_at("finished");
    const auto shows = [&](const std::string& text, const std::string& type,
                           const std::string& shown) {
        const Watch watch(text, session->symbols());
        CAPTURE(text, watch.error());
        CHECK(watch.show(*session) == shown);
        CHECK(watch.typed(*session).value_or(Value{}).type == type);
    };
    shows("totals", "int[3]", "{1000, 2000, 3000}");
    shows("totals[1]", "int", "2000");
    shows("drift", "signed char", "-3");
    shows("score", "unsigned long", "4000000000");
    shows("letter", "char", "65 'A'");
    shows("title", "char[8]", "\"Garden\"");
    shows("mood", "enum state", "DEAD (6)");
    shows("foes[2].state", "enum state", "BACKWARDS (-2)");
    shows("foes[1].dy", "speed", "-3");
    shows("boss->box", "struct {...}[2]", "{{left = 0, right = 0}, {left = -8, right = 8}}");
    shows("cube[1]", "int[3][2]", "{{-1, -2}, {-3, -4}, {-5, -6}}");
    shows("*row", "int[2]", "{-3, -4}");
    shows("handle", "struct hidden *", "$0000");
    shows("assembly_words", "int[]", "{0, 0, -500}");
    shows("far_table", "const int[4]", "{-10, 20, -30, 40}");
    shows("*(far_table + 2)", "const int", "-30");
    shows("locals.c::twin", "int", "22");
    shows("blocks::table[2]", "const char", "4");
    shows("is_12", "", "<not in scope>");
    shows("early::is_30", "int", "<early is not running>");
    shows("x", "int", "-7");
    CHECK_THAT(Watch("greeting", session->symbols()).show(*session), has_text(" \"Hello\""));
    CHECK(Watch("action", session->symbols()).typed(*session)->type == "void (*)(void)");
    CHECK(Watch("&boss->hp", session->symbols()).typed(*session)->type == "int *");
}

TEST_CASE("a width sets a type aside, and assembly's variables stay bytes") {
    const auto session = optimised_c_game().open_at("finished");
    const Values values(session->symbols(), *session);
    CHECK(values.evaluate("drift:8").number == 253);
    CHECK(values.evaluate("totals[1]:8").number == 3);
    CHECK(values.evaluate("totals[1]:16").number == 2000);
    CHECK(values.evaluate("boss->hp:8").number == (-300 & 0xFF));
    CHECK(values.evaluate("*cursor:8").number == (2000 & 0xFF));
    CHECK(values.evaluate("[cursor + 1] == 7 && {&totals + 2} == 2000").number == 1);
    CHECK(values.evaluate("debt[2]").number == 0xFE);
    CHECK(values.evaluate("drift == $FD && drift == -3 && hearts == -56").number == 1);
    CHECK(values.evaluate("@x").number == session->registers().x);
    const Value untyped = values.evaluate("untyped");
    CHECK(untyped.type.empty());
    CHECK(untyped.text == "00 00 00");
    CHECK(Values(session->symbols(), *session, Values::Radix::kHexadecimal).evaluate("x").text ==
          "$FFF9");
}

TEST_CASE("what C would refuse is refused, with its place") {
    const auto session = optimised_c_game().open_at("finished");
    const auto error = [&](const std::string& text) {
        return Watch(text, session->symbols()).error();
    };
    CHECK(error("foes[1].hq") == "column 9: 'Foe' has no member 'hq'; did you mean 'hp'?");
    CHECK(error("boss.hp") == "this is a pointer; write ->hp");
    CHECK(error("totals[3]") == "column 8: this array has the elements 0 to 2");
    CHECK_THAT(error("foes[1] + 1"), has_text("'Foe', and no number"));
    CHECK_THAT(error("*hearts"), has_text("and no pointer"));
    CHECK_THAT(error("*anything"), has_text("no known type"));
    CHECK_THAT(error("handle->size"), has_text("no known type"));
    CHECK_THAT(error("&foes[1].kind"), has_text("no address"));
    CHECK_THAT(error("untyped.hp"), has_text("the type of untyped is not known"));
    CHECK_THAT(error("foes[1]."), has_text("a member's name is missing"));
}

TEST_CASE("every part of every global has an expression that gives it again") {
    const auto session = optimised_c_game().open_at("finished");
    const Values values(session->symbols(), *session);
    const std::vector<Value> globals = values.globals();
    CHECK(std::ranges::count(globals, "twin", &Value::name) == 2);
    CHECK(std::ranges::count(globals, "from_assembly", &Value::name) == 1);
    CHECK(std::ranges::find(globals, "totals", &Value::name)->file == "main.c");
    for (const Value& global : globals) {
        CAPTURE(global.expression);
        CHECK(values.evaluate(global.expression).text == global.text);
        require_parts_name_themselves(values, global, 3);
    }
    CHECK(listed(values.children(values.evaluate("totals"), 1, 1)) == "[1]=2000");
}

TEST_CASE("locals are listed as they are in scope, in each call") {
    auto session = optimised_c_game().open_at(c_line_with("locals.c", "sink = is_14"));
    CHECK(listed(Values(session->symbols(), *session).locals()).starts_with("a=3 buffer="));
    CHECK(listed(Values(session->symbols(), *session).locals())
              .ends_with("list={7, 8, 9} table={3, 1, 4} distance=NEAR_BY (17) value=-100003 "
                         "kept=-1 is_12=12 is_14=14"));

    session = optimised_c_game().open_at("countdown if n == 0");
    const Values values(session->symbols(), *session);
    const std::size_t innermost = session->calls().size() - 1;
    CHECK(listed(values.locals(innermost)) == "n=0");
    CHECK(listed(values.locals(innermost - 1)) == "n=1 twice=2");
    CHECK(listed(values.locals(innermost - 2)) == "n=2 twice=4");
    CHECK(values.evaluate("check_locals::is_1").number == 1);
    CHECK_THROWS_WITH(values.evaluate("is_1"), has_text("check_locals::is_1"));
}

TEST_CASE("the panel lists watches, then the chosen call's locals, and opens them") {
    const auto session =
        optimised_c_game().open_at("says if value == -300 && inner_registers::p != 0");
    const std::vector<Watch> watches{{"boss->box", session->symbols()},
                                     {"untyped", session->symbols()},
                                     {"is_55 + 1", session->symbols()},
                                     {"nothing", session->symbols()}};
    std::set<std::string> open;
    const auto lines = [&](std::size_t outwards) {
        std::vector<std::string> texts;
        for (const WatchRow& row : watch_rows(watches, session->symbols(), *session,
                                              session->calls().size() - 1 - outwards, open)) {
            texts.push_back(std::string(row.depth, ' ') + row.value.name + "=" +
                            row.value.text.substr(0, 8));
            if (row.value.name == "boss->box" || row.value.name == "[1]") open.insert(row.key);
        }
        return join(texts, ",");
    };
    CHECK(
        lines(1).starts_with("boss->box={{left =,untyped=00 00 00,is_55 + 1=<not in ,nothing=no "
                             "symbo,In inner_registers=,is_111=111,p=$"));
    CHECK(lines(1).starts_with("boss->box={{left =, [0]={left = , [1]={left = ,untyped="));
    CHECK(
        lines(2).ends_with(",  left=-8,  right=8,untyped=00 00 00,is_55 + 1=56,nothing=no symbo,In "
                           "outer_registers=,is_333=333,minus_44=-44,is_55=55,is_99999=99999"));
}

TEST_CASE("a condition sees C's variables") {
    const CGame& game = optimised_c_game();
    const std::string in_loop = c_line_with("locals.c", "SAYS(kept)");
    auto session = game.open_at(in_loop + " if a == 1 && value < 0");
    CHECK(Values(session->symbols(), *session).evaluate("kept").number == -3);
    session = game.open_at("inner_registers if p->hp == -300");
    session = game.open_at("write foes[2].hp if value == 77");
    CHECK(Values(session->symbols(), *session).function_name() == "fill");
    session = game.open_at("write sink if is_14 == 14");
    CHECK(Values(session->symbols(), *session).function_name() == "blocks");

    CHECK_THAT(session->add_breakpoint(in_loop + " if is_30 > 0"), has_text("early::is_30"));
    CHECK_THAT(session->add_breakpoint("write boss->hp"), has_text("no fixed address"));
    // Away from C, the CPU's registers keep their names.
    CHECK(Breakpoint("nmi if x == 3", session->symbols()).warnings() ==
          std::vector<std::string>{
              "x is read as the console's; write @x for that, or ::x for the variable"});
    CHECK(Expression("x", session->symbols()).evaluate(*session) == session->registers().x);
}

TEST_CASE("a value can be set, and its neighbours stay") {
    const auto session = optimised_c_game().open_at(c_line_with("locals.c", "sink = is_14"));
    const Values values(session->symbols(), *session);
    const auto set = [&](const std::string& text, std::int64_t number) {
        for (const Poke poke : values.assignment(values.evaluate(text), number)) {
            session->poke(MemorySpace::kCpu, poke.address, poke.value);
        }
        return values.evaluate(text).number;
    };
    CHECK(set("value", -2000000) == -2000000);
    CHECK(set("foes[1].timer", 3) == 3);
    CHECK(values.evaluate("foes[1].kind == 5 && foes[1].wide == 300 && is_12 == 12").number == 1);
    CHECK_THROWS_WITH(set("foes[1].kind", 8), has_text("8 does not fit in its 3 bits"));
    CHECK_THROWS_WITH(set("limit", 1), has_text("ROM"));
    CHECK_THROWS_WITH(set("foes[1]", 1), has_text("set its parts"));
    CHECK_THROWS_WITH(set("hearts + 1", 1), has_text("no variable"));
}

TEST_CASE("an expectation reads C's variables by their types") {
    const auto check = [](const std::vector<std::string>& expectations) {
        std::vector<std::string> words{"check", "game.nes", "--frames", "20"};
        for (const std::string& text : expectations) words.insert(words.end(), {"--expect", text});
        const testing::ProcessResult result = optimised_c_game().nesinspect(words);
        return result.out + result.err;
    };
    const std::string passed = check({"totals[1] == 2000",
                                      "drift < 0",
                                      "hearts == 200",
                                      "last_byte == 9",
                                      "hearts + 1 == 201",
                                      "debt == -100000",
                                      "foes[1].hp == -300",
                                      "boss->next->state == BACKWARDS",
                                      "WALK == boss->state",
                                      "*cursor > totals[0]",
                                      "boss == &foes[1]",
                                      "cursor == totals + 1",
                                      "boss - foes == 1",
                                      "action == check_locals",
                                      "limit < drift",
                                      "far_table[2] == -30",
                                      "x == -7",
                                      "turns < 0",
                                      "finished::turns < 0",
                                      "finished::is_4321 == 4321 @ all",
                                      "drift == 253",
                                      "totals[1]:16 == 2000"});
    CAPTURE(passed);
    CHECK(passed.find("expected ") == std::string::npos);
    CHECK(passed.find("nesinspect:") == std::string::npos);
    CHECK_THAT(check({"foes[1].dy > 0"}), has_text("but foes[1].dy was -3"));
    CHECK_THAT(check({"early::is_30 == 30"}), has_text("early is not running"));
    CHECK_THAT(check({"twin == 11"}), has_text("write main.c::twin or locals.c::twin"));
    CHECK_THAT(check({"foes[1].kind == 8"}), has_text("does not fit in the 3 bits"));
    CHECK_THAT(check({"drift < 200"}), has_text("is read without its sign"));
}

}  // namespace mmc3kit::inspect

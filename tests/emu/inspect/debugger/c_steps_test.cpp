// Steps and the call stack on play.c.
#include <vector>

#include "support/text.hpp"
#include "tests/common/catch.hpp"
#include "tests/emu/inspect/debugger/stage.hpp"

namespace mmc3kit::inspect {
namespace {

using Marks = std::vector<std::string>;

class GameInC {
public:
    GameInC()
        : path_(testing::test_rom("debugger-play")),
          rom_(host::load_rom(path_)),
          session(core::Console(rom_), load_annotations(path_, {rom_->prg, rom_->chr})) {
        run_frames(session, 8);
    }

    // The word after the @ on that line, or else the line itself.
    std::string mark_of(const std::optional<SourceLine>& line) {
        if (!line) return "no line";
        const std::string_view text = session.sources().text_of(*line);
        const std::size_t at = text.find('@');
        return std::string(at == text.npos ? trim(text) : split_words(text.substr(at + 1))[0]);
    }
    std::string mark() { return mark_of(session.stack_frames().front().source); }

    void run_to(const std::string& wanted, const std::string& condition = "") {
        const Symbols& symbols = session.symbols();
        for (std::size_t file = 0; file < symbols.files().size(); ++file) {
            const std::string& name = symbols.files()[file].name;
            if (!name.ends_with("/play.c") && !name.ends_with("/play_calls.s")) continue;
            for (std::uint32_t line = 1; line <= session.sources().lines(file).size(); ++line) {
                if (mark_of(SourceLine{file, line}) != wanted) continue;
                std::string place = name + ":" + std::to_string(line);
                stop_at(session, place.append(condition));
            }
        }
        REQUIRE(mark() == wanted);
    }

    std::string step(Step kind) {
        session.step(kind, true);
        REQUIRE(finish(session).kind == Stop::Kind::kStep);
        return mark();
    }
    std::string step_back(Step kind) {
        session.step_back(kind, true);
        REQUIRE(finish(session).kind == Stop::Kind::kStep);
        return mark();
    }
    // The marked lines that steps of one kind reach, up to `last`.
    Marks steps_to(const std::string& last, Step kind) {
        Marks marks;
        for (int steps = 0; steps < 40 && (marks.empty() || marks.back() != last); ++steps) {
            const std::string reached = step(kind);
            REQUIRE(session.stack_frames().front().origin == CodeOrigin::kC);
            if (reached.find_first_of("{}") == reached.npos) marks.push_back(reached);
        }
        return marks;
    }

private:
    std::filesystem::path path_;
    std::shared_ptr<const core::Rom> rom_;

public:
    Session session;
};

}  // namespace

TEST_CASE("the call stack names C functions and lines, through two banks") {
    GameInC game;
    game.run_to("add");
    Marks names;
    Marks lines;
    for (const StackFrame& frame : game.session.stack_frames()) {
        if (frame.internal) continue;
        names.push_back(frame.name);
        lines.push_back(game.mark_of(frame.source));
    }
    CHECK(names == Marks{"scaled", "in_bank_two", "in_bank_four", "main"});
    CHECK(lines == Marks{"add", "two", "four-calls", "far"});

    // When scaled() began, its first parameter was on top of cc65's stack. Since then it has pushed
    // its second and a local.
    const StackFrame scaled = game.session.stack_frames().front();
    REQUIRE(scaled.c_stack_at_entry);
    CHECK(game.session.peek(*scaled.c_stack_at_entry) == value_of(game.session, "turns"));
    CHECK(scaled.c_stack == *scaled.c_stack_at_entry - 3);
}

TEST_CASE("a function whose last call has become a jump stays in the call stack") {
    GameInC game;
    const auto marks = [&] {
        Marks lines;
        for (const StackFrame& frame : game.session.stack_frames()) {
            if (!frame.internal) lines.push_back(game.mark_of(frame.source));
        }
        return lines;
    };
    game.run_to("last");
    CHECK(marks() == Marks{"last", "tail", "tail-caller"});
    CHECK(game.session.stack_frames()[1].name == "ends_in_a_call");
    CHECK(game.session.stack_frames()[1].call == StackFrame::kNoCall);
    game.run_to("base");
    CHECK(marks() == Marks{"base", "recursion"});
}

TEST_CASE("a breakpoint on the first line of a loop in C stops once in every round") {
    GameInC game;
    for (int round = 0; round < 3; ++round) {
        const auto turns = value_of(game.session, "turns");
        game.run_to("turn");
        CHECK(value_of(game.session, "turns") == turns + (round == 0 ? 0 : 1));
    }
    game.session.go_to(game.session.history_start());
    game.run_to("turn");
    game.run_to("turn");
    CHECK(value_of(game.session, "turns") == 1);
}

TEST_CASE("a step over a line of C passes calls, tail calls and the interrupt's C") {
    GameInC game;
    game.run_to("turn");
    const auto nmis = value_of(game.session, "nmis");
    CHECK(game.steps_to("woken", Step::kOver) ==
          Marks{"far", "trampoline", "tail-caller", "recursion", "wait", "woken"});
    CHECK(value_of(game.session, "nmis") == nmis + 1);
    game.run_to("tail");
    CHECK(game.step(Step::kOver) == "recursion");
    game.run_to("recurse");
    const std::size_t depth = game.session.calls().size();
    game.step(Step::kOver);
    CHECK(game.session.calls().size() <= depth);
}

TEST_CASE("a step into a line of C crosses banks and trampolines, and enters no helper") {
    GameInC game;
    game.run_to("far");
    CHECK(game.steps_to("last", Step::kInto) ==
          Marks{"four", "four-calls", "two", "multiply", "add", "return", "two", "four-after",
                "trampoline", "behind", "tail-caller", "before-tail", "tail", "last"});
    game.run_to("wait");
    CHECK(game.step(Step::kInto) == "woken");
}

TEST_CASE("a step out of C ends in the caller's C, and not in the trampoline") {
    GameInC game;
    game.run_to("multiply");
    CHECK(game.step(Step::kOut) == "two");
    CHECK(game.step(Step::kOut) == "four-after");
    CHECK(game.step(Step::kOut) == "trampoline");
    game.run_to("behind");
    CHECK(game.step(Step::kOut) == "tail-caller");
    game.run_to("hook");
    CHECK(game.step(Step::kOut) == "woken");
}

TEST_CASE("from inside a helper, a step finishes the line of C") {
    GameInC game;
    game.run_to("multiply");
    while (game.session.stack_frames().front().origin == CodeOrigin::kC) {
        game.session.step(Step::kInto);
        finish(game.session);
    }
    CHECK(game.session.stack_frames().front().internal);
    const Bookmark inside = game.session.here();
    CHECK(game.step(Step::kOver) == "add");
    game.session.go_to(inside);
    CHECK(game.step_back(Step::kOver) == "multiply");
}

TEST_CASE("a step by source line in assembly goes straight through a far call") {
    GameInC game;
    game.run_to("far-call");
    CHECK(game.step(Step::kInto) == "far-routine");
    CHECK(game.step(Step::kOut) == "after-far-call");
    CHECK(game.step_back(Step::kOver) == "far-call");
    CHECK(game.step(Step::kOver) == "after-far-call");
}

TEST_CASE("steps back by line of C retrace the steps forward") {
    const Step kind = GENERATE(Step::kInto, Step::kOver);
    GameInC game;
    game.run_to("turn");
    std::vector<Bookmark> places;
    for (int steps = 0; steps < (kind == Step::kInto ? 60 : 16); ++steps) {
        places.push_back(game.session.here());
        game.step(kind);
    }
    REQUIRE(game.session.frames_done() > places.front().frames_done);
    for (; !places.empty(); places.pop_back()) {
        INFO(game.mark());
        game.step_back(kind);
        REQUIRE(game.session.here() == places.back());
    }
}

TEST_CASE("a step back out of a function goes to the line that called it") {
    GameInC game;
    game.run_to("add");
    CHECK(game.step_back(Step::kOut) == "two");
    CHECK(game.step_back(Step::kOut) == "four-calls");
    CHECK(game.step_back(Step::kOver) == "four");
    CHECK(game.step_back(Step::kOver) == "far");
}

}  // namespace mmc3kit::inspect

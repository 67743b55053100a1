// Steps back, running back, and "who wrote this?".
#include <map>
#include <random>
#include <tuple>
#include <vector>

#include "support/text.hpp"
#include "tests/common/catch.hpp"
#include "tests/emu/inspect/debugger/stage.hpp"

namespace mmc3kit::inspect {
namespace {

using testing::has_text;

// All that can be seen of one place in a run.
struct Sighting {
    Bytes state;
    std::vector<std::tuple<CodeAddress, CodeAddress, std::uint64_t>> calls;
    std::size_t events = 0;

    explicit Sighting(const Session& session)
        : state(session.console().save_state()), events(session.current_frame().events.size()) {
        for (const Call& call : session.calls()) {
            calls.emplace_back(call.caller, call.entry, call.cycle);
        }
    }
    bool operator==(const Sighting&) const = default;
};

std::vector<std::string> findings_in(const Session& session) {
    std::vector<std::string> lines;
    for (const Finding& finding : session.findings()) {
        lines.push_back(finding.message + " from " + std::to_string(finding.at.cycle) + " to " +
                        std::to_string(finding.last.cycle) + " x" + std::to_string(finding.count));
    }
    return lines;
}

Stop ask_who_wrote(Session& session, const std::string& what, bool changes_only = false) {
    session.who_wrote(parse_write_target(what, session.symbols()), changes_only);
    return finish(session);
}

std::string source_text(Session& session) {
    return std::string(session.sources().text_of(*session.stack_frames().front().source));
}

// One thing that a user might do to the run. The same number does the same.
void act_on(Session& session, std::uint32_t number) {
    std::mt19937 random(number);
    const auto buttons = static_cast<std::uint8_t>(random() | core::kButtonStart);
    const auto go = [&](Step kind, int times) {
        for (; times > 0; --times) {
            session.step(kind);
            run_frames(session, 3, buttons);
        }
    };
    switch (random() % 16) {
        case 0: session.press_reset(); break;
        case 1: session.power_cycle(); break;
        case 2: session.poke(MemorySpace::kCpu, 4 + random() % 2, random()); break;
        case 3: session.poke(MemorySpace::kPalette, random() % 32, random()); break;
        case 4: session.set_register(CpuRegister::kA, random() % 2); break;
        case 5:
        case 6: go(Step::kLine, 1 + static_cast<int>(random() % 40)); break;
        case 7:
        case 8: go(Step::kInto, 1 + static_cast<int>(random() % 20)); break;
        default: go(Step::kFrame, 1 + static_cast<int>(random() % 4));
    }
}

void go_back_somehow(Session& session, std::mt19937& random) {
    const auto choice = random() % 8;
    if (choice < 5) {
        session.step_back(static_cast<Step>(choice), random() % 2 == 0);
    } else if (choice == 5) {
        session.add_breakpoint("event irq");
        session.run_back();
    } else {
        session.who_wrote(choice == 6 ? WriteTarget::oam_entry(0) : WriteTarget::of_register(6));
    }
    finish(session);
    session.breakpoints().clear();
    REQUIRE_FALSE(session.running());
}

}  // namespace

TEST_CASE("going back and forward again gives the same state, bit for bit") {
    const unsigned seed = GENERATE(1U, 2U, 3U);
    INFO("seed " << seed);
    std::mt19937 random(seed);
    TimelineOptions options;
    if (seed == 2) options.rewind_bytes = kMiB / 4;
    // Both do the same, but only one wanders into its past and its future, and returns.
    const auto steady = open_stage(options);
    const auto wanderer = open_stage(options);
    std::map<std::uint64_t, std::pair<Bookmark, Sighting>> seen;
    for (int turn = 0; turn < 30; ++turn) {
        INFO("turn " << turn);
        const std::uint32_t action = random();
        act_on(*steady, action);
        act_on(*wanderer, action);
        const Bookmark present = steady->here();
        seen.insert_or_assign(present.cycle, std::pair(present, Sighting(*steady)));

        for (auto times = random() % 3; times > 0; --times) go_back_somehow(*wanderer, random);
        if (random() % 2 == 0) {
            const auto& [place, sighting] = std::next(seen.begin(), random() % seen.size())->second;
            wanderer->go_to(place);
            REQUIRE(wanderer->here() == place);
            REQUIRE((Sighting(*wanderer) == sighting));
        }
        while (wanderer->frames_done() + 1 < present.frames_done && random() % 8 != 0) {
            wanderer->resume();
            wanderer->advance();
        }
        wanderer->go_to(present);
        REQUIRE((Sighting(*wanderer) == Sighting(*steady)));
        REQUIRE(findings_in(*wanderer) == findings_in(*steady));
    }
    CHECK(steady->input_so_far() == wanderer->input_so_far());
    CHECK_FALSE(steady->findings().empty());
}

TEST_CASE("a dropped future leaves nothing in the findings, not even in their counts") {
    const auto straight = started_stage();
    const auto forked = started_stage();
    run_frames(*straight, 3, core::kButtonB);
    run_frames(*forked, 15, core::kButtonB);
    forked->seek(13);
    for (Session* session : {straight.get(), forked.get()}) {
        run_frames(*session, 2, core::kButtonLeft);
        session->seek(5);
        session->seek(15);
    }
    CHECK_THAT(join(findings_in(*straight), ";") + ";", has_text(" x3;"));
    CHECK(findings_in(*forked) == findings_in(*straight));
}

TEST_CASE("steps back retrace steps by instruction, scanline and frame") {
    const auto [kind, count] = GENERATE(std::pair{Step::kInto, 70}, std::pair{Step::kOver, 30},
                                        std::pair{Step::kLine, 20}, std::pair{Step::kFrame, 12});
    const auto session = started_stage();
    stop_at(*session, kind == Step::kLine ? "line 232" : "line 240 dot 200");
    std::vector<std::pair<Bookmark, Sighting>> places;
    for (int steps = 0; steps <= count; ++steps) {
        session->step(kind);
        finish(*session);
        places.emplace_back(session->here(), *session);
    }
    REQUIRE(session->frames_done() > 10);
    for (places.pop_back(); !places.empty(); places.pop_back()) {
        session->step_back(kind);
        REQUIRE(finish(*session).kind == Stop::Kind::kStep);
        REQUIRE(session->here() == places.back().first);
        REQUIRE((Sighting(*session) == places.back().second));
    }
}

TEST_CASE("running back stops where running forward did, and then at the start") {
    const std::string text = GENERATE("in_bank1", "write hero_x", "line 100 dot 300", "bank BANK1",
                                      "event irq-assert", "finding ppu-busy", "write oam 0");
    INFO(text);
    const auto session = open_stage();
    REQUIRE(session->add_breakpoint(text + " if frame < 8").empty());
    REQUIRE(session->add_breakpoint("set_scene").empty());
    std::vector<std::pair<Bookmark, std::string>> stops;
    while (session->frames_done() < 24) {
        session->resume();
        session->advance({core::kButtonStart | core::kButtonRight | core::kButtonB, 0});
        if (!session->running()) stops.emplace_back(session->here(), session->stop_reason());
    }
    const std::uint64_t hits = session->breakpoints()[0].hits;
    for (; !stops.empty(); stops.pop_back()) {
        session->run_back();
        finish(*session);
        REQUIRE(session->here() == stops.back().first);
        REQUIRE(session->stop_reason() == stops.back().second);
    }
    session->run_back();
    CHECK(finish(*session).kind == Stop::Kind::kHistoryStart);
    CHECK(session->now().cycle == 0);
    CHECK(session->breakpoints()[0].hits == hits);
    CHECK(session->latest_frame() == 24);
}

TEST_CASE("running back to an address knows its bank") {
    const auto session = started_stage();
    session->run_back_to({0x8000, 0});
    CHECK(finish(*session).kind == Stop::Kind::kStep);
    CHECK(place_of(*session) == "in_bank0");
    CHECK(session->frames_done() == 9);
}

TEST_CASE("every way back ends at the start of the history, and says so") {
    const Step kind = GENERATE(Step::kInto, Step::kOver, Step::kOut, Step::kLine, Step::kFrame);
    const auto session = started_stage();
    stop_at(*session, "read_pad");
    const Bytes state = session->console().save_state();
    session->load_state(state);
    session->step(Step::kInto);
    finish(*session);
    Stop stop;
    for (int tries = 0; tries < 3; ++tries) {
        session->step_back(kind);
        stop = finish(*session);
    }
    CHECK(stop.kind == Stop::Kind::kHistoryStart);
    CHECK_THAT(stop.text, has_text("loaded state"));
    CHECK((session->console().save_state() == state));
}

TEST_CASE("a search leaves the console where it was until it is done, and can be called off") {
    const auto session = started_stage();
    run_frames(*session, 40);
    const Sighting before(*session);
    const std::size_t switches = session->recent_switches(true, true).size();
    session->who_wrote(parse_write_target("speed", session->symbols()));
    session->advance();
    REQUIRE(session->searched_frame() < 50U);
    CHECK((Sighting(*session) == before));
    CHECK(session->recent_switches(true, true).size() == switches);
    SECTION("by a pause") { session->pause(); }
    SECTION("by an edit") { session->poke(MemorySpace::kCpu, 0x400, 1); }
    CHECK(finish(*session).kind == Stop::Kind::kPause);
    CHECK(session->frames_done() == 50);
}

TEST_CASE("who wrote a variable goes to each store in turn") {
    const auto session = started_stage();
    run_frames(*session, 2, core::kButtonRight);
    run_frames(*session, 30);
    const Stop stop = ask_who_wrote(*session, "hero_x");
    CHECK(stop.kind == Stop::Kind::kWrite);
    CHECK(stop.text == "This instruction writes $7A to hero_x, which held $79");
    CHECK_THAT(source_text(*session), has_text("moves right"));
    CHECK(session->frames_done() == 11);
    ask_who_wrote(*session, "$0804");  // a mirror
    CHECK(session->frames_done() == 10);
    ask_who_wrote(*session, "hero_x");
    CHECK_THAT(place_of(*session), has_text("set_scene"));

    const Bookmark place = session->here();
    CHECK(ask_who_wrote(*session, "$0500").text == "Nothing has written $0500 since power-on");
    CHECK(session->last_stop().kind == Stop::Kind::kNoWrite);
    CHECK(ask_who_wrote(*session, "ppu $0000").kind == Stop::Kind::kNoWrite);
    CHECK(session->here() == place);
}

TEST_CASE("who changed a variable passes over stores of the same value") {
    const auto session = started_stage();
    run_frames(*session, 1, core::kButtonRight);
    run_frames(*session, 9);
    ask_who_wrote(*session, "trail+2");
    CHECK(session->frames_done() == 19);
    ask_who_wrote(*session, "trail+2", true);
    CHECK(session->frames_done() == 10);
}

TEST_CASE("who wrote an OAM entry leads through the DMA to the shadow page") {
    const auto session = started_stage();
    run_frames(*session, 10);
    CHECK_THAT(ask_who_wrote(*session, "oam 0").text,
               has_text("to $0203") && has_text("DMA copies it to OAM entry 0"));
    CHECK_THAT(source_text(*session), has_text("sta OAM + 3"));
    // The store in the frame after that DMA has reached no OAM yet.
    CHECK(session->frames_done() == 18);
    ask_who_wrote(*session, "oam 2");
    CHECK_THAT(source_text(*session), has_text("sta OAM + 7, x"));
    CHECK(session->registers().x == 4);
}

TEST_CASE("who wrote can be asked of the moment that a line of the picture shows") {
    const auto session = started_stage();
    stop_at(*session, "line 150");
    const Bookmark stop = session->here();
    // The IRQ changes R0 on line 100, and lines from 150 on are still the last frame's.
    for (const auto& [line, routine, frame] :
         {std::tuple{50, "nmi", 10U}, {120, "irq", 10U}, {200, "irq", 9U}}) {
        session->go_to(stop);
        session->who_wrote(WriteTarget::of_register(0), false, session->moment_showing(line));
        finish(*session);
        CHECK(session->stack_frames().front().name == routine);
        CHECK(session->frames_done() == frame);
    }
}

TEST_CASE("who wrote a nametable byte, a colour or a bank register") {
    const auto session = started_stage();
    const Bookmark end = session->here();
    const auto ask = [&](const std::string& what) {
        session->go_to(end);
        return ask_who_wrote(*session, what).text;
    };
    // The mirroring is vertical, and the game wrote only the first two nametables.
    CHECK_THAT(ask("ppu $2C43"), has_text("PPU $2443"));
    CHECK(session->console().ppu().v == 0x2443);
    CHECK_THAT(source_text(*session), has_text("sta $2007"));
    CHECK_THAT(ask("ppu $3F00"), has_text("$0F to PPU $3F10"));
    CHECK_THAT(ask("R0"), has_text("$02 to R0, which held $00"));
    CHECK(session->stack_frames().front().name == "irq");
    CHECK(WriteTarget::behind_slot(session->console(), 0x8000) == WriteTarget::of_register(6));
    CHECK_FALSE(WriteTarget::behind_slot(session->console(), 0xE000));
    CHECK_THAT(ask("R6"), has_text("$01 to R6"));
    CHECK(place_of(*session) == "call_bank+7");
    CHECK_THAT(ask("PPUCTRL"), has_text("$88 to PPUCTRL"));
}

TEST_CASE("who wrote a byte knows the user's edits, and looks no further than a power cycle") {
    const auto session = started_stage();
    session->poke(MemorySpace::kCpu, 0x500, 7);
    run_frames(*session, 5);
    session->power_cycle();
    run_frames(*session, 5);
    CHECK(ask_who_wrote(*session, "$0500").kind == Stop::Kind::kNoWrite);
    session->seek(14);
    CHECK(ask_who_wrote(*session, "$0500").text == "You wrote $07 to $0500, which held $00");
    CHECK(session->frames_done() == 10);
}

}  // namespace mmc3kit::inspect

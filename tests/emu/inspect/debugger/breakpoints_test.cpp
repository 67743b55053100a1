// Breakpoints on dots, on the PPU's memories and on named banks; counts of hits, and log points.
#include "tests/common/catch.hpp"
#include "tests/emu/inspect/debugger/stage.hpp"

namespace mmc3kit::inspect {

using testing::has_text;

TEST_CASE("a breakpoint on a dot stops at the first gap between instructions from that dot on") {
    const auto session = started_stage();
    for (const auto& [line, dot] :
         {std::pair{100, 256}, {0, 0}, {240, 340}, {241, 1}, {261, 340}, {50, 7}}) {
        const std::string text = "line " + std::to_string(line) + " dot " + std::to_string(dot);
        INFO(text);
        REQUIRE_THAT(stop_at(*session, text), has_text(text));
        const auto dots_past = [&, wanted = line * kDotsPerLine + dot] {
            constexpr int kFrame = 262 * kDotsPerLine;
            const int beam = session->now().line * kDotsPerLine + session->now().dot;
            return (beam - wanted + kFrame + kFrame / 2) % kFrame - kFrame / 2;
        };
        const Bookmark stop = session->here();
        CHECK(dots_past() >= 0);
        session->step_back(Step::kInto);
        finish(*session);
        CHECK(dots_past() < 0);
        session->go_to(stop);
    }
    CHECK(stop_at(*session, "line 300 dot 5").empty());  // NTSC has no such line
}

TEST_CASE("a breakpoint on a PPU address knows its mirrors, and stops with the byte written") {
    const auto session = open_stage();
    CHECK_THAT(stop_at(*session, "write ppu $3F01-$3F03 if value == $2A"),
               has_text("set_scene") && has_text("wrote $2A to PPU $3F02"));
    CHECK(session->console().peek_ppu(0x3F02) == 0x2A);
    CHECK_THAT(stop_at(*session, "write ppu $3F04"), has_text("PPU $3F04"));
    CHECK_THAT(stop_at(*session, "write ppu $3F04"), has_text("PPU $3F14"));
    CHECK_THAT(stop_at(*session, "write ppu $2C43"), has_text("PPU $2443"));
    // In mid-picture the byte is lost.
    CHECK(
        stop_at(*session, "write ppu $0000-$3FFF if frame > 8", core::kButtonStart | core::kButtonB)
            .empty());
}

TEST_CASE("a breakpoint on an OAM entry stops after the DMA, or at the store in the shadow page") {
    const auto session = started_stage();
    CHECK_THAT(stop_at(*session, "write oam 0 if address == 3 && value == 122", core::kButtonRight),
               has_text("nmi+") && has_text("wrote $7A to OAM entry 0"));
    CHECK(peek_space(session->console(), MemorySpace::kOam, 3) == 122);
    CHECK_THAT(stop_at(*session, "write shadow 0"), has_text("move_hero") && has_text("$0200"));
    CHECK(stop_at(*session, "write shadow 1-63").empty());
}

TEST_CASE("a breakpoint on a bank takes the name of a segment, a label or an actor") {
    const auto session = open_stage();
    CHECK_THAT(stop_at(*session, "bank BANK1"), has_text("PRG $8000: bank 0 -> 1"));
    CHECK_THAT(stop_at(*session, "bank in_bank0 $8000"), has_text("bank 1 -> 0"));
    const Breakpoint bat("bank bat", session->symbols(), session->art());
    CHECK(bat.matches_event({.address = 0x1400, .after = 5, .kind = EventKind::kChrSwitch}));
    CHECK_FALSE(bat.matches_event({.address = 0x1400, .after = 4, .kind = EventKind::kChrSwitch}));
    CHECK_FALSE(bat.matches_event({.address = 0x8000, .after = 5, .kind = EventKind::kPrgSwitch}));
}

TEST_CASE("a count of hits chooses among them") {
    const auto [count, frames] = GENERATE(std::pair{"3", std::vector<std::uint32_t>{12}},
                                          std::pair{">= 4", std::vector<std::uint32_t>{13, 14}},
                                          std::pair{"<2", std::vector<std::uint32_t>{10}},
                                          std::pair{"% 2", std::vector<std::uint32_t>{11, 13}});
    const auto session = started_stage();
    REQUIRE(session->add_breakpoint(std::string("read_pad; hits ") + count).empty());
    std::vector<std::uint32_t> stopped;
    while (session->frames_done() < 15) {
        session->resume();
        session->advance();
        if (!session->running()) stopped.push_back(session->frames_done());
    }
    CHECK(stopped == frames);
}

TEST_CASE("a log point writes and goes on, and is silent in replays") {
    const auto session = started_stage();
    const BreakpointSpec spec{"write hero_x", "value > 121", "", "x; {hero_x} to {value:x}"};
    session->breakpoints().emplace_back(spec, session->symbols(), session->art()).id = 7;
    CHECK(BreakpointSpec::from_text(spec.text()).log_message == spec.log_message);
    run_frames(*session, 3, core::kButtonRight);
    CHECK(session->running());
    session->run_back();
    CHECK(finish(*session).kind == Stop::Kind::kHistoryStart);
    session->seek(13);
    REQUIRE(session->log().size() == 2);
    CHECK(session->log()[0].text == "x; 121 to $7A");
    CHECK(session->log()[1].breakpoint == 7);
}

TEST_CASE("a stop gives every breakpoint that caused it, and the finding") {
    const auto session = started_stage();
    int id = 0;
    for (const char* text : {"finding ppu-busy", "write PPUDATA", "irq if 0"}) {
        session->breakpoints().emplace_back(text, session->symbols()).id = ++id;
    }
    run_frames(*session, 3, core::kButtonB);
    const Stop stop = session->last_stop();
    CHECK(stop.breakpoints == std::vector{1, 2});
    REQUIRE(stop.finding);
    CHECK(stop.finding->check == "ppu-busy");
}

TEST_CASE("the newer breakpoints say what is wrong with them") {
    const auto session = open_stage();
    for (const auto& [text, error] : {std::pair{"line 5 dot 341", "0 to 340"},
                                      {"line 5 at 3", "line 100 dot 256"},
                                      {"write ppu $4000", "$0000-$3FFF"},
                                      {"write oam 64", "0-63"},
                                      {"write shadow 7-3", "ends before"},
                                      {"read ppu $2000", "only 'write'"},
                                      {"bank BANK2", "did you mean"},
                                      {"bank prg bat", "of a CHR bank"},
                                      {"bank 3", "if value == 3"},
                                      {"main; hits", "no count"},
                                      {"main; hits % 0", "no count"},
                                      {"main; log {hero_x", "has no }"},
                                      {"main; log {hero_z}", "column 12"}}) {
        CHECK_THAT(session->add_breakpoint(text), has_text(error));
    }
    CHECK(session->breakpoints().empty());
}

}  // namespace mmc3kit::inspect

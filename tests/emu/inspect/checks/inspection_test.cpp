#include "emu/inspect/run/inspection.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "tests/common/catch.hpp"
#include "tests/emu/inspect/checks/inspected_rom.hpp"

namespace mmc3kit::inspect {
namespace {

using testing::InspectedRom;

std::vector<Event> events_of(const FrameRecord& frame, EventKind kind) {
    std::vector<Event> events;
    std::ranges::copy_if(frame.events, std::back_inserter(events),
                         [&](const Event& event) { return event.kind == kind; });
    return events;
}

// All that two runs of one frame must agree on.
std::vector<std::uint64_t> digest_of(const FrameRecord& frame) {
    std::vector<std::uint64_t> digest{frame.number, frame.first_cycle, frame.cycles,
                                      frame.vblank_cycles_used};
    for (const Event& event : frame.events) {
        digest.insert(digest.end(), {event.at.cycle, static_cast<std::uint64_t>(event.kind),
                                     event.code.key(), event.value});
    }
    for (const RoutineCycles& routine : frame.routines) {
        digest.insert(digest.end(), {routine.entry.key(), routine.calls, routine.total_cycles});
    }
    for (const SpriteRecord& sprite : frame.sprites) digest.push_back(sprite.rows_drawn);
    digest.insert(digest.end(), frame.tiles_drawn.begin(), frame.tiles_drawn.end());
    return digest;
}

const RoutineCycles& profile_of(const InspectedRom& game, std::string_view name) {
    const std::vector<RoutineCycles>& routines = game.inspection.last_frame().routines;
    const auto found = std::ranges::find(routines, game.annotations.symbols.find(name)->address(),
                                         &RoutineCycles::entry);
    REQUIRE(found != routines.end());
    return *found;
}

struct Breakpoint : Hooks {
    Breakpoint(InspectedRom& stopped, std::string_view name)
        : game(stopped), address(game.annotations.symbols.find(name)->address()) {
        game.inspection.set_hooks(this, true);
    }
    void on_instruction(CodeAddress code) override {
        if (code == address) game.inspection.stop();
    }
    void on_access(const core::BusCycle& access) override { writes += access.write ? 1 : 0; }
    void on_finding(const Finding& finding) override { checks.push_back(finding.check); }

    InspectedRom& game;
    CodeAddress address;
    int writes = 0;
    std::vector<std::string> checks;
};

}  // namespace

TEST_CASE("observing changes nothing that the console does") {
    for (const char* name :
         {"irq-jitter/scroll_in_mid_line", "bank-race/split_by_irq", "irq-a12-unstable/mixed_tiles",
          "ppu-busy/nmi_outlasts_vblank", "cpu-crash/open_bus"}) {
        for (const core::Options& options : {core::Options{}, core::Options{.power_on_seed = 7}}) {
            INFO(name);
            InspectedRom game(name, options);
            core::Console plain(testing::load_check_rom(name), options);
            for (int frame = 0; frame < 12; ++frame) {
                game.run(1);
                plain.run_frame();
                REQUIRE((game.console.save_state() == plain.save_state()));
            }
        }
    }
}

TEST_CASE("a frame's record has its clocks, its IRQ and its bank switches") {
    InspectedRom game("irq-jitter/bank_in_hblank");
    game.run(10);
    const FrameRecord& frame = game.inspection.last_frame();
    CHECK(frame.number == 9);
    CHECK(frame.cycles / 2 == 29780 / 2);
    CHECK(frame.rendered_lines == 240);
    CHECK(std::ranges::is_sorted(frame.events, {},
                                 [](const Event& event) { return event.at.cycle; }));
    CHECK(events_of(frame, EventKind::kOamDma).size() == 1);
    CHECK(events_of(frame, EventKind::kPpuWrite).size() == 5);  // none is the DMA's
    CHECK(events_of(frame, EventKind::kA12Clock).size() == 241);

    REQUIRE(frame.interrupts.size() == 2);
    CHECK(frame.interrupts[0].kind == EventKind::kNmi);
    const InterruptRecord& irq = frame.interrupts[1];
    REQUIRE((irq.asserted && irq.acknowledged && irq.returned));
    CHECK(irq.asserted.value_or(Moment{}).line == 99);
    CHECK(irq.entered.cycle - irq.asserted.value_or(Moment{}).cycle <= 14);

    const std::vector<Event> switches = events_of(frame, EventKind::kChrSwitch);
    REQUIRE(switches.size() == 4);  // R0 is two slots, set in the NMI and in the IRQ
    CHECK(switches[2].at.line == 100);
    CHECK(switches[2].after == 2);
    CHECK(game.annotations.symbols.describe(switches[2].caller.value_or(CodeAddress{}))
              .starts_with("irq_handler+"));
    CHECK(frame.lines[100].banks.chr[0] == 0);
    CHECK(frame.lines[101].banks.chr[0] == 2);
    CHECK(frame.tiles_drawn == std::vector<std::uint16_t>{1, 2 * 64 + 1, 4 * 64 + 1});
    CHECK(frame.vblank_cycles == 2273);
    CHECK(frame.vblank_cycles_used / 100 == 5);
}

TEST_CASE("a frame's record has the sprites that were wanted and dropped") {
    InspectedRom game("sprite-starved/ninth_mostly_clear");
    game.run(10);
    const FrameRecord& frame = game.inspection.last_frame();
    CHECK(frame.lines[104].wanted_count() == 8);
    CHECK(frame.lines[105].sprites_dropped() == 1 << 8);
    CHECK(frame.sprites[8].rectangle() == Rectangle{220, 105, 8, 8});
    CHECK(frame.sprites[8].rows_wanted == 8);
    CHECK(frame.sprites[8].rows_drawn == 5);
    CHECK(frame.sprites[8].bank == 4);
    CHECK(frame.sprites[9].rows_wanted == 0);
    CHECK(trace_pixel(frame, 10, 101).layer == PixelSource::Layer::kSprite);
}

TEST_CASE("every cycle is charged to one routine") {
    for (const char* name :
         {"irq-jitter/bank_in_hblank", "bank-race/split_by_irq", "cpu-crash/overflow"}) {
        InspectedRom game(name);
        for (int n = 0; n < 20; ++n) {
            game.run(1);
            const FrameRecord& frame = game.inspection.last_frame();
            std::uint32_t sum = 0;
            for (const RoutineCycles& routine : frame.routines) sum += routine.self_cycles;
            INFO(name << " frame " << n);
            CHECK(sum == frame.cycles);
            CHECK(game.inspection.calls().calls().size() <= CallStack::kMaxDepth);
        }
    }
    InspectedRom game("irq-jitter/bank_in_hblank");
    game.run(10);
    constexpr int kSpin = 5 * 14 + 1;
    CHECK(profile_of(game, "in_irq").self_cycles == kSpin + 12 + 6);
    CHECK(profile_of(game, "irq_handler").total_cycles ==
          profile_of(game, "irq_handler").self_cycles + profile_of(game, "in_irq").total_cycles);
}

TEST_CASE("a hook stops before an instruction, with the calls that led there") {
    InspectedRom game("ppu-busy/nmi_outlasts_vblank");
    Breakpoint breakpoint(game, "in_nmi");
    while (game.console.run_frame()) REQUIRE(game.console.position().frame < 10);
    CHECK(game.console.cpu().pc == breakpoint.address.pc);
    const std::span<const Call> calls = game.inspection.calls().calls();
    REQUIRE(calls.size() == 3);
    CHECK(calls[1].kind == Call::Kind::kNmi);
    CHECK(calls[2].entry == breakpoint.address);
    CHECK(breakpoint.writes > 2048);
    CHECK(breakpoint.checks.empty());

    CHECK(game.console.run_frame());
    REQUIRE_FALSE(breakpoint.checks.empty());
    CHECK(breakpoint.checks.front() == "ppu-busy");
}

TEST_CASE("a restored snapshot replays the same frames and counts no finding twice") {
    const int lines_into_frame = GENERATE(0, 3, 150);
    InspectedRom game("irq-jitter/handler_length_varies");
    game.run(8);
    for (int line = 0; line < lines_into_frame; ++line) game.console.run_line();
    const Snapshot snapshot = game.inspection.snapshot();
    const auto play = [&] {
        std::vector<std::vector<std::uint64_t>> frames;
        for (int n = 0; n < 6; ++n) {
            game.run(1);
            frames.push_back(digest_of(game.inspection.last_frame()));
        }
        return std::pair(frames, game.describe_findings());
    };
    const auto first = play();
    REQUIRE_FALSE(game.findings().empty());
    game.inspection.restore(snapshot);
    CHECK(game.console.position() == snapshot.at());
    CHECK((play() == first));
    if (lines_into_frame == 0) CHECK(snapshot.bytes() < 64 << 10);
}

TEST_CASE("a snapshot remembers what was never written, and a loaded state forgives it") {
    InspectedRom game("ram-uninit/read_first");
    game.run(1);
    const Snapshot snapshot = game.inspection.snapshot();
    const std::vector<std::uint8_t> state = game.console.save_state();
    game.run(5);
    REQUIRE(game.findings().size() == 1);
    const auto score = static_cast<std::uint16_t>(game.annotations.symbols.find("score")->value);

    game.inspection.restore(snapshot);
    game.inspection.forget_findings_after(snapshot.at().cycle);
    REQUIRE(game.findings().empty());
    std::size_t expected = 0;
    SECTION("played again") { expected = 1; }
    SECTION("poked") { CHECK(game.inspection.poke(score, 1)); }
    SECTION("loaded") { game.inspection.load_state(state); }
    game.run(5);
    CHECK(game.findings().size() == expected);
}

TEST_CASE("RAM outlasts a reset but not a power cycle") {
    InspectedRom game("ram-uninit/incremented");
    game.run(6);
    game.console.press_reset();
    game.run(6);
    REQUIRE(game.findings().size() == 1);
    CHECK(game.findings()[0].count == 1);
    game.console.power_cycle();
    game.run(6);
    REQUIRE(game.findings().size() == 1);
    CHECK(game.findings()[0].count == 2);
}

TEST_CASE("a finding names its routine, its line and its callers") {
    InspectedRom game("ram-uninit/read_first");
    game.run(5);
    REQUIRE(game.findings().size() == 1);
    const Finding& finding = game.findings()[0];
    CHECK(finding.symbol == "setup");
    CHECK(finding.subject == "score");
    CHECK(finding.source.find("ram-uninit.s:") != std::string::npos);
    REQUIRE(finding.callers.size() == 2);
    CHECK(game.annotations.symbols.describe(finding.callers[0]) == "call_setup");
}

TEST_CASE("stale CHR is reported at the line that put it in the ROM") {
    InspectedRom game("layout-mismatch/stale");
    game.run(1);
    REQUIRE_FALSE(game.findings().empty());
    CHECK(game.findings()[0].subject == "bat");
    CHECK(game.findings()[0].source.find("game.inc:") != std::string::npos);
}

TEST_CASE("a finding is silenced by its check, routine, caller, variable or address") {
    const auto findings_with = [](std::string_view rule) {
        InspectionOptions options;
        options.suppressions.add(rule);
        InspectedRom game("ram-uninit/read_first", {}, options);
        game.run(5);
        return game.findings().size();
    };
    for (const char* rule :
         {"ram-uninit", "ram-uninit:setup", "*:call_*", "ram-uninit:score", "ram-uninit:$0300"}) {
        INFO(rule);
        CHECK(findings_with(rule) == 0);
    }
    CHECK(findings_with("ram-uninit:nmi") == 1);
    CHECK(findings_with("cpu-crash:setup") == 1);
}

TEST_CASE("sprite-starved waits for as many frames as it is told") {
    InspectedRom game("sprite-starved/nine_on_a_line", {}, {.starved_frames = 5});
    game.run(12);
    REQUIRE(game.findings().size() == 1);
    CHECK(game.findings()[0].message.find("for 5 frames") != std::string::npos);
}

}  // namespace mmc3kit::inspect

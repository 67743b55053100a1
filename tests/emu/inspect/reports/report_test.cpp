#include <nlohmann/json.hpp>
#include <random>

#include "emu/inspect/report/check_report.hpp"
#include "emu/inspect/trace/trace_writer.hpp"
#include "support/text.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/process.hpp"
#include "tests/emu/inspect/reports/linked_game.hpp"
#include "tests/emu/inspect/reports/synthetic_frame.hpp"

namespace mmc3kit::inspect {
namespace {

using testing::has_text;

constexpr std::string_view kMarkup = "</script><img src=x onerror=document.title='run'><!--\"\xFF";

// A run of nine sprites on a line and a swap in mid-frame, with one finding.
struct ReportedRun {
    explicit ReportedRun(std::uint32_t frames = 40) : history(4, 8, FrameAlbum(frames, {})) {
        finding.check = "bank-race";
        finding.severity = Severity::kError;
        finding.message = "an NMI split a pair";
        finding.why = "It matters.";
        finding.fix = "Mend it.";
        finding.at = {0, 3, 100, 9};
        finding.code = CodeAddress{0x8002, 0};
        finding.source = names.symbols.source_at(*finding.code);
        finding.culprit = Rectangle{96, 101, 8, 8};
        finding.picture = std::make_shared<FindingPicture>(picture);
    }

    std::unique_ptr<FrameRecord> play(std::uint32_t number) {
        auto frame = testing::frame_with(number, testing::row_of(9));
        frame->events = {testing::event_at(EventKind::kA12Clock, number, 99, 260),
                         testing::chr_switch(number, 100, 4, 0, 5)};
        frame->routines = {{{0xC000, 2}, 1, 29780, 29780}};
        tracker.end_frame(*frame);
        history.add({*frame, tracker, picture});
        return frame;
    }

    CheckReport report(const std::string& rom_name = "game.nes") {
        while (history.frames() < 40) play(history.frames());
        CheckReport result{
            names, history, {rom_name, "TLROM", 4, "ntsc", prg, Bytes(8 * kKiB, 1), 8 * kKiB}};
        result.visibility = history.sprites().visibility(tracker);
        for (int value = 0; value < 64; ++value) {
            result.colours.push_back({static_cast<std::uint8_t>(value * 4), 0, 0, 255});
        }
        result.merge_findings({&finding, 1}, std::nullopt);
        return result;
    }

    Annotations names = testing::LinkedGame().load();
    Bytes prg = Bytes(32 * kKiB);
    FindingPicture picture = FindingPicture(std::size_t{kScreenWidth} * kScreenHeight, 0x21);
    RunHistory history;
    ObjectTracker tracker;
    Finding finding;
};

}  // namespace

TEST_CASE_METHOD(ReportedRun, "The text opens a finding as a compiler would") {
    const std::string text = text_report(report(), true);
    CHECK_THAT(text, has_text("\n" + finding.source +
                              ": error: an NMI split a pair [bank-race]\n"
                              "    frame 3, line 100, dot 9, in title+2 ($00:8002)\n"
                              "    in the macro at macros.inc:6\n"));
    CHECK_THAT(text, has_text("up to 9 sprites per line") && has_text("on lines 101-108") &&
                         has_text("an estimate"));
    CHECK(text.ends_with("game.nes: failed: 1 error, 0 warnings, 0 notes in 40 frames\n"));
    CHECK_THAT(text_report(report(), false), !has_text("Banks"));
}

TEST_CASE_METHOD(ReportedRun, "The JSON has the fixed keys, and null for what does not apply") {
    finding.code.reset();
    finding.source.clear();
    const auto json = nlohmann::json::parse(json_report(report(std::string(kMarkup))));
    CHECK(json["format"] == 1);
    for (const char* key : {"pc", "prg_bank", "source"})
        CHECK(json["findings"][0].at(key).is_null());
    CHECK(json["findings"][0]["scanline"] == 100);
    CHECK(json["summary"]["max_sprites_per_line"] == 9);
    CHECK(json["summary"]["longest_hidden_frames"] == 40);
    CHECK(json["summary"].at("peak_entities").is_null());
    CHECK(json["banks"]["chr_used"] == nlohmann::json{0, 5});
    CHECK(json["banks"]["timeline"][8]["patterns"][0] == nlohmann::json{0, 100, 5, 0});
    CHECK(json["sprites"]["objects"][0]["share_visible"] == 0);
    CHECK(json["sprites"]["objects"][0]["best_share_visible"] == 0.889);
    CHECK(json["cpu"]["routines"][0]["symbol"] == "reset");
}

TEST_CASE_METHOD(ReportedRun, "Warnings and differing seeds fail only a strict run") {
    finding.severity = GENERATE(Severity::kNote, Severity::kWarning);
    CheckReport result = report();
    CHECK(result.passed());
    result.strict = true;
    CHECK(result.passed() == (finding.severity == Severity::kNote));

    result.merge_findings({&finding, 1}, PowerOn{2, "old"});
    CHECK(result.findings.size() == 1);
    result.seed_runs = {{{1, "new"}, 30, 1}, {{2, "old"}, 12, 5}, {{3, "old"}, std::nullopt, 0}};
    CHECK_FALSE(result.passed());
    CHECK_THAT(text_report(result, false),
               has_text("frame 12 is the first that differs, with seed 2, old MMC3"));
}

TEST_CASE_METHOD(ReportedRun, "A trace holds the kinds and frames asked for") {
    const auto trace = [&](const TraceFilter& filter) {
        std::string text;
        TraceWriter writer(filter, names, [&](std::string_view part) { text += part; });
        for (std::uint32_t number = 0; number < 5; ++number) {
            writer.add(*play(number), tracker, {&finding, number >= 3 ? 1U : 0U});
        }
        std::vector<nlohmann::json> lines;
        for (const auto line : split_lines(text)) lines.push_back(nlohmann::json::parse(line));
        return lines;
    };
    finding.message = kMarkup;
    TraceFilter filter;
    SECTION("by default") { CHECK(trace(filter).size() == 5 * 3 + 1); }
    SECTION("everything") {
        filter.add_kinds("all");
        CHECK(trace(filter).size() == 5 * (3 + 240 + 9 + 9) + 1);
    }
    SECTION("filtered") {
        filter.add_kinds("Banks, FINDING");
        filter.add_frames("0,4-");
        const auto lines = trace(filter);
        REQUIRE(lines.size() == 2);
        CHECK(lines[1]["kind"] == "chr-switch");
        CHECK(lines[1]["frame"] == 4);
        CHECK(lines[1]["bank"] == 5);
        CHECK_THROWS_WITH(filter.add_kinds("a12-clok"), has_text("did you mean 'a12-clock'"));
    }
}

TEST_CASE("The page of a run that never repeats itself stays under 10 MiB", "[slow]") {
    constexpr std::uint32_t kFrames = 3000;
    ReportedRun run(kFrames);
    std::mt19937 random(4);
    const auto frame = testing::frame_with(0, testing::row_of(20));
    for (std::uint32_t number = 0; number < kFrames; ++number) {
        frame->number = number;
        frame->events.clear();
        for (int line = 0; line < 240; ++line) {
            frame->events.push_back(
                testing::chr_switch(number, line, line % 8, 0, static_cast<int>(random() % 256)));
        }
        if (number % 100 == 0) {
            for (std::uint16_t& pixel : run.picture) pixel = random() % 64;
        }
        run.tracker.end_frame(*frame);
        run.history.add({*frame, run.tracker, run.picture});
    }
    CheckReport report = run.report();
    for (int copy = 0; copy < 100; ++copy) {
        run.picture[copy] ^= 1;
        run.finding.picture = std::make_shared<FindingPicture>(run.picture);
        report.merge_findings({&run.finding, 1}, std::nullopt);
    }
    CHECK(run.history.banks().timeline(kPrgSlots).frame_step() > 1);
    CHECK(html_report(report).size() < 10 * kMiB);
}

TEST_CASE_METHOD(ReportedRun, "The page works in a browser, and names stay text", "[slow]") {
    finding.message = finding.source = kMarkup;
    std::string page = html_report(report(std::string(kMarkup)));
    CHECK_THAT(page, !has_text("<img src=x") && !has_text("http:") && !has_text("https:"));
    if (testing::run_shell("command -v chromium").status != 0) {
        FAIL("this test opens the page in Chromium, which is not installed");
    }

    // A reader's clicks and pointing, with what they led to written into the page.
    page.insert(page.rfind("</body>"), R"(<script>
        const seen = [];
        addEventListener("error", event => seen.push("ERROR " + event.message));
        for (const control of document.querySelectorAll("button, th, input[type=checkbox], .shot, a")) {
          control.click();
          control.click();
        }
        const pointAt = (node, x, y) => {
          const box = node.getBoundingClientRect();
          node.dispatchEvent(new PointerEvent("pointermove", {clientX: box.left + x, clientY: box.top + y}));
          seen.push(tip.textContent);
        };
        document.querySelectorAll("canvas").forEach(canvas => pointAt(canvas, 200, 30));
        chooseFrame(7);
        pointAt(document.querySelector("#irq-map"), 30 + 260 * 3 + 1, 18 + 99 * 3 + 1);
        pointAt(document.querySelector("#banks canvas"), 400, 8 * 26 + 20);
        seen.push(`${document.querySelectorAll(".culprit").length} marked`,
                  `${document.querySelectorAll("img[src=x]").length} injected`);
        document.body.append(el("output", seen.join(" | ")));
        </script>)");
    const testing::TempDir folder;
    const auto result = testing::run_process(
        {"chromium", "--headless", "--no-sandbox", "--disable-gpu",
         "--disable-background-networking", "--disable-component-update", "--no-first-run",
         "--window-size=1400,900", "--user-data-dir=" + (folder / "profile").string(), "--dump-dom",
         "file://" + folder.write("report.html", page).string()});
    INFO(result.err);
    REQUIRE(result.out.find("data-ready=\"true\"") != std::string::npos);
    CHECK(result.out.find("<h3>&lt;/script&gt;&lt;img src=x") != std::string::npos);
    const std::size_t output = result.out.rfind("<output>");
    REQUIRE(output != std::string::npos);
    CHECK_THAT(result.out.substr(output), !has_text("ERROR") &&
                                              has_text("Line 99, dot 260: A12 clock") &&
                                              has_text("CHR $1000: bank 5\nSwitched on line 100") &&
                                              has_text("1 marked | 0 injected"));
}

}  // namespace mmc3kit::inspect

// A report folds a run as it goes, and a trace folds nothing. The two must agree.
#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "support/text.hpp"
#include "tests/common/catch.hpp"
#include "tests/common/paths.hpp"
#include "tests/common/process.hpp"

namespace mmc3kit::inspect {
namespace {

using nlohmann::json;
using Totals = std::map<std::string, std::int64_t>;

struct TracedRun {
    TracedRun(const std::filesystem::path& rom, std::vector<std::string> flags) {
        const testing::TempDir folder;
        flags.insert(flags.begin(), {testing::tool("nesinspect").string(), "check", rom.string(),
                                     "--json", "-", "--trace", (folder / "trace").string(),
                                     "--save-input", (folder / "input").string()});
        report = json::parse(testing::run_process(flags).out);
        const std::string text = testing::file_text(folder / "trace");
        for (const std::string_view line : split_lines(text)) trace.push_back(json::parse(line));
    }

    json report;
    std::vector<json> trace;
};

void raise_to(std::int64_t& peak, std::int64_t value) { peak = std::max(peak, value); }

void check_totals(const json& reported, const Totals& traced) {
    for (const auto& [name, total] : traced) {
        INFO(name << " in " << reported);
        CHECK(reported.at(name) == total);
    }
}

struct Showings {
    void add(const json& object) {
        ids.insert(object["id"].get<int>());
        ++totals["frames_on_screen"];
        raise_to(totals["longest_hidden_frames"], object["hidden_run"]);
        visible += object["hidden"] == true ? 0 : 1;
    }
    void check(const json& reported) const {
        check_totals(reported, totals);
        CHECK(reported["share_visible"].get<double>() ==
              Approx(visible / static_cast<double>(totals.at("frames_on_screen"))).margin(0.00051));
    }

    std::set<int> ids;
    Totals totals;
    double visible = 0;
};

// Returns how many objects showed more than one actor.
std::size_t check_visibility(const TracedRun& run) {
    std::map<std::string, Showings> actors;  // as JSON, since the nameless are null
    std::map<int, Showings> objects;
    for (const json& line : run.trace) {
        if (line["kind"] != "object" || line["rows_wanted"] == 0) continue;
        objects[line["id"]].add(line);
        if (line["actor"].is_string() || line["blank"] == false)
            actors[line["actor"].dump()].add(line);
    }
    const json& sprites = run.report["sprites"];
    REQUIRE_FALSE(actors.empty());
    REQUIRE(sprites["actors"].size() == actors.size());
    std::map<int, int> actors_shown;
    for (const json& actor : sprites["actors"]) {
        const Showings& traced = actors.at(actor["actor"].dump());
        traced.check(actor);
        CHECK(actor["objects"] == traced.ids.size());
        for (const int id : traced.ids) ++actors_shown[id];
    }
    for (const json& object : sprites["objects"]) objects.at(object["id"]).check(object);
    return std::ranges::count_if(actors_shown, [](const auto& entry) { return entry.second > 1; });
}

void check_summary(const TracedRun& run) {
    Totals summary;
    Totals irq;
    Totals cpu;
    const char* entities =
        run.report["summary"]["visibility_exact"] == true ? "peak_entities" : "peak_objects";
    std::int64_t on_screen = 0;
    std::int64_t dropped = 0;
    for (const json& line : run.trace) {
        const std::string kind = line["kind"];
        summary["irqs"] += kind == "irq";
        summary["nmis"] += kind == "nmi";
        summary["prg_switches"] += kind == "prg-switch";
        summary["chr_switches"] += kind == "chr-switch";
        irq["mapper_irqs"] += kind == "irq" && line["mapper"] == true;
        if (kind == "line") raise_to(summary["max_sprites_per_line"], line["sprites_wanted"]);
        if (kind == "object") raise_to(summary["longest_hidden_frames"], line["hidden_run"]);
        if (kind == "sprite") {
            raise_to(summary["max_sprites"], ++on_screen);
            dropped += line["rows_drawn"] < line["rows_wanted"];
        }
        if (kind != "frame") continue;
        ++summary["frames"];
        summary["lag_frames"] += line["lag"] == true;
        summary["rendered_frames"] += line["rendered_lines"] != 0;
        summary["dropped_sprites"] += dropped;
        summary["frames_dropping_sprites"] += dropped > 0;
        raise_to(summary["max_sprites_wanted"], line["sprites_wanted"]);
        raise_to(summary[entities], line["entities"]);
        cpu["cycles"] += line["cycles"].get<std::int64_t>();
        on_screen = dropped = 0;
    }
    check_totals(run.report["summary"], summary);
    check_totals(run.report["irq"], irq);
    check_totals(run.report["cpu"], cpu);

    std::int64_t switches = 0;
    for (const json& site : run.report["banks"]["switches"]) switches += site["count"].get<int>();
    CHECK(switches == summary["prg_switches"] + summary["chr_switches"]);
}

void check_lines(const TracedRun& run) {
    std::map<int, Totals> lines;
    for (const json& line : run.trace) {
        if (line["kind"] != "line" || line["sprites_wanted"] == 0) continue;
        Totals& totals = lines[line["scanline"]];
        totals["wanted"] += line["sprites_wanted"].get<int>();
        totals["dropped"] += std::ssize(line["dropped"]);
        totals["frames_dropping"] += !line["dropped"].empty();
        raise_to(totals["max_wanted"], line["sprites_wanted"]);
    }
    REQUIRE(run.report["sprites"]["lines"].size() == lines.size());
    for (const json& line : run.report["sprites"]["lines"])
        check_totals(line, lines[line["scanline"]]);
}

}  // namespace

TEST_CASE("The totals of a report are the sums over its trace", "[slow]") {
    const std::filesystem::path rom =
        GENERATE(testing::test_rom("reports/sound"), testing::example_rom("horde"),
                 testing::example_rom("starter-c"));
    const std::string seed = GENERATE("1", "2");
    INFO(rom << " --monkey " << seed);
    const TracedRun run(rom, {"--frames", "50", "--monkey", seed, "--trace-kinds",
                              "frame,line,sprite,object,nmi,irq,prg-switch,chr-switch"});
    check_summary(run);
    check_lines(run);
    check_visibility(run);
}

TEST_CASE("An entity that shows several actors counts for each in its turn", "[slow]") {
    const std::filesystem::path rom = testing::example_rom("survivor");
    const TracedRun run(rom, {"--frames", "600", "--input",
                              std::filesystem::path(rom).replace_extension(".input").string(),
                              "--monkey", "1", "--trace-kinds", "object"});
    CHECK(check_visibility(run) > 0);
}

}  // namespace mmc3kit::inspect

// Everything that `nesinspect check` found, gathered for the three writers: text, JSON and HTML.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "emu/inspect/expect/expectations.hpp"
#include "emu/inspect/game/annotations.hpp"
#include "emu/inspect/history/run_history.hpp"
#include "emu/inspect/model/finding.hpp"
#include "pipeline/layout/image.hpp"

namespace mmc3kit::inspect {

// A console that the run was made on.
struct PowerOn {
    std::optional<std::uint64_t> seed;  // none for the forgiving power-on
    std::string revision;               // "old" or "new"; empty for a board with no MMC3 counter

    std::string describe() const;  // "seed 3, old MMC3"
    std::string flags() const;     // "--power-on 3 --mmc3-revision old"
};

struct ReportedFinding {
    Finding finding;
    std::optional<PowerOn> only_with;  // the first further run that showed it, if the main did not
};

// One of the further runs of --seeds.
struct SeedRun {
    PowerOn power_on;
    std::optional<std::uint32_t> first_different_frame;  // its picture, from the main run's
    std::uint32_t different_frames = 0;
};

// One frame as the main run showed it, and as a further run did.
struct PictureDifference {
    FindingPicture usual;
    FindingPicture other;
    Rectangle box;  // around the pixels that differ
    int pixels = 0;
};

PictureDifference compare_pictures(FindingPicture usual, FindingPicture other);

struct MonkeyRun {
    std::uint64_t seed = 0;
    std::string script;  // where it was saved; empty if it was not
    std::string replay;  // the command that plays it again
};

struct RomFacts {
    std::string name;  // as the user gave it
    std::string board;
    int mapper = 0;
    std::string region;
    std::span<const std::uint8_t> prg;
    std::vector<std::uint8_t> chr;  // the ROM, then the RAM as the run left it
    std::size_t chr_rom_bytes = 0;
};

struct CheckReport {
    const Annotations& names;
    const RunHistory& history;
    RomFacts rom;
    PowerOn power_on;
    VisibilityTable visibility;
    std::vector<ReportedFinding> findings;
    std::vector<ExpectationResult> expectations;
    std::vector<SeedRun> seed_runs;
    std::optional<PictureDifference> difference;  // at first_difference()
    std::optional<MonkeyRun> monkey;
    std::vector<pipeline::Rgba> colours;  // of each pixel value; only the page needs them
    bool strict = false;

    // Adds those that are new, and keeps errors first and each severity in order of time.
    void merge_findings(std::span<const Finding> found, const std::optional<PowerOn>& only_with);

    // An expectation holds only if it holds in every run. `judged` are in the report's order.
    void add_seed_run(const SeedRun& run, std::span<const Finding> found,
                      std::span<const ExpectationResult> judged);

    // Of the .dbg file, the layouts and the expectations. They fail no run.
    std::vector<std::string> input_warnings() const;
    std::size_t count(Severity severity) const;
    std::size_t failed_expectations() const;
    // The further run whose picture differs soonest, if any does. It counts as a warning.
    const SeedRun* first_difference() const;
    // No error, no warning and no failed expectation.
    bool clean() const;
    bool passed() const;
    // "2 errors, 1 warning in 600 frames"
    std::string verdict() const;
};

// The findings, then with `details` the tables of banks, sprites, IRQs and CPU, then the verdict.
std::string text_report(const CheckReport& report, bool details, bool colour = false);
std::string json_report(const CheckReport& report);
// One page that needs no other file and no network.
std::string html_report(const CheckReport& report);

}  // namespace mmc3kit::inspect

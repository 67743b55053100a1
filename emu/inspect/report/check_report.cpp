#include "emu/inspect/report/check_report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emu/inspect/objects/geometry.hpp"
#include "emu/inspect/text/numbers.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {

std::string PowerOn::describe() const {
    return (seed ? fmt::format("seed {}", *seed) : "the default power-on") +
           (revision.empty() ? "" : fmt::format(", {} MMC3", revision));
}

std::string PowerOn::flags() const {
    std::vector<std::string> words;
    if (seed) words.push_back(fmt::format("--power-on {}", *seed));
    if (!revision.empty()) words.push_back("--mmc3-revision " + revision);
    return join(words, " ");
}

PictureDifference compare_pictures(FindingPicture usual, FindingPicture other) {
    PictureDifference difference{std::move(usual), std::move(other)};
    const auto size = std::min(std::ssize(difference.usual), std::ssize(difference.other));
    for (int pixel = 0; pixel < size; ++pixel) {
        if (difference.usual[pixel] == difference.other[pixel]) continue;
        ++difference.pixels;
        difference.box =
            enclosing(difference.box, {pixel % kScreenWidth, pixel / kScreenWidth, 1, 1});
    }
    return difference;
}

void CheckReport::merge_findings(std::span<const Finding> found,
                                 const std::optional<PowerOn>& only_with) {
    for (const Finding& finding : found) {
        const auto is_alike = [&](const ReportedFinding& known) {
            return known.finding.check == finding.check &&
                   known.finding.severity == finding.severity;
        };
        const auto is_same = [&](const ReportedFinding& known) {
            return is_alike(known) && known.finding.key == finding.key;
        };
        const auto alike =
            static_cast<std::size_t>(std::count_if(findings.begin(), findings.end(), is_alike));
        if (only_with && (alike >= FindingLog::kMaxPerCheck ||
                          std::any_of(findings.begin(), findings.end(), is_same))) {
            continue;
        }
        findings.push_back({finding, only_with});
    }
    std::stable_sort(findings.begin(), findings.end(), [](const auto& a, const auto& b) {
        return a.finding.severity > b.finding.severity;
    });
}

void CheckReport::add_seed_run(const SeedRun& run, std::span<const Finding> found,
                               std::span<const ExpectationResult> judged) {
    seed_runs.push_back(run);
    merge_findings(found, run.power_on);
    for (std::size_t index = 0; index < std::min(judged.size(), expectations.size()); ++index) {
        if (!expectations[index].passed || judged[index].passed) continue;
        expectations[index] = judged[index];
        expectations[index].only_with = run.power_on.flags();
    }
}

std::size_t CheckReport::count(Severity severity) const {
    return std::count_if(findings.begin(), findings.end(),
                         [&](const auto& one) { return one.finding.severity == severity; });
}

std::vector<std::string> CheckReport::input_warnings() const {
    std::vector<std::string> warnings = names.warnings;
    for (const ExpectationResult& result : expectations) {
        const std::vector<std::string>& own = result.expectation.warnings;
        warnings.insert(warnings.end(), own.begin(), own.end());
    }
    return warnings;
}

std::size_t CheckReport::failed_expectations() const {
    return std::count_if(expectations.begin(), expectations.end(),
                         [](const ExpectationResult& result) { return !result.passed; });
}

const SeedRun* CheckReport::first_difference() const {
    const SeedRun* first = nullptr;
    for (const SeedRun& run : seed_runs) {
        if (!run.first_different_frame) continue;
        if (first == nullptr || run.first_different_frame < first->first_different_frame) {
            first = &run;
        }
    }
    return first;
}

bool CheckReport::clean() const {
    return count(Severity::kError) + count(Severity::kWarning) + failed_expectations() == 0 &&
           first_difference() == nullptr;
}

bool CheckReport::passed() const {
    return strict ? clean() : count(Severity::kError) + failed_expectations() == 0;
}

std::string CheckReport::verdict() const {
    const std::size_t warnings =
        count(Severity::kWarning) + (first_difference() != nullptr ? 1 : 0);
    std::string text = fmt::format(
        "{}, {}, {} in {}", counted(count(Severity::kError), "error"), counted(warnings, "warning"),
        counted(count(Severity::kNote), "note"), counted(history.frames(), "frame"));
    if (!expectations.empty()) {
        text += fmt::format("; {} of {} met", expectations.size() - failed_expectations(),
                            counted(expectations.size(), "expectation"));
    }
    // A shorter run may end while the game is still starting.
    constexpr std::uint32_t kStartUpFrames = 60;
    if (history.frames() >= kStartUpFrames && history.rendered_frames() == 0) {
        text += "; rendering was never on, so the screen stayed blank";
    }
    return text;
}

}  // namespace mmc3kit::inspect

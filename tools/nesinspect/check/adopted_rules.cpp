#include "tools/nesinspect/check/adopted_rules.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <set>
#include <string_view>
#include <vector>

#include "support/files.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/check/seed_runs.hpp"

namespace mmc3kit::cli {
namespace {

using inspect::Suppressions;

// What the file holds already, under the format line that the new rules need.
std::string earlier_rules(const std::filesystem::path& path, Suppressions& suppressions) {
    std::string kept = fmt::format("format {}\n", Suppressions::kFormat);
    std::error_code ignored;
    if (is_stream(path) || !std::filesystem::exists(path, ignored)) {
        return kept + "# Findings that are known. Remove a line when you have mended its cause.\n";
    }
    const std::string text = read_text_file(path, Suppressions::kMaxFileBytes, "a file of rules");
    suppressions.add_file(text, printable(path_text(path)));
    for (std::string_view line : split_lines(text)) {
        const std::vector<std::string_view> words = split_words(line);
        if (!words.empty() && to_lower(words.front()) == "format") {
            if (line.find('#') == std::string_view::npos) continue;
            line.remove_prefix(line.find('#'));
        }
        kept += fmt::format("{}\n", line);
    }
    return kept;
}

std::vector<inspect::ReportedFinding> findings_under(const CheckPlan& plan,
                                                     const CheckOptions& options) {
    CheckedRun run(plan, plan.play.console);
    std::vector<std::uint64_t> digests;
    while (run.play_frame()) {
        if (options.seeds > 0) digests.push_back(picture_digest(run));
    }
    inspect::CheckReport report = run.report({});
    if (options.seeds > 0) add_seed_runs(report, plan, digests, options.seeds, options.jobs);
    return std::move(report.findings);
}

}  // namespace

AdoptedRules adopt_findings(CheckPlan& plan, const CheckOptions& options) {
    Suppressions& suppressions = plan.inspection.suppressions;
    const std::string name = printable(path_text(options.adopted_rules));
    std::string text = earlier_rules(options.adopted_rules, suppressions);
    std::set<std::string> added;
    // A run lists only the first few findings of each check, and silencing those shows the next.
    for (bool more = true; more;) {
        more = false;
        for (const inspect::ReportedFinding& reported : findings_under(plan, options)) {
            const std::string rule = inspect::silencing_rule(reported.finding);
            if (!added.insert(rule).second) continue;
            suppressions.add(rule);
            text += fmt::format("{}  # {}\n", rule, printable(reported.finding.message));
            more = true;
        }
    }
    Suppressions().add_file(text, name);  // it must stay within the limits
    return {text, fmt::format("added {} rule{} to {}; check with --ignore-file {} from now on",
                              added.size(), added.size() == 1 ? "" : "s", name, name)};
}

}  // namespace mmc3kit::cli

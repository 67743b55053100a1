// The report for a terminal. Findings open with `file:line: error:`, as a compiler's do.
#include <fmt/format.h>

#include "emu/inspect/report/check_report.hpp"
#include "emu/inspect/report/text_tables.hpp"
#include "emu/inspect/symbols/source_excerpt.hpp"
#include "emu/inspect/text/columns.hpp"
#include "emu/inspect/text/numbers.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

class TextReportWriter {
public:
    TextReportWriter(const CheckReport& report, bool colour)
        : report_(report), symbols_(report.names.symbols), colour_(colour) {}

    std::string write(bool details) {
        if (details) text_ += text_tables(report_) + '\n';
        const Finding* previous = nullptr;
        for (const ReportedFinding& reported : report_.findings) {
            write_finding(reported, previous);
            previous = &reported.finding;
        }
        write_expectations(details);
        write_seeds();
        write_monkey();
        const bool passed = report_.passed();
        text_ += fmt::format("{}: {}: {}\n", printable(report_.rom.name),
                             painted(passed ? "passed" : "failed", passed ? kGreen : kRed),
                             report_.verdict());
        return std::move(text_);
    }

private:
    static constexpr int kRed = 31;
    static constexpr int kGreen = 32;
    static constexpr int kYellow = 33;
    static constexpr int kCyan = 36;
    static constexpr std::size_t kCallersShown = 4;

    std::string painted(std::string_view word, int colour) const {
        return colour_ ? fmt::format("\x1B[1;{}m{}\x1B[0m", colour, word) : std::string(word);
    }

    void open(const std::string& source, Severity severity, std::string_view message) {
        const int colour = severity == Severity::kError     ? kRed
                           : severity == Severity::kWarning ? kYellow
                                                            : kCyan;
        text_ += fmt::format("{}: {}: {}\n", printable(source.empty() ? report_.rom.name : source),
                             painted(name_of(severity), colour), printable(message));
    }

    // "update+12 ($03:E042)", or the address alone.
    std::string place_of(CodeAddress code) const {
        if (symbols_.routine_at(code) == nullptr) return hex_address(code);
        return fmt::format("{} ({})", printable(symbols_.describe(code)), hex_address(code));
    }

    void write_origin(const Finding& finding) {
        if (!finding.code) return;
        for (const SourceLine& line : symbols_.lines_at(*finding.code)) {
            if (line.kind != SourceLine::Kind::kMacro) continue;
            text_ += fmt::format("    in the macro at {}\n", printable(symbols_.describe(line)));
        }
        for (std::size_t depth = 0; depth < std::min(finding.callers.size(), kCallersShown);
             ++depth) {
            const std::string source = printable(symbols_.source_at(finding.callers[depth]));
            text_ += fmt::format("    from {}{}{}\n", place_of(finding.callers[depth]),
                                 source.empty() ? "" : " at ", source);
        }
    }

    void write_finding(const ReportedFinding& reported, const Finding* previous) {
        const Finding& finding = reported.finding;
        open(finding.source, finding.severity,
             fmt::format("{} [{}]", finding.message, finding.check));
        if (finding.code) {
            for (const ExcerptLine& line : source_excerpt(symbols_, *finding.code, 0)) {
                text_ += fmt::format("    {} | {}\n", line.number, trim(line.text));
            }
        }
        text_ += fmt::format("    frame {}, line {}, dot {}", finding.at.frame, finding.at.line,
                             finding.at.dot);
        if (finding.code) text_ += ", in " + place_of(*finding.code);
        if (finding.count > 1) {
            text_ += fmt::format("; {}, the last in frame {}", counted(finding.count, "time"),
                                 finding.last.frame);
        }
        text_ += '\n';
        write_origin(finding);
        if (reported.only_with)
            text_ += fmt::format("    seen with {}\n", reported.only_with->flags());
        // A run of like findings is explained once.
        if (!finding.why.empty() && (previous == nullptr || previous->why != finding.why)) {
            text_ += wrapped(printable(finding.why), "    ", "why: ");
        }
        if (!finding.fix.empty() && (previous == nullptr || previous->fix != finding.fix)) {
            text_ += wrapped(printable(finding.fix), "    ", "fix: ");
        }
        text_ += '\n';
    }

    void write_expectations(bool details) {
        for (const ExpectationResult& result : report_.expectations) {
            if (!result.passed) {
                open(result.expectation.source, Severity::kError, result.describe());
            } else if (details) {
                text_ += fmt::format("Met {}\n", result.describe());
            }
        }
    }

    void write_seeds() {
        const std::vector<SeedRun>& runs = report_.seed_runs;
        if (runs.empty()) return;
        const SeedRun* first = report_.first_difference();
        if (first == nullptr) {
            text_ += fmt::format("The pictures are the same in {}.\n",
                                 counted(runs.size(), "further run"));
            return;
        }
        const auto differing = std::count_if(runs.begin(), runs.end(), [](const SeedRun& run) {
            return run.first_different_frame.has_value();
        });
        open("", Severity::kWarning,
             fmt::format("frame {} is the first that differs, with {}; {} of {} differ from that "
                         "with {}",
                         *first->first_different_frame, first->power_on.describe(), differing,
                         counted(runs.size(), "further run"), report_.power_on.describe()));
        if (const auto& difference = report_.difference) {
            const Rectangle& box = difference->box;
            text_ += fmt::format("    {}, within x {}-{} and lines {}-{}\n",
                                 counted(difference->pixels, "pixel"), box.x, box.x + box.width - 1,
                                 box.y, box.y + box.height - 1);
        }
        text_ += fmt::format("    to see it, add: {} --frames {} --screenshot seed.png\n",
                             first->power_on.flags(), *first->first_different_frame + 1);
    }

    void write_monkey() {
        if (!report_.monkey || report_.monkey->script.empty()) return;
        text_ += fmt::format("The monkey's input is in {}. To play it again:\n    {}\n",
                             printable(report_.monkey->script), printable(report_.monkey->replay));
    }

    const CheckReport& report_;
    const Symbols& symbols_;
    bool colour_;
    std::string text_;
};

}  // namespace

std::string text_report(const CheckReport& report, bool details, bool colour) {
    return TextReportWriter(report, colour).write(details);
}

}  // namespace mmc3kit::inspect

#include "emu/inspect/checks/reporter.hpp"

#include "emu/inspect/art/art.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr std::size_t kMostCallers = 16;

std::span<const Call> calls_behind(const Occurrence& occurrence, const CallStack& now) {
    return occurrence.calls.empty() ? now.calls() : std::span<const Call>(occurrence.calls);
}

}  // namespace

const Finding* Reporter::report(std::string_view check, const Occurrence& occurrence,
                                const CallStack& calls, const std::function<Wording()>& wording) {
    if (silenced(check, occurrence, calls)) return nullptr;
    if (const Finding* known =
            log_.fold(check, occurrence.severity, occurrence.key, occurrence.at)) {
        return known;
    }
    Wording words = wording();
    Finding finding{.check = std::string(check),
                    .severity = occurrence.severity,
                    .message = std::move(words.message),
                    .why = std::move(words.why),
                    .fix = std::move(words.fix),
                    .at = occurrence.at,
                    .code = occurrence.code,
                    .source = occurrence.source,
                    .subject = subject_of(occurrence),
                    .culprit = occurrence.culprit,
                    .key = occurrence.key};
    if (occurrence.code) {
        if (const Symbol* routine = symbols_.routine_at(*occurrence.code))
            finding.symbol = routine->name;
        finding.source = symbols_.source_at(*occurrence.code);
    }
    if (occurrence.on_call_stack) {
        const std::span<const Call> stack = calls_behind(occurrence, calls);
        for (std::size_t n = stack.size() - 1; n > 0 && finding.callers.size() < kMostCallers;
             --n) {
            finding.callers.push_back(stack[n].caller);
            // The blame has passed from the runtime to this call.
            if (stack[n].caller == occurrence.code) finding.callers.clear();
        }
    }
    return &log_.add(std::move(finding));
}

std::string Reporter::subject_of(const Occurrence& occurrence) const {
    if (!occurrence.subject.empty()) return occurrence.subject;
    if (occurrence.actor >= 0) return art_.actors()[occurrence.actor].name;
    const Symbol* variable =
        occurrence.variable ? symbols_.variable_at(*occurrence.variable) : nullptr;
    return variable != nullptr ? variable->name : "";
}

bool Reporter::silenced(std::string_view check, const Occurrence& occurrence,
                        const CallStack& calls) const {
    if (!suppressions_.mentions(check)) return false;
    if (suppressions_.silences_all_of(check)) return true;

    FindingNames finding{
        .check = check, .severity = occurrence.severity, .subject = subject_of(occurrence)};
    std::vector<std::string>& names = finding.names;
    const auto add_routine = [&](CodeAddress code) {
        if (const Symbol* routine = symbols_.routine_at(code)) names.push_back(routine->name);
    };
    if (!finding.subject.empty()) names.push_back(finding.subject);
    if (occurrence.variable) finding.addresses.push_back(*occurrence.variable);
    if (occurrence.code) {
        finding.addresses.push_back(occurrence.code->pc);
        add_routine(*occurrence.code);
        if (const Symbol* routine = symbols_.routine_at(*occurrence.code))
            finding.routine = routine->name;
    }
    if (occurrence.on_call_stack) {
        // What an interrupt happened to stop has no part in what its handler does.
        const std::span<const Call> stack = calls_behind(occurrence, calls);
        for (std::size_t n = stack.size() - 1; n > 0; --n) {
            add_routine(stack[n].entry);
            if (stack[n].is_interrupt()) break;
            add_routine(stack[n].caller);
        }
    }
    return suppressions_.silences(finding);
}

}  // namespace mmc3kit::inspect

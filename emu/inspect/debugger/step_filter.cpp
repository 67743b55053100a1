#include "emu/inspect/debugger/step_filter.hpp"

#include <algorithm>

namespace mmc3kit::inspect {
namespace {

// An interrupt can begin in the cycle in which a JSR has arrived.
std::uint64_t identity_of(const Call& call) {
    return 2 * call.cycle + (call.is_interrupt() ? 1 : 0);
}

}  // namespace

StepFilter::StepFilter(Step kind, bool by_source, const CodeMap& map, CodeAddress code,
                       std::span<const Call> calls, std::uint64_t cycle)
    // The code that reset runs has no caller.
    : kind_(kind == Step::kOut && calls.size() == 1 ? Step::kOver : kind),
      map_(&map),
      cycle_(cycle),
      origin_(map.at(code).origin),
      start_{std::nullopt, identity_of(calls.back()), cycle} {
    running_.reserve(calls.size());
    for (const Call& call : calls) running_.push_back(identity_of(call));
    if (by_source) choose_unit(code, calls);
}

// Inside a helper or a trampoline, the line of C that called it is still the line that is running.
void StepFilter::choose_unit(CodeAddress code, std::span<const Call> calls) {
    if (const auto& line = map_->at(code).line) {
        unit_ = Unit::kAssemblyLine;
        start_ = {line, running_.back()};
    }
    for (auto call = calls.rbegin();; code = call++->caller) {
        const CodeInfo& info = map_->at(code);
        if (info.origin == CodeOrigin::kC) {
            unit_ = Unit::kCLine;
            start_ = {info.line, identity_of(*call)};
        }
        const bool serves =
            info.origin == CodeOrigin::kNoSource || info.origin == CodeOrigin::kTrampoline;
        if (!serves || call->kind != Call::Kind::kJsr) return;
    }
}

std::optional<StepFilter::Spot> StepFilter::spot_of(CodeAddress code, std::span<const Call> calls,
                                                    std::uint64_t cycle) const {
    if (!takes_call(calls)) return std::nullopt;
    if (unit_ == Unit::kInstruction) return Spot{std::nullopt, identity_of(calls.back()), cycle};
    const CodeInfo& info = map_->at(code);
    if (!takes_code(info, calls)) return std::nullopt;
    return Spot{info.line, identity_of(calls.back()), info.line ? 0 : cycle};
}

bool StepFilter::was_running(const Call& call) const {
    return std::binary_search(running_.begin(), running_.end(), identity_of(call));
}

bool StepFilter::takes_call(std::span<const Call> calls) const {
    const Call& innermost = calls.back();
    if (kind_ == Step::kInto) {
        for (auto call = calls.rbegin(); unit_ == Unit::kCLine && !was_running(*call); ++call) {
            if (call->is_interrupt()) return false;
        }
        return true;
    }
    if (!was_running(innermost)) return false;
    if (kind_ == Step::kOut && identity_of(innermost) == running_.back()) return false;
    // cc65 turns a function's last call into a jump, which is a call all the same.
    return unit_ != Unit::kCLine || innermost.entry_cycle <= cycle_ || calls.size() == 1;
}

bool StepFilter::takes_code(const CodeInfo& info, std::span<const Call> calls) const {
    if (info.origin == CodeOrigin::kC) return true;
    if (unit_ == Unit::kCLine) {
        // Only the game's assembly that called the C, and that is no trampoline from other C.
        return info.origin == CodeOrigin::kAssembly && identity_of(calls.back()) < start_.call &&
               was_running(calls.back()) && !is_called_from_c(calls);
    }
    if (origin_ != CodeOrigin::kTrampoline) {
        const bool switches_for_trampoline =
            info.origin == CodeOrigin::kRuntime && calls.back().kind == Call::Kind::kJsr &&
            map_->at(calls.back().caller).origin == CodeOrigin::kTrampoline;
        if (info.origin == CodeOrigin::kTrampoline || switches_for_trampoline) return false;
    }
    if (kind_ == Step::kOut) return true;
    return info.line && (info.origin != CodeOrigin::kNoSource || origin_ == CodeOrigin::kNoSource);
}

bool StepFilter::is_called_from_c(std::span<const Call> calls) const {
    for (auto call = calls.rbegin(); call->kind == Call::Kind::kJsr; ++call) {
        if (map_->at(call->caller).origin == CodeOrigin::kC) return true;
    }
    return false;
}

}  // namespace mmc3kit::inspect

#include "emu/inspect/checks/check.hpp"

#include <stdexcept>

#include "emu/inspect/follow/probes.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr const char* kNoInspection = "this check needs the context that an Inspection gives";

}  // namespace

Probe CheckContext::probe(int /*set*/) { throw std::logic_error(kNoInspection); }
Probe CheckContext::probe() { return probe(0); }
const DecodedInstruction& CheckContext::running() const { throw std::logic_error(kNoInspection); }
const StoreLog& CheckContext::stores() const { throw std::logic_error(kNoInspection); }
bool CheckContext::silenced(const Occurrence& /*occurrence*/) const {
    throw std::logic_error(kNoInspection);
}

Occurrence CheckContext::here(Severity severity, int variant) const {
    const CodeAddress code = blamed_instruction();
    return {.severity = severity,
            .key = key_of(code, variant),
            .at = now(),
            .code = code,
            .on_call_stack = true};
}

static_assert(kEventKinds <= 32, "Interests::events needs a bit for each kind");

Interests::Interests(std::initializer_list<EventKind> kinds, std::uint8_t watch_reasons)
    : watches(watch_reasons) {
    for (const EventKind kind : kinds) events |= 1U << static_cast<int>(kind);
}

}  // namespace mmc3kit::inspect

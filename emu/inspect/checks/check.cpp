#include "emu/inspect/checks/check.hpp"

namespace mmc3kit::inspect {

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

// Why a Session stands where it does.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "emu/inspect/model/finding.hpp"

namespace mmc3kit::inspect {

struct Stop {
    enum class Kind : std::uint8_t {
        kPause,         // or it has been moved since it stopped
        kStep,          // a step, either way, or run_to() has arrived
        kBreakpoint,    // either way
        kJam,           // the CPU has jammed, so the step cannot end
        kWrite,         // who_wrote() has gone to the write
        kNoWrite,       // who_wrote() has found none, and has not moved
        kHistoryStart,  // going back has reached power-on, or the state that was loaded
    };

    Kind kind = Kind::kPause;
    std::string text;                // one line for people; empty for a pause or a step
    std::vector<int> breakpoints;    // the id of each that stopped it
    std::optional<Finding> finding;  // if a `finding` breakpoint is among them
};

// What a log point has written.
struct LogLine {
    int breakpoint = 0;  // its id
    Moment at;
    CodeAddress code;
    std::string text;
};

}  // namespace mmc3kit::inspect

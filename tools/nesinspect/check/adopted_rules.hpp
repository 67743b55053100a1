// --write-ignore-file: rules for the findings that a project has today.
#pragma once

#include <string>

#include "tools/nesinspect/check/check_options.hpp"
#include "tools/nesinspect/check/checked_run.hpp"

namespace mmc3kit::cli {

struct AdoptedRules {
    std::string text;     // the whole file: what it held, and then the new rules
    std::string summary;  // for the user
};

// Plays until no finding is left, and leaves the plan silencing them all. Writes nothing.
AdoptedRules adopt_findings(CheckPlan& plan, const CheckOptions& options);

}  // namespace mmc3kit::cli

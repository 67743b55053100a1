// Turns the checks' occurrences into findings: silences, folds, and adds the author's names.
#pragma once

#include <functional>
#include <string_view>
#include <utility>

#include "emu/inspect/checks/check.hpp"
#include "emu/inspect/checks/suppressions.hpp"
#include "emu/inspect/model/finding.hpp"

namespace mmc3kit::inspect {

class Reporter {
public:
    Reporter(const Symbols& symbols, const Art& art, Suppressions suppressions)
        : symbols_(symbols), art_(art), suppressions_(std::move(suppressions)) {}

    // Null if it is silenced. The finding stays where it is until the next call.
    const Finding* report(std::string_view check, const Occurrence& occurrence,
                          const CallStack& calls, const std::function<Wording()>& wording);
    bool silenced(std::string_view check, const Occurrence& occurrence,
                  const CallStack& calls) const;

    FindingLog& log() { return log_; }
    const FindingLog& log() const { return log_; }

private:
    std::string subject_of(const Occurrence& occurrence) const;

    const Symbols& symbols_;
    const Art& art_;
    Suppressions suppressions_;
    FindingLog log_;
};

}  // namespace mmc3kit::inspect

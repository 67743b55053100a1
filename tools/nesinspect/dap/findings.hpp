// How the editor is told of a finding.
#pragma once

#include <optional>

#include "emu/inspect/model/finding.hpp"
#include "tools/nesinspect/dap/source_map.hpp"

namespace mmc3kit::dap {

// Whether its first occurrence was in the instruction that has just run.
bool has_just_begun(const inspect::Finding& finding, inspect::Moment now);
// The line to mend, if its file can be shown.
std::optional<inspect::SourceLine> line_of(const inspect::Finding& finding,
                                           const inspect::Symbols& symbols,
                                           const SourceMap& sources);
// The body of an output event. Its `data.finding` has keys of the report of `nesinspect check`.
Object finding_output(const inspect::Finding& finding, const inspect::Symbols& symbols,
                      const SourceMap& sources);
// The body of the response to exceptionInfo.
Object exception_info(const inspect::Finding& finding);

}  // namespace mmc3kit::dap

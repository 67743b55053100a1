#include "emu/inspect/debugger/code_map.hpp"

#include <vector>

namespace mmc3kit::inspect {

const CodeInfo& CodeMap::at(CodeAddress code) const {
    const auto [place, is_new] = known_.try_emplace(code.key());
    if (is_new) {
        const std::vector<SourceLine> lines = symbols_.lines_at(code);
        if (!lines.empty()) place->second = {lines.front(), origin_of(code, lines.front())};
    }
    return place->second;
}

CodeOrigin CodeMap::origin_of(CodeAddress code, const SourceLine& line) const {
    if (line.kind == SourceLine::Kind::kC) return CodeOrigin::kC;
    const SourceFile& file = symbols_.files()[line.file];
    const bool runtime = runtime_.contains(code);
    if (runtime && file.name.ends_with("far_call.s")) return CodeOrigin::kTrampoline;
    if (file.path.empty()) return CodeOrigin::kNoSource;
    return runtime ? CodeOrigin::kRuntime : CodeOrigin::kAssembly;
}

}  // namespace mmc3kit::inspect

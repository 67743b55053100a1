// Whose code lies at an address, and on which source line. Steps ask at every instruction, so the
// answers are kept.
#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>

#include "emu/inspect/follow/runtime_code.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {

enum class CodeOrigin : std::uint8_t {
    kC,
    kAssembly,    // the game's own
    kRuntime,     // the kit's
    kTrampoline,  // the kit's far calls
    kNoSource,    // no line, or its file was not found: cc65's helpers, as a rule
};

struct CodeInfo {
    std::optional<SourceLine> line;  // the outermost
    CodeOrigin origin = CodeOrigin::kNoSource;
};

class CodeMap {
public:
    // The symbols must outlive it.
    explicit CodeMap(const Symbols& symbols) : symbols_(symbols), runtime_(symbols) {}

    const Symbols& symbols() const { return symbols_; }
    const CodeInfo& at(CodeAddress code) const;

private:
    CodeOrigin origin_of(CodeAddress code, const SourceLine& line) const;

    const Symbols& symbols_;
    RuntimeCode runtime_;
    mutable std::unordered_map<std::uint32_t, CodeInfo> known_;  // by CodeAddress::key()
};

}  // namespace mmc3kit::inspect

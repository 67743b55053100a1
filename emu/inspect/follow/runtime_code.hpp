// Tells the runtime's code from the game's. A fault that shows inside the runtime is mended in the
// game's call to it, so that is the line to name.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "emu/inspect/follow/call_stack.hpp"

namespace mmc3kit::inspect {

class Symbols;

class RuntimeCode {
public:
    explicit RuntimeCode(const Symbols& symbols);

    // `running` if it is the game's; else the game's JSR that led to it, if there is one.
    CodeAddress blame(CodeAddress running, const CallStack& calls) const;
    bool contains(CodeAddress code) const;

private:
    const Symbols& symbols_;
    std::vector<bool> files_;  // by Symbols::files(); empty unless the ROM uses the runtime
    mutable std::unordered_map<std::uint32_t, bool> known_;  // by CodeAddress::key()
};

}  // namespace mmc3kit::inspect

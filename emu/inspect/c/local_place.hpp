// Where a function's variable is at this moment.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "emu/inspect/c/program.hpp"
#include "emu/inspect/model/running_call.hpp"
#include "support/error.hpp"

namespace mmc3kit::inspect {

// A variable that has no value just now. The message says why, as in "not in scope".
class Unreadable : public InputError {
public:
    using InputError::InputError;
};

struct LocalPlace {
    std::optional<std::uint16_t> address;
    std::vector<std::uint8_t> held;  // without an address: its bytes, from wherever they are kept
};

// In the innermost of `calls` that runs the function. Throws Unreadable.
LocalPlace place_of_local(const CFunction& function, const CVariable& variable,
                          std::span<const RunningCall> calls,
                          const std::function<std::uint8_t(CodeAddress)>& peek);

}  // namespace mmc3kit::inspect

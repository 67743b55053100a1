// One row of the editor's Variables view, as of the moment at which it was made.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tools/nesinspect/dap/memory.hpp"

namespace mmc3kit::dap {

// Which of a variable's children are wanted, and how.
struct Page {
    std::uint32_t first = 0;  // these two matter only if the children are elements
    std::uint32_t count = UINT32_MAX;
    bool hex = false;
};

struct Variable {
    using Children = std::function<std::vector<Variable>(const Page&)>;

    std::string name;
    std::string value;
    std::string type;
    std::string expression;  // that gives it again; may be empty

    std::optional<Location> location;
    std::uint32_t size = 0;
    std::optional<std::uint16_t> slot;  // of the CPU or the PPU, if this is the bank mapped there
    std::optional<int> board_register;  // if it is one
    bool local = false;                 // its bytes serve others once its function has returned

    Children children;
    std::uint32_t elements = 0;  // how many children there are, if they are an array's
    // Empty if it cannot be changed. Throws InputError.
    std::function<void(std::int64_t)> assign;
};

}  // namespace mmc3kit::dap

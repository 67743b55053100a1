// Builds a game from its text with plain calls of cc65, ca65 and ld65, to see what they say of it.
#pragma once

#include <string>

#include "tests/common/process.hpp"

namespace mmc3kit::testing {

// `file` ends in .c or .s. The game is linked with the runtime and the settings of a driver of
// CMakeLists.txt. `err` holds all that was printed.
ProcessResult build_by_hand(const std::string& driver, const std::string& file,
                            const std::string& text);

}  // namespace mmc3kit::testing

// Text made to fit a table or a terminal.
#pragma once

#include <string>
#include <string_view>

namespace mmc3kit::inspect {

// "main.s:88" for "game/src/main.s:88", for tables.
std::string short_source(const std::string& source);

// Breaks at spaces, and starts each line with `indent`, the first with `opening` after it.
std::string wrapped(std::string_view text, std::string_view indent, std::string_view opening = {});

}  // namespace mmc3kit::inspect

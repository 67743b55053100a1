// Writes JSON.
#pragma once

#include <string>
#include <string_view>

namespace mmc3kit::inspect {

// In quotes, escaped, with what is not UTF-8 replaced.
std::string json_string(std::string_view text);

}  // namespace mmc3kit::inspect

// The names that cc65 and ca65 give, as against those that the author wrote.
#pragma once

#include <algorithm>
#include <cctype>
#include <string_view>

namespace mmc3kit::inspect {

// cc65 calls its jump targets and literals L0001, M0001 and S0001; ca65 renames .local labels.
inline bool is_made_up(std::string_view name, bool from_c) {
    if (name.starts_with("LOCAL-MACRO_SYMBOL") || name.starts_with('.')) return true;
    return from_c && name.size() == 5 && std::string_view("LMS").find(name[0]) != name.npos &&
           std::all_of(name.begin() + 1, name.end(),
                       [](unsigned char c) { return std::isxdigit(c) != 0; });
}

// cc65 puts one underscore before each C name.
inline std::string_view without_c_underscore(std::string_view name) {
    return name.substr(name.size() > 1 && name.starts_with('_') && !name.starts_with("__") ? 1 : 0);
}

}  // namespace mmc3kit::inspect

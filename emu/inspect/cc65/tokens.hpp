// Preprocessed C, cut into tokens.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace mmc3kit::inspect {

inline constexpr std::size_t kMaxPreprocessedBytes = std::size_t{32} << 20;

// A pragma is one token, in either spelling. Line markers are left out.
std::vector<std::string> c_tokens(std::string_view preprocessed);

bool is_c_pragma(std::string_view token);
// True for a keyword too.
bool is_c_word(std::string_view token);

}  // namespace mmc3kit::inspect

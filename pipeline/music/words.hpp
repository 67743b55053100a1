// What the readers of the trackers' text share.
#pragma once

#include <cstddef>
#include <string_view>

namespace mmc3kit::music {

constexpr std::size_t kMostSongs = 64;
constexpr int kMostListValues = 256;
constexpr int kHex = 16;

/// Throws InputError, which calls the word `what`, unless it is a number in the range.
int number_from(std::string_view word, const char* what, int least, int most, int base = 10);

}  // namespace mmc3kit::music

// Numbers as people read them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace mmc3kit::inspect {

// "29,781"
std::string with_commas(std::uint64_t number);

// "1 frame", "3,600 frames". The plural is the noun and an s, unless it is given.
std::string counted(std::uint64_t count, std::string_view noun, std::string_view plural = {});

// "0-3, 7, 9" for ascending numbers; past `most` ranges, "0-3, 7 and 12 more".
std::string number_ranges(const std::vector<int>& numbers, std::size_t most = 12);

}  // namespace mmc3kit::inspect

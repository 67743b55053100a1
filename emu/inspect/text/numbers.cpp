#include "emu/inspect/text/numbers.hpp"

#include <fmt/format.h>

namespace mmc3kit::inspect {

std::string with_commas(std::uint64_t number) {
    if (number < 1000) return std::to_string(number);
    return fmt::format("{},{:03}", with_commas(number / 1000), number % 1000);
}

std::string counted(std::uint64_t count, std::string_view noun, std::string_view plural) {
    if (count == 1) return fmt::format("1 {}", noun);
    if (plural.empty()) return fmt::format("{} {}s", with_commas(count), noun);
    return fmt::format("{} {}", with_commas(count), plural);
}

std::string number_ranges(const std::vector<int>& numbers, std::size_t most) {
    std::string text;
    for (std::size_t first = 0, ranges = 0; first < numbers.size(); ++ranges) {
        if (ranges == most) return fmt::format("{} and {} more", text, numbers.size() - first);
        std::size_t last = first;
        while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
        text += fmt::format("{}{}", first == 0 ? "" : ", ", numbers[first]);
        if (last > first) text += fmt::format("-{}", numbers[last]);
        first = last + 1;
    }
    return text;
}

}  // namespace mmc3kit::inspect

#include "pipeline/music/words.hpp"

#include <fmt/format.h>

#include <charconv>

#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::music {

int number_from(std::string_view word, const char* what, int least, int most, int base) {
    int value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value, base);
    if (error != std::errc() || end != word.data() + word.size() || value < least || value > most) {
        throw InputError(fmt::format(
            "{} is {}; it must be {}", what, word.empty() ? "missing" : quote(word),
            base == kHex ? fmt::format("hexadecimal, from {:02X} to {:02X}", least, most)
                         : fmt::format("a number from {} to {}", least, most)));
    }
    return value;
}

}  // namespace mmc3kit::music

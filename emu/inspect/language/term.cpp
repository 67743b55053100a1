#include "emu/inspect/language/term.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.hpp"

namespace mmc3kit::inspect {

std::string ExpressionError::with_column(std::size_t offset) const {
    return offset + at_ == 0 ? what() : fmt::format("column {}: {}", offset + at_ + 1, what());
}

std::string ExpressionError::with_caret(std::string_view text) const {
    constexpr std::size_t kMostOnEachSide = 72;
    const std::size_t at = std::min(at_, text.size());
    const std::size_t hidden = at - std::min(at, kMostOnEachSide);
    const std::string before =
        (hidden > 0 ? "..." : "") + printable(text.substr(hidden, at - hidden));
    const auto starts_a_letter = [](char byte) { return (byte & 0xC0) != 0x80; };
    return fmt::format("{}\n    {}{}{}\n    {}^", what(), before,
                       printable(text.substr(at, kMostOnEachSide)),
                       text.size() > at + kMostOnEachSide ? "..." : "",
                       std::string(std::ranges::count_if(before, starts_a_letter), ' '));
}

}  // namespace mmc3kit::inspect

#include "emu/inspect/text/columns.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace mmc3kit::inspect {

std::string short_source(const std::string& source) {
    const std::size_t slash = source.find_last_of("/\\");
    return slash == std::string::npos ? source : source.substr(slash + 1);
}

std::string wrapped(std::string_view text, std::string_view indent, std::string_view opening) {
    constexpr std::size_t kColumns = 100;
    std::string result = fmt::format("{}{}", indent, opening);
    const std::size_t margin = result.size();
    std::size_t column = margin;
    for (const std::string_view word : split_words(text)) {
        if (column > margin && column + 1 + word.size() > kColumns) {
            result += '\n' + std::string(margin, ' ');
            column = margin;
        } else if (column > margin) {
            result += ' ';
            ++column;
        }
        result += word;
        column += word.size();
    }
    return result + '\n';
}

}  // namespace mmc3kit::inspect

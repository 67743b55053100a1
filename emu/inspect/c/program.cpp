#include "emu/inspect/c/program.hpp"

#include <algorithm>

namespace mmc3kit::inspect {

bool spans_cover(const std::vector<CodeSpan>& spans, std::uint32_t position) {
    return std::ranges::any_of(
        spans, [&](CodeSpan span) { return position >= span.first && position < span.end; });
}

std::optional<std::uint32_t> CFunction::position_of(CodeAddress code) const {
    if (code.in_rom() != entry.in_rom()) return std::nullopt;
    const std::size_t at = code.in_rom() ? code.prg_offset() : code.pc;
    const std::size_t first = entry.in_rom() ? entry.prg_offset() : entry.pc;
    if (at < first || at - first >= size) return std::nullopt;
    return static_cast<std::uint32_t>(at - first);
}

std::uint32_t CProgram::count_of(const CType& array) const {
    const std::uint32_t element = target_of(array).size;
    return element == 0 ? 0 : array.size / element;
}

const CFunction* CProgram::function_at(CodeAddress code) const {
    const auto found = std::ranges::find_if(functions, [&](const CFunction& function) {
        return function.position_of(code).has_value();
    });
    return found == functions.end() ? nullptr : &*found;
}

}  // namespace mmc3kit::inspect

#include "emu/inspect/language/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "emu/inspect/symbols/register_names.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {

Meaning Names::meaning_of(std::string_view name) const {
    if (const auto quantity = find_quantity(name)) return *quantity;
    const auto figure = find_figure(name);
    if (!figure) return symbol_named(name);

    const Symbol* namesake = symbols_.find(name);
    if (namesake == nullptr ||
        (namesake->name != name && namesake->name != fmt::format("_{}", name))) {
        return *figure;
    }
    if (namesake->kind == Symbol::Kind::kVariable) {
        throw InputError(
            fmt::format("{0} is both a variable and a summary figure; write {0}:{1} or {2}{0}",
                        name, namesake->size == 2 ? 16 : 8, kFigurePrefix));
    }
    if (namesake->kind == Symbol::Kind::kConstant) return *namesake;
    return *figure;
}

Symbol Names::symbol_named(std::string_view name) const {
    if (const auto symbol = find_symbol(name)) return *symbol;
    if (!in_debugger_ && name.starts_with(kFigurePrefix) && !find_figure(name)) {
        name.remove_prefix(kFigurePrefix.size());
        throw InputError("the summary has no figure " + quote(name) +
                         spelling_hint(name, figures_));
    }
    if (find_figure(name))
        throw InputError(quote(name) + " is a summary figure, and has no address");

    std::vector<std::string> known = figures_;
    for (const Symbol& symbol : symbols_.all()) known.push_back(symbol.name);
    std::string hint = spelling_hint(name, known);
    if (hint.empty() && symbols_.empty())
        hint = "; names need the .dbg file from ld65 --dbgfile, or --symbols";
    throw InputError(fmt::format("no {} is named {}{}",
                                 in_debugger_ ? "symbol" : "symbol or summary figure", quote(name),
                                 hint));
}

std::optional<Symbol> Names::find_symbol(std::string_view name) const {
    if (const Symbol* symbol = symbols_.find(name)) return *symbol;
    // Most registers cannot be read back, so an expectation has no use for them.
    const auto address = in_debugger_ ? register_named(name) : std::nullopt;
    if (!address) return std::nullopt;
    return Symbol{.name = std::string(name), .value = *address};
}

std::optional<FigureIndex> Names::find_figure(std::string_view name) const {
    if (name.starts_with(kFigurePrefix)) name.remove_prefix(kFigurePrefix.size());
    const auto found = std::ranges::find(figures_, name);
    if (found == figures_.end()) return std::nullopt;
    return FigureIndex{static_cast<int>(found - figures_.begin())};
}

std::optional<Quantity> Names::find_quantity(std::string_view name) const {
    static constexpr std::array<std::string_view, 12> kQuantities{
        "a", "x", "y", "sp", "p", "pc", "line", "dot", "frame", "cycle", "address", "value"};
    const auto found =
        std::ranges::find(kQuantities, to_lower(name.substr(name.starts_with('@') ? 1 : 0)));
    if (!in_debugger_ || found == kQuantities.end()) return std::nullopt;
    const auto quantity = static_cast<Quantity>(found - kQuantities.begin());
    // A game may well have a `frame` of its own; `@frame` is then the console's.
    const Symbol* own = symbols_.find(name);
    if (quantity > Quantity::kPc && own != nullptr && own->name == name) return std::nullopt;
    return quantity;
}

const Symbol* Names::variable_called(std::string_view name) const {
    const Symbol* symbol = symbols_.find(name);
    return symbol != nullptr && symbol->name == name && symbol->kind == Symbol::Kind::kVariable
               ? symbol
               : nullptr;
}

std::string Names::variable_hint(std::string_view name) const {
    std::vector<std::string> known = figures_;
    for (const Symbol& symbol : symbols_.all()) {
        if (!symbol.address().in_rom()) known.push_back(symbol.name);
    }
    return spelling_hint(name, known);
}

bool Names::is_code(const Symbol& symbol) const {
    if (symbol.kind != Symbol::Kind::kLabel) return symbol.kind == Symbol::Kind::kRoutine;
    const Symbol* around = symbols_.routine_at(symbol.address());
    if (around != nullptr && around->kind == Symbol::Kind::kRoutine) return true;
    const std::size_t offset = symbol.address().prg_offset();
    return std::ranges::any_of(symbols_.segments(), [&](const SegmentPiece& piece) {
        const std::size_t first = piece.start.prg_offset();
        return piece.name == "CODE" && offset >= first && offset < first + piece.size;
    });
}

}  // namespace mmc3kit::inspect

#include "emu/inspect/language/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "emu/inspect/symbols/register_names.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {

std::string_view head_of_name(std::string_view name) {
    return name.substr(0, name.find('.', name.rfind(':') + 1));
}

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
    for (const CVariable& global : c_program().globals) known.push_back(global.name);
    std::string hint = c_hint(name);
    if (hint.empty()) hint = spelling_hint(name, known);
    if (hint.empty() && symbols_.empty())
        hint = "; names need the .dbg file from ld65 --dbgfile, or --symbols";
    throw InputError(fmt::format("no {} is named {}{}",
                                 in_debugger_ ? "symbol" : "symbol or summary figure", quote(name),
                                 hint));
}

const CProgram& Names::c_program() const {
    static const CProgram no_c;
    return symbols_.c_program() == nullptr ? no_c : *symbols_.c_program();
}

std::optional<CName> Names::find_c(std::string_view name, bool alone) const {
    if (symbols_.c_program() == nullptr || (alone && find_figure(name)) ||
        (alone && registers_ == Registers::kKeepNames && find_quantity(name))) {
        return std::nullopt;
    }
    const auto found = find_c_name(c_program(), scope_, name);
    if (found || in_debugger_ || symbols_.find(name) != nullptr) return found;
    // An expectation stands in no function, and may name the one static that any has of that name.
    const std::vector<CName> locals = c_locals_named(name);
    const bool plain =
        locals.size() == 1 && locals[0].variable->storage == CVariable::Storage::kStatic;
    return plain ? std::optional(locals[0]) : std::nullopt;
}

std::vector<CName> Names::c_locals_named(std::string_view name) const {
    std::vector<CName> found;
    for (const CFunction& function : c_program().functions) {
        for (const CVariable& variable : function.variables) {
            if (variable.name == name) found.push_back({&variable, &function});
        }
    }
    return found;
}

std::string Names::c_namesake(std::string_view name) const {
    for (const CVariable& global : c_program().globals) {
        if (global.name == name) return sure_c_name(c_program(), global);
    }
    const std::vector<CName> locals = c_locals_named(name);
    return locals.empty() ? "" : fmt::format("{}::{}", locals[0].function->name, name);
}

std::string Names::c_hint(std::string_view name) const {
    const std::string_view head = head_of_name(name);
    if (const auto locals = c_locals_named(head); !locals.empty()) {
        return fmt::format(" here; {0} has one, which is {0}::{1}", locals[0].function->name, head);
    }
    if (head.size() == name.size() || symbols_.find(head) == nullptr) return {};
    return fmt::format("; the type of {} is not known, and `nesinspect types` finds those of C",
                       head);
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

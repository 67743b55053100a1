#include "emu/inspect/language/binding.hpp"

#include <algorithm>
#include <utility>

#include "emu/inspect/language/evaluation.hpp"

namespace mmc3kit::inspect {
namespace {

Meaning meaning_at(const Term& term, const Names& names, bool needs_address = false) {
    try {
        if (needs_address || term.bytes != 0) return names.symbol_named(term.name);
        return names.meaning_of(term.name);
    } catch (const InputError& error) {
        throw ExpressionError(term.begin, error.what());
    }
}

Symbol symbol_at(const Term& term, const Names& names) {
    return std::get<Symbol>(meaning_at(term, names, true));
}

void refuse_width(const Term& term) {
    if (term.bytes == 0) return;
    throw ExpressionError(term.begin,
                          "only memory has a width, as in score:16, slots[2]:16 or [$0300]:16");
}

Term folded(Term term) {
    const auto is_number = [](const Term& operand) { return operand.kind == Term::Kind::kNumber; };
    if (!std::ranges::all_of(term.operands, is_number)) return term;
    term.number =
        apply_operator(term.kind, term.operands.front().number, term.operands.back().number);
    term.kind = Term::Kind::kNumber;
    term.operands.clear();
    return term;
}

Term with_number(Term::Kind kind, Term term, std::int64_t number) {
    return folded({.kind = kind, .operands = {std::move(term), Term{.number = number}}});
}

Term bind_lone_name(Term term, const Names& names) {
    const Meaning meaning = meaning_at(term, names);
    if (const auto* quantity = std::get_if<Quantity>(&meaning)) {
        term.kind = Term::Kind::kQuantity;
        term.number = static_cast<int>(*quantity);
    } else if (const auto* figure = std::get_if<FigureIndex>(&meaning)) {
        term.kind = Term::Kind::kFigure;
        term.number = figure->index;
    } else if (const auto& symbol = std::get<Symbol>(meaning);
               symbol.kind == Symbol::Kind::kVariable) {
        term.kind = Term::Kind::kRead;
        if (term.bytes == 0) term.bytes = symbol.size == 2 ? 2 : 1;
        term.operands = {Term{.number = symbol.value}};
    } else {
        refuse_width(term);
        term.kind = Term::Kind::kNumber;
        term.number = symbol.value;
    }
    return term;
}

Term bind_element(Term term, const Names& names) {
    std::int64_t base = term.operands[0].number;
    if (term.operands[0].kind == Term::Kind::kName) {
        const Symbol symbol = symbol_at(term.operands[0], names);
        base = symbol.value;
        term.label = symbol.address();
    }
    term.bytes = std::max(term.bytes, 1);
    Term offset = bind_names(std::move(term.operands[1]), names);
    if (term.kind == Term::Kind::kElement && term.bytes > 1) {
        offset = with_number(Term::Kind::kMultiply, std::move(offset), term.bytes);
    }
    term.kind = Term::Kind::kRead;
    term.operands = {with_number(Term::Kind::kAdd, std::move(offset), base)};
    return term;
}

}  // namespace

Term bind_names(Term term, const Names& names) {
    using enum Term::Kind;
    switch (term.kind) {
        case kName: return bind_lone_name(std::move(term), names);
        case kAddressOf:
            term.number = symbol_at(term, names).value;
            term.kind = kNumber;
            return term;
        case kElement:
        case kOffset: return bind_element(std::move(term), names);
        case kNumber: refuse_width(term); return term;
        default: break;
    }
    for (Term& operand : term.operands) operand = bind_names(std::move(operand), names);
    if (term.kind == kRead) {
        term.bytes = std::max(term.bytes, 1);
        return term;
    }
    if (term.is_comparison()) {
        for (const int side : {0, 1}) {
            const Term& other = term.operands[1 - side];
            term.operands[side].is_signed = other.kind == kNumber && other.number < 0;
        }
    }
    return folded(std::move(term));
}

std::optional<Symbol> symbol_of(const Term& term, const Names& names) {
    if (term.kind != Term::Kind::kName) return std::nullopt;
    const Meaning meaning = meaning_at(term, names);
    if (const Symbol* symbol = std::get_if<Symbol>(&meaning)) return *symbol;
    return std::nullopt;
}

}  // namespace mmc3kit::inspect

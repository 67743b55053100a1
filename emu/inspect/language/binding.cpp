#include "emu/inspect/language/binding.hpp"

#include <algorithm>
#include <utility>

#include "emu/inspect/language/c_terms.hpp"
#include "emu/inspect/language/evaluation.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

Term bind_object(Term term, const Names& names);

// Gives a fault in a name its place.
template <class LookUp>
auto looked_up_at(const Term& term, const LookUp& look_up) {
    try {
        return look_up();
    } catch (const InputError& error) {
        throw ExpressionError(term.begin, error.what());
    }
}

Meaning meaning_at(const Term& term, const Names& names, bool needs_address = false) {
    return looked_up_at(term, [&]() -> Meaning {
        if (needs_address || term.bytes != 0) return names.symbol_named(term.name);
        return names.meaning_of(term.name);
    });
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

// A width sets a type aside.
Term with_written_width(const Term& written, Term object) {
    if (written.bytes == 0) return object;
    if (object.kind != Term::Kind::kRead) refuse_width(written);
    return untyped_part(written, std::move(object), {}, written.bytes);
}

// "foe" or "foe.box.left", if it starts with a variable of C. Its width is not looked at.
std::optional<Term> bind_c_name(const Term& term, const Names& names, bool needs_address) {
    if (term.kind != Term::Kind::kName) return std::nullopt;
    const std::string_view head = head_of_name(term.name);
    const bool alone = !needs_address && term.bytes == 0 && head.size() == term.name.size();
    const auto name = looked_up_at(term, [&] { return names.find_c(head, alone); });
    if (!name) return std::nullopt;
    Term object = c_object(term, *name, names.c_program());
    if (head.size() == term.name.size()) return object;
    for (const auto member : split(std::string_view(term.name).substr(head.size() + 1), '.')) {
        object = c_member_named(term, std::move(object), member, names.c_program());
    }
    return object;
}

Term bind_lone_name(Term term, const Names& names) {
    if (auto object = bind_c_name(term, names, false))
        return with_written_width(term, std::move(*object));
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

bool is_open_sum(const Term& term) { return term.is_sum() && term.number != 0; }

bool gives_pointer(const Term& term) {
    return term.pointee != nullptr || (is_open_sum(term) && gives_pointer(term.operands[0]));
}

// Whether `buffer + 1` counts from an address or from a value shows only in how it is used. So a
// sum is left open, with its `number` set, until it comes here.
Term settled(Term term, bool wants_pointer, const Names& names) {
    using enum Term::Kind;
    if (!is_open_sum(term)) return c_value(std::move(term), wants_pointer, names.c_program());
    term.number = 0;
    Term& left = term.operands[0];
    Term& right = term.operands[1];
    const bool difference = term.kind == kSubtract;
    left = settled(std::move(left), wants_pointer || (difference && gives_pointer(right)), names);
    right = settled(std::move(right),
                    difference ? left.pointee != nullptr : wants_pointer && left.pointee == nullptr,
                    names);
    if (!difference && left.pointee == nullptr && right.pointee != nullptr) std::swap(left, right);
    if (left.pointee == nullptr) return folded(std::move(term));

    const Term step{.number = std::max(left.pointee->size, 1U)};
    if (right.pointee != nullptr && difference) {
        Term count =
            combined(kDivide, combined(kSubtract, std::move(left), std::move(right)), step);
        count.begin = term.begin;
        count.end = term.end;
        return count;
    }
    right = combined(kMultiply, std::move(right), step);
    term.pointee = left.pointee;
    if (left.kind != kRead) term.label = left.label;
    return folded(std::move(term));
}

// Between [ and ], as in assembly, a sum counts bytes.
Term settled_in_bytes(Term term, const Names& names) {
    if (!is_open_sum(term)) return settled(std::move(term), false, names);
    term.number = 0;
    for (Term& operand : term.operands) operand = settled_in_bytes(std::move(operand), names);
    return folded(std::move(term));
}

// What stands before [, ., -> or after *. There a name is never a register of the CPU.
Term bind_base(Term term, const Names& names) {
    if (auto object = bind_c_name(term, names, true))
        return with_written_width(term, std::move(*object));
    Term base = bind_object(std::move(term), names);
    return is_open_sum(base) ? settled(std::move(base), true, names) : base;
}

Term bind_element(Term term, const Names& names) {
    using enum Term::Kind;
    Term& written_base = term.operands[0];
    std::optional<Term> base = bind_c_name(written_base, names, true);
    if (!base && written_base.kind != kName && written_base.kind != kNumber) {
        base = bind_base(std::move(written_base), names);
    } else if (!base || base->kind == kNumber) {
        Term memory{.kind = kRead,
                    .operands = {base.value_or(Term{.number = written_base.number})}};
        if (!base && written_base.kind == kName) {
            const Symbol symbol = symbol_at(written_base, names);
            memory.operands[0].number = symbol.value;
            memory.label = symbol.address();
        }
        base = std::move(memory);
    }
    Term index = bind_names(std::move(term.operands[1]), names);
    const bool typed = is_c_array(*base) || base->pointee != nullptr;
    if (base->kind != kRead || (typed && term.kind == kElement && term.bytes == 0)) {
        if (!typed) base = c_pointee(term, std::move(*base), names.c_program());
        return with_written_width(
            term, c_element(term, std::move(*base), std::move(index), names.c_program()));
    }
    const int bytes = std::max(term.bytes, 1);
    if (term.kind == kElement && bytes > 1)
        index = combined(kMultiply, std::move(index), {.number = bytes});
    return untyped_part(term, std::move(*base), std::move(index), bytes);
}

Term bind_address(Term term, const Names& names) {
    Term object;
    if (!term.operands.empty()) {
        object = bind_object(std::move(term.operands[0]), names);
    } else if (auto named = bind_c_name({.kind = Term::Kind::kName,
                                         .begin = term.begin,
                                         .end = term.end,
                                         .name = term.name},
                                        names, true)) {
        object = std::move(*named);
    } else {
        term.number = symbol_at(term, names).value;
        term.kind = Term::Kind::kNumber;
        return term;
    }
    object.begin = term.begin;
    object.end = term.end;
    return address_of_memory(std::move(object), names.c_program());
}

// Memory is read with the sign under which it could hold the constant beside it.
void choose_sign(Term& memory, const Term& other) {
    if (memory.kind != Term::Kind::kRead || other.kind != Term::Kind::kNumber) return;
    if (other.number < 0) memory.is_signed = true;
    if (memory.holds_only_unsigned(other.number)) memory.is_signed = false;
}

Term bind_comparison(Term term, const Names& names) {
    Term left = bind_object(std::move(term.operands[0]), names);
    Term right = bind_object(std::move(term.operands[1]), names);
    const bool pointers = gives_pointer(left) || gives_pointer(right);
    term.operands[0] = settled(std::move(left), pointers, names);
    term.operands[1] = settled(std::move(right), pointers, names);
    choose_sign(term.operands[0], term.operands[1]);
    choose_sign(term.operands[1], term.operands[0]);
    return folded(std::move(term));
}

// Leaves arrays and structs whole, and sums open.
Term bind_object(Term term, const Names& names) {
    using enum Term::Kind;
    const CProgram& program = names.c_program();
    switch (term.kind) {
        case kName: return bind_lone_name(std::move(term), names);
        case kAddressOf: return bind_address(std::move(term), names);
        case kElement:
        case kOffset: return bind_element(std::move(term), names);
        case kPointee:
            return with_written_width(
                term, c_pointee(term, bind_base(std::move(term.operands[0]), names), program));
        case kMember: {
            Term object = bind_base(std::move(term.operands[0]), names);
            for (const auto member : split(term.name, '.')) {
                object = c_member_named(term, std::move(object), member, program);
            }
            return with_written_width(term, std::move(object));
        }
        case kNumber: refuse_width(term); return term;
        case kRead:
            term.operands[0] =
                settled_in_bytes(bind_object(std::move(term.operands[0]), names), names);
            term.bytes = std::max(term.bytes, 1);
            return term;
        case kAdd:
        case kSubtract:
            for (Term& operand : term.operands) operand = bind_object(std::move(operand), names);
            term.number = 1;
            return term;
        default: break;
    }
    if (term.is_comparison()) return bind_comparison(std::move(term), names);
    for (Term& operand : term.operands) operand = bind_names(std::move(operand), names);
    return folded(std::move(term));
}

}  // namespace

Term bind_whole(Term term, const Names& names) {
    Term bound = bind_object(std::move(term), names);
    return is_open_sum(bound) ? settled(std::move(bound), false, names) : bound;
}

Term bind_names(Term term, const Names& names) {
    return settled(bind_object(std::move(term), names), false, names);
}

std::optional<Symbol> symbol_of(const Term& term, const Names& names) {
    if (term.kind != Term::Kind::kName) return std::nullopt;
    if (const auto object = bind_c_name(term, names, false)) {
        const bool is_block = object->type != nullptr && !object->type->is_scalar() &&
                              !object->name.empty() && object->local.variable == nullptr;
        return is_block ? names.find_symbol(term.name) : std::nullopt;
    }
    const Meaning meaning = meaning_at(term, names);
    if (const Symbol* symbol = std::get_if<Symbol>(&meaning)) return *symbol;
    return std::nullopt;
}

std::optional<Term> c_object_named(const Term& term, const Names& names) {
    return bind_c_name(term, names, false);
}

}  // namespace mmc3kit::inspect

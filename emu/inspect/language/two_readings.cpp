#include "emu/inspect/language/two_readings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emu/inspect/language/binding.hpp"

namespace mmc3kit::inspect {
namespace {

struct ReadingsFinder {
    std::string_view text;
    const Names& names;
    std::vector<std::string> warnings = {};

    void look_at_test(const Term& term) {
        if (term.is_logic()) {
            for (const Term& operand : term.operands) look_at_test(operand);
        } else if (term.is_comparison()) {
            if (compares_c_pointer(term, names)) return;
            look_at_number(term.operands[0], term.operands[1]);
            look_at_sign(term, term.operands[0], term.operands[1]);
            look_at_sign(term, term.operands[1], term.operands[0]);
            look_at_sum(term.operands[0], true);
            look_at_sum(term.operands[1], false);
        } else {
            look_at_sum(term, true);
        }
    }

    void look_at_type(const Term& term) {
        if (term.bytes != 0 || term.kind == Term::Kind::kAddressOf) return;
        const bool indexed = term.kind == Term::Kind::kElement;
        const Term& name = indexed ? term.operands[0] : term;
        const auto object = c_object_named(name, names);
        if (!object || object->type == nullptr || object->type->kind != CType::Kind::kUnknown ||
            (!indexed && object->label.in_rom())) {
            return;
        }
        const std::string warning = fmt::format(
            "the type of {} is not known, so it is read as unsigned bytes; run `nesinspect types` "
            "after linking, or give a width such as :8",
            name.name);
        if (std::ranges::find(warnings, warning) == warnings.end()) warnings.push_back(warning);
    }

    void look_at_names(const Term& term) {
        look_at_type(term);
        if (term.kind == Term::Kind::kName && term.bytes == 0 && !c_object_named(term, names) &&
            bind_names(term, names).kind == Term::Kind::kQuantity) {
            if (const std::string other = names.c_namesake(term.name); !other.empty()) {
                warnings.push_back(fmt::format(
                    "{0} is read as the console's; write @{0} for that, or {1} for the variable",
                    term.name, other));
            }
        }
        const bool has_base =
            term.kind >= Term::Kind::kAddressOf && term.kind <= Term::Kind::kPointee;
        for (const Term& operand : term.operands) {
            const bool is_base = has_base && &operand == term.operands.data();
            if (!is_base || operand.kind != Term::Kind::kName) look_at_names(operand);
        }
    }

    void look_at_sign(const Term& comparison, const Term& side, const Term& other) {
        if (comparison.kind < Term::Kind::kLess || names.c_program().types.empty()) return;
        const Term memory = bind_whole(side, names);
        const Term limit = bind_whole(other, names);
        if (memory.kind == Term::Kind::kRead && memory.bytes != 0 && memory.is_signed &&
            limit.kind == Term::Kind::kNumber && memory.holds_only_unsigned(limit.number)) {
            warnings.push_back(
                fmt::format("{0} is read without its sign, since it could never be {1} with it; "
                            "write {0}:{2} for that",
                            side.text_in(text), limit.number, 8 * memory.bytes));
        }
    }

    void look_at_number(const Term& left, const Term& right) {
        const bool lone_address =
            left.kind == Term::Kind::kOffset && left.bytes == 0 && left.operands[0].end == left.end;
        if (is_plain_hex(left, text)) {
            warnings.push_back(fmt::format(
                "{0} is read as a number; write [{0}] for the byte there, or ({0}) for the number",
                left.text_in(text)));
        } else if (lone_address && bind_whole(right, names).kind != Term::Kind::kNumber) {
            warnings.push_back(
                fmt::format("{0} is read as the byte at that address; write [{0}] for that, or "
                            "({0}) for the number",
                            left.text_in(text)));
        }
    }

    // On the right, only an array tempts anyone to count bytes this way.
    void look_at_sum(const Term& term, bool on_the_left) {
        const bool as_memory = term.kind == Term::Kind::kOffset;
        if (!as_memory && !is_plain_sum(term, names)) return;
        const Term& base = term.operands[0];
        const auto variable = as_memory && base.kind == Term::Kind::kName
                                  ? names.find_symbol(base.name)
                                  : symbol_of(base, names);
        if (!variable || variable->kind != Symbol::Kind::kVariable) return;
        const std::int64_t offset = bind_names(term.operands[1], names).number;
        // With a width or an offset of 0, there is nothing else that it could mean.
        if (term.bytes != 0 || offset == 0 || (!on_the_left && variable->size <= 2)) return;
        const auto object = c_object_named(base, names);
        const bool has_elements = object && object->type->kind == CType::Kind::kArray &&
                                  names.c_program().target_of(*object->type).size > 1;
        warnings.push_back(fmt::format(
            fmt::runtime(as_memory ? "{0} is read as a byte of memory; write {1}[{2}]{3} "
                                     "for that, or ({1})+{2} for the sum"
                                   : "{0} is read as a sum; write ({1})+{2} for that, "
                                     "or {1}[{2}]{3} for the byte of memory"),
            term.text_in(text), base.name, offset, has_elements ? ":8" : ""));
    }
};

}  // namespace

std::vector<std::string> two_readings(const Term& term, std::string_view text, const Names& names) {
    ReadingsFinder finder{text, names};
    finder.look_at_test(term);
    if (!names.c_program().types.empty()) finder.look_at_names(term);
    return finder.warnings;
}

bool compares_c_pointer(const Term& comparison, const Names& names) {
    if (names.c_program().types.empty()) return false;
    return std::ranges::any_of(comparison.operands, [&](const Term& side) {
        // The short forms that have a width cannot be bound as they are written.
        if (side.bytes != 0 || is_plain_sum(side, names)) return false;
        const Term bound = bind_whole(side, names);
        return bound.pointee != nullptr && bound.kind != Term::Kind::kNumber;
    });
}

bool is_plain_hex(const Term& term, std::string_view text) {
    const std::string_view written = term.text_in(text);
    return term.kind == Term::Kind::kNumber &&
           (written.starts_with('$') || written.starts_with("0x") || written.starts_with("0X"));
}

bool is_plain_sum(const Term& term, const Names& names) {
    if (term.kind != Term::Kind::kAdd || term.in_brackets) return false;
    const Term& base = term.operands[0];
    const Term& offset = term.operands[1];
    if (base.in_brackets || offset.in_brackets || base.bytes != 0) return false;
    const auto symbol = [&](const Term& leaf) {
        return leaf.kind == Term::Kind::kName ? names.find_symbol(leaf.name) : std::nullopt;
    };
    const auto constant = symbol(offset);
    // In C, only a number's own bytes can be meant.
    if (const auto object = c_object_named(base, names)) {
        const std::int64_t bytes = constant ? constant->value : offset.number;
        if (object->kind != Term::Kind::kRead || object->local.variable != nullptr ||
            object->pointee != nullptr || (object->type->is_scalar() && bytes >= object->bytes)) {
            return false;
        }
    }
    return (base.kind == Term::Kind::kNumber || symbol(base)) &&
           (offset.kind == Term::Kind::kNumber ||
            (constant && constant->kind != Symbol::Kind::kVariable));
}

}  // namespace mmc3kit::inspect

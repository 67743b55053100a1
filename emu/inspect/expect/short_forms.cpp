#include "emu/inspect/expect/short_forms.hpp"

#include <fmt/format.h>

#include <utility>

#include "emu/inspect/language/binding.hpp"
#include "emu/inspect/language/two_readings.hpp"

namespace mmc3kit::inspect {
namespace {

// `wave + 1 > hearts` is a sum, as anyone would read it. Not so with a width, an offset of 0, or a
// base that holds no value.
void expand_sum(Term& sum, bool against_constant, std::string_view text, const Names& names) {
    const Term& base = sum.operands[0];
    Term& offset = sum.operands[1];
    const bool base_is_address = base.kind == Term::Kind::kName
                                     ? names.symbol_named(base.name).address().in_rom()
                                     : is_plain_hex(base, text);
    const bool adds_nothing = offset.kind == Term::Kind::kNumber && offset.number == 0;
    if (!against_constant && offset.bytes == 0 && !adds_nothing && !base_is_address) return;
    sum.kind = Term::Kind::kOffset;
    sum.bytes = std::exchange(offset.bytes, 0);
}

// `3 < wave` compares a number. `$03 < wave` does not, nor does a name that was given to an
// address.
void expand_lone_address(Term& left, bool against_constant, std::string_view text,
                         const Names& names) {
    int bytes = left.bytes;
    if (left.kind == Term::Kind::kName) {
        const auto symbol = symbol_of(left, names);
        if (!symbol || symbol->kind != Symbol::Kind::kConstant) return;
        if (bytes == 0 && names.find_figure(left.name)) {
            left.name.insert(0, kFigurePrefix);
            return;
        }
        if (bytes == 0 && symbol->size == 2) bytes = 2;
    } else if (left.kind != Term::Kind::kNumber ||
               (!against_constant && bytes == 0 && !is_plain_hex(left, text))) {
        return;
    }
    Term base = left;
    base.bytes = 0;
    left.kind = Term::Kind::kOffset;
    left.bytes = bytes;
    left.operands = {std::move(base), Term{}};
}

// What is longer than a word has no one value, so beside a pointer it is an address.
std::vector<std::string> expand_pointer_target(Term& right, const Names& names) {
    const auto symbol = symbol_of(right, names);
    if (!symbol || symbol->kind != Symbol::Kind::kVariable || symbol->size == 2) return {};
    if (symbol->size < 2) {
        return {fmt::format(
            "{0} is read as what it holds; write ({0}) for that, or &{0} for its address",
            right.name)};
    }
    right.kind = Term::Kind::kAddressOf;
    return {
        fmt::format("{0} is read as its address; write &{0} for that, or {0}[0] for its first byte",
                    right.name)};
}

}  // namespace

std::vector<std::string> expand_short_forms(Term& comparison, std::string_view text,
                                            const Names& names) {
    Term& left = comparison.operands[0];
    Term& right = comparison.operands[1];
    if (compares_c_pointer(comparison, names)) return {};
    if (!left.in_brackets) {
        // A mistake on the left is reported first, as it is read first.
        if (left.kind == Term::Kind::kName) symbol_of(left, names);
        const bool against_constant = bind_names(right, names).kind == Term::Kind::kNumber;
        if (is_plain_sum(left, names)) {
            expand_sum(left, against_constant, text, names);
        } else {
            expand_lone_address(left, against_constant, text, names);
        }
    }
    if (right.in_brackets || right.bytes != 0 || !tests_a_pointer(comparison, 0, names)) return {};
    return expand_pointer_target(right, names);
}

bool tests_a_pointer(const Term& comparison, int pointer_side, const Names& names) {
    if (comparison.kind != Term::Kind::kEqual && comparison.kind != Term::Kind::kUnequal)
        return false;
    const Term side = bind_whole(comparison.operands[pointer_side], names);
    if (side.pointee != nullptr && side.kind != Term::Kind::kNumber) return true;
    return side.kind == Term::Kind::kRead && (side.bytes == 0 ? side.type->size : side.bytes) == 2;
}

}  // namespace mmc3kit::inspect

#include "emu/inspect/expect/slips.hpp"

#include <fmt/format.h>

#include "emu/inspect/expect/short_forms.hpp"
#include "emu/inspect/language/binding.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

[[noreturn]] void refuse_label(const Term& name, const Symbol& label, const Names& names) {
    const bool code = names.is_code(label);
    std::string advice;
    if (!code) {
        advice = name.begin == 0
                     ? fmt::format(" ({}+0 reads it)", name.name)
                     : fmt::format(" ({0}[0] reads it, and &{0} is its address)", name.name);
    }
    throw ExpressionError(name.begin,
                          fmt::format("{} is the {} label {}, not a variable{}{}", quote(name.name),
                                      code ? "code" : "ROM", printable(label.name), advice,
                                      names.variable_hint(name.name)));
}

void look_for_labels(const Term& term, bool wants_address, const Names& names) {
    using enum Term::Kind;
    if (const auto symbol = symbol_of(term, names)) {
        if (!wants_address && (symbol->address().in_rom() || names.is_code(*symbol)))
            refuse_label(term, *symbol, names);
    } else if (term.kind == kElement || term.kind == kOffset) {
        const Term& base = term.operands[0];
        const auto table = base.kind == kName ? names.find_symbol(base.name) : std::nullopt;
        if (table && names.is_code(*table)) refuse_label(base, *table, names);
        look_for_labels(term.operands[1], false, names);
    } else if (term.is_comparison()) {
        look_for_labels(term.operands[0], tests_a_pointer(term, 1, names), names);
        look_for_labels(term.operands[1], tests_a_pointer(term, 0, names), names);
    } else {
        const bool still = term.kind == kRead || term.kind == kAddressOf || term.kind == kMember ||
                           term.kind == kPointee || (wants_address && term.is_sum());
        // A pointer less the table that it points into is an index.
        const bool counts = term.kind == kSubtract && !names.c_program().types.empty() &&
                            bind_whole(term.operands[0], names).pointee != nullptr &&
                            !symbol_of(term.operands[0], names);
        for (const Term& operand : term.operands) look_for_labels(operand, still || counts, names);
    }
}

void refuse_misfit(const Term& read, const Term& number) {
    if (read.kind != Term::Kind::kRead || number.kind != Term::Kind::kNumber) return;
    const std::int64_t range = std::int64_t{1} << read.width_in_bits();
    if (number.number < range && number.number >= -range / 2) return;
    throw ExpressionError(
        number.begin, fmt::format("{} does not fit in the {} bits that are read{}", number.number,
                                  read.width_in_bits(),
                                  read.type == nullptr ? "; give a width, as in score:16" : ""));
}

void refuse_impossible_values(const Term& term) {
    if (term.kind == Term::Kind::kRead && term.operands[0].kind == Term::Kind::kNumber) {
        const std::int64_t address = term.operands[0].number;
        if (address < 0 || address > 0x10000 - term.bytes)
            throw ExpressionError(term.begin, "that is no address of the CPU");
    }
    for (const Term& operand : term.operands) refuse_impossible_values(operand);
    if (!term.is_comparison()) return;
    refuse_misfit(term.operands[0], term.operands[1]);
    refuse_misfit(term.operands[1], term.operands[0]);
}

}  // namespace

void refuse_rom_labels(const Term& written, const Names& names) {
    look_for_labels(written, false, names);
}

void refuse_foregone_tests(const Term& bound) {
    if (bound.kind == Term::Kind::kNumber) {
        throw ExpressionError(bound.begin,
                              "nothing here can vary; memory at an address is written [$0300]");
    }
    if (!bound.is_logic()) return refuse_impossible_values(bound);
    for (const Term& operand : bound.operands) refuse_foregone_tests(operand);
}

}  // namespace mmc3kit::inspect

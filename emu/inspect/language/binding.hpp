// Gives the names in an expression their meanings.
#pragma once

#include <optional>

#include "emu/inspect/language/names.hpp"
#include "emu/inspect/language/term.hpp"

namespace mmc3kit::inspect {

// A variable becomes a read of memory, and every part that cannot vary becomes one kNumber.
// Throws ExpressionError.
Term bind_names(Term term, const Names& names);

// The same, but an array or a struct of C that is all of the term stays whole.
Term bind_whole(Term term, const Names& names);

// The symbol that a kName stands for; nothing for any other term, a quantity, a figure, or what C's
// types give a value.
std::optional<Symbol> symbol_of(const Term& term, const Names& names);
// Bound, if it is a kName that C declares.
std::optional<Term> c_object_named(const Term& term, const Names& names);

}  // namespace mmc3kit::inspect

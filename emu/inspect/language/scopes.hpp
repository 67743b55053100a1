// Expressions whose meaning depends on which C function is running.
#pragma once

#include <functional>

#include "emu/inspect/language/names.hpp"
#include "emu/inspect/language/term.hpp"

namespace mmc3kit::inspect {

// Whether it has a name that C declares.
bool mentions_c(const Term& written, const Symbols& symbols);
// Whether it has a name of which a function, or one of several files, has its own.
bool depends_on_scope(const Term& written, const Symbols& symbols);

// Calls `bind` with the names outside all functions, and then with those at each place where one
// of its names comes into scope, until it throws no InputError. Throws the most telling one if it
// always does.
void bind_in_some_scope(const Term& written, const Symbols& symbols, Names::Registers registers,
                        const std::function<void(const Names&)>& bind);

}  // namespace mmc3kit::inspect

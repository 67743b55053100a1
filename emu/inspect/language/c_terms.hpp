// What C's types make of the parts of an expression, while its names are being bound.
//
// An object is a kRead that has a type, and may be an array or a struct. All throw ExpressionError.
#pragma once

#include <cstdint>

#include "emu/inspect/c/lookup.hpp"
#include "emu/inspect/language/term.hpp"

namespace mmc3kit::inspect {

// These give a term that stands where `written` does.
Term c_object(const Term& written, CName name, const CProgram& program);
Term c_member(const Term& written, Term object, const CMember& member, const CProgram& program);
Term c_member_named(const Term& written, Term object, std::string_view name,
                    const CProgram& program);
// Of an array or a pointer.
Term c_element(const Term& written, Term base, Term index, const CProgram& program);
Term c_pointee(const Term& written, Term pointer, const CProgram& program);
// So many bytes of any memory, `offset` bytes on, without a type.
Term untyped_part(const Term& written, Term memory, Term offset, int bytes);

Term address_of_memory(Term memory, const CProgram& program);
bool is_c_array(const Term& term);
// An array or a struct is its address if a pointer is wanted or it lies in ROM. Otherwise it is
// its first element, as an array of assembly is.
Term c_value(Term object, bool wants_pointer, const CProgram& program);

// One that is a kNumber if both operands are.
Term combined(Term::Kind kind, Term left, Term right);

}  // namespace mmc3kit::inspect

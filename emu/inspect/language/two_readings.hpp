// Warnings for the forms that are memory on the left of an expectation, and numbers elsewhere.
// Each says how the form was read, and how to write either reading so that it has only one.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/language/names.hpp"
#include "emu/inspect/language/term.hpp"

namespace mmc3kit::inspect {

// `term` was parsed from `text`, and its names are not yet bound.
std::vector<std::string> two_readings(const Term& term, std::string_view text, const Names& names);

// Whether a side is a pointer that C declares, beside which the other has only C's reading.
bool compares_c_pointer(const Term& comparison, const Names& names);
// Whether it is written as $0300 is.
bool is_plain_hex(const Term& term, std::string_view text);
// Whether it is written as hp+1 or $0300+FIELD is: a symbol or a number, plus a constant.
bool is_plain_sum(const Term& term, const Names& names);

}  // namespace mmc3kit::inspect

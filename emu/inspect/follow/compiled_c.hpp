// What is known of the code that cc65 makes, and of its library.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "emu/inspect/follow/call_stack.hpp"
#include "emu/inspect/follow/instruction.hpp"

namespace mmc3kit::inspect {

class Symbols;
struct Symbol;

// With a debug file, all code that has no source counts too.
bool is_c_library(const Symbols& symbols, CodeAddress code);
bool is_compiled_c(const Symbols& symbols, CodeAddress code);
// `code`, or if that is the library's, the call that led into it.
CodeAddress outside_c_library(const Symbols& symbols, const CallStack& calls, CodeAddress code);

// The name of the library's routine or temporary in the operand, as assembly spells it; or empty.
std::string_view library_name_in(const Symbols& symbols, const DecodedInstruction& instruction);

// The variable from whose address the code just before `store` has computed where to store, as for
// `array[index] = value`. `store` goes through a pointer, or calls a routine of the library that
// takes the address from C's stack. Null if the address came from anywhere else.
const Symbol* array_of_c_store(const Symbols& symbols, std::span<const std::uint8_t> prg,
                               const DecodedInstruction& store);

}  // namespace mmc3kit::inspect

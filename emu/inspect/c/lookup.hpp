// Which variable a name of C means, seen from a place in the code.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "emu/inspect/c/program.hpp"
#include "emu/inspect/model/running_call.hpp"

namespace mmc3kit::inspect {

struct CScope {
    const CFunction* function = nullptr;  // null outside C
    std::uint32_t position = 0;
};

CScope c_scope_at(const CProgram& program, CodeAddress code);
// Of the call with that index, or without one, of the innermost that runs C.
CScope c_scope_of(const CProgram& program, std::span<const RunningCall> calls,
                  std::optional<std::size_t> call);

struct CName {
    const CVariable* variable = nullptr;
    const CFunction* function = nullptr;  // that it belongs to, if any
};

// "hp", "::hp" for the global, "hurt::hp" in a function, "boss.c::hp" and "boss.c::hurt::hp".
// Throws InputError if several are meant equally.
std::optional<CName> find_c_name(const CProgram& program, CScope scope, std::string_view name);

// A name that means this global from anywhere.
std::string sure_c_name(const CProgram& program, const CVariable& global);

}  // namespace mmc3kit::inspect

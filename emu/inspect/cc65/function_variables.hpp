// Works out where each of a function's variables is, and for which of its instructions.
#pragma once

#include <vector>

#include "emu/inspect/c/program.hpp"
#include "emu/inspect/cc65/compiled_unit.hpp"
#include "emu/inspect/cc65/linked_module.hpp"
#include "emu/inspect/cc65/type_layout.hpp"

namespace mmc3kit::inspect {

// `code` is where the module holds the function's instructions.
std::vector<CVariable> function_variables(const CompiledUnit& unit,
                                          const Declarations::Function& function,
                                          const LinkedModule& module,
                                          const LinkedModule::Code& code, TypeLayout& types);

}  // namespace mmc3kit::inspect

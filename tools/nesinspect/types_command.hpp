// `nesinspect types ROM -- OPTIONS`: writes the types of a game's C variables beside its ROM.
#pragma once

#include "tools/common/command.hpp"

namespace mmc3kit::cli {

Command types_command();

}  // namespace mmc3kit::cli

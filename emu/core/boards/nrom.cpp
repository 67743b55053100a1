// Mapper 0, NROM: nothing is switched.
#include "emu/core/boards/board_type.hpp"
#include "emu/core/boards/discrete.hpp"

namespace mmc3kit::core {

BoardType nrom_board() {
    return {.mapper = 0,
            .facts = [](const Rom&) { return BoardFacts{.name = "NROM"}; },
            .make = make_logic<DiscreteBoard>};
}

}  // namespace mmc3kit::core

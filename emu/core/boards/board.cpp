#include "emu/core/boards/board.hpp"

namespace mmc3kit::core {

std::optional<std::uint8_t> Board::read_ram(std::uint16_t address) const {
    if (!ram_readable(address)) return std::nullopt;
    return cartridge_.prg_ram[cartridge_.prg_ram_offset(address)];
}

void Board::map_as_wired() {
    const BoardWiring wiring = board_wiring(cartridge_.rom(), registers());
    for (int slot = 0; slot < 4; ++slot) {
        cartridge_.map_prg(slot, wiring.prg[slot].bank);
        cartridge_.map_nametable(slot, wiring.nametables[slot].bank);
    }
    for (int slot = 0; slot < 8; ++slot) cartridge_.map_chr(slot, wiring.chr[slot].bank);
}

void Board::map_prg_as_wired() {
    const BoardWiring wiring = board_wiring(cartridge_.rom(), registers());
    for (int slot = 0; slot < 4; ++slot) cartridge_.map_prg(slot, wiring.prg[slot].bank);
}

}  // namespace mmc3kit::core

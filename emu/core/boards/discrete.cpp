#include "emu/core/boards/discrete.hpp"

#include <algorithm>

namespace mmc3kit::core {

DiscreteBoard::DiscreteBoard(Cartridge& cartridge) : Board(cartridge) {
    const BoardWiring low = board_wiring(cartridge.rom(), holding(0x00));
    const BoardWiring high = board_wiring(cartridge.rom(), holding(0xFF));
    const auto same_banks = [](const auto& slots, const auto& others) {
        return std::ranges::equal(slots, others, {}, &SlotWiring::bank, &SlotWiring::bank);
    };
    moves_video_ = !same_banks(low.chr, high.chr) || !same_banks(low.nametables, high.nametables);
}

BoardRegisters DiscreteBoard::holding(std::uint8_t latch) const {
    BoardRegisters values{};
    if (facts_.latch != kNoRegister) values[facts_.latch] = latch;
    return values;
}

void DiscreteBoard::remap() {
    map_as_wired();
    cartridge_.map_prg_ram(true, true);
}

void DiscreteBoard::write(std::uint16_t address, std::uint8_t value, Cycle /*now*/) {
    if (facts_.latch == kNoRegister) return;
    if (facts_.bus_conflicts && address >= 0x8000) {
        value &= cartridge_.cpu_read_pages[address >> kCpuPageBits][address % kCpuPageBytes];
    }
    last_write_ = {facts_.latch, value};
    if (value == latch_) return;
    latch_ = value;
    map_as_wired();
}

bool DiscreteBoard::concerns_ppu(std::uint16_t /*address*/, std::uint8_t /*value*/) const {
    return moves_video_;
}

}  // namespace mmc3kit::core

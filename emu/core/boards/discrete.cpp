#include "emu/core/boards/discrete.hpp"

#include <algorithm>

namespace mmc3kit::core {

DiscreteBoard::DiscreteBoard(Cartridge& cartridge) : Board(cartridge) {
    const BoardWiring low = board_wiring(cartridge.rom(), holding(0x00));
    const auto same_banks = [](const auto& slots, const auto& others) {
        return std::ranges::equal(slots, others, {}, &SlotWiring::bank, &SlotWiring::bank);
    };
    for (int bit = 1; bit <= 0x80; bit <<= 1) {
        const BoardWiring high = board_wiring(cartridge.rom(), holding(bit));
        if (!same_banks(low.chr, high.chr) || !same_banks(low.nametables, high.nametables)) {
            video_bits_ |= bit;
        }
    }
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

std::uint8_t DiscreteBoard::after_conflict(std::uint16_t address, std::uint8_t value) const {
    if (!facts_.bus_conflicts || address < 0x8000) return value;
    return value & cartridge_.cpu_read_pages[address >> kCpuPageBits][address % kCpuPageBytes];
}

void DiscreteBoard::write(std::uint16_t address, std::uint8_t value, Cycle /*now*/) {
    if (!facts_.latch_at(address)) return;
    value = after_conflict(address, value);
    last_write_ = {facts_.latch, value};
    const int changed = value ^ latch_;
    latch_ = value;
    if ((changed & video_bits_) != 0) {
        map_as_wired();
    } else if (changed != 0) {
        map_prg_as_wired();
    }
}

bool DiscreteBoard::concerns_ppu(std::uint16_t address, std::uint8_t value) const {
    return facts_.latch_at(address) &&
           ((after_conflict(address, value) ^ latch_) & video_bits_) != 0;
}

}  // namespace mmc3kit::core

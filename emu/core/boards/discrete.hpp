// A board that is one latch, or none. Its BoardFacts and its wiring say all the rest.
#pragma once

#include "emu/core/boards/board.hpp"

namespace mmc3kit::core {

class DiscreteBoard : public Board {
public:
    explicit DiscreteBoard(Cartridge& cartridge);

    void power_on(PowerOn& unknown) override { latch_ = unknown.byte(); }
    void transfer(Archive& archive) override { archive(latch_); }
    void remap() override;
    bool has_low_register_at(std::uint16_t address) const override {
        return facts_.latch_at(address);
    }
    void write(std::uint16_t address, std::uint8_t value, Cycle now) override;
    bool concerns_ppu(std::uint16_t address, std::uint8_t value) const override;
    BoardRegisters registers() const override { return holding(latch_); }

private:
    BoardRegisters holding(std::uint8_t latch) const;
    std::uint8_t after_conflict(std::uint16_t address, std::uint8_t value) const;

    std::uint8_t latch_ = 0;
    std::uint8_t video_bits_ = 0;  // those of the latch that move CHR or the nametables
};

}  // namespace mmc3kit::core

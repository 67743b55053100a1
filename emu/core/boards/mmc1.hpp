// The MMC1B, with the boards that spend CHR bank bits on more PRG ROM or RAM.
#pragma once

#include "emu/core/boards/board.hpp"

namespace mmc3kit::core {

class Mmc1 : public Board {
public:
    using Board::Board;

    void power_on(PowerOn& unknown) override;
    void transfer(Archive& archive) override;
    void remap() override;
    void write(std::uint16_t address, std::uint8_t value, Cycle now) override;
    BoardRegisters registers() const override;
    bool ram_readable(std::uint16_t address) const override;

private:
    static constexpr std::uint8_t kEmptyShifter = 0x10;  // the marker falls out at the fifth bit

    std::uint8_t shifter_ = kEmptyShifter;
    std::uint8_t control_ = 0;
    std::array<std::uint8_t, 2> chr_{};
    std::uint8_t prg_ = 0;
    Cycle written_at_ = -kNever;
};

}  // namespace mmc3kit::core

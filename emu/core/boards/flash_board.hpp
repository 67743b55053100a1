// A board of one latch whose PRG is an SST39SF flash chip, which the game can rewrite. Writes to
// $8000-$FFFF that miss the latch go to the chip. Without Rom::flash it is a plain DiscreteBoard.
#pragma once

#include "emu/core/boards/discrete.hpp"

namespace mmc3kit::core {

// The largest of the family, the SST39SF040.
inline constexpr std::size_t kMaxFlashBytes = 0x80000;

class FlashBoard : public DiscreteBoard {
public:
    using DiscreteBoard::DiscreteBoard;

    void power_on(PowerOn& unknown) override;
    void transfer(Archive& archive) override;
    void remap() override;
    void write(std::uint16_t address, std::uint8_t value, Cycle now) override;

private:
    // How far a command has come. Two writes unlock the chip, and an erase wants them twice.
    enum class Step : std::uint8_t {
        kLocked,
        kHalfUnlocked,
        kUnlocked,
        kProgram,
        kEraseLocked,
        kEraseHalfUnlocked,
        kErase,
    };

    Step take_command(std::size_t offset, std::uint8_t value);

    Step step_ = Step::kLocked;
    bool shows_id_ = false;
};

}  // namespace mmc3kit::core

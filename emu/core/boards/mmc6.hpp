// The MMC6: an MMC3 with 1 KiB of RAM inside, in two halves that are guarded apart.
#pragma once

#include "emu/core/boards/mmc3.hpp"

namespace mmc3kit::core {

class Mmc6 : public Mmc3 {
public:
    using Mmc3::Mmc3;

    void power_on(PowerOn& unknown) override;
    void write(std::uint16_t address, std::uint8_t value, Cycle now) override;
    bool ram_readable(std::uint16_t address) const override;
    bool ram_writable(std::uint16_t address) const override;
    std::optional<std::uint8_t> read_ram(std::uint16_t address) const override;
};

}  // namespace mmc3kit::core

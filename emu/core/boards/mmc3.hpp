// The MMC3: a Namco 108 with mirroring, RAM control and the IRQ counter. Also TxSROM and TQROM.
#pragma once

#include "emu/core/boards/namco108.hpp"

namespace mmc3kit::core {

class Mmc3 : public Namco108 {
public:
    using Namco108::Namco108;

    void power_on(PowerOn& unknown) override;
    void transfer(Archive& archive) override;
    void remap() override;
    void write(std::uint16_t address, std::uint8_t value, Cycle now) override;
    bool ram_readable(std::uint16_t address) const override;
    bool ram_writable(std::uint16_t address) const override;
    BoardRegisters registers() const override;
    ScanlineCounter* counter() override { return &counter_; }
    std::optional<Mmc3Registers> mmc3_registers() const override;

protected:
    // What the MMC6 makes of $8000 and $A001. It guards the halves of its 1 KiB apart.
    static constexpr int kMmc6Reads = 2;
    static constexpr int kMmc6ReadsAndWrites = 3;
    bool mmc6_ram_enabled() const { return (select_ & 0x20) != 0; }
    int mmc6_permissions(std::uint16_t address) const {
        return address < 0x7000 ? 0 : ram_protect_ >> ((address & 0x200) != 0 ? 6 : 4) & 3;
    }

    std::uint8_t ram_protect_ = 0;

private:
    int permissions_if_mmc6(std::uint16_t address) const;
    void map_mirroring();
    void map_ram();

    std::uint8_t mirroring_ = 0;
    ScanlineCounter counter_;
};

}  // namespace mmc3kit::core

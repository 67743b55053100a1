// The Namco 108's eight bank registers, which the whole MMC3 family shares, and the boards'
// different uses for the upper bits of a CHR bank.
#pragma once

#include "emu/core/boards/board.hpp"

namespace mmc3kit::core {

// Of the bank select, $8000.
inline constexpr std::uint8_t kPrgModeBit = 0x40;
inline constexpr std::uint8_t kChrModeBit = 0x80;

class Namco108 : public Board {
public:
    explicit Namco108(Cartridge& cartridge);

    void power_on(PowerOn& unknown) override;
    void transfer(Archive& archive) override;
    void remap() override;
    void write(std::uint16_t address, std::uint8_t value, Cycle now) override;
    bool concerns_ppu(std::uint16_t address, std::uint8_t value) const override;
    BoardRegisters registers() const override;
    std::optional<Mmc3Registers> mmc3_registers() const override;

protected:
    static constexpr std::uint16_t kRegisterBits = 0xE001;
    static constexpr std::uint8_t kSwapPrg = kPrgModeBit;
    static constexpr std::uint8_t kSwapChr = kChrModeBit;

    void map_banks();
    bool chr_picks_nametables() const { return facts_.chr_nametable_bit != 0; }

    std::uint8_t select_ = 0;

private:
    void map_register(int index);
    void map_chr_slot(int slot, int bank);

    std::uint8_t select_bits_;
    std::uint8_t prg_bits_;
    std::uint8_t chr_bits_;
    bool switches_prg_;
    std::array<std::uint8_t, 8> banks_{};
};

}  // namespace mmc3kit::core

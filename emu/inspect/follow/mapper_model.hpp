// What a board's mapping depends on, which the core has no need to know: the register behind each
// slot, whether it was ever written, by whom, and its number before wrapping.
//
// The other boards borrow the MMC3's names: a PRG bank register is R6, CHR banks are R0 and R1,
// and MMC1's control register is kModeRegister.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "emu/core/cartridge/rom.hpp"
#include "emu/inspect/model/event.hpp"

namespace mmc3kit::inspect {

// Registers 0-7 are R0-R7.
inline constexpr int kModeRegister = 8;
inline constexpr int kMirroringRegister = 9;
inline constexpr int kRamRegister = 10;
inline constexpr int kMapperRegisters = 11;

// The MMC3's registers by address.
enum class Mmc3Port : std::uint16_t {
    kBankSelect = 0x8000,
    kBankData = 0x8001,
    kMirroring = 0xA000,
    kRamProtect = 0xA001,
    kIrqLatch = 0xC000,
    kIrqReload = 0xC001,
    kIrqDisable = 0xE000,
    kIrqEnable = 0xE001,
};

inline Mmc3Port port_of(std::uint16_t address) { return static_cast<Mmc3Port>(address & 0xE001); }

// A bank number that a register holds and that the chip is too small for.
struct WrappedBank {
    int bank_register = 0;
    unsigned value = 0;   // as written
    unsigned number = 0;  // without the bits that mean something else
    unsigned count = 0;   // of banks in the chip
    unsigned bits = 0;    // the mask of those that reach the chip's address lines
    CodeAddress writer;

    bool operator==(const WrappedBank&) const = default;
};

class MapperModel {
public:
    // The Rom must outlive it.
    explicit MapperModel(const core::Rom& rom);

    // Takes an event of kind kMapperWrite, and the instruction to blame for it.
    void write(Event event, CodeAddress writer);
    // For a loaded state, whose past is unknown.
    void assume_written(std::uint8_t select);

    bool has_select() const { return core::has_mmc3_banks(rom_->board); }
    bool has_irq() const { return core::has_mmc3_irq(rom_->board); }
    bool is_mmc6() const { return is(core::BoardKind::kMmc6); }
    bool has_mirroring_register() const { return switches_mirroring_; }
    bool written(int mapper_register) const { return (written_ >> mapper_register & 1) != 0; }
    // "R6", "the mirroring ($A000)"
    std::string name_of(int mapper_register) const;

    // From here up, PRG is the same at every power-on; $10000 if nowhere.
    int first_fixed_address() const;
    // The size in which PRG is switched.
    int prg_window_bytes() const;

    // Each gives a register that was never written and that the place depends on, if there is one.
    std::optional<int> unset_for_prg(int slot) const;
    std::optional<int> unset_for_prg_ram() const;
    std::optional<int> unset_for_chr(int slot) const;
    std::optional<int> unset_for_nametable(int quarter) const;

    // The instruction that last wrote the register behind a CHR slot.
    std::optional<CodeAddress> chr_writer(int slot) const;

    std::optional<WrappedBank> wrapped_prg(int slot) const;
    std::optional<WrappedBank> wrapped_chr(int slot) const;

private:
    bool is(core::BoardKind board) const { return rom_->board == board; }
    void store(int mapper_register, std::uint8_t value, CodeAddress writer);
    void write_mmc3(const Event& event);
    void write_mmc1(const Event& event);
    std::optional<int> if_unset(std::optional<int> mapper_register) const;
    std::optional<int> prg_register(int slot) const;
    std::optional<int> chr_register(int slot) const;
    std::optional<WrappedBank> wrapped(int bank_register, unsigned ignored, unsigned bits,
                                       std::size_t count) const;

    const core::Rom* rom_;
    bool switches_mirroring_ = false;
    bool switches_prg_ = false;

    unsigned written_ = 0;
    std::array<std::uint8_t, kMapperRegisters> values_{};
    std::array<CodeAddress, kMapperRegisters> writers_{};

    std::uint8_t mmc1_shift_ = 0;
    int mmc1_bits_ = 0;
    std::uint64_t mmc1_last_cycle_ = 0;
};

}  // namespace mmc3kit::inspect

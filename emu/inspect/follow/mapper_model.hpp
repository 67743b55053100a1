// The history of a board's registers, which the core has no need to know: whether each was ever
// written, and by whom. The board says which register a write reached, and which is behind a slot.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "emu/core/boards/wiring.hpp"
#include "emu/core/cartridge/rom.hpp"
#include "emu/inspect/model/event.hpp"

namespace mmc3kit::inspect {

using core::kMapperRegisters;
using core::kMirroringRegister;
using core::kModeRegister;
using core::kRamRegister;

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

    // Takes what the console's board made of a write, and the instruction to blame for it.
    void follow(const core::RegisterWrite& write, CodeAddress writer);
    // For a loaded state, whose past is unknown.
    void assume_written(const core::BoardRegisters& registers);

    // The same without a console, from events of kind kMapperWrite and the MMC3's bank select.
    // Slower.
    void write(Event event, CodeAddress writer);
    void assume_written(std::uint8_t select);

    const core::BoardFacts& facts() const { return facts_; }
    const core::BoardWiring& wiring() const { return wiring_; }
    bool has_select() const { return core::has_mmc3_banks(rom_->board); }
    bool has_irq() const { return core::has_mmc3_irq(rom_->board); }
    bool is_mmc6() const { return rom_->board == core::BoardKind::kMmc6; }
    // The MMC3's $A000.
    bool has_mirroring_register() const {
        return wiring_.nametables[1].choice.source == kMirroringRegister;
    }
    bool written(int mapper_register) const { return (written_ >> mapper_register & 1) != 0; }
    // "R6", "the mirroring ($A000)"
    std::string name_of(int mapper_register) const;

    // From here up, PRG is the same at every power-on; $10000 if nowhere.
    int first_fixed_address() const;
    // The size in which PRG is switched.
    int prg_window_bytes() const { return facts_.prg_window_bytes; }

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
    std::optional<int> if_unset(int mapper_register) const;
    std::optional<int> unset_for(const core::SlotWiring& slot) const;
    std::optional<WrappedBank> wrapped(const core::BankChoice& choice) const;

    const core::Rom* rom_;
    core::BoardFacts facts_;

    unsigned written_ = 0;
    core::BoardRegisters values_;  // bits never written are the usual ones, whatever the seed
    std::array<std::optional<CodeAddress>, kMapperRegisters> writers_{};
    core::BoardWiring wiring_;

    std::vector<std::uint8_t> own_board_;  // the state of the board that write() asks
};

}  // namespace mmc3kit::inspect

// What the bytes of PRG ROM suggest without being run: which addresses its code names, and where
// each bank is meant to be. Any byte is taken for a possible opcode, so one hint proves little.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "emu/inspect/model/place.hpp"

namespace mmc3kit::inspect {

// How a board switches PRG ROM. These defaults are the MMC3's.
struct PrgWindows {
    int window_bytes = 0x2000;
    int first_fixed_address = 0xE000;
};

class RomSurvey {
public:
    static constexpr int kSlots = 4;  // of 8 KiB, from $8000

    // `prg` is whole banks, and must outlive this.
    RomSurvey(std::span<const std::uint8_t> prg, PrgWindows windows);

    static int slot_of(std::uint16_t address) { return address >> 13 & 3; }
    static std::uint16_t address_in(int slot, std::uint32_t offset) {
        return static_cast<std::uint16_t>(0x8000 + slot * kPrgBankBytes + offset % kPrgBankBytes);
    }

    int banks() const { return static_cast<int>(jumps_.size()); }
    std::uint16_t vector_at(std::uint16_t address) const;

    // From anywhere in the ROM, or by a vector.
    bool is_called(std::uint16_t address) const { return (uses_[address] & kCalled) != 0; }
    bool is_entered(std::uint16_t address) const { return (uses_[address] & ~kRead) != 0; }
    bool is_named(std::uint16_t address) const { return uses_[address] != 0; }

    bool is_named_by_own_bank(CodeAddress place) const;
    bool is_branched_to(CodeAddress place) const;
    // At the start of its bank, or after an RTS, RTI or JMP.
    bool could_start_routine(CodeAddress place) const;
    // In a long run of one value, as the linker leaves where nothing is.
    bool is_filler(CodeAddress place) const;

    // Whether the board can put the bank there, and its code does not speak against that.
    bool may_be_at(int bank, int slot) const;

private:
    enum Use : std::uint8_t { kCalled = 1, kJumpedTo = 2, kRead = 4 };
    static constexpr std::uint8_t kBranchedTo = 1 << kSlots;

    void survey_bank(int bank);
    void fix_banks(int first_fixed_address);

    std::span<const std::uint8_t> prg_;
    int window_banks_;
    std::vector<std::uint8_t> uses_;              // by CPU address
    std::vector<std::uint8_t> own_uses_;          // by offset: a bit for each slot, and kBranchedTo
    std::vector<std::array<int, kSlots>> jumps_;  // by bank: its JMPs into each slot
    std::array<std::optional<int>, kSlots> fixed_banks_;
};

}  // namespace mmc3kit::inspect

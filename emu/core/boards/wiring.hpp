// What a board tells those who look at it: its fixed facts, and the register behind each slot.
//
//     const BoardWiring wiring = board_wiring(console.rom(), console.board_registers());
//     show(board_facts(console.rom()).register_names[wiring.prg[0].choice.source]);
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "emu/core/cartridge/rom.hpp"
#include "emu/core/views.hpp"

namespace mmc3kit::core {

// Every board numbers its registers as the MMC3 does, where 0-7 are R0-R7.
inline constexpr int kChrRegister = 0;
inline constexpr int kPrgRegister = 6;
inline constexpr int kModeRegister = 8;
inline constexpr int kMirroringRegister = 9;
inline constexpr int kRamRegister = 10;
inline constexpr int kMapperRegisters = 11;
inline constexpr int kNoRegister = -1;

using BoardRegisters = std::array<std::uint8_t, kMapperRegisters>;

// What one write to the board did to its registers.
struct RegisterWrite {
    int target = kNoRegister;
    std::uint8_t value = 0;       // as the register took it, after any bus conflict
    std::uint8_t bits = 0xFF;     // those that the write decided
    int chosen_by = kNoRegister;  // the register that picked the target
};

// How a register picks a bank, in the size of bank that it counts.
struct BankChoice {
    int source = kNoRegister;
    std::uint8_t number = 0;  // its value, without the bits that mean something else
    std::uint8_t bits = 0;    // the mask of those that reach the chip's address lines
    std::uint16_t count = 0;  // of banks in the chip; 0 if no number is too large
};

struct SlotWiring {
    int bank = 0;  // as Cartridge's map functions take it
    BankChoice choice;
    int also = kNoRegister;  // a mode or an outer bank on which the slot depends as well
};

// The slots are those of BankMap.
struct BoardWiring {
    std::array<SlotWiring, 4> prg;
    std::array<SlotWiring, 8> chr;
    std::array<SlotWiring, 4> nametables;
    int prg_ram_enable = kNoRegister;

    // Each fills that many slots with one bank of their joint size.
    void set_prg(int first_slot, int slots, int bank, BankChoice choice = {}) {
        for (int n = 0; n < slots; ++n) prg[first_slot + n] = {bank * slots + n, choice};
    }
    void set_chr(int first_slot, int slots, int bank, BankChoice choice = {}) {
        for (int n = 0; n < slots; ++n) chr[first_slot + n] = {bank * slots + n, choice};
    }
    void mirror(Mirroring mirroring, int source = kNoRegister) {
        for (int slot = 0; slot < 4; ++slot) {
            nametables[slot] = {nametable_page(mirroring, slot), {source}};
        }
    }
};

enum class MirroringSource : std::uint8_t { kSoldered, kRegister, kChrBanks };

struct BoardFacts {
    std::string_view name;  // "MMC3 (TKROM)"
    std::array<std::string_view, kMapperRegisters> register_names{};
    BoardRegisters usual_registers{};  // the bits that can be relied on at power-on
    MirroringSource mirroring = MirroringSource::kSoldered;

    int prg_window_bytes = 0x4000;     // the size in which PRG is switched
    int first_fixed_address = 0x8000;  // no bank register moves PRG from here up; $10000 if nowhere
    int outer_prg_bytes = 0;           // the size of an outer bank, which moves even that; or 0

    // Of a board that is one latch.
    int latch = kNoRegister;
    bool bus_conflicts = false;  // the ROM drives the bus during a write, and zeros win

    // Of the MMC3's family.
    Mmc3Revision revision = Mmc3Revision::kNew;
    std::uint8_t chr_nametable_bit = 0;  // the bit of a CHR bank that picks the nametable
    std::uint8_t chr_ram_bit = 0;        // and the one that picks RAM instead of ROM

    // More of a latch: the address lines that it heeds, and their levels when it is meant.
    std::uint16_t latch_lines = 0x8000;
    std::uint16_t latch_address = 0x8000;
    bool latches_reads = false;  // a read there stores whatever was left on the bus
    // Such boards exist with conflicts, and the header does not rule them out. They are emulated
    // only if `bus_conflicts` is set too.
    bool may_have_bus_conflicts = false;
    // Power-on fixes the last bank, but the reset button leaves the game that a menu has chosen.
    bool multicart = false;

    bool latch_at(std::uint16_t address) const {
        return latch != kNoRegister && (address & latch_lines) == latch_address;
    }
};

BoardFacts board_facts(const Rom& rom);
// Where the slots lead when the registers hold those values.
BoardWiring board_wiring(const Rom& rom, const BoardRegisters& registers);

}  // namespace mmc3kit::core

// Copies of the console's registers and wiring, for those who look at it.
//
// CHR is numbered in 1 KiB banks as one space, the ROM and then the RAM. All banks are those that
// the chips see, after wrapping to their size.
#pragma once

#include <array>
#include <cstdint>

namespace mmc3kit::core {

// A frame ends when vblank starts, so on NTSC its lines run 241..261 and then 0..240. Frame 0 is
// short: it starts at line 0.
struct Position {
    std::uint64_t cycle = 0;  // CPU cycles since power-on
    std::uint32_t frame = 0;
    std::int16_t line = 0;
    std::int16_t dot = 0;

    bool operator==(const Position&) const = default;
};

enum CpuFlag : std::uint8_t {
    kFlagCarry = 0x01,
    kFlagZero = 0x02,
    kFlagIrqMask = 0x04,
    kFlagDecimal = 0x08,
    kFlagBreak = 0x10,
    kFlagUnused = 0x20,
    kFlagOverflow = 0x40,
    kFlagNegative = 0x80,
};

struct CpuRegisters {
    std::uint16_t pc = 0;
    std::uint8_t a = 0;
    std::uint8_t x = 0;
    std::uint8_t y = 0;
    std::uint8_t s = 0;
    std::uint8_t p = 0;  // CpuFlag bits

    bool operator==(const CpuRegisters&) const = default;
};

// What pulls the CPU's IRQ line, as bits.
enum IrqSource : std::uint8_t { kIrqMapper = 1, kIrqApuFrame = 2, kIrqDmc = 4 };

struct PpuRegisters {
    std::uint16_t v = 0;
    std::uint16_t t = 0;
    std::uint8_t control = 0;
    std::uint8_t mask = 0;
    std::uint8_t status = 0;
    std::uint8_t fine_x = 0;
    std::uint8_t oam_address = 0;
    bool second_write = false;  // the toggle of $2005 and $2006
    bool warming_up = false;    // writes to $2000, $2001, $2005 and $2006 are ignored
    bool odd_frame = false;
};

enum class Mmc3Revision : std::uint8_t { kNew, kOld };

struct Mmc3Registers {
    std::uint8_t select = 0;  // $8000
    std::array<std::uint8_t, 8> banks{};
    std::uint8_t mirroring = 0;    // $A000
    std::uint8_t ram_protect = 0;  // $A001
    std::uint8_t irq_latch = 0;
    std::uint8_t irq_counter = 0;
    bool irq_reload = false;
    bool irq_enabled = false;
    bool irq_asserted = false;
};

struct BankMap {
    std::array<std::int16_t, 4> prg{};         // 8 KiB banks at $8000, $A000, $C000, $E000
    std::array<std::uint16_t, 8> chr{};        // at $0000, $0400, ... $1C00
    std::array<std::uint8_t, 4> nametables{};  // the 1 KiB page at $2000, $2400, $2800, $2C00

    bool operator==(const BankMap&) const = default;
};

// The console's memories, whole and unbanked.
enum class Memory : std::uint8_t {
    kRam,
    kPrgRom,  // with what the game has written, if it is flash
    kPrgRam,
    kChr,         // the ROM, then the RAM
    kNametables,  // 2 KiB, or 4 on a four-screen board, or Rom::nametable_bytes
    kOam,
    kPalette,
};

}  // namespace mmc3kit::core

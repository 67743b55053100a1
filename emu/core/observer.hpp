// How to watch a console run. Derive from Observer and pass it to Console::observe().
//
// The CPU and its bus are a template over "observed or not", so a plain run pays nothing for this.
// Observing changes nothing that the console does. Every hook may call the console's const
// functions and Console::stop().
//
// The PPU runs behind the CPU, so its hooks come late and carry their own Position. It has caught
// up before on_access() for $2000-$401F or for a write to $4020 and above, before on_interrupt(),
// at the first instruction of each line, and when a run function returns. At other times
// Console::ppu() and the MMC3's counter may be up to a line old; Console::position() is exact.
// Inside an instruction, Console::cpu() is as the instruction began. An observer that needs less
// than all this says so in its Economies, and the console then runs faster.
#pragma once

#include <array>
#include <cstdint>

#include "emu/core/views.hpp"

namespace mmc3kit::core {

enum class Access : std::uint8_t { kOpcode, kOperand, kData, kStack, kVector, kDma, kDummy };

struct BusCycle {
    std::uint16_t address = 0;
    std::uint8_t value = 0;
    Access kind = Access::kData;  // the first write of a read-modify-write is kDummy
    bool write = false;
};

// As the only bit of a watch byte: reads of that address are not reported.
inline constexpr std::uint8_t kWatchWritesOnly = 1;

enum class Interrupt : std::uint8_t { kPowerOn, kReset, kNmi, kIrq, kBrk };

struct PatternFetch {
    std::uint16_t address = 0;  // $0000-$1FFF, of the low plane
    std::uint16_t bank = 0;     // the 1 KiB bank that was there
    std::uint8_t low = 0;       // the planes as stored, never flipped
    std::uint8_t high = 0;
};

struct TileFetch {
    PatternFetch pattern;
    std::uint16_t nametable_address = 0;  // $2000-$2FFF; 0 if nothing was fetched
    std::uint8_t palette = 0;
};

struct SpriteFetch {
    PatternFetch pattern;
    std::uint8_t oam_index = 0;
    std::uint8_t x = 0;
    std::uint8_t attributes = 0;
};

// What went into one visible line, part of it fetched during the line before.
struct LineFetches {
    int line = 0;

    // As they stood at dot 0.
    BankMap banks;
    std::uint8_t control = 0;
    std::uint8_t mask = 0;
    std::uint8_t fine_x = 0;  // tiles[n] starts at x = 8 n - fine_x
    bool irq_enabled = false;

    std::uint16_t vram_address = 0;  // v when tiles[0] was fetched; at dot 0 if it was not
    std::array<TileFetch, 33> tiles{};

    // Bit n is OAM entry n: all whose rows cover this line. 0 if the line before did not render.
    std::uint64_t sprites_wanted = 0;
    std::array<std::uint16_t, 8> sprite_banks{};  // the CHR banks when sprite fetching began
    std::uint8_t sprite_count = 0;
    std::array<SpriteFetch, 8> sprites{};  // front first
};

struct CounterClock {
    Position at;
    Mmc3Registers before;
    Mmc3Registers after;
};

// What an observer does without. It may change any of them from any hook, which counts from the
// next run at the latest; the end of `no_repeats` counts at once.
struct Economies {
    // on_line_start() need not be called, and the PPU does not catch up for a new line. It may then
    // be most of a frame behind.
    bool no_line_starts = false;
    // The PPU need not have caught up before on_access() for a read of $2002, for $4000-$401F but
    // $4014, or for a write to $4020 and above that changes neither its fetches nor the IRQ.
    // Nor for a write to $2005 or a first one to $2006, though Console::ppu() then has the true v.
    bool late_ppu = false;
    // A waiting loop writes nothing, reads only memory and $2002, and restores every register.
    // After two whole rounds of one have been reported, further rounds that are the same need not.
    bool no_repeats = false;
    // OAM DMA's writes to $2004 need not be reported, and its reads may be reported in one burst.
    bool no_oam_dma_writes = false;
};

class Observer {
public:
    virtual ~Observer() = default;

    // 65,536 bytes, one per CPU address, asked for once by observe(). on_access() and on_written()
    // are called where the byte is not zero; it may change at any time. Null: never.
    virtual const std::uint8_t* watched_addresses() const { return nullptr; }
    // Asked for once by observe(), and read from then on. Null: none.
    virtual const Economies* economies() const { return nullptr; }

    // Before the opcode is fetched. Stopping here leaves the CPU at that instruction, and the next
    // run does not report it again.
    virtual void on_instruction(std::uint16_t /*pc*/, std::uint8_t /*opcode*/,
                                std::uint64_t /*cycle*/) {}
    // After a read; before a write takes effect.
    virtual void on_access(const BusCycle& /*cycle*/) {}
    // After a watched write to $2000 or above has taken effect.
    virtual void on_written(const BusCycle& /*cycle*/) {}
    // The vector has been read: Console::cpu().pc is the handler. `from` is the instruction that
    // was put off, or the BRK.
    virtual void on_interrupt(Interrupt /*kind*/, std::uint16_t /*from*/) {}
    virtual void on_jam(std::uint16_t /*pc*/, std::uint8_t /*opcode*/) {}

    // Between instructions, once the beam has reached a new line. OAM DMA can pass over some.
    virtual void on_line_start(int /*line*/) {}
    // Each of lines 0-239 once, when its pixels are in the picture.
    virtual void on_line_drawn(const LineFetches& /*line*/) {}
    // A filtered rise of A12. The IRQ was raised if `after` is asserted and `before` is not.
    virtual void on_counter_clock(const CounterClock& /*clock*/) {}
    virtual void on_sprite_zero_hit(Position /*at*/) {}
    // Between instructions, at the first chance after vblank has started at `at`. That is before
    // the NMI is entered, and position().frame already counts the new frame.
    virtual void on_frame_end(Position /*at*/) {}
};

}  // namespace mmc3kit::core

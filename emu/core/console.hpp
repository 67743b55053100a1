// A whole NES with a cartridge in it. It touches no file and no global, so consoles may run on
// separate threads, sharing one Rom.
//
//     Console console(std::make_shared<const Rom>(parse_rom(bytes)));
//     console.set_pad(0, kButtonStart);
//     console.run_frame();
//     show(console.picture());
//     play(console.take_samples());
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "emu/core/boards/wiring.hpp"
#include "emu/core/cartridge/rom.hpp"
#include "emu/core/error.hpp"
#include "emu/core/observer.hpp"
#include "emu/core/region.hpp"
#include "emu/core/views.hpp"

namespace mmc3kit::core {

enum Button : std::uint8_t {
    kButtonA = 0x01,
    kButtonB = 0x02,
    kButtonSelect = 0x04,
    kButtonStart = 0x08,
    kButtonUp = 0x10,
    kButtonDown = 0x20,
    kButtonLeft = 0x40,
    kButtonRight = 0x80,
};

inline constexpr std::uint32_t kStateFormat = 1;
inline constexpr std::size_t kMaxStateBytes = std::size_t{4} << 20;

struct Options {
    std::optional<Region> region;               // else the header's
    std::optional<Mmc3Revision> mmc3_revision;  // else the header's
    // Randomises RAM, OAM, mapper registers and CPU/PPU alignment. Without it RAM is zero,
    // R0-R7 are 0, 2, 4, 5, 6, 7, 0, 1, and cartridge RAM is enabled.
    std::optional<std::uint64_t> power_on_seed;
    bool oam_decay = false;
    int sample_rate = 0;  // 8,000 to 192,000 Hz, or 0 to keep no sound
    // Steps every dot, with no whole-line shortcut: the reference that tests compare with.
    bool dot_by_dot = false;
    // For FCEUX's movies. Power-on and reset start the PPU at line 240 with no warm-up, and its
    // first two frames have no vblank flag and no NMI.
    bool starts_as_fceux = false;
    // Without a seed, RAM starts as these eight bytes again and again, the highest first.
    std::uint64_t ram_pattern = 0;
};

enum class StatePicture : std::uint8_t {
    kIncluded,
    kLeftOut,  // a tenth of the size; loading it leaves the picture as it is
};

class Machine;

class Console {
public:
    // Switched on, with the reset sequence still to run.
    explicit Console(std::shared_ptr<const Rom> rom, const Options& options = {});
    Console(Console&& other) noexcept;
    Console& operator=(Console&& other) noexcept;
    ~Console();

    const Rom& rom() const;
    Region region() const;
    Mmc3Revision mmc3_revision() const;

    // Each ends between two instructions, and returns false if stop() ended it early.
    bool run_frame();        // until vblank starts
    bool run_line();         // until the next line starts
    bool run_instruction();  // or the entry to an interrupt's handler
    // For observers: ends the run at the next gap between instructions.
    void stop();

    void press_reset();
    // Off and on, with the same seed. Battery RAM and flash stay; frames and cycles count on.
    void power_cycle();
    void set_pad(int port, std::uint8_t buttons);  // port 0 or 1; Button bits
    // Both pads will change when the beam next reaches line 240. No state holds this.
    void set_late_pads(std::array<std::uint8_t, 2> buttons);

    // Not owned; null detaches. Call it between runs.
    void observe(Observer* observer);

    // 256 x 240; bits 0-5 are the colour and bits 6-8 emphasise red, green and blue. It is drawn
    // in place, so in mid-frame the lines below the beam are the last frame's.
    std::span<const std::uint16_t> picture() const;
    // Mono sound since the last call; valid until the next run. At most ten seconds are kept.
    std::span<const std::int16_t> take_samples();

    Position position() const;
    CpuRegisters cpu() const;
    bool jammed() const;
    std::uint8_t irq_sources() const;  // IrqSource bits
    PpuRegisters ppu() const;
    std::optional<Mmc3Registers> mmc3() const;  // if has_mmc3_banks()
    BankMap banks() const;
    int prg_bank_at(std::uint16_t address) const;  // -1 below $8000
    bool prg_ram_readable(std::uint16_t address) const;
    bool prg_ram_writable(std::uint16_t address) const;

    // The board's registers, as board_wiring() takes them, and what its latest write did to them.
    BoardRegisters board_registers() const;
    RegisterWrite last_register_write() const;
    bool is_board_register(std::uint16_t address) const;

    // What a read would give, without its side effects.
    std::uint8_t peek(std::uint16_t address) const;
    std::uint8_t peek_ppu(std::uint16_t address) const;
    // Stays valid, and live, as long as the console does.
    std::span<const std::uint8_t> memory(Memory which) const;

    // Change RAM of any kind, protected or not. False at ROM, a register or open bus.
    bool poke(std::uint16_t address, std::uint8_t value);
    bool poke_ppu(std::uint16_t address, std::uint8_t value);
    bool poke_memory(Memory which, std::size_t offset, std::uint8_t value);
    void set_cpu(const CpuRegisters& registers);

    // Empty without a battery. Loading throws Error unless the size is the same.
    std::span<const std::uint8_t> battery_ram() const;
    void load_battery_ram(std::span<const std::uint8_t> bytes);
    // The same for PRG that the game can rewrite. Empty unless Rom::flash.
    std::span<const std::uint8_t> flash() const;
    void load_flash(std::span<const std::uint8_t> bytes);

    // A state brings its region and MMC3 revision with it. Loading throws Error, and changes
    // nothing, if it is damaged, of a later format, or from another ROM.
    std::vector<std::uint8_t> save_state(StatePicture picture = StatePicture::kIncluded) const;
    void load_state(std::span<const std::uint8_t> state);

private:
    std::unique_ptr<Machine> machine_;
};

}  // namespace mmc3kit::core

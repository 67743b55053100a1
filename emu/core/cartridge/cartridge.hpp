// The memory chips around the CPU and the PPU, and which part of them each address reaches.
// A board switches banks by calling the map functions; every access is then one pointer away.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "emu/core/cartridge/rom.hpp"
#include "emu/core/power_on.hpp"
#include "emu/core/state/archive.hpp"
#include "emu/core/views.hpp"

namespace mmc3kit::core {

inline constexpr int kCpuPageBits = 11;
inline constexpr int kCpuPageBytes = 1 << kCpuPageBits;
inline constexpr int kCpuPages = 0x10000 / kCpuPageBytes;
inline constexpr int kPpuPages = 16;

constexpr bool is_prg_ram(std::uint16_t address) { return (address & 0xE000) == 0x6000; }

class Cartridge {
public:
    explicit Cartridge(std::shared_ptr<const Rom> rom);
    // The page tables point into the object.
    Cartridge(const Cartridge&) = delete;
    Cartridge& operator=(const Cartridge&) = delete;

    void power_on(PowerOn& unknown);
    void transfer(Archive& archive);

    const Rom& rom() const { return *rom_; }
    const BankMap& banks() const { return banks_; }

    // Banks wrap to the chip's size, and negative ones count from its end.
    void map_prg(int slot, int bank);
    void map_chr(int slot, int bank);  // ROM, or RAM on a board without ROM
    void map_chr_ram(int slot, int bank);
    void map_prg_ram(bool readable, bool writable, int bank = 0);
    // Neither moves four screens that are fixed.
    void map_nametable(int slot, int page);
    void mirror(Mirroring mirroring);
    // While it is shown, all of $8000-$FFFF reads as the flash chip's maker and type.
    void show_flash_id(bool shown);

    // Where a CPU address from $6000 to $7FFF lies in `prg_ram`, which must not be empty.
    std::size_t prg_ram_offset(std::uint16_t address) const {
        return (prg_ram_bank_ * kPrgBankBytes + address % kPrgBankBytes) % prg_ram.size();
    }

    std::uint8_t read_ppu(std::uint16_t address) const {
        return ppu_read_pages[address >> 10 & 15][address & 0x3FF];
    }
    bool write_ppu(std::uint16_t address, std::uint8_t value) {
        std::uint8_t* page = ppu_write_pages[address >> 10 & 15];
        if (page != nullptr) page[address & 0x3FF] = value;
        ++video_edition;
        return page != nullptr;
    }

    std::array<std::uint8_t, kCpuPageBytes> ram{};  // the console's own
    // Null where an access is more than a plain read or write of memory.
    std::array<const std::uint8_t*, kCpuPages> cpu_read_pages{};
    std::array<std::uint8_t*, kCpuPages> cpu_write_pages{};
    std::array<const std::uint8_t*, kPpuPages> ppu_read_pages{};
    std::array<std::uint8_t*, kPpuPages> ppu_write_pages{};

    std::vector<std::uint8_t> prg_ram;
    std::vector<std::uint8_t> flash;    // the PRG, if the game can rewrite it
    std::span<const std::uint8_t> prg;  // that, or the ROM
    std::vector<std::uint8_t> nametables;
    std::span<std::uint8_t> nametable_ram;  // that, or the end of the CHR RAM
    std::span<const std::uint8_t> chr;      // the ROM, then the RAM
    std::span<std::uint8_t> chr_ram;
    // Goes up whenever what the PPU would fetch may have changed.
    std::uint64_t video_edition = 1;

private:
    void map_chr_page(int slot, int bank, bool writable);
    void map_nametable_page(int slot, int page);
    void transfer_flash(Archive& archive);

    std::shared_ptr<const Rom> rom_;
    std::vector<std::uint8_t> chr_with_ram_;  // empty if the ROM's own bytes serve
    std::vector<std::uint8_t> flash_id_;      // a page of it, while it is shown
    BankMap banks_;
    std::size_t prg_ram_bank_ = 0;
    bool ever_powered_ = false;
};

// The bank that a chip of `count` banks answers with. One whose size is no power of two is a large
// chip and a small one, and the small one repeats.
int wrap_bank(int bank, int count);

}  // namespace mmc3kit::core

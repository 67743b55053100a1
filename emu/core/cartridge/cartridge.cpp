#include "emu/core/cartridge/cartridge.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace mmc3kit::core {
namespace {

constexpr int kPagesPerPrgBank = kPrgBankBytes / kCpuPageBytes;
constexpr int kNametableBytes = 0x400;

}  // namespace

int wrap_bank(int bank, int count) {
    if (bank < 0) return std::max(count + bank, 0);
    int base = 0;
    while (bank >= count) {
        const auto large = static_cast<int>(std::bit_floor(static_cast<unsigned>(count)));
        if (large == count) return base + (bank & (count - 1));
        bank &= 2 * large - 1;
        if (bank < count) break;
        base += large;
        bank -= large;
        count -= large;
    }
    return base + bank;
}

Cartridge::Cartridge(std::shared_ptr<const Rom> rom)
    : prg_ram(rom->prg_ram_bytes), chr(rom->chr), rom_(std::move(rom)) {
    if (rom_->chr_ram_bytes != 0) {
        chr_with_ram_ = rom_->chr;
        chr_with_ram_.resize(rom_->chr.size() + rom_->chr_ram_bytes);
        chr = chr_with_ram_;
        chr_ram = std::span(chr_with_ram_).subspan(rom_->chr.size());
    }
    const int screens = rom_->mirroring == Mirroring::kFourScreen ? 4 : 2;
    if (rom_->nametable_bytes == 0) nametables.resize(screens * kNametableBytes);
    nametable_ram = nametables.empty() ? chr_ram.last(rom_->nametable_bytes) : nametables;
    if (rom_->flash) flash = rom_->prg;
    prg = rom_->flash ? flash : rom_->prg;
    for (int slot = 0; slot < 4; ++slot) {
        map_nametable_page(slot, slot % screens);
        cpu_read_pages[slot] = cpu_write_pages[slot] = ram.data();
    }
}

void Cartridge::power_on(PowerOn& unknown) {
    unknown.fill(ram);
    unknown.fill(nametables);
    unknown.fill(chr_ram);
    std::vector<std::uint8_t> fresh(prg_ram.size());
    unknown.fill(fresh);
    if (!rom_->battery || !ever_powered_) std::ranges::copy(fresh, prg_ram.begin());
    ever_powered_ = true;
    for (std::size_t n = 0; n < rom_->trainer.size(); ++n) {
        prg_ram[(0x1000 + n) % prg_ram.size()] = rom_->trainer[n];
    }
}

void Cartridge::transfer(Archive& archive) {
    archive(ram);
    archive.bytes(prg_ram);
    archive.bytes(nametables);
    archive.bytes(chr_ram);
    transfer_flash(archive);
}

// Only the sectors that differ from the ROM, which keeps the states for rewinding small.
void Cartridge::transfer_flash(Archive& archive) {
    for (std::size_t start = 0; start < flash.size(); start += kFlashSectorBytes) {
        const auto sector = std::span(flash).subspan(start, kFlashSectorBytes);
        const auto original = std::span(rom_->prg).subspan(start, kFlashSectorBytes);
        bool changed =
            !std::equal(original.data(), original.data() + original.size(), sector.data());
        const bool was_changed = changed;
        archive(changed);
        if (changed) {
            archive.bytes(sector);
        } else if (was_changed) {
            std::ranges::copy(original, sector.begin());
        }
    }
}

void Cartridge::show_flash_id(bool shown) {
    if (shown != flash_id_.empty()) return;
    flash_id_.resize(shown ? kCpuPageBytes : 0);
    // SST's number, then that of the 39SF010, 020 or 040.
    const std::uint8_t type = flash.size() <= 0x20000   ? 0xB5
                              : flash.size() <= 0x40000 ? 0xB6
                                                        : 0xB7;
    for (std::size_t n = 0; n < flash_id_.size(); ++n) flash_id_[n] = n % 2 == 0 ? 0xBF : type;
    for (int slot = 0; slot < 4; ++slot) map_prg(slot, banks_.prg[slot]);
}

void Cartridge::map_prg(int slot, int bank) {
    bank = wrap_bank(bank, static_cast<int>(rom_->prg.size() / kPrgBankBytes));
    banks_.prg[slot] = static_cast<std::int16_t>(bank);
    const std::uint8_t* bytes = &prg[bank * kPrgBankBytes];
    for (int page = 0; page < kPagesPerPrgBank; ++page) {
        cpu_read_pages[(4 + slot) * kPagesPerPrgBank + page] =
            flash_id_.empty() ? bytes + page * kCpuPageBytes : flash_id_.data();
    }
}

void Cartridge::map_chr(int slot, int bank) {
    if (rom_->chr.empty()) {
        map_chr_ram(slot, bank);
        return;
    }
    map_chr_page(slot, wrap_bank(bank, static_cast<int>(rom_->chr.size() / kChrBankBytes)), false);
}

void Cartridge::map_chr_ram(int slot, int bank) {
    const auto first = static_cast<int>(rom_->chr.size() / kChrBankBytes);
    const auto count = static_cast<int>(chr_ram.size() / kChrBankBytes);
    map_chr_page(slot, first + wrap_bank(bank, count), true);
}

void Cartridge::map_chr_page(int slot, int bank, bool writable) {
    ++video_edition;
    banks_.chr[slot] = static_cast<std::uint16_t>(bank);
    ppu_read_pages[slot] = &chr[bank * kChrBankBytes];
    ppu_write_pages[slot] = writable ? &chr_with_ram_[bank * kChrBankBytes] : nullptr;
}

void Cartridge::map_prg_ram(bool readable, bool writable, int bank) {
    prg_ram_bank_ = bank;
    // RAM smaller than a page repeats inside it, and is left to the board.
    const bool paged = !prg_ram.empty() && prg_ram.size() % kCpuPageBytes == 0;
    for (int page = 3 * kPagesPerPrgBank; page < 4 * kPagesPerPrgBank; ++page) {
        std::uint8_t* bytes = paged ? &prg_ram[prg_ram_offset(page * kCpuPageBytes)] : nullptr;
        cpu_read_pages[page] = readable ? bytes : nullptr;
        cpu_write_pages[page] = writable ? bytes : nullptr;
    }
}

void Cartridge::map_nametable(int slot, int page) {
    if (!has_fixed_screens(*rom_)) map_nametable_page(slot, page);
}

void Cartridge::map_nametable_page(int slot, int page) {
    ++video_edition;
    banks_.nametables[slot] = static_cast<std::uint8_t>(page);
    // $3000-$3FFF repeats the nametables, unless the cartridge has RAM for it too.
    const int upper_page = nametables.empty() ? page + 4 : page;
    ppu_read_pages[8 + slot] = ppu_write_pages[8 + slot] = &nametable_ram[page * kNametableBytes];
    ppu_read_pages[12 + slot] = ppu_write_pages[12 + slot] =
        &nametable_ram[upper_page * kNametableBytes];
}

void Cartridge::mirror(Mirroring mirroring) {
    // A board cannot make four screens of two pages.
    if (mirroring == Mirroring::kFourScreen) mirroring = Mirroring::kSingleLow;
    for (int slot = 0; slot < 4; ++slot) map_nametable(slot, nametable_page(mirroring, slot));
}

}  // namespace mmc3kit::core

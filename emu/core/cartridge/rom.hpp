// An iNES or NES 2.0 file, taken apart.
//
//     auto rom = std::make_shared<const Rom>(parse_rom(bytes));
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "emu/core/boards/board_kind.hpp"
#include "emu/core/error.hpp"
#include "emu/core/region.hpp"

namespace mmc3kit::core {

inline constexpr std::size_t kMaxRomFileBytes = std::size_t{64} << 20;
inline constexpr std::size_t kPrgBankBytes = 0x2000;
inline constexpr std::size_t kChrBankBytes = 0x400;
inline constexpr std::size_t kFlashSectorBytes = 0x1000;

enum class Mirroring : std::uint8_t {
    kHorizontal,  // A, A, B, B
    kVertical,    // A, B, A, B
    kSingleLow,
    kSingleHigh,
    kFourScreen,
};

// The 1 KiB page that a quarter of $2000-$2FFF reaches.
constexpr int nametable_page(Mirroring mirroring, int slot) {
    switch (mirroring) {
        case Mirroring::kHorizontal: return slot / 2;
        case Mirroring::kVertical: return slot % 2;
        case Mirroring::kSingleLow: return 0;
        case Mirroring::kSingleHigh: return 1;
        case Mirroring::kFourScreen: break;
    }
    return slot;
}

enum class HeaderKind : std::uint8_t {
    kInes,
    kInesWithJunk,  // bytes 7-15 hold a ripper's text, and are ignored
    kNes2,
};

struct Rom {
    HeaderKind header = HeaderKind::kInes;
    int mapper = 0;
    int submapper = 0;
    BoardKind board = BoardKind::kNrom;
    Region region = Region::kNtsc;
    Mirroring mirroring = Mirroring::kHorizontal;  // as soldered; a mapper may override it
    bool battery = false;
    std::size_t prg_ram_bytes = 0;  // with and without battery
    std::size_t chr_ram_bytes = 0;

    // Whole 8 KiB and 1 KiB banks, never fewer than one of PRG; a part of a bank is repeated.
    std::vector<std::uint8_t> prg;
    std::vector<std::uint8_t> chr;
    std::vector<std::uint8_t> trainer;  // empty, or 512 bytes for $7000

    std::size_t prg_file_offset = 0;
    std::size_t chr_file_offset = 0;
    std::size_t trailing_bytes = 0;
    std::uint32_t crc = 0;  // CRC-32 of PRG and CHR; ties a save state to its ROM

    bool flash = false;  // the game can rewrite its PRG; `prg` stays as in the file
    // The start of the PRG RAM that a cartridge's battery does not keep, nor other emulators'
    // saves.
    std::size_t unbacked_ram_bytes = 0;
    // The end of the CHR RAM that answers for all of $2000-$3FFF, in sets of 8 KiB; or 0.
    std::size_t nametable_bytes = 0;
};

// Four nametables that no register moves.
inline bool has_fixed_screens(const Rom& rom) {
    return rom.mirroring == Mirroring::kFourScreen && rom.nametable_bytes <= 0x2000;
}

// Throws Error if the file is no ROM, is cut short, or needs a board that the core lacks.
Rom parse_rom(std::span<const std::uint8_t> file);

// "MMC3 (TKROM)", "NROM" and so on.
std::string board_name(const Rom& rom);

}  // namespace mmc3kit::core

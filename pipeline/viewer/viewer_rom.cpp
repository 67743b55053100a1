#include "pipeline/viewer/viewer_rom.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "embedded/kViewerFont.hpp"
#include "emu/core/cartridge/ines.hpp"
#include "pipeline/viewer/programs.hpp"
#include "pipeline/viewer/volumes.hpp"
#include "support/error.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kFontBankBytes = 2 * kKiB;

// A character's code is its tile. The picture starts with the space.
Bytes viewer_font() {
    const Image picture = decode_png(as_bytes(embedded::kViewerFont));
    Bytes tiles(kFontBankBytes);
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            if (picture.at(x, y) == picture.at(0, 0)) continue;
            const int tile = ' ' + y / 8 * (picture.width / 8) + x / 8;
            tiles[tile * kTileBytes + y % 8] |= 0x80 >> x % 8;
        }
    }
    return tiles;
}

// The pack where its layout says, and the font in the first 2 KiB that are free.
struct ViewerChr {
    explicit ViewerChr(const Pack& pack) : bytes(pack.layout.first_bank * kKiB) {
        constexpr std::size_t kMostBytes = 256 * kKiB;
        const bool fits_before = bytes.size() >= kFontBankBytes;
        bytes.insert(bytes.end(), pack.chr.begin(), pack.chr.end());
        const std::size_t font = fits_before ? 0 : bytes.size() + bytes.size() % kFontBankBytes;
        if (font + kFontBankBytes > kMostBytes) {
            throw Failure(
                "--rom: the art fills CHR ROM, and the viewer needs 2 KiB for its text; try a "
                "part of the folder at a time");
        }
        bytes.resize(std::bit_ceil(std::max({bytes.size(), font + kFontBankBytes, 8 * kKiB})));
        std::ranges::copy(viewer_font(), bytes.begin() + font);
        font_bank = static_cast<std::uint8_t>(font / kKiB);
    }

    Bytes bytes;
    std::uint8_t font_bank = 0;
};

}  // namespace

Bytes viewer_rom(const Pack& pack) {
    constexpr std::size_t kMostPrgBytes = 512 * kKiB;
    const ByteView program = viewer_program(pack.layout.sprite_height);
    if (program.empty()) {
        throw InputError(
            "--rom: this chrpack was built on a machine without cc65, so it has no viewer; install "
            "cc65 and build the kit again");
    }
    if (pack.layout.actors.empty()) {
        throw Failure("--rom: the viewer shows actors, and this folder has none; use --preview");
    }
    const ViewerChr chr(pack);
    const std::vector<Bytes> volumes = viewer_volumes(pack.layout, chr.font_bank);
    const std::size_t prg_bytes = std::bit_ceil((volumes.size() + 1) * kVolumeBytes);
    if (prg_bytes > kMostPrgBytes) {
        throw Failure(fmt::format(
            "--rom: the animations need {} KiB of PRG ROM, and the viewer has {}; try a part of "
            "the folder at a time",
            volumes.size() * kVolumeBytes / kKiB, (kMostPrgBytes - kVolumeBytes) / kKiB));
    }

    Bytes rom(program.begin(), program.begin() + core::kInesHeaderBytes);
    rom[4] = static_cast<std::uint8_t>(prg_bytes / (16 * kKiB));
    rom[5] = static_cast<std::uint8_t>(chr.bytes.size() / (8 * kKiB));
    for (const Bytes& volume : volumes) rom.insert(rom.end(), volume.begin(), volume.end());
    rom.resize(core::kInesHeaderBytes + prg_bytes - kVolumeBytes, 0xFF);
    const ByteView fixed_banks = program.last(kVolumeBytes);
    rom.insert(rom.end(), fixed_banks.begin(), fixed_banks.end());
    rom.insert(rom.end(), chr.bytes.begin(), chr.bytes.end());
    return rom;
}

}  // namespace mmc3kit::pipeline

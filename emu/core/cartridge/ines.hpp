// The 16 bytes at the start of an iNES or NES 2.0 file, for any mapper. It is all inline, so that
// chrpack can find a ROM's tiles without linking the console.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "emu/core/cartridge/rom.hpp"

namespace mmc3kit::core {

inline constexpr std::size_t kInesHeaderBytes = 16;
inline constexpr std::size_t kUsualRamBytes = 0x2000;

inline bool has_ines_magic(std::span<const std::uint8_t> file) {
    constexpr std::array<std::uint8_t, 4> kMagic = {'N', 'E', 'S', 0x1A};
    return file.size() >= kMagic.size() && std::ranges::equal(file.first(kMagic.size()), kMagic);
}

struct InesHeader {
    explicit InesHeader(std::span<const std::uint8_t, kInesHeaderBytes> header);

    std::uint64_t prg_offset() const { return kInesHeaderBytes + trainer_bytes; }
    std::uint64_t chr_offset() const { return prg_offset() + prg_bytes; }
    std::uint64_t file_bytes() const { return chr_offset() + chr_bytes; }

    HeaderKind kind = HeaderKind::kInes;
    int mapper = 0;
    int submapper = 0;
    Region region = Region::kNtsc;
    // Bits 0 and 3 of byte 6. Some boards give the pair a meaning of their own.
    bool vertical = false;
    bool four_screens = false;
    bool battery = false;
    std::uint64_t trainer_bytes = 0;
    std::uint64_t prg_bytes = 0;
    std::uint64_t chr_bytes = 0;
    // With and without battery. In an iNES header 0 means that it does not say.
    std::size_t prg_ram_bytes = 0;
    std::size_t chr_ram_bytes = 0;
    std::size_t prg_nvram_bytes = 0;  // the part of the PRG RAM with a battery, in NES 2.0

private:
    static HeaderKind kind_of(std::span<const std::uint8_t> header) {
        const int marker = header[7] & 0x0C;
        if (marker == 0x08) return HeaderKind::kNes2;
        const bool clean_tail = (header[12] | header[13] | header[14] | header[15]) == 0;
        return marker == 0 && clean_tail ? HeaderKind::kInes : HeaderKind::kInesWithJunk;
    }
    static std::uint64_t rom_bytes(std::uint8_t low, int high, std::uint64_t unit) {
        if (high != 0x0F) return (high << 8 | low) * unit;
        // NES 2.0's exponent form. Sizes past 2^40 are as impossible as that one.
        return (std::uint64_t{1} << std::min(low >> 2, 40)) * ((low & 3) * 2 + 1);
    }
    static std::size_t ram_bytes(std::uint8_t shifts) {
        const auto bytes = [](int shift) { return shift == 0 ? 0 : std::size_t{64} << shift; };
        return bytes(shifts & 0x0F) + bytes(shifts >> 4);
    }
};

inline InesHeader::InesHeader(std::span<const std::uint8_t, kInesHeaderBytes> header)
    : kind(kind_of(header)),
      mapper(header[6] >> 4),
      vertical((header[6] & 1) != 0),
      four_screens((header[6] & 8) != 0),
      battery((header[6] & 2) != 0),
      trainer_bytes((header[6] & 4) != 0 ? 512 : 0) {
    const int high_sizes = kind == HeaderKind::kNes2 ? header[9] : 0;
    prg_bytes = rom_bytes(header[4], high_sizes & 0x0F, 0x4000);
    chr_bytes = rom_bytes(header[5], high_sizes >> 4, 0x2000);
    if (kind == HeaderKind::kInesWithJunk) return;
    mapper |= header[7] & 0xF0;
    if (kind == HeaderKind::kInes) {
        if (header[9] == 1) region = Region::kPal;
        prg_ram_bytes = header[8] * kUsualRamBytes;
        return;
    }
    mapper |= (header[8] & 0x0F) << 8;
    submapper = header[8] >> 4;
    const int timing = header[12] & 3;
    region = timing == 1 ? Region::kPal : timing == 3 ? Region::kDendy : Region::kNtsc;
    prg_ram_bytes = ram_bytes(header[10]);
    prg_nvram_bytes = ram_bytes(header[10] & 0xF0);
    chr_ram_bytes = ram_bytes(header[11]);
}

}  // namespace mmc3kit::core

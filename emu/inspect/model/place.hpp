// When and where: the small values that events, findings and reports share.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>

#include "emu/core/cartridge/rom.hpp"
#include "emu/core/region.hpp"
#include "emu/core/views.hpp"
#include "pipeline/layout/sizes.hpp"

namespace mmc3kit::inspect {

using core::kDotsPerLine;
using core::kScreenHeight;
using core::kScreenWidth;
using pipeline::kTileBytes;
// Signed, as they are mostly used with addresses.
inline constexpr int kPrgBankBytes = core::kPrgBankBytes;
inline constexpr int kChrBankBytes = core::kChrBankBytes;

// A point in time. A frame starts with vblank, so its lines run 241..261 and then 0..240 on NTSC.
using Moment = core::Position;

// A CPU address with the 8 KiB PRG bank that was mapped there.
struct CodeAddress {
    static constexpr std::int16_t kNoBank = -1;

    std::uint16_t pc = 0;
    std::int16_t bank = kNoBank;  // kNoBank in RAM or open bus

    bool in_rom() const { return bank != kNoBank; }
    // Bytes from the start of PRG ROM; needs in_rom().
    std::size_t prg_offset() const {
        return static_cast<std::size_t>(bank) * kPrgBankBytes + pc % kPrgBankBytes;
    }
    // One number per address and bank, for use as a map key.
    std::uint32_t key() const { return static_cast<std::uint32_t>(bank + 1) << 16 | pc; }

    auto operator<=>(const CodeAddress&) const = default;
};

// Pixels of the picture; it may reach past the edges.
struct Rectangle {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    bool operator==(const Rectangle&) const = default;
};

}  // namespace mmc3kit::inspect

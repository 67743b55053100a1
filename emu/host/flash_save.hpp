// The save of a cartridge that rewrites its own PRG (docs/formats.md). BatteryFile keeps the file.
#pragma once

#include <cstdint>
#include <string_view>

#include "support/bytes.hpp"

namespace mmc3kit::host {

constexpr std::uint32_t kFlashFormat = 1;

struct FlashSave {
    Bytes flash;  // the whole chip
    Bytes ram;    // the battery RAM; empty if the file has none
};

// `prg` is the ROM's own, in whole sectors, and as long as the flash.
Bytes encode_flash(ByteView flash, ByteView ram, ByteView prg);
// Lays what the game wrote over `prg`, from one of our saves, FCEUX's copy of the chip, or Mesen's
// IPS patch. Throws an InputError that starts with `name`.
FlashSave decode_flash(ByteView file, ByteView prg, std::size_t ram_bytes, std::string_view name);

}  // namespace mmc3kit::host

// A cartridge's battery RAM or flash, kept in a .sav file (docs/formats.md).
//
//     BatteryFile battery(BatteryFile::beside("game.nes"), console);  // loads it, if it exists
//     ...
//     battery.save(console);  // as often as you like
#pragma once

#include <cstdint>
#include <filesystem>
#include <string_view>

#include "emu/core/console.hpp"
#include "support/bytes.hpp"

namespace mmc3kit::host {

constexpr std::uint32_t kBatteryFormat = 1;
constexpr std::size_t kMaxBatteryBytes = 8 * kMiB;

Bytes encode_battery(ByteView ram);
// The `ram_bytes` of RAM in one of our saves, or in another emulator's raw one.
// Throws an InputError that starts with `name`.
Bytes decode_battery(ByteView file, std::size_t ram_bytes, std::string_view name);

// For a cartridge with neither it does nothing.
class BatteryFile {
public:
    // game.sav for game.nes
    static std::filesystem::path beside(const std::filesystem::path& rom);

    // Throws InputError if the file exists and cannot be used, so that it is never overwritten.
    BatteryFile(std::filesystem::path path, core::Console& console);

    // Writes only if they have changed. A kill at any moment leaves the old save or the new.
    void save(const core::Console& console);

private:
    void load(ByteView file, core::Console& console);
    Bytes kept_by(const core::Console& console) const;

    std::filesystem::path path_;
    std::size_t left_out_bytes_ = 0;  // at the start of the RAM, if the file came without them
    Bytes saved_;
};

}  // namespace mmc3kit::host

#include "emu/host/battery_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/host/flash_save.hpp"
#include "support/error.hpp"
#include "support/files.hpp"

namespace mmc3kit::host {
namespace {

// The mark and the format follow the RAM, so the file starts as other emulators' saves do.
constexpr std::string_view kBatteryMark = "mmc3kit save";
constexpr std::size_t kTrailerBytes = kBatteryMark.size() + 4;

// Emulators that ignore the header's size save all of $6000-$7FFF. The MMC6's RAM is at $7000.
constexpr std::size_t kWindowBytes = 8 * kKiB;
constexpr std::size_t kMmc6RamBytes = kKiB;
constexpr std::size_t kMmc6RamOffset = 4 * kKiB;

ByteView without_trailer(ByteView file, std::string_view name) {
    if (file.size() < kTrailerBytes) return file;
    const ByteView trailer = file.last(kTrailerBytes);
    if (!as_text(trailer).starts_with(kBatteryMark)) return file;
    std::uint32_t format = 0;
    for (std::size_t i = 1; i <= 4; ++i) format = format << 8 | trailer[kTrailerBytes - i];
    if (format == 0 || format > kBatteryFormat) {
        throw InputError(
            fmt::format("{}: this version reads battery saves of format {}, not {}; update mmc3kit",
                        name, kBatteryFormat, format));
    }
    return file.first(file.size() - kTrailerBytes);
}

// In a saved window, the part that holds a smaller RAM. Emulators differ on where the MMC6's is.
ByteView ram_in_window(ByteView window, std::size_t ram_bytes) {
    const ByteView start = window.first(ram_bytes);
    const bool is_blank = std::ranges::count(start, start[0]) == std::ssize(start);
    return ram_bytes == kMmc6RamBytes && is_blank ? window.subspan(kMmc6RamOffset, ram_bytes)
                                                  : start;
}

// Emulators that know the game to have an MMC6 save only its 1 KiB, whatever the header.
bool may_be_mmc6(const core::Rom& rom) {
    return rom.board == core::BoardKind::kMmc3 && rom.header != core::HeaderKind::kNes2;
}

}  // namespace

Bytes encode_battery(ByteView ram) {
    Bytes file(ram.begin(), ram.end());
    file.insert(file.end(), kBatteryMark.begin(), kBatteryMark.end());
    for (int i = 0; i < 4; ++i) file.push_back(static_cast<std::uint8_t>(kBatteryFormat >> 8 * i));
    return file;
}

Bytes decode_battery(ByteView file, std::size_t ram_bytes, std::string_view name) {
    ByteView ram = without_trailer(file, name);
    if (file.size() == kWindowBytes && ram_bytes > 0 && ram_bytes < ram.size()) {
        ram = ram_in_window(ram, ram_bytes);
    }
    if (ram.size() != ram_bytes) {
        throw InputError(
            fmt::format("{}: it holds {} bytes, but this cartridge has {} of battery RAM; "
                        "move the file away to start a new save",
                        name, ram.size(), ram_bytes));
    }
    return {ram.begin(), ram.end()};
}

std::filesystem::path BatteryFile::beside(const std::filesystem::path& rom) {
    return std::filesystem::path(rom).replace_extension(".sav");
}

BatteryFile::BatteryFile(std::filesystem::path path, core::Console& console)
    : path_(std::move(path)) {
    if (console.battery_ram().empty() && console.flash().empty()) return;
    std::error_code error;
    const auto type = std::filesystem::status(path_, error).type();
    if (type != std::filesystem::file_type::not_found && !is_stream(path_)) {
        const Bytes file = read_file(path_, kMaxBatteryBytes, "a battery save");
        // An empty file, such as mktemp makes, holds nothing that could be lost.
        if (!file.empty()) load(file, console);
    }
    saved_ = kept_by(console);
}

void BatteryFile::load(ByteView file, core::Console& console) {
    const core::Rom& rom = console.rom();
    const std::string name = path_text(path_);
    Bytes ram(console.battery_ram().begin(), console.battery_ram().end());
    if (rom.flash) {
        const FlashSave save = decode_flash(file, rom.prg, ram.size(), name);
        console.load_flash(save.flash);
        if (!save.ram.empty()) console.load_battery_ram(save.ram);
        return;
    }
    const ByteView held = without_trailer(file, name);
    if (rom.unbacked_ram_bytes != 0 && held.size() + rom.unbacked_ram_bytes == ram.size()) {
        left_out_bytes_ = rom.unbacked_ram_bytes;
        std::ranges::copy(held, std::span(ram).subspan(left_out_bytes_).begin());
    } else if (may_be_mmc6(rom) && held.size() == kMmc6RamBytes) {
        std::ranges::copy(held, std::span(ram).subspan(kMmc6RamOffset).begin());
    } else {
        ram = decode_battery(file, ram.size(), name);
    }
    console.load_battery_ram(ram);
}

Bytes BatteryFile::kept_by(const core::Console& console) const {
    Bytes kept(console.flash().begin(), console.flash().end());
    const ByteView ram = console.battery_ram().subspan(left_out_bytes_);
    kept.insert(kept.end(), ram.begin(), ram.end());
    return kept;
}

void BatteryFile::save(const core::Console& console) {
    Bytes kept = kept_by(console);
    if (kept == saved_) return;
    const core::Rom& rom = console.rom();
    write_file(path_, rom.flash ? encode_flash(console.flash(), console.battery_ram(), rom.prg)
                                : encode_battery(kept));
    saved_ = std::move(kept);
}

}  // namespace mmc3kit::host

#include "emu/host/flash_save.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "emu/core/cartridge/rom.hpp"
#include "emu/core/state/archive.hpp"
#include "emu/core/state/crc32.hpp"
#include "support/error.hpp"

namespace mmc3kit::host {
namespace {

using core::kFlashSectorBytes;

constexpr std::string_view kFlashMark = "mmc3kit flash";
constexpr std::size_t kFlashWordBytes = 4;
constexpr std::size_t kFlashTrailerBytes = kFlashMark.size() + kFlashWordBytes;

constexpr std::string_view kIpsStart = "PATCH";
constexpr std::string_view kIpsEnd = "EOF";

[[noreturn]] void refuse_flash(std::string_view name, std::string_view why) {
    throw InputError(fmt::format("{}: {}; move the file away to start a new save", name, why));
}

std::uint32_t flash_word(ByteView bytes) {
    std::uint32_t word = 0;
    core::Archive archive(bytes);
    archive(word);
    return word;
}

// Only the sectors that the game changed are taken, so the save outlives a new build of the rest.
FlashSave decode_own_flash(ByteView file, ByteView prg, std::size_t ram_bytes,
                           std::string_view name) {
    if (const std::uint32_t format = flash_word(file.last(kFlashWordBytes));
        format == 0 || format > kFlashFormat) {
        throw InputError(
            fmt::format("{}: this version reads flash saves of format {}, not {}; update mmc3kit",
                        name, kFlashFormat, format));
    }
    const std::size_t sectors = prg.size() / kFlashSectorBytes;
    if (file.size() != prg.size() + ram_bytes + sectors * kFlashWordBytes + kFlashTrailerBytes) {
        refuse_flash(name, "it is the flash save of a cartridge of another size");
    }
    const ByteView ram = file.subspan(prg.size(), ram_bytes);
    const ByteView sums = file.subspan(prg.size() + ram_bytes);
    FlashSave save{{prg.begin(), prg.end()}, {ram.begin(), ram.end()}};
    for (std::size_t sector = 0; sector < sectors; ++sector) {
        const std::size_t start = sector * kFlashSectorBytes;
        const ByteView saved = file.subspan(start, kFlashSectorBytes);
        const std::uint32_t built = flash_word(sums.subspan(sector * kFlashWordBytes));
        if (core::crc32(saved) == built) continue;
        if (core::crc32(prg.subspan(start, kFlashSectorBytes)) != built) {
            refuse_flash(name, fmt::format("the game saved to ${:05X}-${:05X} of its PRG, where "
                                           "this build of the ROM holds something else",
                                           start, start + kFlashSectorBytes - 1));
        }
        std::ranges::copy(saved, std::span(save.flash).subspan(start).begin());
    }
    return save;
}

// A record is an offset of three bytes, a length of two, and the bytes. Length 0 is followed by the
// true length and one byte to repeat.
Bytes patched_flash(ByteView patch, ByteView prg, std::string_view name) {
    const auto take = [&](std::size_t count) {
        if (count > patch.size()) refuse_flash(name, "the IPS patch is cut short");
        const ByteView taken = patch.first(count);
        patch = patch.subspan(count);
        return taken;
    };
    const auto number = [&](std::size_t count) {
        std::size_t value = 0;
        for (const std::uint8_t byte : take(count)) value = value << 8 | byte;
        return value;
    };
    // A run of a few bytes can ask for 64 KiB.
    std::size_t allowed = 4 * prg.size();
    Bytes flash(prg.begin(), prg.end());
    while (!as_text(patch).starts_with(kIpsEnd)) {
        const std::size_t offset = number(3);
        const std::size_t plain = number(2);
        const std::size_t length = plain != 0 ? plain : number(2);
        if (offset + length > flash.size() || length > allowed) {
            refuse_flash(name, "the IPS patch is larger than this cartridge's flash");
        }
        allowed -= length;
        const std::span<std::uint8_t> target = std::span(flash).subspan(offset, length);
        if (plain != 0) {
            std::ranges::copy(take(length), target.begin());
        } else {
            std::ranges::fill(target, take(1)[0]);
        }
    }
    return flash;
}

}  // namespace

Bytes encode_flash(ByteView flash, ByteView ram, ByteView prg) {
    Bytes file(flash.begin(), flash.end());
    file.insert(file.end(), ram.begin(), ram.end());
    core::Archive archive(file);
    for (std::size_t start = 0; start < prg.size(); start += kFlashSectorBytes) {
        std::uint32_t built = core::crc32(prg.subspan(start, kFlashSectorBytes));
        archive(built);
    }
    file.insert(file.end(), kFlashMark.begin(), kFlashMark.end());
    std::uint32_t format = kFlashFormat;
    archive(format);
    return file;
}

FlashSave decode_flash(ByteView file, ByteView prg, std::size_t ram_bytes, std::string_view name) {
    if (file.size() >= kFlashTrailerBytes &&
        as_text(file.last(kFlashTrailerBytes)).starts_with(kFlashMark)) {
        return decode_own_flash(file, prg, ram_bytes, name);
    }
    if (as_text(file).starts_with(kIpsStart) && file.size() != prg.size()) {
        return {.flash = patched_flash(file.subspan(kIpsStart.size()), prg, name)};
    }
    if (file.size() != prg.size()) {
        refuse_flash(name, fmt::format("it holds {} bytes, but this cartridge has {} of flash",
                                       file.size(), prg.size()));
    }
    // A bare copy does not tell saves from code. Games leave the sector with their vectors alone.
    if (!std::ranges::equal(file.last(kFlashSectorBytes), prg.last(kFlashSectorBytes))) {
        refuse_flash(name,
                     "it is a copy of the flash of another ROM, or another build of this one");
    }
    return {.flash = {file.begin(), file.end()}};
}

}  // namespace mmc3kit::host

#include "emu/inspect/checks/seam.hpp"

#include <array>

#include "emu/inspect/checks/shared.hpp"

namespace mmc3kit::inspect {
namespace {

using LineColours = std::array<std::uint16_t, kScreenWidth>;

std::uint16_t colour_at(const FrameRecord& frame, const LineRecord& line, int x) {
    const int entry = frame.palette[trace_pixel(line, x).palette_index];
    const int colour = entry & ((line.mask & 1) != 0 ? 0x30 : 0x3F);
    if (is_black(colour)) return 0x0F;  // which emphasis does not tint
    return colour | (line.mask & 0xE0) << 1;
}

LineColours drawn_throughout_with(const core::Console& console, const FrameRecord& frame,
                                  LineRecord line, const PictureSetting& setting, int v) {
    line.mask = setting.mask;
    line.fine_x = setting.fine_x;
    for (TileFetch& tile : line.tiles) {
        tile = fetch_tile(console, setting, v);
        v = (v & 31) == 31 ? (v & ~31) ^ 0x400 : v + 1;
    }
    LineColours colours{};
    for (int x = 0; x < kScreenWidth; ++x) colours[x] = colour_at(frame, line, x);
    return colours;
}

LineColours as_drawn(const FrameRecord& frame, LineRecord line,
                     std::span<const SettingChange> changes) {
    line.mask = changes.front().before.mask;
    line.fine_x = changes.front().before.fine_x;
    LineColours colours{};
    for (int x = 0; x < kScreenWidth; ++x) {
        for (; !changes.empty() && changes.front().x <= x; changes = changes.subspan(1)) {
            line.mask = changes.front().after.mask;
            line.fine_x = changes.front().after.fine_x;
        }
        colours[x] = colour_at(frame, line, x);
    }
    return colours;
}

std::optional<Rectangle> where_they_differ(const LineColours& one, const LineColours& other,
                                           int line) {
    int first = 0;
    int end = kScreenWidth;
    while (first < end && one[first] == other[first]) ++first;
    while (first < end && one[end - 1] == other[end - 1]) --end;
    if (first == end) return std::nullopt;
    return Rectangle{first, line, end - first, 1};
}

}  // namespace

PictureSetting setting_of(const core::Console& console) {
    const core::PpuRegisters ppu = console.ppu();
    return {console.banks(), ppu.control, ppu.mask, ppu.fine_x};
}

TileFetch fetch_tile(const core::Console& console, const PictureSetting& setting, int v) {
    const std::span<const std::uint8_t> page =
        console.memory(core::Memory::kNametables)
            .subspan(std::size_t{0x400} * setting.banks.nametables[v >> 10 & 3]);
    const int attributes = page[0x3C0 | (v >> 4 & 0x38) | (v >> 2 & 7)];
    TileFetch tile;
    tile.nametable_address = 0x2000 | (v & 0x0FFF);
    tile.palette = attributes >> ((v >> 4 & 4) | (v & 2)) & 3;
    PatternFetch& row = tile.pattern;
    row.address = (setting.control & 0x10) << 8 | page[v & 0x3FF] << 4 | (v >> 12 & 7);
    row.bank = setting.banks.chr[slot_of(row)];
    const std::span<const std::uint8_t> chr = console.memory(core::Memory::kChr);
    row.low = chr[row.bank * kChrBankBytes + row.address % kChrBankBytes];
    row.high = chr[row.bank * kChrBankBytes + row.address % kChrBankBytes + 8];
    return tile;
}

std::optional<Rectangle> find_seam(const core::Console& console, const FrameRecord& frame, int line,
                                   std::span<const SettingChange> changes) {
    const LineRecord& record = frame.lines[line];
    int new_address = record.vram_address;
    for (const SettingChange& change : changes)
        new_address = change.vram_address.value_or(new_address);

    const LineColours drawn = as_drawn(frame, record, changes);
    const std::optional<Rectangle> late = where_they_differ(
        drawn, drawn_throughout_with(console, frame, record, changes.back().after, new_address),
        line);
    if (!late) return std::nullopt;
    const std::optional<Rectangle> early = where_they_differ(
        drawn,
        drawn_throughout_with(console, frame, record, changes.front().before, record.vram_address),
        line);
    if (!early) return std::nullopt;
    return late->width <= early->width ? late : early;
}

}  // namespace mmc3kit::inspect

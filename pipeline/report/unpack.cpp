#include "pipeline/report/unpack.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emu/core/cartridge/ines.hpp"
#include "pipeline/cover/pattern.hpp"
#include "pipeline/layout/layout.hpp"
#include "support/error.hpp"

namespace mmc3kit::pipeline {

ByteView tiles_in(ByteView file, bool prg) {
    if (file.empty()) throw InputError("is empty");
    if (as_text(file).starts_with("\x89PNG"))
        throw InputError("is a PNG already; unpack takes a .chr file or a ROM");
    if (!core::has_ines_magic(file)) return file;
    if (file.size() < core::kInesHeaderBytes) throw InputError("is cut off within its iNES header");
    const core::InesHeader header(file.first<core::kInesHeaderBytes>());
    if (file.size() < header.file_bytes()) {
        throw InputError(fmt::format("is cut off: its header promises {} bytes, and it has {}",
                                     header.file_bytes(), file.size()));
    }
    if (header.prg_bytes == 0) throw InputError("has no PRG ROM, so its header is damaged");
    if (prg) return file.subspan(header.prg_offset(), header.prg_bytes);
    if (header.chr_bytes == 0)
        throw Failure("has CHR RAM and no CHR ROM; --prg shows its PRG ROM, where the tiles are");
    return file.subspan(header.chr_offset(), header.chr_bytes);
}

Point place_in_sheet(int tile, int sprite_height) {
    const int tall = sprite_height / 8;
    const int sprite = tile / tall;
    return {8 * (sprite % kSheetColumns),
            sprite / kSheetColumns * sprite_height + 8 * (tile % tall)};
}

Raster<std::uint8_t> tile_sheet(ByteView chr, int sprite_height) {
    const int tiles = divide_up(static_cast<int>(chr.size()), kTileBytes);
    Bytes whole(chr.begin(), chr.end());
    whole.resize(static_cast<std::size_t>(tiles) * kTileBytes);
    const int length = divide_up(tiles, kSheetColumns * sprite_height / 8) * sprite_height;
    Raster<std::uint8_t> sheet(8 * kSheetColumns * divide_up(length, kMaxImageSide),
                               std::min(length, kMaxImageSide));
    for (int tile = 0; tile < tiles; ++tile) {
        const Point place = place_in_sheet(tile, sprite_height);
        const Point at{place.x + place.y / kMaxImageSide * 8 * kSheetColumns,
                       place.y % kMaxImageSide};
        for (int i = 0; i < 64; ++i)
            sheet.at(at.x + i % 8, at.y + i / 8) = chr_value(whole, tile, i % 8, i / 8);
    }
    return sheet;
}

}  // namespace mmc3kit::pipeline

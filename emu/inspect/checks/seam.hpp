// Whether writes that fall inside a line show on it.
//
// The line is drawn again as if the writes had all come after it, and as if they had all come
// before it. A seam shows only if what the PPU drew looks like neither.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "emu/core/console.hpp"
#include "emu/inspect/model/frame_record.hpp"

namespace mmc3kit::inspect {

// What shapes the picture from the next pixel or fetch on.
struct PictureSetting {
    BankMap banks;
    std::uint8_t control = 0;
    std::uint8_t mask = 0;
    std::uint8_t fine_x = 0;
};

PictureSetting setting_of(const core::Console& console);

// What the PPU would fetch with its address at `v`.
TileFetch fetch_tile(const core::Console& console, const PictureSetting& setting, int v);

struct SettingChange {
    int x = 0;  // the first pixel after the write; negative if it fell on the line before
    PictureSetting before;
    PictureSetting after;
    std::optional<std::uint16_t> vram_address;  // if the write set v
};

// The pixels that are not yet, or are already, as the whole line should be: the narrower of the
// two. `changes` are in order and not empty. The nametables must not have changed since the line.
std::optional<Rectangle> find_seam(const core::Console& console, const FrameRecord& frame, int line,
                                   std::span<const SettingChange> changes);

}  // namespace mmc3kit::inspect

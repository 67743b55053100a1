// Everything that the Inspection saw during one frame, as plain data.
//
// A frame runs from the start of one vblank to the start of the next: first the NMI and the
// uploads, then the picture that they prepared.
//
// CHR is numbered as one space, the ROM and then the RAM: 1 KiB bank `chr_rom_banks` is the first
// bank of CHR RAM. Banks are those that the chips see, after wrapping to their size.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "emu/core/observer.hpp"
#include "emu/inspect/model/event.hpp"
#include "emu/inspect/model/place.hpp"

namespace mmc3kit::inspect {

inline constexpr int kOamSprites = 64;
inline constexpr int kSpritesPerLine = 8;
inline constexpr int kTilesPerLine = 33;
inline constexpr int kOamDmaCycles = 513;  // or one more

using core::BankMap;
using core::PatternFetch;
using core::SpriteFetch;
using core::TileFetch;

inline bool enables_rendering(int mask) { return (mask & 0x18) != 0; }  // of $2001

inline int slot_of(const PatternFetch& row) { return row.address / kChrBankBytes; }
inline int tile_in_bank(const PatternFetch& row) {
    return row.address % kChrBankBytes / kTileBytes;
}
inline int chr_tile_of(const PatternFetch& row) {
    return row.bank * (kChrBankBytes / kTileBytes) + tile_in_bank(row);
}
inline bool is_blank(const PatternFetch& row) { return (row.low | row.high) == 0; }
// 0-3; column 0 is the leftmost as stored.
inline int pixel_of(const PatternFetch& row, int column) {
    return (row.low >> (7 - column) & 1) | (row.high >> (7 - column) & 1) << 1;
}
// 0-3 at that column of the screen; 0 beside the sprite.
inline int pixel_at(const SpriteFetch& sprite, int screen_x) {
    const int column = screen_x - sprite.x;
    if (column < 0 || column > 7) return 0;
    return pixel_of(sprite.pattern, (sprite.attributes & 0x40) != 0 ? 7 - column : column);
}

// One visible line. Banks and registers are as the line began; the fetches are exact.
struct LineRecord : core::LineFetches {
    std::uint16_t scroll_x = 0;  // of the line's first pixel in the four nametables: 0-511
    std::uint16_t scroll_y = 0;  // 0-479
    // Bit n is OAM entry n. This and sprites_wanted are empty while sprites are not shown.
    std::uint64_t sprites_drawn = 0;

    bool shows_background() const { return (mask & 0x08) != 0; }
    bool shows_sprites() const { return (mask & 0x10) != 0; }
    bool rendering() const { return enables_rendering(mask); }
    // Where each layer begins: 8 if the left edge is masked, past the right edge if it is off.
    int first_background_x() const {
        return !shows_background() ? kScreenWidth : (mask & 2) != 0 ? 0 : 8;
    }
    int first_sprite_x() const { return !shows_sprites() ? kScreenWidth : (mask & 4) != 0 ? 0 : 8; }
    // Whether any pixel of tiles[n] is on screen.
    bool shows_tile(int n) const {
        const int left = 8 * n - fine_x;
        return shows_background() && left < kScreenWidth && left + 8 > first_background_x() &&
               tiles[n].nametable_address != 0;
    }
    std::span<const SpriteFetch> fetched_sprites() const { return {sprites.data(), sprite_count}; }
    int sprite_height() const { return (control & 0x20) != 0 ? 16 : 8; }
    std::uint64_t sprites_dropped() const { return sprites_wanted & ~sprites_drawn; }
    int wanted_count() const { return std::popcount(sprites_wanted); }
    int dropped_count() const { return std::popcount(sprites_dropped()); }
};

// One OAM entry over the whole picture.
struct SpriteRecord {
    std::uint8_t y = 0xFF;  // as in OAM: the top row is on line y + 1
    std::uint8_t tile = 0;
    std::uint8_t attributes = 0;
    std::uint8_t x = 0;
    std::uint8_t height = 8;
    std::uint8_t rows_wanted = 0;  // rows on lines that show sprites; 0 if parked
    std::uint8_t rows_drawn = 0;
    bool blank = true;                  // its tile has no opaque pixel
    std::uint16_t pattern_address = 0;  // of its tile (the upper of two), on its first wanted line
    std::uint16_t bank = 0;             // the 1 KiB bank there, whether it was drawn or dropped

    Rectangle rectangle() const { return {x, y + 1, 8, height}; }
    int tile_in_bank() const { return pattern_address % kChrBankBytes / kTileBytes; }
};

// One run of a handler, kept in the frame that it began in.
struct InterruptRecord {
    EventKind kind = EventKind::kNmi;  // kNmi, kIrq or kBrk
    std::uint8_t sources = 0;          // IrqSource bits
    CodeAddress handler;
    CodeAddress interrupted;
    std::optional<Moment> asserted;  // by the MMC3
    Moment entered;                  // the handler's first instruction
    std::optional<Moment> acknowledged;
    std::optional<Moment> returned;  // empty if it was still running when the frame ended
};

// Time in one routine: what a JSR or an interrupt entered, or the code that reset runs.
struct RoutineCycles {
    CodeAddress entry;
    std::uint32_t calls = 0;
    std::uint32_t self_cycles = 0;   // these add up to the frame's cycles
    std::uint32_t total_cycles = 0;  // with what it calls, without the interrupts that fell in it
};

struct FrameRecord {
    std::uint32_t number = 0;
    std::uint64_t first_cycle = 0;
    std::uint32_t cycles = 0;
    std::uint16_t lines_per_frame = 262;  // the pre-render line is the last
    std::uint16_t vblank_line = 241;
    std::uint16_t chr_rom_banks = 0;

    std::vector<Event> events;  // in order of time
    std::vector<InterruptRecord> interrupts;
    std::vector<RoutineCycles> routines;  // those that ran, in no order

    int lines_drawn = 0;  // kScreenHeight once the frame is whole
    std::array<LineRecord, kScreenHeight> lines{};
    std::array<SpriteRecord, kOamSprites> sprites{};
    std::array<std::uint8_t, 32> palette{};  // on the first rendered line
    std::vector<std::uint16_t> tiles_drawn;  // each chr_tile_of() that was shown, once

    std::uint32_t vblank_cycles = 0;       // from the frame's start to the pre-render line
    std::uint32_t vblank_cycles_used = 0;  // to the last PPU write of the upload; may be more
    int rendered_lines = 0;
    bool pad_read = false;
    bool lag = false;  // as the lag-frame check judges it

    // 15, or 16 on PAL.
    int dots_in_five_cycles() const { return lines_per_frame - vblank_line > 21 ? 16 : 15; }
    // When the beam was at that dot of lines 0-240; needs a whole frame.
    Moment moment_at(int line, int dot) const;
    // Where the beam was a few cycles before `at`.
    Moment moment_before(Moment at, std::uint64_t cycles_earlier) const;
    // Lines since the frame began, for ordering and plotting: 0 for the first line of vblank.
    int lines_into_frame(int line) const {
        return (line - vblank_line + lines_per_frame) % lines_per_frame;
    }
};

// What put one pixel on the screen.
struct PixelSource {
    enum class Layer : std::uint8_t { kBackdrop, kBackground, kSprite };

    Layer layer = Layer::kBackdrop;
    int palette_index = 0;              // 0-31, into FrameRecord::palette
    std::optional<TileFetch> tile;      // the background tile there, opaque or not
    std::optional<SpriteFetch> sprite;  // the frontmost opaque sprite there, even if behind it
};

// x and y must lie in the picture.
PixelSource trace_pixel(const FrameRecord& frame, int x, int y);
PixelSource trace_pixel(const LineRecord& line, int x);

}  // namespace mmc3kit::inspect

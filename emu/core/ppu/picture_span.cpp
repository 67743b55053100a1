// Any part of dots 1-256 that lies between two accesses. Fetching, finding the next line's sprites
// and drawing do not affect each other there, so each is run through the whole part in turn.
#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "emu/core/ppu/ppu.hpp"
#include "emu/core/ppu/schedule.hpp"
#include "emu/core/ppu/scroll.hpp"

namespace mmc3kit::core {
namespace {

constexpr int kShortestSpan = 3;  // dots; fewer are stepped sooner

}  // namespace

// Up to that dot. False, with nothing done, where the next dot must be stepped.
bool Ppu::run_picture_span(int end) {
    const int first = dot_;
    if (end - first < kShortestSpan) return false;
    const bool visible = line_ < kScreenHeight;
    const int dots_into_tile = (first - 1) % kDotsPerTile;
    const BackgroundPipeline shifters = background_.before_shifts(dots_into_tile);
    const bool sprites_start_early = first == 1 && sprites_.armed_late && sprites_.loaded != 0;
    if (visible && (!shifters.holds_whole_tiles() || sprites_start_early)) return false;

    PixelSpan span{.first = first - 1,
                   .end = end - 1,
                   .fine_y = scroll::fine_y(v_),
                   .rows = {shifters.held(0), shifters.held(1)}};
    if (dots_into_tile != 0) {
        fetch_part_of_tile(std::min(kDotsPerTile - dots_into_tile, end - first));
        span.rows[span.row_count++] = background_.fetched;
    }
    if (end - dot_ >= kDotsPerTile) fetch_whole_tiles((end - dot_) / kDotsPerTile);
    fetch_part_of_tile(end - dot_);
    if (end == kFirstSpriteDot) v_ = scroll::next_row(v_);
    if (!visible) return true;

    evaluate_span(first, end);
    if (const int hit = draw_span(span); hit != 0) {
        hit_sprite_zero(hit - dot_);
        if (hit + 1 < end) {
            status_ |= kZeroHit;
            coming_status_ &= ~kZeroHit;
        }
    }
    if (end == kFirstSpriteDot) finish_picture_line();
    return true;
}

void Ppu::fetch_part_of_tile(int dots) {
    background_.shift(dots);
    for (; dots > 0; --dots) {
        fetch_tile_dot();
        advance(1);
    }
}

void Ppu::fetch_whole_tiles(int tiles) {
    drive_a12(false);
    if (background_table() != 0) {
        const int last_fall = (tiles - 1) * kDotsPerTile;
        if (tiles == 1) drive_a12(true, kDotsToPattern);
        if (tiles > 1) repeat_high_fetches(kDotsToPattern, last_fall);
    }
    const int fetched_before = (dot_ - 1) / kDotsPerTile;
    tile_strip_.find(cartridge_, scroll::columns_on(v_, -fetched_before), background_table());
    const int first = TileStrip::kPrefetched + fetched_before;
    const int last = first + tiles - 1;
    if (observer_ != nullptr && line_ < kScreenHeight) record_tile_strip(first, last + 1);

    const int fine_y = scroll::fine_y(v_);
    if (tiles == 1) {
        background_.push(tile_strip_.row(last, fine_y));
    } else {
        background_.fill(tile_strip_.row(last - 1, fine_y), tile_strip_.row(last, fine_y));
    }
    background_.tile = tile_strip_[last].number;
    fetch_address_ = tile_row_address() | 8;
    vram_data_ = background_.fetched.high;
    v_ = scroll::columns_on(v_, tiles);
    advance(tiles * kDotsPerTile);
}

void Ppu::evaluate_span(int dot, int end) {
    SpritePipeline& s = sprites_;
    if (dot <= kLastClearingDot) {
        const int last = std::min(end - 1, kLastClearingDot);
        s.bus = 0xFF;
        s.secondary_address = last / 2 % 32;
        std::fill(s.secondary.begin() + (dot - 1) / 2, s.secondary.begin() + last / 2, 0xFF);
        dot = last + 1;
    }
    while (dot < end) {
        status_ |= std::exchange(coming_status_, 0);
        // A byte takes an odd dot and the even one after it. The first is like no other.
        const bool between_bytes = dot % 2 != 0 && dot != kLastClearingDot + 1;
        const int bytes = between_bytes && end - dot >= 2 ? evaluate_entries((end - dot) / 2) : 0;
        if (bytes == 0) evaluate_dot(dot);
        dot += bytes == 0 ? 1 : 2 * bytes;
    }
}

// The usual cases: the search is over, passes over entries that are out of range, or copies one
// that is not. Returns how many of that many bytes it has dealt with.
int Ppu::evaluate_entries(int bytes) {
    SpritePipeline& s = sprites_;
    if (s.done) {
        s.bus = s.secondary[s.secondary_address];
        oam_address_ = (oam_address_ & 0xFC) + 4 * bytes;
        return bytes;
    }
    if (s.full || s.bytes_to_copy != 0 || (oam_address_ | s.secondary_address) % 4 != 0) return 0;

    const int entry = oam_address_ / 4;
    const int unwanted = std::countr_zero(oam_.in_range(line_, sprite_height()) >> entry);
    const int entries = unwanted == 0 ? 1 : std::min({unwanted, 64 - entry, bytes});
    if (unwanted != 0) {
        s.bus = s.secondary[s.secondary_address] = oam_[4 * (entry + entries - 1)];
    } else if (bytes >= 4) {
        std::memcpy(&s.secondary[s.secondary_address], &oam_.bytes()[oam_address_], 4);
        s.bus = oam_[oam_address_ + 3];
        s.secondary_address = (s.secondary_address + 4) % 32;
        s.full = s.secondary_address == 0;
    } else {
        return 0;
    }
    s.done = entry + entries == 64;
    oam_address_ += 4 * entries;
    return unwanted == 0 ? 4 : entries;
}

}  // namespace mmc3kit::core

// Parts of a line that nothing disturbs, each run at once. Every one must leave exactly the state
// that step_dot() would; the tests hold them to it under randomly timed writes.
#include <bit>
#include <cstring>
#include <utility>

#include "emu/core/ppu/ppu.hpp"
#include "emu/core/ppu/schedule.hpp"
#include "emu/core/ppu/scroll.hpp"

namespace mmc3kit::core {
namespace {

// A sprite stretch starts a dot into its first slot, so it is that much nearer to the patterns.
constexpr int kSpriteStretchDot = kFirstSpriteDot + 1;
constexpr int kStretchDotsToPattern = kDotsToPattern - 1;

}  // namespace

// False if the next dot starts no stretch that fits. The dots that set a flag or may be skipped
// never do.
bool Ppu::run_stretch(Dots available) {
    const Dots start = time_;
    const int end = static_cast<int>(std::min<Dots>(dot_ + available, kDotsPerLine));
    const bool pre_render = line_ == pre_render_line();
    if (!rendering()) {
        const bool sets_flags = pre_render || line_ == clock_.timing.vblank_line;
        if (skipped_dot_ || (sets_flags && dot_ <= kFlagDot)) return false;
        run_idle(end - dot_);
        return true;
    }
    if (dot_ == 0) {
        if (pre_render || end < kSpriteStretchDot || !picture_stretch_is_plain()) return false;
        const int sprites = run_picture_stretch();
        if (end >= kFirstPrefetchDot) run_all_sprite_slots(sprites);
    } else if (dot_ <= kLastPictureDot) {
        return (!pre_render || dot_ != kFlagDot) &&
               run_picture_span(std::min(end, kFirstSpriteDot));
    }
    run_blanking(pre_render ? std::min(end, kLastDot - 1) : end);
    return time_ != start;
}

// From dot 257 or later, up to that dot.
void Ppu::run_blanking(int end) {
    while (dot_ != 0 && dot_ < end) {
        if (dot_ == kFirstPrefetchDot && end == kDotsPerLine) {
            run_prefetch_stretch();
        } else if (dot_ < kFirstPrefetchDot && dot_ % kDotsPerTile == 2 &&
                   end - dot_ >= kDotsPerTile) {
            run_sprite_slots((std::min(end, kFirstPrefetchDot + 1) - dot_) / kDotsPerTile);
        } else if (dot_ < kFirstPrefetchDot && line_ < kScreenHeight) {
            // Whole slots go on from a slot's second dot.
            const bool slots_follow = dot_ % kDotsPerTile == 1 && end - dot_ > kDotsPerTile;
            fetch_part_of_slot(slots_follow ? dot_ + 1 : end);
        } else {
            render_dot();
            advance(1);
        }
    }
}

void Ppu::run_idle(int dots) {
    if (line_ < kScreenHeight && dot_ <= kLastPictureDot) {
        if (dot_ == 0 && observer_ != nullptr) record_line_start();
        const int first = std::max(dot_ - 1, 0);
        const int end = std::min(dot_ + dots - 1, kScreenWidth);
        std::fill_n(picture_.begin() + line_ * kScreenWidth + first, end - first, blank_pixel());
        if (end == kScreenWidth) finish_picture_line();
    }
    advance(dots);
}

bool Ppu::picture_stretch_is_plain() const {
    const bool sprites_wait = sprites_.armed && !sprites_.armed_late;
    return oam_address_ == 0 && background_.holds_whole_tiles() &&
           (sprites_wait || sprites_.loaded == 0);
}

// Dots 0-257 of a visible line. Returns the number of sprites found for the next.
int Ppu::run_picture_stretch() {
    if (observer_ != nullptr) record_line_start();
    const bool high_table = background_table() != 0;
    if (!std::exchange(skipped_dot_, false)) drive_a12(high_table);
    drive_a12(false, 1);
    if (high_table) repeat_high_fetches(1 + kDotsToPattern, kLastPictureTileDot);

    tile_strip_.find(cartridge_, v_, background_table());
    const int fine_y = scroll::fine_y(v_);
    if (observer_ != nullptr) record_tile_strip(TileStrip::kPrefetched, TileStrip::kTiles);
    if (const int hit = draw_line(fine_y); hit != 0) hit_sprite_zero(hit);
    constexpr int kLast = TileStrip::kTiles - 1;
    background_.fill(tile_strip_.row(kLast - 1, fine_y), tile_strip_.row(kLast, fine_y));
    background_.tile = tile_strip_[kLast].number;
    vram_data_ = background_.fetched.high;
    v_ = scroll::next_row(v_ ^ 0x0400);

    status_ |= std::exchange(coming_status_, 0);
    const int sprites = evaluate_line();
    finish_picture_line();
    advance(kSpriteStretchDot - 1);
    begin_sprite_fetches();
    advance(1);
    return sprites;
}

// Pattern fetches from $1000, eight dots apart. Only the first rise can be a clock, as the gaps
// after it are four dots. Both arguments count from the next dot.
void Ppu::repeat_high_fetches(int first_rise, int last_fall) {
    drive_a12(true, first_rise);
    if (counter_ != nullptr) counter_->a12.fell_at = time_ + last_fall;
}

int Ppu::evaluate_line() {
    std::array<std::uint8_t, 32>& secondary = sprites_.secondary;
    secondary.fill(0xFF);
    std::uint64_t left = oam_.in_range(line_, sprite_height());
    sprites_.found_zero = (left & 1) != 0;
    int filled = 0;
    int entry = -1;
    for (; left != 0 && filled < 32; left &= left - 1, filled += 4) {
        entry = std::countr_zero(left);
        std::memcpy(&secondary[filled], &oam_.bytes()[entry * 4], 4);
    }
    if (filled == 32) {
        if ((status_ & kOverflow) == 0 && finds_overflow(line_, entry + 1)) status_ |= kOverflow;
    } else if (entry != 63) {
        // Each Y is written before it is tested, so the last one stays behind.
        secondary[filled] = oam_[63 * 4];
    }
    return filled / 4;
}

// The faulty search that follows the eighth sprite.
bool Ppu::finds_overflow(int line, int first_entry) const {
    bool found = false;
    for (int entry = first_entry; entry < 64; ++entry) {
        found |= in_range(oam_[entry * 4 + (entry - first_entry) % 4], line);
    }
    return found;
}

// Returns the address of the low plane.
std::uint16_t Ppu::fetch_sprite(int slot) {
    sprites_.tile = sprites_.secondary[slot * 4 + 1];
    const std::uint16_t address = sprite_row_address(sprites_.units[slot].attributes);
    vram_data_ = cartridge_.read_ppu(address | 8);
    load_sprite(slot, address, cartridge_.read_ppu(address), vram_data_);
    return address;
}

// Dots 258-320, straight after the evaluation that found that many sprites.
void Ppu::run_all_sprite_slots(int found) {
    SpritePipeline& s = sprites_;
    const bool tall = sprite_height() == 16;
    unsigned low_slots = tall || (control_ & kHighSpriteTable) != 0 ? 0 : 0xFF;
    // A unit takes the last two bytes of its entry, and is blank unless it is loaded below.
    auto entries = std::bit_cast<std::array<std::uint32_t, 8>>(s.secondary);
    for (std::uint32_t& entry : entries)
        entry &= std::bit_cast<std::uint32_t>(SpriteUnit{0, 0, 0xFF, 0xFF});
    s.units = std::bit_cast<std::array<SpriteUnit, 8>>(entries);
    s.loaded = 0;
    for (int slot = 0; slot < found; ++slot) {
        s.y = s.secondary[slot * 4];
        if ((fetch_sprite(slot) & kA12) == 0) low_slots |= 1U << slot;
    }
    s.y = s.secondary[7 * 4];
    s.tile = s.secondary[7 * 4 + 1];
    const std::uint16_t last_address = sprite_row_address(s.units[7].attributes) | 8;
    vram_data_ = cartridge_.read_ppu(last_address);
    fetch_address_ = last_address;
    s.bus = s.units[7].x;
    s.secondary_address = 0;

    if (low_slots == 0) {
        repeat_high_fetches(kStretchDotsToPattern, (kSpriteSlots - 1) * kDotsPerTile - 1);
    } else if (low_slots != 0xFF) {
        for (int slot = 0; slot < kSpriteSlots; ++slot) {
            drive_a12(false, kDotsPerTile * slot - 1);
            drive_a12((low_slots >> slot & 1) == 0, kDotsPerTile * slot + kStretchDotsToPattern);
        }
    }
    advance(kFirstPrefetchDot - kSpriteStretchDot);
}

// From the second dot of a slot to the first dot of the slot that many further on, or to dot 320.
void Ppu::run_sprite_slots(int slots) {
    SpritePipeline& s = sprites_;
    const int first = (dot_ - kSpriteStretchDot) / kDotsPerTile;
    const int end = first + slots;
    for (int slot = first; slot < end; ++slot) {
        const int ahead = (slot - first) * kDotsPerTile;
        if (slot != first) s.y = s.secondary[slot * 4];
        s.units[slot] = {0, 0, s.secondary[slot * 4 + 2], s.secondary[slot * 4 + 3]};
        s.loaded &= ~(1 << slot);
        // Of a blank slot, only the last fetch is left to be seen.
        if (in_range(s.y) || slot == end - 1) fetch_address_ = fetch_sprite(slot) | 8;
        const bool high = sprite_height() == 16 ? (s.secondary[slot * 4 + 1] & 1) != 0
                                                : (control_ & kHighSpriteTable) != 0;
        drive_a12(false, std::max(ahead - 1, 0));
        drive_a12(high, ahead + kStretchDotsToPattern);
    }
    s.bus = s.units[end - 1].x;
    s.secondary_address = oam_address_ = 0;
    if (line_ == pre_render_line() && dot_ + slots * kDotsPerTile > kFirstScrollCopyDot &&
        dot_ <= kLastScrollCopyDot) {
        v_ = scroll::with_bits(v_, t_, scroll::kVerticalBits);
    }
    advance(slots * kDotsPerTile - 1);
    if (end == kSpriteSlots) return;
    put_address(scroll::tile_address(v_));
    s.bus = s.y = s.secondary[end * 4];
    s.secondary_address = end * 4 + 1;
    advance(1);
}

// Dots 321-340 of a visible line.
void Ppu::run_prefetch_stretch() {
    drive_a12(false);
    if (background_table() != 0) {
        drive_a12(true, kDotsToPattern);
        drive_a12(false, TileStrip::kPrefetched * kDotsPerTile);
    }
    const std::uint16_t first = v_;
    const int fine_y = scroll::fine_y(v_);
    v_ = scroll::next_column(scroll::next_column(v_));
    tile_strip_.find(cartridge_, v_, background_table());
    background_.fill(tile_strip_.row(0, fine_y), tile_strip_.row(1, fine_y));
    if (observer_ != nullptr) {
        for (int n = 0; n < TileStrip::kPrefetched; ++n) {
            record_tile(n, n == 0 ? first : scroll::next_column(first),
                        background_table() | tile_strip_[n].number << 4 | fine_y,
                        background_.held(n));
        }
    }
    fetch_address_ = scroll::tile_address(v_);
    background_.tile = vram_data_ = tile_strip_[TileStrip::kPrefetched].number;
    sprites_.bus = sprites_.secondary[0];
    sprites_.armed = true;
    advance(kDotsPerLine - kFirstPrefetchDot);
}

}  // namespace mmc3kit::core

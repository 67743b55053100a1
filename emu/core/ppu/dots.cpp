// Rendering, one dot at a time. A fetch takes two: an odd dot puts out the address, and the even
// dot after it reads.
#include "emu/core/ppu/ppu.hpp"
#include "emu/core/ppu/schedule.hpp"
#include "emu/core/ppu/scroll.hpp"

namespace mmc3kit::core {
namespace {

// The place in its line of the tile that is being fetched. The prefetch has taken the first two.
int tile_fetched_on(int dot) {
    return dot >= kFirstPrefetchDot ? (dot - kFirstPrefetchDot) / kDotsPerTile
                                    : (dot - 1) / kDotsPerTile + TileStrip::kPrefetched;
}

}  // namespace

void Ppu::render_dot() {
    const bool visible = line_ < kScreenHeight;
    if (dot_ == 0) {
        // The idle dot starts a pattern fetch that is never finished, unless it stands in for the
        // dot that was skipped (wiki, "PPU rendering"). Without it, A12 would stay low for long
        // enough to clock an MMC3 twice a line when the background is at $1000.
        if (visible && !skipped_dot_) drive_a12(background_table() != 0);
    } else if (dot_ <= kLastPictureDot) {
        if (visible) {
            draw_dot();
            evaluate_dot(dot_);
        }
        fetch_background_dot();
        if (dot_ == kLastPictureDot) {
            v_ = scroll::next_row(v_);
            if (visible) finish_picture_line();
        }
    } else if (dot_ <= kLastSpriteDot) {
        fetch_sprite_dot();
        if (!visible && dot_ >= kFirstScrollCopyDot && dot_ <= kLastScrollCopyDot) {
            v_ = scroll::with_bits(v_, t_, scroll::kVerticalBits);
        }
    } else if (dot_ <= kLastPrefetchDot) {
        // What $2004 shows until the line ends (AccuracyCoin, "$2004 Stress Test").
        sprites_.bus = sprites_.secondary[0];
        fetch_background_dot();
    } else {
        if (dot_ % 2 != 0) {
            put_address(scroll::tile_address(v_));
        } else {
            background_.tile = get_data(scroll::tile_address(v_));
        }
        // With rendering off on this dot, sprites do not wait for their X (AccuracyCoin, "Stale
        // Sprite Shift Registers").
        if (dot_ == kSpriteArmingDot) sprites_.armed = true;
    }
}

void Ppu::put_address(std::uint16_t address) {
    drive_a12((address & kA12) != 0);
    if ((data_reads_ & 1) == 0) {
        fetch_address_ = address;
        return;
    }
    // A $2007 read keeps the pins as inputs, so the latch takes the data that is on them
    // (AccuracyCoin, "ALE + Read").
    fetch_address_ = (address & 0xFF00) | vram_data_;
    get_data(address);
}

// Only the low byte of an address is latched, so the high byte follows v even after the fetch has
// begun (AccuracyCoin, "Hybrid Addresses").
std::uint8_t Ppu::get_data(std::uint16_t address) {
    drive_a12((address & kA12) != 0);
    vram_data_ = cartridge_.read_ppu((address & 0xFF00) | (fetch_address_ & 0xFF));
    return vram_data_;
}

std::uint16_t Ppu::tile_row_address() const {
    return background_table() | background_.tile << 4 | scroll::fine_y(v_);
}

void Ppu::fetch_background_dot() {
    background_.shift();
    fetch_tile_dot();
}

void Ppu::fetch_tile_dot() {
    TileRow& row = background_.fetched;
    switch (dot_ % kDotsPerTile) {
        case 1: put_address(scroll::tile_address(v_)); break;
        case 2: background_.tile = get_data(scroll::tile_address(v_)); break;
        case 3: put_address(scroll::attribute_address(v_)); break;
        case 4:
            row.palette = scroll::palette_in(get_data(scroll::attribute_address(v_)), v_);
            break;
        case 5: put_address(tile_row_address()); break;
        case 6: row.low = get_pattern(); break;
        case 7: put_address(tile_row_address() | 8); break;
        default:
            row.high = get_pattern();
            background_.load();
            if (observer_ != nullptr)
                record_tile(tile_fetched_on(dot_), v_, tile_row_address(), row);
            v_ = scroll::next_column(v_);
    }
}

void Ppu::draw_dot() {
    const int x = dot_ - 1;
    const int background = x >= first_background_x() ? background_.pixel(fine_x_) : 0;
    int index = background;
    // After a skipped dot, each sprite's first pixel is at X = 0 (AccuracyCoin, "Sprites On
    // Scanline 0").
    const bool waits = sprites_.armed && (x != 0 || !sprites_.armed_late);
    bool taken = x < first_sprite_x();
    for (unsigned left = sprites_.loaded; left != 0; left &= left - 1) {
        const int slot = std::countr_zero(left);
        SpriteUnit& unit = sprites_.units[slot];
        if (waits && x < unit.x) continue;
        const int colour = unit.low >> 7 | (unit.high >> 7) << 1;
        unit.low <<= 1;
        unit.high <<= 1;
        if ((unit.low | unit.high) == 0) sprites_.loaded &= ~(1 << slot);
        if (colour == 0 || taken) continue;
        taken = true;
        // The last column makes no hit (sprite_hit_tests_2005.10.05/06.right_edge).
        if (slot == 0 && sprites_.first_is_zero && background != 0 && dot_ != kLastPictureDot) {
            hit_sprite_zero(0);
        }
        if (background == 0 || (unit.attributes & kBehind) == 0) {
            index = 0x10 | (unit.attributes & 3) << 2 | colour;
        }
    }
    picture_[line_ * kScreenWidth + x] = palette_.pixel(index);
}

// With rendering off, an address in the palette shows that colour instead of the backdrop (wiki,
// "PPU rendering").
std::uint16_t Ppu::blank_pixel() const { return palette_.pixel(is_palette_address(v_) ? v_ : 0); }

void Ppu::finish_picture_line() {
    // The units count their X down whether rendering is on or not (AccuracyCoin, "Stale Sprite
    // Shift Registers").
    if (sprites_.armed) {
        for (SpriteUnit& unit : sprites_.units) unit.x = 0;
    }
    sprites_.armed = sprites_.armed_late = false;
    if (observer_ != nullptr) record_line_end();
}

}  // namespace mmc3kit::core

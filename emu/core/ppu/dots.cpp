// Rendering, one dot at a time. A fetch takes two: an odd dot puts out the address, and the even
// dot after it reads.
#include "emu/core/ppu/ppu.hpp"
#include "emu/core/ppu/scroll.hpp"

namespace mmc3kit::core {

void Ppu::render_dot() {
    const bool visible = line_ < kScreenHeight;
    if (dot_ == 0) {
        // The idle dot starts a pattern fetch that is never finished, unless it stands in for the
        // dot that was skipped.
        if (visible && !skipped_dot_) drive_a12(background_table() != 0);
    } else if (dot_ <= kScreenWidth) {
        if (visible) {
            draw_dot();
            evaluate_dot();
        }
        fetch_background_dot();
        if (dot_ == kScreenWidth) {
            v_ = scroll::next_row(v_);
            if (visible) finish_picture_line();
        }
    } else if (dot_ <= 320) {
        fetch_sprite_dot();
        if (!visible && dot_ >= 280 && dot_ <= 304) {
            v_ = scroll::with_bits(v_, t_, scroll::kVerticalBits);
        }
    } else if (dot_ <= 336) {
        sprites_.bus = sprites_.secondary[0];
        fetch_background_dot();
    } else {
        if (dot_ % 2 != 0) {
            put_address(scroll::tile_address(v_));
        } else {
            background_.tile = get_data(scroll::tile_address(v_));
        }
        if (dot_ == 339) sprites_.armed = true;
    }
}

void Ppu::put_address(std::uint16_t address) {
    drive_a12((address & 0x1000) != 0);
    if ((data_reads_ & 1) == 0) {
        fetch_address_ = address;
        return;
    }
    // A $2007 read keeps the pins as inputs, so the latch takes the data that is on them.
    fetch_address_ = (address & 0xFF00) | vram_data_;
    get_data(address);
}

// The high byte of a nametable address follows v even after the fetch has begun.
std::uint8_t Ppu::get_data(std::uint16_t address) {
    drive_a12((address & 0x1000) != 0);
    vram_data_ = cartridge_.read_ppu((address & 0xFF00) | (fetch_address_ & 0xFF));
    return vram_data_;
}

std::uint16_t Ppu::tile_row_address() const {
    return background_table() | background_.tile << 4 | scroll::fine_y(v_);
}

void Ppu::fetch_background_dot() {
    background_.shift();
    TileRow& row = background_.fetched;
    switch (dot_ & 7) {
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
            if (observer_ != nullptr) {
                record_tile(dot_ > 320 ? dot_ / 8 - 41 : dot_ / 8 + 1, v_, tile_row_address(), row);
            }
            v_ = scroll::next_column(v_);
    }
}

void Ppu::draw_dot() {
    const int x = dot_ - 1;
    const int background = x >= first_background_x() ? background_.pixel(fine_x_) : 0;
    int index = background;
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
        if (slot == 0 && sprites_.first_is_zero && background != 0 && x != 255) hit_sprite_zero(0);
        if (background == 0 || (unit.attributes & kBehind) == 0) {
            index = 0x10 | (unit.attributes & 3) << 2 | colour;
        }
    }
    picture_[line_ * kScreenWidth + x] = palette_.pixel(index);
}

// With rendering off, an address in the palette shows that colour instead of the backdrop.
std::uint16_t Ppu::blank_pixel() const { return palette_.pixel(is_palette_address(v_) ? v_ : 0); }

void Ppu::finish_picture_line() {
    // The units count their X down whether rendering is on or not.
    if (sprites_.armed) {
        for (SpriteUnit& unit : sprites_.units) unit.x = 0;
    }
    sprites_.armed = sprites_.armed_late = false;
    if (observer_ != nullptr) record_line_end();
}

}  // namespace mmc3kit::core

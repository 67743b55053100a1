// Finding and fetching the next line's sprites, one dot at a time. AccuracyCoin's "$2004 Stress
// Test" reads the byte in transit on every dot.
#include "emu/core/ppu/ppu.hpp"
#include "emu/core/ppu/schedule.hpp"
#include "emu/core/ppu/scroll.hpp"

namespace mmc3kit::core {

void Ppu::evaluate_dot(int dot) {
    SpritePipeline& s = sprites_;
    if (dot <= kLastClearingDot) {
        s.bus = 0xFF;
        s.secondary_address = (dot / 2) % 32;
        if (dot % 2 == 0) s.secondary[dot / 2 - 1] = 0xFF;
    } else if (dot % 2 != 0) {
        if (dot == kLastClearingDot + 1) {
            s.secondary_address = s.bytes_to_copy = 0;
            s.full = s.done = s.found_zero = false;
        }
        s.bus = oam_[oam_address_];
    } else {
        evaluate_byte(dot);
    }
}

void Ppu::evaluate_byte(int dot) {
    SpritePipeline& s = sprites_;
    const bool wanted = in_range(s.bus);
    // Once writing stops, the write cycles read instead.
    if (s.done || s.full) {
        s.bus = s.secondary[s.secondary_address];
    } else {
        s.secondary[s.secondary_address] = s.bus;
    }

    int next = (oam_address_ & 0xFC) + 4;
    if (s.done) {
        oam_address_ = next;
        return;
    }
    if (s.bytes_to_copy == 0 && wanted) {
        s.bytes_to_copy = 4;
        // Whichever entry comes first counts as sprite 0 (AccuracyCoin, "Arbitrary Sprite Zero").
        if (dot == kLastClearingDot + 2) s.found_zero = true;
        if (s.full) coming_status_ |= kOverflow;
    }
    if (s.bytes_to_copy != 0) {
        next = oam_address_ + 1;
        const bool last = --s.bytes_to_copy == 0;
        // X goes through the range test too, which realigns an address that started astray
        // (AccuracyCoin, "Misaligned OAM Behavior").
        if (last && (s.full || !wanted)) next &= ~3;
        if (s.full) {
            s.done = last;
        } else {
            s.secondary_address = (s.secondary_address + 1) % 32;
            s.full = s.secondary_address == 0;
        }
    } else if (s.full) {
        // The overflow bug: the byte index moves along with the entry
        // (sprite_overflow_tests/4.Obscure).
        next |= (oam_address_ + 1) & 3;
    }
    if (next > 0xFF) s.done = true;
    oam_address_ = next;
}

// On kFirstSpriteDot.
void Ppu::begin_sprite_fetches() {
    SpritePipeline& s = sprites_;
    put_address(scroll::tile_address(v_));
    v_ = scroll::with_bits(v_, t_, scroll::kHorizontalBits);
    s.bytes_to_copy = 0;
    s.full = s.done = false;
    s.first_is_zero = s.found_zero;
    s.y = s.bus = s.secondary[0];
    s.secondary_address = 1;
    oam_address_ = 0;
    if (observer_ != nullptr) record_evaluation();
}

MMC3KIT_INLINE void Ppu::fetch_slot_dot(int slot, int phase) {
    if (slot == 0 && phase == 0) {
        begin_sprite_fetches();
        return;
    }
    SpritePipeline& s = sprites_;
    SpriteUnit& unit = s.units[slot];
    oam_address_ = 0;
    s.bus = s.secondary[slot * 4 + std::min(phase, 3)];
    s.secondary_address = (slot * 4 + (phase == 7 ? 4 : std::min(phase + 1, 3))) % 32;
    if (phase < kDotsToPattern) {
        std::uint8_t& latch = phase == 0   ? s.y
                              : phase == 1 ? s.tile
                              : phase == 2 ? unit.attributes
                                           : unit.x;
        latch = s.bus;
        if (phase % 2 == 0) {
            put_address(scroll::tile_address(v_));
        } else {
            get_data(scroll::tile_address(v_));
        }
        return;
    }
    const std::uint16_t address = sprite_row_address(unit.attributes);
    switch (phase) {
        case 4: put_address(address); break;
        case 5: unit.low = get_pattern(); break;
        case 6: put_address(address | 8); break;
        default: load_sprite(slot, address, unit.low, get_pattern());
    }
}

void Ppu::fetch_sprite_dot() {
    const int dots = dot_ - kFirstSpriteDot;
    fetch_slot_dot(dots / kDotsPerTile, dots % kDotsPerTile);
}

// The same on a visible line, up to that dot or to the end of the slot.
void Ppu::fetch_part_of_slot(int end) {
    const int slot = (dot_ - kFirstSpriteDot) / kDotsPerTile;
    const int first = (dot_ - kFirstSpriteDot) % kDotsPerTile;
#pragma GCC unroll 8
    for (int phase = 0; phase < kDotsPerTile; ++phase) {
        if (phase < first) continue;
        fetch_slot_dot(slot, phase);
        ++time_;
        if (++dot_ == end) return;
    }
}

std::uint16_t Ppu::sprite_row_address(std::uint8_t attributes) const {
    int row = line_ - sprites_.y;
    if ((attributes & kFlipY) != 0) row = ~row;
    const int tile = sprites_.tile;
    if (sprite_height() == 8) return (control_ & kHighSpriteTable) << 9 | tile << 4 | (row & 7);
    return (tile & 1) << 12 | (tile & 0xFE) << 4 | (row & 8) << 1 | (row & 7);
}

// Unused slots are fetched like the others, and are blank only because they are out of range.
// That is what clocks an MMC3 on a line without sprites (wiki, "PPU rendering").
void Ppu::load_sprite(int slot, std::uint16_t address, std::uint8_t low, std::uint8_t high) {
    SpriteUnit& unit = sprites_.units[slot];
    if (!in_range(sprites_.y)) {
        low = high = 0;
    } else if (observer_ != nullptr) {
        record_sprite(slot, address, low, high);
    }
    const bool flipped = (unit.attributes & kFlipX) != 0;
    unit.low = flipped ? kMirroredBytes[low] : low;
    unit.high = flipped ? kMirroredBytes[high] : high;
    sprites_.loaded = (sprites_.loaded & ~(1 << slot)) | ((low | high) != 0 ? 1 << slot : 0);
}

}  // namespace mmc3kit::core

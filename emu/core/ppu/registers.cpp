// $2000-$2007. The PPU has caught up before any of this is called, except for writing ahead.
#include <algorithm>

#include "emu/core/ppu/ppu.hpp"
#include "emu/core/ppu/schedule.hpp"
#include "emu/core/ppu/scroll.hpp"

namespace mmc3kit::core {

namespace {

// How long an access takes to reach the fetches. In AccuracyCoin, "BG Serial In" and "Stale Sprite
// Shift Registers" allow $2001 no other delay. The rest have only a least value there: 2 for $2006
// ("Hybrid Addresses") and 4 for $2007 ("$2007 Stress Test").
constexpr int kMaskDelayDots = 2;
constexpr int kAddressDelayDots = 3;
constexpr int kDataReadDelayDots = 4;
constexpr std::array<std::uint8_t, 3> kIoBusGroups = {0x1F, 0x20, 0xC0};

// Fetched before that dot, since the line began or since v was reloaded.
int tiles_fetched_before(int dot) {
    return std::max(dot - (dot > kFirstSpriteDot ? kFirstPrefetchDot : 1), 0) / kDotsPerTile;
}

}  // namespace

std::uint8_t Ppu::open_bus() const {
    std::uint8_t value = io_bus_;
    for (std::size_t n = 0; n < kIoBusGroups.size(); ++n) {
        if (time_ - io_bus_driven_[n] > kIoBusLifetime) value &= ~kIoBusGroups[n];
    }
    return value;
}

std::uint8_t Ppu::drive_bus(std::uint8_t value, std::uint8_t bits) {
    // Every access that can change the PPU comes by here.
    forget_status_forecast();
    io_bus_ = bits == 0xFF ? value : (open_bus() & ~bits) | (value & bits);
    for (std::size_t n = 0; n < kIoBusGroups.size(); ++n) {
        if ((bits & kIoBusGroups[n]) != 0) io_bus_driven_[n] = time_;
    }
    return io_bus_;
}

std::uint8_t Ppu::peek(int index) const {
    switch (index) {
        case 2: return status_ | (open_bus() & 0x1F);
        case 4: return rendering() ? sprites_.bus : oam_[oam_address_];
        case 7:
            if (is_palette_address(v_) && !rendering())
                return palette_.read(v_) | (open_bus() & 0xC0);
            return time_ < read_buffer_ready_ ? earlier_read_buffer_ : read_buffer_;
        default: return open_bus();
    }
}

std::uint8_t Ppu::read(int index) {
    switch (index) {
        case 2: return read_status();
        case 4:
            // The CPU takes the value that is there when its read ends.
            if (rendering()) run_to(time_ + 1);
            if (oam_decay_ && !rendering()) oam_.refresh_row(oam_address_ / Oam::kRowBytes, time_);
            return drive_bus(peek(4), 0xFF);
        case 7: return read_data();
        default: return open_bus();
    }
}

std::uint8_t Ppu::read_status() {
    const std::uint8_t vblank = status_ & kVblank;
    status_ &= ~kVblank;
    second_write_ = false;
    // A read just before the flag is set keeps it from being set (ppu_vbl_nmi/06-suppression).
    if (line_ == clock_.timing.vblank_line && dot_ == kFlagDot) vblank_suppressed_ = true;
    // The vblank flag is latched as the read starts; the sprite flags are not (AccuracyCoin, "$2002
    // Flag Timing").
    if (on_render_line()) run_to(time_ + 1);
    return drive_bus(vblank | (status_ & ~kVblank), 0xE0);
}

std::uint8_t Ppu::read_data() {
    const std::uint8_t value = peek(7);
    if (rendering()) {
        data_reads_ |= 1 << kDataReadDelayDots;
        return drive_bus(value, 0xFF);
    }
    // Colours have six bits, and the buffer takes the nametable beneath them (AccuracyCoin,
    // "Palette RAM Quirks" and "PPU Read Buffer").
    const std::uint8_t driven = is_palette_address(v_) ? 0x3F : 0xFF;
    // A read on the very next cycle comes before the buffer is filled.
    earlier_read_buffer_ = read_buffer_;
    read_buffer_ready_ = time_ + kDataReadDelayDots + 1;
    read_buffer_ = cartridge_.read_ppu(v_);
    step_address();
    return drive_bus(value, driven);
}

void Ppu::write(int index, std::uint8_t value) {
    drive_bus(value, 0xFF);
    if (warming_up_ && (index <= 1 || index == 5 || index == 6)) return;
    switch (index) {
        case 0:
            control_ = value;
            t_ = scroll::with_bits(t_, value << 10, 0x0C00);
            break;
        case 1:
            written_mask_ = value;
            apply_colour_effects();
            mask_delay_ = value == mask_ ? 0 : kMaskDelayDots;
            break;
        case 3: oam_address_ = value; break;
        case 4: write_oam(value); break;
        case 5:
            if (second_write_) {
                t_ = scroll::with_bits(t_, value << 12 | value << 2, 0x73E0);
            } else {
                t_ = scroll::with_bits(t_, value >> 3, 0x001F);
                fine_x_ = value & 7;
            }
            second_write_ = !second_write_;
            break;
        case 6:
            if (second_write_) {
                t_ = scroll::with_bits(t_, value, 0x00FF);
                address_delay_ = kAddressDelayDots;
            } else {
                t_ = scroll::with_bits(t_, (value & 0x3F) << 8, 0x7F00);
            }
            second_write_ = !second_write_;
            break;
        case 7: write_data(value); break;
        default: break;
    }
}

// A visible line looks at t on one dot only, and at fine X only while it draws.
bool Ppu::ready_to_write_ahead(int index, std::uint8_t value, Dots when) {
    if (when == written_ahead_at_) return true;  // asked already, for the observer
    const bool prepares = index == 5 || (index == 6 && !second_write_) ||
                          (index == 0 && ((value ^ control_) & ~3) == 0);
    // An observer's record has $2000 as it was at dot 0, and counter clocks keep their order.
    const bool observer_minds = observer_ != nullptr && (index == 0 || counter_ != nullptr);
    if (!prepares || dot_by_dot_ || observer_minds) return false;
    run_to_line_of(when);
    const Dots line_start = time_ - dot_;
    const Dots dot = when - line_start;
    if (line_ >= kScreenHeight || dot >= kDotsPerLine || dot == kFirstSpriteDot) return false;
    if (dot > kFirstSpriteDot) {
        run_to(line_start + kFirstSpriteDot + 1);
    } else if (index == 5 && !second_write_ && (value & 7) != fine_x_) {
        return false;
    }
    if (has_delayed_work()) return false;
    if (observer_ != nullptr) {
        const int tiles = tiles_fetched_before(static_cast<int>(dot)) - tiles_fetched_before(dot_);
        address_ahead_ = rendering_enabled() ? scroll::columns_on(v_, tiles) : v_;
        written_ahead_at_ = when;
    }
    return true;
}

void Ppu::write_ahead(int index, std::uint8_t value, Dots when) {
    write(index, value);
    io_bus_driven_.fill(when);
}

void Ppu::write_data(std::uint8_t value) {
    if (rendering()) {
        // Hardware writes somewhere that depends on the fetch under way; this loses the byte.
    } else if (is_palette_address(v_)) {
        palette_.write(v_, value);
    } else {
        cartridge_.write_ppu(v_, value);
    }
    step_address();
}

void Ppu::write_oam(std::uint8_t value) {
    if (rendering()) {
        // The byte is lost, and evaluation skips an entry (AccuracyCoin, "Address $2004 Behavior").
        oam_address_ = (oam_address_ + 4) & 0xFC;
        return;
    }
    if (oam_decay_) oam_.refresh_row(oam_address_ / Oam::kRowBytes, time_);
    oam_.write(oam_address_++, value);
}

void Ppu::write_oam_bytes(std::span<const std::uint8_t> bytes) {
    std::uint8_t address = oam_address_;
    for (const std::uint8_t value : bytes) oam_.write(address++, value);
    oam_address_ = address;
    drive_bus(bytes.back(), 0xFF);
}

void Ppu::step_address() {
    if (rendering()) {
        // v is then wired as the two scroll counters, and both step (AccuracyCoin, "$2007 Read w/
        // Rendering").
        v_ = scroll::next_row(scroll::next_column(v_));
        return;
    }
    v_ = (v_ + ((control_ & 0x04) != 0 ? 32 : 1)) & 0x7FFF;
    show_address();
}

PpuRegisters Ppu::registers() const {
    const std::uint16_t v = written_ahead_at_ > time_ ? address_ahead_ : v_;
    return {address_delay_ != 0 ? t_ : v,
            t_,
            control_,
            written_mask_,
            status_,
            fine_x_,
            oam_address_,
            second_write_,
            warming_up_,
            odd_frame_};
}

}  // namespace mmc3kit::core

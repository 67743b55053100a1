// The beam's way through a frame, and the flags that it sets.
#include "emu/core/ppu/ppu.hpp"

#include <utility>

#include "emu/core/ppu/schedule.hpp"

namespace mmc3kit::core {
namespace {

constexpr int kFceuxSilentVblanks = 2;

// Counts a running delay down.
bool runs_out(std::uint8_t& delay) {
    if (delay == 0) return false;
    return --delay == 0;
}

}  // namespace

Ppu::Ppu(Cartridge& cartridge, Board& board, const Clock& clock, bool dot_by_dot, bool oam_decay)
    : cartridge_(cartridge),
      board_(board),
      counter_(board.counter()),
      clock_(clock),
      dot_by_dot_(dot_by_dot),
      oam_decay_(oam_decay) {}

void Ppu::power_on(PowerOn& unknown, Dots now) {
    time_ = now;
    line_ = dot_ = 0;
    mask_ = 0;
    status_ = unknown.byte() & (kVblank | kOverflow);
    oam_address_ = io_bus_ = corrupted_row_ = 0;
    v_ = 0;
    skipped_dot_ = vblank_suppressed_ = false;
    silent_vblanks_ = 0;
    background_ = {};
    sprites_ = {};
    sprites_.secondary.fill(0xFF);
    for (int address = 0; address < 256; ++address) oam_.write(address, unknown.byte(0xFF));
    oam_.mark_all_fresh(now);
    for (int index = 0; index < 32; ++index) palette_.write(index, unknown.byte(0x0F));
    reset();
}

void Ppu::reset() {
    control_ = written_mask_ = fine_x_ = read_buffer_ = 0;
    mask_delay_ = address_delay_ = data_reads_ = coming_status_ = 0;
    t_ = 0;
    second_write_ = odd_frame_ = false;
    warming_up_ = true;
    set_mask(0);
    apply_colour_effects();
}

void Ppu::start_as_fceux() {
    line_ = kScreenHeight;
    dot_ = 0;
    status_ = 0;
    warming_up_ = false;
    silent_vblanks_ = kFceuxSilentVblanks;
}

void Ppu::transfer(Archive& archive, Dots now) {
    archive.bounded(time_, now, now + 2);
    archive.bounded(line_, 0, pre_render_line());
    archive.bounded(dot_, 0, kLastDot);
    archive(frame_, odd_frame_, skipped_dot_, warming_up_);
    // The two share a byte, so that format 1 holds both.
    auto unflagged = static_cast<std::uint8_t>(silent_vblanks_ << 1 | (vblank_suppressed_ ? 1 : 0));
    archive.bounded(unflagged, 0, kFceuxSilentVblanks << 1 | 1);
    vblank_suppressed_ = (unflagged & 1) != 0;
    silent_vblanks_ = unflagged >> 1;
    archive(control_, mask_, status_, oam_address_, second_write_);
    archive.bounded(v_, 0, 0x7FFF);
    archive.bounded(t_, 0, 0x7FFF);
    archive.bounded(fine_x_, 0, 7);
    archive(written_mask_, mask_delay_, address_delay_, data_reads_, coming_status_);
    archive(read_buffer_, earlier_read_buffer_, io_bus_, fetch_address_, vram_data_);
    archive.times(read_buffer_ready_, io_bus_driven_[0], io_bus_driven_[1], io_bus_driven_[2]);
    archive.bounded(corrupted_row_, 0, Oam::kRows - 1);
    background_.transfer(archive);
    sprites_.transfer(archive);
    oam_.transfer(archive);
    for (std::uint8_t& colour : palette_.ram) archive.bounded(colour, 0, 0x3F);
    if (!archive.loading()) return;
    palette_.invalidate();
    apply_colour_effects();
    record_ = {};
    recorded_tiles_ = recorded_strip_ = 0;
    prg_recorded_for_ = written_ahead_at_ = -kNever;
}

void Ppu::transfer_picture(Archive& archive) {
    std::vector<std::uint8_t> stored(2 * picture_.size());
    for (std::size_t n = 0; n < picture_.size(); ++n) {
        stored[2 * n] = picture_[n] & 0xFF;
        stored[2 * n + 1] = picture_[n] >> 8;
    }
    archive.bytes(stored);
    for (std::size_t n = 0; n < picture_.size(); ++n) {
        picture_[n] = stored[2 * n] | (stored[2 * n + 1] & 1) << 8;
    }
}

void Ppu::run_to(Dots target) {
    while (time_ < target) {
        if (dot_by_dot_ || has_delayed_work() || !run_stretch(target - time_)) step_dot();
    }
}

// To its first dot, unless that has been passed.
void Ppu::run_to_line_of(Dots when) {
    if (when >= next_line()) run_to(when - position_at(when).dot);
}

void Ppu::step_dot() {
    const bool visible = line_ < kScreenHeight;
    status_ |= std::exchange(coming_status_, 0);
    if (dot_ <= kFlagDot) {
        if (dot_ == kFlagDot && !visible) run_flag_dot();
        if (dot_ == 0 && visible && observer_ != nullptr) record_line_start();
    }
    if (rendering()) {
        render_dot();
    } else if (visible && dot_ >= 1 && dot_ <= kLastPictureDot) {
        picture_[line_ * kScreenWidth + dot_ - 1] = blank_pixel();
        if (dot_ == kLastPictureDot) finish_picture_line();
    }
    if (dot_ == 0) skipped_dot_ = false;
    if (dot_ == kLastDot - 1 && skips_next_dot()) {
        skipped_dot_ = sprites_.armed_late = true;
        ++dot_;
    }
    advance(1);
    if (has_delayed_work()) run_delayed_work();
}

// By the mask as it will be on that dot (ppu_vbl_nmi/10-even_odd_timing).
bool Ppu::skips_next_dot() const {
    return line_ == pre_render_line() && odd_frame_ && clock_.timing.skips_dot &&
           ((mask_delay_ == 1 ? written_mask_ : mask_) & 0x18) != 0;
}

void Ppu::start_line() {
    dot_ = 0;
    if (line_ == pre_render_line()) {
        line_ = 0;
        odd_frame_ = !odd_frame_;
        return;
    }
    ++line_;
    if (!rendering_enabled()) return;
    if (line_ == kScreenHeight) stop_rendering();
    if (line_ == pre_render_line()) start_rendering();
}

void Ppu::run_flag_dot() {
    if (line_ == clock_.timing.vblank_line) {
        if (!vblank_suppressed_ && silent_vblanks_ == 0) status_ |= kVblank;
        vblank_suppressed_ = false;
        // The first comes a line after the start, and belongs to the frame that has just begun.
        const bool is_first = silent_vblanks_ == kFceuxSilentVblanks;
        if (silent_vblanks_ != 0) --silent_vblanks_;
        if (is_first) return;
        ++frame_;
        frame_start_ = position_ahead(0);
    } else if (line_ == pre_render_line()) {
        status_ = 0;
        warming_up_ = false;
    }
}

void Ppu::run_delayed_work() {
    if ((data_reads_ & 1) != 0) {
        read_buffer_ = rendering() ? vram_data_ : cartridge_.read_ppu(v_);
        step_address();
    }
    data_reads_ >>= 1;
    if (runs_out(address_delay_)) {
        v_ = t_;
        if (!rendering()) show_address();
    }
    if (runs_out(mask_delay_)) set_mask(written_mask_);
}

void Ppu::set_mask(std::uint8_t mask) {
    const bool was_rendering = rendering();
    mask_ = mask;
    if (rendering() && !was_rendering) start_rendering();
    if (!rendering() && was_rendering) {
        // Row 0 of OAM is copied to this row once rendering resumes (AccuracyCoin, "OAM
        // Corruption").
        const bool evaluating = dot_ > kLastClearingDot && dot_ <= kLastPictureDot;
        const int row = sprites_.secondary_address;
        corrupted_row_ = (evaluating ? (row + 3) & ~3 : row) % Oam::kRows;
        stop_rendering();
    }
}

void Ppu::start_rendering() {
    // The PAL chip refreshes OAM by itself.
    if (oam_decay_ && clock_.timing.clocks_per_cycle != timing_of(Region::kPal).clocks_per_cycle) {
        for (int row = 0; row < Oam::kRows; ++row) oam_.refresh_row(row, time_);
    }
    if (corrupted_row_ != 0) {
        oam_.copy_first_row_to(corrupted_row_);
        sprites_.secondary[corrupted_row_] = sprites_.secondary[0];
        corrupted_row_ = 0;
    }
}

void Ppu::stop_rendering() {
    if (oam_decay_) oam_.mark_all_fresh(time_);
    show_address();
}

Position Ppu::position_ahead(int dots) const {
    return {static_cast<std::uint64_t>(clock_.cycle_reaching(time_ + dots + 1)), frame_,
            static_cast<std::int16_t>(line_), static_cast<std::int16_t>(dot_ + dots)};
}

Position Ppu::position_at(Dots when) const {
    const bool short_frame = clock_.timing.skips_dot && odd_frame_ && rendering_enabled();
    const int frame_dots = clock_.timing.lines * kDotsPerLine - (short_frame ? 1 : 0);
    Dots place = line_ * kDotsPerLine + dot_ + std::max<Dots>(when - time_, 0);
    while (place >= frame_dots) place -= frame_dots;
    return {0, frame_, static_cast<std::int16_t>(place / kDotsPerLine),
            static_cast<std::int16_t>(place % kDotsPerLine)};
}

void Ppu::clock_counter(int dots_ahead) {
    if (observer_ == nullptr) {
        counter_->clock();
        return;
    }
    const Mmc3Registers before = *board_.mmc3_registers();
    counter_->clock();
    observer_->on_counter_clock({position_ahead(dots_ahead), before, *board_.mmc3_registers()});
}

void Ppu::hit_sprite_zero(int dots_ahead) {
    if ((status_ & kZeroHit) != 0) return;
    coming_status_ |= kZeroHit;
    if (observer_ != nullptr) observer_->on_sprite_zero_hit(position_ahead(dots_ahead));
}

}  // namespace mmc3kit::core

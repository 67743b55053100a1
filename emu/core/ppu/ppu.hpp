// The 2C02. It runs behind the CPU and catches up when its state matters.
//
// step_dot() is the reference: one dot of everything. A stretch of a line that no register write
// interrupts is run at once by the functions of stretches.cpp and picture_span.cpp, which end in
// the very same state.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "emu/core/boards/board.hpp"
#include "emu/core/clock.hpp"
#include "emu/core/inline.hpp"
#include "emu/core/observer.hpp"
#include "emu/core/ppu/oam.hpp"
#include "emu/core/ppu/palette.hpp"
#include "emu/core/ppu/pipeline.hpp"
#include "emu/core/ppu/tile_strip.hpp"

namespace mmc3kit::core {

constexpr bool is_ppu_status(std::uint16_t address) { return (address & 0xE007) == 0x2002; }

class Ppu {
public:
    Ppu(Cartridge& cartridge, Board& board, const Clock& clock, bool dot_by_dot, bool oam_decay);

    void power_on(PowerOn& unknown, Dots now);
    void reset();
    // After either: Options::starts_as_fceux.
    void start_as_fceux();
    void transfer(Archive& archive, Dots now);
    void transfer_picture(Archive& archive);
    void observe(Observer* observer) { observer_ = observer; }
    // While observed, before PRG banks change: the lines that have begun by then had the old ones.
    void record_prg_banks(Dots when);

    // Time (ppu.cpp)
    void run_to(Dots target);
    Dots time() const { return time_; }
    std::uint32_t frame() const { return frame_; }
    Position frame_start() const { return frame_start_; }
    // Where the beam will be by then, if that is within a frame of time().
    Position position_at(Dots when) const;

    // Forecasts (forecast.cpp). Each may be early, never late.
    Dots next_signal_change() const;  // of the NMI or the board's IRQ
    Dots next_line() const;
    bool stays_idle_until(Dots when) const;

    // The CPU's side (registers.cpp)
    std::uint8_t read(int index);
    std::uint8_t peek(int index) const;
    void write(int index, std::uint8_t value);
    // A write that only prepares the scroll is taken without catching up all the way, which would
    // split a line. The first runs as far as it must, and is false for any other write.
    bool ready_to_write_ahead(int index, std::uint8_t value, Dots when);
    void write_ahead(int index, std::uint8_t value, Dots when);
    // Writes to $2004 while idle, the last of them now.
    void write_oam_bytes(std::span<const std::uint8_t> bytes);
    bool nmi_line() const { return (control_ & status_ & 0x80) != 0; }
    PpuRegisters registers() const;

    // Polls of $2002 (status_forecast.cpp). For these the PPU need not have caught up.
    std::uint8_t read_status_at(Dots when);
    // Until then, every read gives repeated_status(), and does no more than repeat_status().
    Dots status_repeats_until() const { return steady_.until; }
    bool status_repeats_at(Dots when) const { return when < steady_.until; }
    std::uint8_t repeated_status() const { return steady_.value; }
    std::uint8_t repeat_status(Dots when) {
        io_bus_driven_[1] = io_bus_driven_[2] = when + steady_.dots_to_read;
        return steady_.value;
    }
    void forget_status_forecast() { steady_.until = -kNever; }

    std::span<const std::uint16_t> picture() const { return picture_; }
    Oam& oam() { return oam_; }
    Palette& palette() { return palette_; }

private:
    enum Status : std::uint8_t { kOverflow = 0x20, kZeroHit = 0x40, kVblank = 0x80 };

    // The bus holds its last value as a charge, which ppu_open_bus wants gone within a second.
    static constexpr Dots kIoBusLifetime = 3'000'000;  // a little over half a second

    struct SteadyStatus {
        Dots until = -kNever;
        std::uint8_t value = 0;
        std::uint8_t dots_to_read = 0;  // by which the PPU runs on inside a read
    };

    // Pixels of a line. Their first tiles are in `rows`, and the rest in the tile strip.
    struct PixelSpan {
        int first = 0;
        int end = kScreenWidth;
        int fine_y = 0;
        int row_count = 2;
        std::array<TileRow, 3> rows{};
    };

    bool rendering_enabled() const { return (mask_ & 0x18) != 0; }
    int pre_render_line() const { return clock_.timing.lines - 1; }
    bool on_render_line() const { return line_ < kScreenHeight || line_ == pre_render_line(); }
    bool rendering() const { return rendering_enabled() && on_render_line(); }
    bool has_delayed_work() const {
        return (mask_delay_ | address_delay_ | data_reads_ | coming_status_) != 0;
    }
    int sprite_height() const { return (control_ & 0x20) != 0 ? 16 : 8; }
    std::uint16_t background_table() const { return (control_ & 0x10) << 8; }
    int first_background_x() const { return first_x(written_mask_ & 0x08, written_mask_ & 0x02); }
    int first_sprite_x() const { return first_x(written_mask_ & 0x10, written_mask_ & 0x04); }
    static int first_x(int shown, int unclipped) {
        return shown == 0 ? kScreenWidth : unclipped != 0 ? 0 : 8;
    }

    // ppu.cpp
    void advance(int dots) {
        time_ += dots;
        dot_ += dots;
        if (dot_ >= kDotsPerLine) start_line();
    }
    void start_line();
    void run_to_line_of(Dots when);
    void step_dot();
    bool skips_next_dot() const;
    void run_delayed_work();
    void set_mask(std::uint8_t mask);
    void apply_colour_effects() { palette_.set_effects(written_mask_, !clock_.timing.skips_dot); }
    void start_rendering();
    void stop_rendering();
    void run_flag_dot();
    void drive_a12(bool level, int dots_ahead = 0) {
        if (counter_ != nullptr && counter_->a12.drive(level, time_ + dots_ahead, clock_)) {
            clock_counter(dots_ahead);
        }
    }
    void show_address() { drive_a12((v_ & 0x1000) != 0); }
    void clock_counter(int dots_ahead);
    Position position_ahead(int dots) const;
    void hit_sprite_zero(int dots_ahead);

    // dots.cpp
    void render_dot();
    void put_address(std::uint16_t address);
    std::uint8_t get_data(std::uint16_t address);
    std::uint8_t get_pattern() { return get_data(fetch_address_); }
    void fetch_background_dot();
    void fetch_tile_dot();
    void draw_dot();
    std::uint16_t blank_pixel() const;
    void finish_picture_line();
    std::uint16_t tile_row_address() const;

    // sprites.cpp
    void evaluate_dot(int dot);
    void evaluate_byte(int dot);
    void begin_sprite_fetches();
    void fetch_sprite_dot();
    void fetch_part_of_slot(int end);
    MMC3KIT_INLINE void fetch_slot_dot(int slot, int phase);
    bool in_range(std::uint8_t y, int line) const {
        return static_cast<unsigned>((line & 0xFF) - y) < static_cast<unsigned>(sprite_height());
    }
    bool in_range(std::uint8_t y) const { return in_range(y, line_); }
    std::uint16_t sprite_row_address(std::uint8_t attributes) const;
    void load_sprite(int slot, std::uint16_t address, std::uint8_t low, std::uint8_t high);

    // stretches.cpp
    bool run_stretch(Dots available);
    void run_idle(int dots);
    bool picture_stretch_is_plain() const;
    int run_picture_stretch();
    void repeat_high_fetches(int first_rise, int last_fall);
    int evaluate_line();
    bool finds_overflow(int line, int first_entry) const;
    std::uint16_t fetch_sprite(int slot);
    void run_all_sprite_slots(int found);
    void run_sprite_slots(int slots);
    void run_blanking(int end);
    void run_prefetch_stretch();

    // picture_span.cpp
    bool run_picture_span(int end);
    void fetch_part_of_tile(int dots);
    void fetch_whole_tiles(int tiles);
    void evaluate_span(int dot, int end);
    int evaluate_entries(int bytes);

    // line_drawing.cpp. Each returns the dot of the first sprite 0 hit, or 0.
    int draw_line(int fine_y);
    int draw_span(const PixelSpan& span);
    template <bool kWholeLine>
    int draw_pixels(const PixelSpan& span);

    // registers.cpp
    std::uint8_t open_bus() const;
    std::uint8_t drive_bus(std::uint8_t value, std::uint8_t bits);
    std::uint8_t read_status();
    std::uint8_t read_data();
    void write_data(std::uint8_t value);
    void write_oam(std::uint8_t value);
    void step_address();

    // forecast.cpp
    Dots time_of(int line, int dot) const;
    Dots earliest_irq() const;
    int next_clock_dot() const;

    // status_forecast.cpp
    void forecast_status();
    Dots earliest_status_change();
    int dots_before_sprite_flag();
    int first_hit_dot() const;
    bool may_overflow_in_this_line();

    // line_record.cpp; only while observed
    void record_line_start();
    void record_tile(int index, std::uint16_t v, std::uint16_t address, TileRow row);
    void record_tile_strip(int first, int end);
    void record_sprite(int slot, std::uint16_t address, std::uint8_t low, std::uint8_t high);
    void record_evaluation();
    void record_line_end();

    Cartridge& cartridge_;
    Board& board_;
    ScanlineCounter* counter_;
    const Clock& clock_;
    Observer* observer_ = nullptr;
    bool dot_by_dot_;
    bool oam_decay_;

    Dots time_ = 0;
    int line_ = 0;
    int dot_ = 0;  // the next to run
    std::uint32_t frame_ = 0;
    bool odd_frame_ = false;
    bool skipped_dot_ = false;  // the pre-render line just ended a dot early
    bool warming_up_ = true;
    bool vblank_suppressed_ = false;
    int silent_vblanks_ = 0;  // still to pass without the flag
    Position frame_start_;

    std::uint8_t control_ = 0;
    std::uint8_t mask_ = 0;
    std::uint8_t status_ = 0;
    std::uint8_t oam_address_ = 0;
    std::uint16_t v_ = 0;
    std::uint16_t t_ = 0;
    std::uint8_t fine_x_ = 0;
    bool second_write_ = false;

    // Writes to $2001 and $2006 and reads of $2007 reach the fetches some dots late. The pixels
    // follow $2001 at once.
    std::uint8_t written_mask_ = 0;
    std::uint8_t mask_delay_ = 0;
    std::uint8_t address_delay_ = 0;
    std::uint8_t data_reads_ = 0;     // bit n: one is due n dots from now
    std::uint8_t coming_status_ = 0;  // the sprite flags show a dot after their cause

    std::uint8_t read_buffer_ = 0;
    std::uint8_t earlier_read_buffer_ = 0;
    Dots read_buffer_ready_ = 0;
    // The CPU's side of the chip holds its last value for a while: bits 0-4, 5 and 6-7.
    std::uint8_t io_bus_ = 0;
    std::array<Dots, 3> io_bus_driven_{};
    SteadyStatus steady_;
    // For observers: until the PPU gets there, they are shown v as that write found it.
    Dots written_ahead_at_ = -kNever;
    std::uint16_t address_ahead_ = 0;

    // Of the fetch under way. Its low byte shares pins with the data, and is latched outside.
    std::uint16_t fetch_address_ = 0;
    std::uint8_t vram_data_ = 0;
    std::uint8_t corrupted_row_ = 0;

    BackgroundPipeline background_;
    SpritePipeline sprites_;
    TileStrip tile_strip_;
    Oam oam_;
    Palette palette_;
    LineFetches record_;
    Dots prg_recorded_for_ = -kNever;   // the start of a line whose PRG banks record_ holds already
    std::uint64_t recorded_tiles_ = 0;  // bit n: record_.tiles[n] is of this line
    std::uint64_t recorded_strip_ = 0;  // the key of the strip that all later tiles are from, or 0
    std::array<std::uint16_t, kScreenPixels> picture_{};
};

}  // namespace mmc3kit::core

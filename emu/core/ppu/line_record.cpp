// Gathers a line's LineFetches for the observer. Fetching for a line starts at dot 257 of the one
// before, just after that one has been reported, so one record serves.
#include <algorithm>
#include <bit>
#include <tuple>
#include <utility>

#include "emu/core/ppu/ppu.hpp"
#include "emu/core/ppu/scroll.hpp"

namespace mmc3kit::core {
namespace {

constexpr int kRecordedTiles = std::tuple_size_v<decltype(LineFetches::tiles)>;

constexpr std::uint64_t tiles_before(int end) { return (std::uint64_t{1} << end) - 1; }

}  // namespace

// Running the line's first dot would do, but would split the line.
void Ppu::record_prg_banks(Dots when) {
    run_to_line_of(when);
    if (line_ == pre_render_line()) run_to(when);
    if (dot_ != 0 || when <= time_ || prg_recorded_for_ == time_) return;
    record_.banks.prg = cartridge_.banks().prg;
    prg_recorded_for_ = time_;
}

void Ppu::record_line_start() {
    record_.line = line_;
    const BankMap& banks = cartridge_.banks();
    if (prg_recorded_for_ != time_) record_.banks.prg = banks.prg;
    record_.banks.chr = banks.chr;
    record_.banks.nametables = banks.nametables;
    record_.control = control_;
    record_.mask = mask_;
    record_.fine_x = fine_x_;
    record_.irq_enabled = counter_ != nullptr && counter_->enabled;
    if ((recorded_tiles_ & 1) == 0) record_.vram_address = v_;
}

void Ppu::record_tile(int index, std::uint16_t v, std::uint16_t address, TileRow row) {
    // The pre-render line's picture and the fetches for line 240 are never shown.
    const bool for_next_line = index < 2;
    if (index >= kRecordedTiles || line_ == (for_next_line ? kScreenHeight - 1 : pre_render_line()))
        return;
    if (index == 0) record_.vram_address = v;
    if (!for_next_line) recorded_strip_ = 0;
    recorded_tiles_ |= std::uint64_t{1} << index;
    record_.tiles[index] = {{address, cartridge_.banks().chr[address >> 10], row.low, row.high},
                            scroll::tile_address(v),
                            row.palette};
}

// v is that of the first.
void Ppu::record_tile_strip(int first, int end) {
    end = std::min(end, kRecordedTiles);
    recorded_tiles_ |= tiles_before(end) & ~tiles_before(first);
    const int fine_y = scroll::fine_y(v_);
    if (recorded_strip_ == tile_strip_.key()) {
        // Another row of the same tiles.
        for (int n = first; n < end; ++n) {
            PatternFetch& pattern = record_.tiles[n].pattern;
            pattern.address = (pattern.address & ~7) | fine_y;
            pattern.low = tile_strip_[n].low[fine_y];
            pattern.high = tile_strip_[n].high[fine_y];
        }
        return;
    }
    const bool whole = first == TileStrip::kPrefetched && end == kRecordedTiles;
    recorded_strip_ = whole ? tile_strip_.key() : 0;
    const std::uint16_t table = background_table();
    const std::array<std::uint16_t, 8> banks = cartridge_.banks().chr;
    std::uint16_t v = v_;
    for (int n = first; n < end; ++n, v = scroll::next_column(v)) {
        const std::uint16_t address = table | tile_strip_[n].number << 4 | fine_y;
        const TileRow row = tile_strip_.row(n, fine_y);
        record_.tiles[n] = {{address, banks[address >> 10], row.low, row.high},
                            scroll::tile_address(v),
                            row.palette};
    }
}

void Ppu::record_evaluation() {
    record_.sprite_banks = cartridge_.banks().chr;
    record_.sprites_wanted = line_ < kScreenHeight - 1 ? oam_.in_range(line_, sprite_height()) : 0;
}

void Ppu::record_sprite(int slot, std::uint16_t address, std::uint8_t low, std::uint8_t high) {
    std::uint64_t entries = record_.sprites_wanted;
    for (int earlier = 0; earlier < slot; ++earlier) entries &= entries - 1;
    if (entries == 0 || record_.sprite_count == record_.sprites.size()) return;
    const SpriteUnit& unit = sprites_.units[slot];
    record_.sprites[record_.sprite_count++] = {
        {address, cartridge_.banks().chr[address >> 10], low, high},
        static_cast<std::uint8_t>(std::countr_zero(entries)),
        unit.x,
        unit.attributes};
}

void Ppu::record_line_end() {
    record_.line = line_;
    std::uint64_t unfetched = tiles_before(kRecordedTiles) & ~std::exchange(recorded_tiles_, 0);
    if (unfetched != 0) recorded_strip_ = 0;
    for (; unfetched != 0; unfetched &= unfetched - 1)
        record_.tiles[std::countr_zero(unfetched)] = {};
    observer_->on_line_drawn(record_);
    record_.sprites_wanted = 0;
    record_.sprite_count = 0;
}

}  // namespace mmc3kit::core

#include "emu/inspect/follow/frame_builder.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

namespace mmc3kit::inspect {
namespace {

template <class Item, class Predicate>
void move_tail(std::vector<Item>& from, std::vector<Item>& to, Predicate in_tail) {
    const auto tail = std::find_if_not(from.rbegin(), from.rend(), in_tail).base();
    to.assign(tail, from.end());
    from.erase(tail, from.end());
}

}  // namespace

FrameBuilder::FrameBuilder(const core::Console& console)
    : console_(console),
      oam_(console.memory(core::Memory::kOam)),
      chr_(console.memory(core::Memory::kChr)),
      tile_shown_(chr_.size() / kTileBytes) {}

void FrameBuilder::restart() {
    const Moment now = console_.position();
    begin(now.frame, now.cycle);
    current_->lines = {};
    std::ranges::fill(tile_shown_, 0);
    asserted_.reset();
}

void FrameBuilder::begin(std::uint32_t number, std::uint64_t first_cycle) {
    const core::Timing timing = core::timing_of(console_.region());
    FrameRecord& frame = *current_;
    frame.number = number;
    frame.first_cycle = first_cycle;
    frame.lines_per_frame = timing.lines;
    frame.vblank_line = timing.vblank_line;
    frame.chr_rom_banks = console_.rom().chr.size() / kChrBankBytes;
    frame.vblank_cycles = (timing.lines - 1 - timing.vblank_line) * kDotsPerLine *
                          timing.clocks_per_dot / timing.clocks_per_cycle;
    frame.cycles = frame.vblank_cycles_used = 0;
    frame.lines_drawn = frame.rendered_lines = 0;
    frame.pad_read = frame.lag = false;
    frame.sprites = {};
    frame.events.clear();
    frame.interrupts.clear();
    frame.routines.clear();
    frame.tiles_drawn.clear();
}

void FrameBuilder::add(const Event& event) {
    // What the PPU did is heard late.
    std::vector<Event>& events = current_->events;
    auto place = events.end();
    while (place != events.begin() && place[-1].at.cycle > event.at.cycle) --place;
    events.insert(place, event);

    std::vector<InterruptRecord>& runs = current_->interrupts;
    if (event.kind == EventKind::kIrqAssert) {
        asserted_ = event.at;
    } else if (event.kind == EventKind::kIrqAck) {
        const auto run = std::find_if(runs.rbegin(), runs.rend(), [](const InterruptRecord& one) {
            return (one.sources & kIrqMapper) != 0;
        });
        if (run != runs.rend() && !run->acknowledged) run->acknowledged = event.at;
        asserted_.reset();
    } else if (event.kind == EventKind::kReturn) {
        const auto run = std::find_if(runs.rbegin(), runs.rend(),
                                      [](const InterruptRecord& one) { return !one.returned; });
        if (run != runs.rend()) run->returned = event.at;
    }
}

void FrameBuilder::add_interrupt(const Event& entry, CodeAddress handler) {
    InterruptRecord& run = current_->interrupts.emplace_back();
    run.kind = entry.kind;
    run.sources = entry.value;
    run.handler = handler;
    run.interrupted = entry.code;
    run.entered = entry.at;
    // A handler that is entered again for the same assertion has no latency to speak of.
    if ((entry.value & kIrqMapper) != 0) run.asserted = std::exchange(asserted_, std::nullopt);
}

void FrameBuilder::add_line(const core::LineFetches& fetches) {
    FrameRecord& frame = *current_;
    LineRecord& line = frame.lines[fetches.line];
    static_cast<core::LineFetches&>(line) = fetches;
    const int v = line.vram_address;
    line.scroll_x = (v >> 10 & 1) * kScreenWidth + (v & 31) * 8 + line.fine_x;
    line.scroll_y =
        ((v >> 11 & 1) * kScreenHeight + (v >> 5 & 31) * 8 + (v >> 12 & 7)) % (2 * kScreenHeight);
    frame.lines_drawn = line.line + 1;

    if (line.line == 0) frame.rendered_lines = 0;
    const bool first_rendered = line.rendering() && frame.rendered_lines++ == 0;
    if (line.line == 0 || first_rendered) {
        copy_palette();
        for (int index = 0; index < kOamSprites; ++index) copy_oam_entry(index, line);
    }
    add_sprites(line);
    mark_tiles(line);
}

void FrameBuilder::copy_palette() {
    const std::span<const std::uint8_t> palette = console_.memory(core::Memory::kPalette);
    for (std::size_t n = 0; n < current_->palette.size(); ++n) {
        current_->palette[n] = palette[n % 4 == 0 ? n % 16 : n] & 0x3F;
    }
}

void FrameBuilder::copy_oam_entry(int index, const LineRecord& line) {
    const std::span<const std::uint8_t> entry = oam_.subspan(std::size_t{4} * index, 4);
    SpriteRecord& sprite = current_->sprites[index];
    sprite = {entry[0], entry[1], entry[2], entry[3],
              static_cast<std::uint8_t>(line.sprite_height())};
    sprite.pattern_address = sprite.height == 16
                                 ? (sprite.tile & 1) << 12 | (sprite.tile & 0xFE) << 4
                                 : (line.control & 0x08) << 9 | sprite.tile << 4;
    const int slot = sprite.pattern_address / kChrBankBytes;
    sprite.bank = line.sprites_wanted != 0 ? line.sprite_banks[slot] : line.banks.chr[slot];
    const std::span<const std::uint8_t> pattern =
        chr_.subspan(sprite.bank * kChrBankBytes + sprite.pattern_address % kChrBankBytes,
                     std::size_t{2} * sprite.height);
    sprite.blank = std::ranges::all_of(pattern, [](std::uint8_t byte) { return byte == 0; });
}

void FrameBuilder::add_sprites(LineRecord& line) {
    line.sprites_drawn = 0;
    if (!line.shows_sprites()) {
        line.sprites_wanted = 0;
        return;
    }
    for (const SpriteFetch& fetch : line.fetched_sprites()) {
        line.sprites_drawn |= std::uint64_t{1} << fetch.oam_index % kOamSprites;
    }
    line.sprites_drawn &= line.sprites_wanted;
    for (std::uint64_t left = line.sprites_wanted; left != 0; left &= left - 1) {
        const int index = std::countr_zero(left);
        SpriteRecord& sprite = current_->sprites[index];
        if (sprite.rows_wanted == 0) copy_oam_entry(index, line);
        ++sprite.rows_wanted;
        sprite.rows_drawn += line.sprites_drawn >> index & 1;
    }
}

void FrameBuilder::mark_tiles(const LineRecord& line) {
    std::uint8_t* const shown = tile_shown_.data();
    if (line.shows_sprites()) {
        for (const SpriteFetch& sprite : line.fetched_sprites())
            shown[chr_tile_of(sprite.pattern)] = 1;
    }
    if (!line.shows_background()) return;
    // Only the tiles at the edges can be out of sight.
    for (const int n : {0, kTilesPerLine - 1}) {
        if (line.shows_tile(n)) shown[chr_tile_of(line.tiles[n].pattern)] = 1;
    }
    for (int n = 1; n < kTilesPerLine - 1; ++n) {
        if (line.tiles[n].nametable_address != 0) shown[chr_tile_of(line.tiles[n].pattern)] = 1;
    }
}

void FrameBuilder::collect_tiles() {
    constexpr std::array<std::uint8_t, kChrBankBytes / kTileBytes> kUnusedBank{};
    for (std::size_t first = 0; first < tile_shown_.size(); first += kUnusedBank.size()) {
        if (std::memcmp(&tile_shown_[first], kUnusedBank.data(), kUnusedBank.size()) == 0) continue;
        for (std::size_t tile = first; tile < first + kUnusedBank.size(); ++tile) {
            if (std::exchange(tile_shown_[tile], 0) != 0) current_->tiles_drawn.push_back(tile);
        }
    }
}

void FrameBuilder::measure_vblank() {
    FrameRecord& frame = *current_;
    if (frame.rendered_lines == 0) return;
    bool in_nmi = false;
    for (const Event& event : frame.events) {
        if (event.kind == EventKind::kNmi) in_nmi = true;
        if (event.kind == EventKind::kReturn && event.value == static_cast<int>(EventKind::kNmi)) {
            in_nmi = false;
        }
        const bool dma = event.kind == EventKind::kOamDma;
        if (!dma && event.kind != EventKind::kPpuWrite) continue;
        // A main program that is still loading a screen is on no budget.
        if (!in_nmi && !frame.lines[0].rendering()) continue;
        const auto cycles = static_cast<std::uint32_t>(event.at.cycle - frame.first_cycle);
        const bool uploads = dma || event.address == 0x2004 || event.address == 0x2007;
        const bool overruns =
            in_nmi && uploads && frame.lines[0].rendering() &&
            (event.at.line >= kScreenHeight || frame.lines[event.at.line].rendering());
        if (cycles < frame.vblank_cycles || overruns) {
            frame.vblank_cycles_used = cycles + (dma ? kOamDmaCycles : 1);
        }
    }
}

void FrameBuilder::finish(const Moment& at) {
    FrameRecord& frame = *current_;
    frame.cycles = static_cast<std::uint32_t>(at.cycle - frame.first_cycle);
    // A state may have been loaded below the picture.
    frame.lines_drawn = kScreenHeight;
    move_tail(frame.events, early_events_,
              [&](const Event& event) { return event.at.frame > frame.number; });
    move_tail(frame.interrupts, early_interrupts_,
              [&](const InterruptRecord& run) { return run.entered.frame > frame.number; });
    frame.pad_read = std::ranges::any_of(
        frame.events, [](const Event& event) { return event.kind == EventKind::kPadRead; });
    collect_tiles();
    measure_vblank();
}

void FrameBuilder::advance() {
    std::swap(current_, last_);
    begin(console_.position().frame, last_->first_cycle + last_->cycles);
    current_->events = early_events_;
    current_->interrupts = early_interrupts_;
}

FrameBuilder::Progress FrameBuilder::progress() const {
    const FrameRecord& frame = *current_;
    return {frame.number,
            frame.first_cycle,
            frame.events,
            frame.interrupts,
            {frame.lines.begin(), frame.lines.begin() + frame.lines_drawn},
            frame.sprites,
            frame.palette,
            frame.rendered_lines,
            asserted_};
}

void FrameBuilder::resume(const Progress& progress) {
    restart();
    FrameRecord& frame = *current_;
    frame.number = progress.number;
    frame.first_cycle = progress.first_cycle;
    frame.events = progress.events;
    frame.interrupts = progress.interrupts;
    frame.sprites = progress.sprites;
    frame.palette = progress.palette;
    frame.rendered_lines = progress.rendered_lines;
    asserted_ = progress.asserted;
    for (const LineRecord& line : progress.lines) {
        frame.lines[frame.lines_drawn++] = line;
        mark_tiles(line);
    }
}

}  // namespace mmc3kit::inspect

#include "emu/inspect/checks/shared.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace mmc3kit::inspect {

bool same_in_every_bank(const CheckContext& context, std::uint16_t address, int bytes) {
    const std::span<const std::uint8_t> prg = context.rom().prg;
    const MapperModel& mapper = context.mapper();
    const int window = mapper.prg_window_bytes();
    const int length = std::min(bytes, window - address % window);
    std::size_t step = window;
    std::size_t first = address % window;
    // A bank that only an outer bank moves keeps its place in each of those.
    const core::SlotWiring& slot = mapper.wiring().prg[address / kPrgBankBytes % 4];
    if (mapper.facts().outer_prg_bytes != 0 && slot.choice.source == core::kNoRegister) {
        step = mapper.facts().outer_prg_bytes;
        first = (slot.bank * kPrgBankBytes + address % kPrgBankBytes) & (step - 1);
    }
    for (std::size_t other = first + step; other + length <= prg.size(); other += step) {
        if (!std::equal(&prg[first], &prg[first] + length, &prg[other])) return false;
    }
    return true;
}

Rectangle tile_rectangle(const FrameRecord& frame, int line, int tile) {
    const LineRecord& record = frame.lines[line];
    return {8 * tile - record.fine_x, line - record.tiles[tile].pattern.address % 8, 8, 8};
}

std::optional<ShownPattern> first_shown_from(const FrameRecord& frame, int slot, int first_line,
                                             int last_line) {
    for (int y = first_line; y <= last_line; ++y) {
        const LineRecord& line = frame.lines[y];
        for (const SpriteFetch& sprite : line.fetched_sprites()) {
            if (slot_of(sprite.pattern) != slot || sprite.x + 8 <= line.first_sprite_x()) continue;
            if (!line.shows_sprites()) continue;
            return ShownPattern{sprite.pattern, frame.sprites[sprite.oam_index].rectangle(), y,
                                sprite.oam_index};
        }
        if (!line.shows_background()) continue;
        // One line's tiles come from one pattern table, short of a write in mid-line.
        if (slot_of(line.tiles[1].pattern) / 4 != slot / 4 &&
            slot_of(line.tiles[kTilesPerLine - 2].pattern) / 4 != slot / 4) {
            continue;
        }
        for (int n = 0; n < kTilesPerLine; ++n) {
            if (slot_of(line.tiles[n].pattern) == slot && line.shows_tile(n)) {
                return ShownPattern{line.tiles[n].pattern, tile_rectangle(frame, y, n), y};
            }
        }
    }
    return std::nullopt;
}

bool look_alike(const FrameRecord& frame, std::uint32_t colours) {
    const int backdrop = frame.palette[0];
    for (std::size_t entry = 1; entry < frame.palette.size(); ++entry) {
        const int colour = frame.palette[entry];
        const bool alike = colour == backdrop || (is_black(colour) && is_black(backdrop));
        if ((colours >> entry & 1) != 0 && !alike) return false;
    }
    return true;
}

bool is_rendering_at(CheckContext& context, const Moment& at) {
    return (at.line < kScreenHeight || at.line == context.frame().lines_per_frame - 1) &&
           context.rendering();
}

int first_line_after(const FrameRecord& frame, const Moment& at) {
    return at.line >= frame.vblank_line ? 0 : std::min(at.line + 1, kScreenHeight);
}

std::array<int, kScreenHeight> clocks_by_line(const FrameRecord& frame) {
    std::array<int, kScreenHeight> clocks{};
    for (const Event& event : frame.events) {
        if (event.kind == EventKind::kA12Clock && event.at.line < kScreenHeight) {
            ++clocks[event.at.line];
        }
    }
    return clocks;
}

bool waited_for_clocks_in_vain(const FrameRecord& frame) {
    // Turning rendering on, or one write to $2006, gives a stray clock.
    constexpr int kStrayClocks = 2;
    // A main loop may arm the IRQ a little way into the picture.
    constexpr int kLinesToArm = 40;
    int waiting_lines = 0;
    for (const LineRecord& line : frame.lines) {
        if (line.rendering()) waiting_lines = line.irq_enabled ? waiting_lines + 1 : 0;
    }
    if (waiting_lines < std::max(frame.rendered_lines - kLinesToArm, kScreenHeight / 2))
        return false;
    const std::array<int, kScreenHeight> clocks = clocks_by_line(frame);
    return std::accumulate(clocks.begin(), clocks.end(), 0) <= kStrayClocks;
}

void IrqService::enter(const CheckContext& context, const Event& irq) {
    const int depth = context.calls().handler_depth();
    if ((irq.value & source_) == 0) {
        entry_.reset();
    } else if (!entry_ || depth <= depth_) {
        entry_ = irq;
        depth_ = depth;
    }
}

std::optional<Event> IrqService::leave_unserved(const CheckContext& context) {
    if (!entry_ || context.calls().handler_depth() >= depth_) return std::nullopt;
    const Event entry = *std::exchange(entry_, std::nullopt);
    // One that drops its return address, and stays masked, may yet serve it.
    if (context.console().peek(context.instruction().pc) != kOpcodeRti && context.irqs_masked()) {
        return std::nullopt;
    }
    // A handler may serve one source each time, since the next brings it straight back.
    const bool served_one = (entry.value & ~context.console().irq_sources()) != 0;
    return served_one ? std::nullopt : std::optional(entry);
}

}  // namespace mmc3kit::inspect

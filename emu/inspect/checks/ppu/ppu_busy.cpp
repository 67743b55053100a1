// ppu-busy: VRAM or OAM is written while rendering.
#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <span>

#include "emu/inspect/checks/all.hpp"

namespace mmc3kit::inspect {
namespace {

class PpuBusy final : public CopyableCheck<PpuBusy> {
public:
    Interests interests() const override {
        return Interests{EventKind::kPpuWrite, EventKind::kOamDma}.without_scroll_writes();
    }

    void on_event(CheckContext& context, const Event& event) override {
        const bool dma = event.kind == EventKind::kOamDma;
        if (!dma && event.address != 0x2004 && event.address != 0x2007) return;
        if (!context.rendering()) return;
        const FrameRecord& frame = context.frame();
        const int pre_render = frame.lines_per_frame - 1;
        const int line = event.at.line;
        const bool busy = line < kScreenHeight || line == pre_render;
        const int dots_left = busy ? 0 : (pre_render - line) * kDotsPerLine - event.at.dot;
        const bool dma_overruns = dma && !busy && dots_left < kDmaDots;
        if (!busy && !dma_overruns) return;

        std::optional<int> lost;
        bool harmless = false;
        if (dma) {
            lost = first_lost_sprite(context.console(), event, dots_left / kDotsPerDmaByte);
            late_dmas_ = event.at.frame - last_late_dma_ <= 1 ? late_dmas_ + 1 : 1;
            last_late_dma_ = event.at.frame;
            // As a screen comes on, one frame of old sprites is only a blink.
            harmless = (!lost || frames_on_ < kHabit) && late_dmas_ < kHabit;
        }
        Occurrence occurrence = context.here(harmless ? Severity::kWarning : Severity::kError);
        if (line < kScreenHeight) occurrence.culprit = line_rectangle(line);
        context.report(occurrence, [&] {
            std::string message =
                dma ? "OAM DMA" : fmt::format("${:04X} is written", event.address);
            if (dma) message += dma_overruns ? " runs past the end of vblank" : " starts";
            if (busy) message += fmt::format(" on line {}, while rendering", line);
            if (lost) message += fmt::format(", and sprite {} keeps its old contents", *lost);
            const Call* handler = context.calls().innermost_handler();
            const bool in_nmi = handler != nullptr && handler->kind == Call::Kind::kNmi;
            if (in_nmi && busy) message += ": the NMI handler has outlasted vblank";
            return Wording{
                message,
                "While it renders, the PPU uses its address and OAM itself. The byte is lost or "
                "lands somewhere else, and a write to $2007 throws the scroll off too.",
                in_nmi ? fmt::format("Upload less in each frame, and do it first in the handler: "
                                     "vblank is {} cycles, of which OAM DMA takes 514.",
                                     frame.vblank_cycles)
                       : "Queue the write for the NMI handler, or turn rendering off first."};
        });
    }

    void start(CheckContext& /*context*/, bool from_power_on) override {
        frames_on_ = from_power_on ? 0 : kHabit;
    }

    void on_frame_end(CheckContext& context) override {
        const bool on = context.frame().rendered_lines > kScreenHeight / 2;
        frames_on_ = on ? std::min(frames_on_ + 1, kHabit) : 0;
    }

private:
    static constexpr int kDmaDots = kOamDmaCycles * 3;
    static constexpr int kDotsPerDmaByte = 6;
    static constexpr int kHabit = 8;  // late copies in frames running

    // One that is or should be on screen, and that the bytes past `copied` would have changed.
    static std::optional<int> first_lost_sprite(const core::Console& console, const Event& dma,
                                                int copied) {
        const std::span<const std::uint8_t> oam = console.memory(core::Memory::kOam);
        for (int n = copied; n < 256; ++n) {
            const int bits = n % 4 == 2 ? 0xE3 : 0xFF;
            const int y = std::min(oam[n & ~3], console.peek(dma.value << 8 | (n & ~3)));
            const bool changes = ((oam[n] ^ console.peek(dma.value << 8 | n)) & bits) != 0;
            if (changes && y < kScreenHeight - 1) return n / 4;
        }
        return std::nullopt;
    }

    std::uint32_t last_late_dma_ = 0;  // its frame
    int late_dmas_ = 0;
    int frames_on_ = 0;  // since the screen was last off
};

}  // namespace

std::unique_ptr<Check> make_ppu_busy_check() { return std::make_unique<PpuBusy>(); }

}  // namespace mmc3kit::inspect

// ppu-busy: VRAM or OAM is written while rendering.
#include <fmt/format.h>

#include "emu/inspect/checks/all.hpp"

namespace mmc3kit::inspect {
namespace {

class PpuBusy final : public CopyableCheck<PpuBusy> {
public:
    Interests interests() const override { return {EventKind::kPpuWrite, EventKind::kOamDma}; }

    void on_event(CheckContext& context, const Event& event) override {
        const bool dma = event.kind == EventKind::kOamDma;
        if (!dma && event.address != 0x2004 && event.address != 0x2007) return;
        if (!context.rendering()) return;
        const FrameRecord& frame = context.frame();
        const int pre_render = frame.lines_per_frame - 1;
        const int line = event.at.line;
        const bool busy = line < kScreenHeight || line == pre_render;
        const bool dma_overruns =
            dma && !busy && (pre_render - line) * kDotsPerLine - event.at.dot < kDmaDots;
        if (!busy && !dma_overruns) return;

        Occurrence occurrence = context.here(Severity::kError);
        if (line < kScreenHeight) occurrence.culprit = line_rectangle(line);
        context.report(occurrence, [&] {
            std::string message =
                dma ? "OAM DMA" : fmt::format("${:04X} is written", event.address);
            if (dma) message += dma_overruns ? " runs past the end of vblank" : " starts";
            if (busy) message += fmt::format(" on line {}, while rendering", line);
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

private:
    static constexpr int kDmaDots = kOamDmaCycles * 3;
};

}  // namespace

std::unique_ptr<Check> make_ppu_busy_check() { return std::make_unique<PpuBusy>(); }

}  // namespace mmc3kit::inspect

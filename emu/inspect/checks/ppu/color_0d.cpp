// color-0d: colour $0D reaches the screen.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "emu/core/ppu/palette.hpp"
#include "emu/inspect/art/art.hpp"
#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/shared.hpp"

namespace mmc3kit::inspect {
namespace {

class Color0d final : public CopyableCheck<Color0d> {
public:
    Interests interests() const override {
        return Interests{EventKind::kPpuWrite}.without_scroll_writes();
    }

    void on_event(CheckContext& /*context*/, const Event& write) override {
        if (write.address != 0x2007 || !core::is_palette_address(write.before)) return;
        const int index = write.before & (write.before % 4 == 0 ? 0x0F : 0x1F);
        if (!is_0d(write.value)) return;
        writers_[index] = write.code;
        in_palette_ = true;
    }

    void on_frame_end(CheckContext& context) override {
        // Searching the picture would take a tenth of all the checks' time.
        const bool held =
            std::ranges::any_of(context.console().memory(core::Memory::kPalette), is_0d);
        if (!std::exchange(in_palette_, held) && !held) return;

        const std::span<const std::uint16_t> picture = context.console().picture();
        const bool ever_written =
            std::ranges::any_of(writers_, [](const auto& writer) { return writer.has_value(); });
        for (int y = 0; y < kScreenHeight; ++y) {
            // No game can help the backdrop that the console powers on with.
            if (!ever_written && !context.frame().lines[y].rendering()) continue;
            const std::uint16_t* row = &picture[y * kScreenWidth];
            // Without a branch, so that it vectorises.
            std::uint16_t found = 0;
            for (int x = 0; x < kScreenWidth; ++x) found |= is_0d(row[x]) ? 1 : 0;
            if (found == 0) continue;
            report(context, static_cast<int>(std::find_if(row, row + kScreenWidth, is_0d) - row),
                   y);
            return;
        }
    }

private:
    static bool is_0d(std::uint16_t pixel) { return (pixel & 0x3F) == 0x0D; }

    void report(CheckContext& context, int x, int y) const {
        const FrameRecord& frame = context.frame();
        const PixelSource source = trace_pixel(frame, x, y);
        // With rendering off, the PPU shows the palette entry that its address points at.
        const bool traced = frame.lines[y].rendering() || is_0d(frame.palette[0]);
        const int index = source.palette_index;
        Occurrence occurrence{Severity::kWarning, traced ? index : writers_.size(),
                              frame.moment_at(y, x + 1), traced ? writers_[index] : std::nullopt,
                              Rectangle{x, y, 8, 8}};
        if (source.layer == PixelSource::Layer::kSprite) {
            const PatternFetch& pattern = source.sprite->pattern;
            const auto actors = context.art().actors_using(pattern.bank, tile_in_bank(pattern));
            if (!actors.empty()) occurrence.actor = static_cast<int>(actors.front());
            occurrence.culprit = frame.sprites[source.sprite->oam_index].rectangle();
        } else if (source.tile) {
            occurrence.culprit = tile_rectangle(frame, y, (x + frame.lines[y].fine_x) / 8);
        }
        context.report(occurrence, [&] {
            return Wording{
                fmt::format("colour $0D is on screen at ({}, {}){}", x, y,
                            traced ? fmt::format(", from palette entry $3F{:02X}", index) : ""),
                "$0D is darker than black. Some televisions and upscalers take it for a sync "
                "pulse, and the picture bends or drops out.",
                "Use $0F for black. If the entry was never written, load the whole palette."};
        });
    }

    std::array<std::optional<CodeAddress>, 32> writers_;
    bool in_palette_ = true;  // at some time in this frame, for all that is known
};

}  // namespace

std::unique_ptr<Check> make_color_0d_check() { return std::make_unique<Color0d>(); }

}  // namespace mmc3kit::inspect

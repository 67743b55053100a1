// irq-a12-unstable: while the MMC3 counts, a line gives no clock or several.
#include <fmt/format.h>

#include <algorithm>
#include <bitset>
#include <vector>

#include "emu/inspect/art/art.hpp"
#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/shared.hpp"

namespace mmc3kit::inspect {
namespace {

class IrqA12Unstable final : public CopyableCheck<IrqA12Unstable> {
public:
    Interests interests() const override {
        return Interests{EventKind::kPpuWrite, EventKind::kMapperWrite, EventKind::kIrqAssert}
            .without_scroll_writes();
    }

    void on_event(CheckContext& context, const Event& event) override {
        if (event.kind == EventKind::kPpuWrite) {
            if (event.address != 0x2001 || event.at.line >= kScreenHeight) return;
            if (((event.value & 0x18) != 0) != context.rendering()) {
                // A12 settles on the line after.
                partly_rendered_.set(event.at.line).set(event.at.line + 1);
            }
        } else if (event.kind == EventKind::kIrqAssert ||
                   port_of(event.address) == Mmc3Port::kIrqReload) {
            if (event.has_code()) reloader_ = event.code;
            if (event.at.line < kScreenHeight) count_ends_.push_back(event);
        }
    }

    void on_frame_end(CheckContext& context) override {
        const FrameRecord& frame = context.frame();
        if (context.mapper().has_irq() && !waited_for_clocks_in_vain(frame)) judge(context, frame);
        partly_rendered_.reset();
        count_ends_.clear();
    }

private:
    void judge(CheckContext& context, const FrameRecord& frame) const {
        const std::array<int, kScreenHeight> clocks = clocks_by_line(frame);
        std::optional<int> harmless_line;
        for (int y = 0; y < kScreenHeight; ++y) {
            if (clocks[y] == 1 || !frame.lines[y].rendering() || partly_rendered_[y]) continue;
            const bool odd_frame_clock =
                y == 0 && clocks[y] == 2 && high_background(frame.lines[y]);
            if (const Event* irq = irq_counted_through(frame, y)) {
                report(context, odd_frame_clock ? Severity::kWarning : Severity::kError, y,
                       clocks[y], irq);
                if (!odd_frame_clock) return;
            } else if (!harmless_line && !odd_frame_clock && y + 1 < kScreenHeight &&
                       frame.lines[y].irq_enabled && frame.lines[y + 1].irq_enabled) {
                harmless_line = y;
            }
        }
        if (harmless_line) {
            report(context, Severity::kWarning, *harmless_line, clocks[*harmless_line], nullptr);
        }
    }

    static bool high_background(const LineRecord& line) { return (line.control & 0x10) != 0; }

    // The IRQ whose count the line's wrong clocks were part of, unless a reload came first.
    const Event* irq_counted_through(const FrameRecord& frame, int line) const {
        const auto first_clock =
            std::find_if(frame.events.begin(), frame.events.end(), [&](const Event& event) {
                return event.kind == EventKind::kA12Clock && event.at.line == line;
            });
        const int dot = first_clock == frame.events.end() ? 260 : first_clock->at.dot;
        for (const Event& end : count_ends_) {
            if (end.at.line < line || (end.at.line == line && end.at.dot <= dot)) continue;
            return end.kind == EventKind::kIrqAssert ? &end : nullptr;
        }
        return nullptr;
    }

    // Line y fetches the sprites of the next.
    static const SpriteFetch* sprite_in_background_table(const FrameRecord& frame, int y) {
        if (y + 1 >= kScreenHeight || frame.lines[y].sprite_height() != 16) return nullptr;
        for (const SpriteFetch& sprite : frame.lines[y + 1].fetched_sprites()) {
            if ((sprite.pattern.address >= 0x1000) == high_background(frame.lines[y]))
                return &sprite;
        }
        return nullptr;
    }

    void report(CheckContext& context, Severity severity, int line, int clocks,
                const Event* irq) const {
        const FrameRecord& frame = context.frame();
        const SpriteFetch* sprite = sprite_in_background_table(frame, line);
        Occurrence occurrence{severity, std::min<std::uint64_t>(clocks, 2),
                              frame.moment_at(line, 260), reloader_, line_rectangle(line)};
        std::string cause;
        if (sprite != nullptr) {
            occurrence.culprit = frame.sprites[sprite->oam_index].rectangle();
            const auto actors =
                context.art().actors_using(sprite->pattern.bank, tile_in_bank(sprite->pattern));
            if (!actors.empty()) occurrence.actor = static_cast<int>(actors.front());
        }
        context.report(occurrence, [&] {
            if (sprite != nullptr) {
                cause = fmt::format(": 8x16 sprite {} has tile ${:02X}, in the background's table",
                                    sprite->oam_index, frame.sprites[sprite->oam_index].tile);
            } else if (high_background(frame.lines[line])) {
                cause = ": the background is at $1000";
            }
            return Wording{
                fmt::format("line {} gives {} {}{}", line,
                            clocks == 0 ? "no clock" : fmt::format("{} clocks", clocks),
                            irq != nullptr
                                ? fmt::format("in the count for the IRQ on line {}", irq->at.line)
                                : "while the IRQ is enabled",
                            cause),
                "The MMC3 counts rises of A12, and keeps time only if there is one on every line. "
                "Otherwise the split moves with the sprites, or from frame to frame.",
                "Keep the background at $0000 and all sprites at $1000. In 8x16 mode that means "
                "odd tile numbers only, with unused sprites parked at Y = $F0 or more."};
        });
    }

    std::bitset<kScreenHeight + 1> partly_rendered_;
    std::vector<Event> count_ends_;  // this frame's assertions and $C001 writes
    std::optional<CodeAddress> reloader_;
};

}  // namespace

std::unique_ptr<Check> make_irq_a12_unstable_check() { return std::make_unique<IrqA12Unstable>(); }

}  // namespace mmc3kit::inspect

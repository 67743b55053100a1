// render-midline: rendering goes off at a dot where that spoils a row of OAM, and sprites are then
// drawn from it.
//
// A row is two sprites. The one that was selected is overwritten with row 0 when rendering next
// starts, so a DMA in between does not help (AccuracyCoin, "OAM Corruption").
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "emu/core/ppu/schedule.hpp"
#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/shared.hpp"

namespace mmc3kit::inspect {
namespace {

// How many bytes sprite evaluation has copied by the end of that dot. It reads one in two dots.
int bytes_evaluated(const core::Console& console, int line, int dot) {
    const std::span<const std::uint8_t> oam = console.memory(core::Memory::kOam);
    const int height = (console.ppu().control & 0x20) != 0 ? 16 : 8;
    int reads = (dot - core::kLastClearingDot) / 2;
    int copied = 0;
    for (std::size_t entry = 0; entry < oam.size() && reads > 0 && copied < 32; entry += 4) {
        const bool in_range = line >= oam[entry] && line < oam[entry] + height;
        if (in_range) copied += std::min(reads, 4);
        reads -= in_range ? 4 : 1;
    }
    return copied;
}

// The row of OAM that a write to $2001 at that moment leaves selected; 0 is harmless.
int oam_row_selected(const core::Console& console, const Moment& at) {
    const int dot = at.dot;  // the last that is still rendered
    if (dot >= core::kLastSpriteDot) return 0;
    if (dot >= core::kFirstSpriteDot) {
        const int slot = (dot - core::kFirstSpriteDot) / core::kDotsPerTile;
        const int phase = (dot - core::kFirstSpriteDot) % core::kDotsPerTile;
        return 4 * slot + (phase == 7 ? 4 : std::min(phase + 1, 3));
    }
    if (at.line >= kScreenHeight) return 0;
    if (dot < core::kLastClearingDot) return dot / 2;
    return (bytes_evaluated(console, at.line, dot) + 3) / 4 * 4 % 32;
}

class RenderMidline final : public CopyableCheck<RenderMidline> {
public:
    Interests interests() const override {
        return Interests{EventKind::kReset, EventKind::kPpuWrite, EventKind::kOamDma}
            .without_scroll_writes();
    }

    void on_event(CheckContext& context, const Event& event) override {
        if (event.kind == EventKind::kReset) {
            waiting_.reset();
            done_.clear();
            return;
        }
        const bool dma = event.kind == EventKind::kOamDma;
        if (!dma && event.address != 0x2001 && event.address != 0x2004) return;
        const bool rendering = is_rendering_at(context, event.at);
        if (rendering) resume();
        const core::Console& console = context.console();
        if (dma) {
            on_dma(console, event);
        } else if (event.address == 0x2004) {
            const int address = console.ppu().oam_address;
            if (waiting_ && address / kRowBytes == waiting_->row) {
                waiting_->lost[address % kRowBytes] = event.value;
            }
            std::erase_if(done_, [&](const Cut& cut) { return cut.row == address / kRowBytes; });
        } else if (!enables_rendering(event.value)) {
            if (rendering) cut(context, event);
        } else if (waiting_ && !context.rendering()) {
            waiting_->first_line = first_line_after(context.frame(), event.at);
        }
    }

    void on_frame_end(CheckContext& context) override {
        if (context.rendering() && context.frame().lines.back().rendering()) resume();
        for (const Cut& cut : done_) judge(context, cut);
        std::erase_if(done_, [](const Cut& cut) { return cut.end_line != kScreenHeight; });
        for (Cut& cut : done_) cut.first_line = 0;
        if (waiting_) waiting_->first_line = 0;
    }

private:
    static constexpr int kRowBytes = 8;
    static constexpr int kEvaluationOver = 240;  // the dot, on a line with eight sprites
    // So many cuts, none further apart, are a part of how the game draws and no change of screen.
    static constexpr int kHabit = 3;
    static constexpr std::uint32_t kLongestGap = 20;  // frames

    struct Cut {
        Moment at;
        CodeAddress code;
        int row = 0;
        bool habitual = false;
        std::array<std::uint8_t, kRowBytes> lost{};
        // The lines of this frame that are drawn without it.
        int first_line = 0;
        int end_line = kScreenHeight;
    };

    void cut(const CheckContext& context, const Event& write) {
        const int row = oam_row_selected(context.console(), write.at);
        if (row == 0) return;
        cuts_in_a_row_ = write.at.frame - last_cut_ <= kLongestGap ? cuts_in_a_row_ + 1 : 1;
        last_cut_ = write.at.frame;
        waiting_ = {write.at, context.blamed_instruction(), row, cuts_in_a_row_ >= kHabit};
        std::ranges::copy(
            context.console().memory(core::Memory::kOam).subspan(row * kRowBytes, kRowBytes),
            waiting_->lost.begin());
    }

    void resume() {
        if (!waiting_) return;
        // A row that is spoilt already has nothing more to lose.
        const bool again = std::ranges::any_of(done_, [&](const Cut& cut) {
            return cut.row == waiting_->row && cut.end_line == kScreenHeight;
        });
        if (!again) done_.push_back(*waiting_);
        waiting_.reset();
    }

    void on_dma(const core::Console& console, const Event& dma) {
        for (Cut& cut : done_) {
            cut.end_line = std::min(cut.end_line, dma.at.line < kScreenHeight ? dma.at.line : 0);
        }
        if (!waiting_) return;
        for (int n = 0; n < kRowBytes; ++n) {
            const int offset = (waiting_->row * kRowBytes + n - dma.before) & 0xFF;
            waiting_->lost[n] = console.peek(dma.value << 8 | offset);
        }
    }

    // Where the first (0) or second (1) of the lost sprites would have been seen.
    static std::optional<Rectangle> missing_sprite(CheckContext& context, const Cut& cut, int n) {
        const FrameRecord& frame = context.frame();
        const std::span<const std::uint8_t> entry = std::span(cut.lost).subspan(4 * n, 4);
        const SpriteRecord& copy = frame.sprites[n];
        if (entry[0] == copy.y && entry[1] == copy.tile && entry[3] == copy.x) return std::nullopt;
        const int top = entry[0] + 1;
        for (int y = std::max(top, cut.first_line); y < cut.end_line; ++y) {
            const LineRecord& line = frame.lines[y];
            const int height = line.sprite_height();
            if (y >= top + height) break;
            if (entry[3] + 8 <= line.first_sprite_x()) continue;
            const int address = height == 16 ? (entry[1] & 1) << 12 | (entry[1] & 0xFE) << 4
                                             : (line.control & 0x08) << 9 | entry[1] << 4;
            const std::span<const std::uint8_t> chr = context.console().memory(core::Memory::kChr);
            const auto pattern = chr.subspan(
                line.banks.chr[address / kChrBankBytes] * kChrBankBytes + address % kChrBankBytes,
                2 * height);
            if (line.shows_sprites() &&
                std::ranges::any_of(pattern, [](std::uint8_t bits) { return bits != 0; })) {
                return Rectangle{entry[3], top, 8, height};
            }
        }
        return std::nullopt;
    }

    static void judge(CheckContext& context, const Cut& cut) {
        const FrameRecord& frame = context.frame();
        if (cut.first_line >= cut.end_line || look_alike(frame, kAllColours)) return;
        for (int n = 0; n < 2; ++n) {
            if (const std::optional<Rectangle> box = missing_sprite(context, cut, n)) {
                report(context, cut, Severity::kWarning, box,
                       fmt::format("sprite {} is missing at ({}, {})", 2 * cut.row + n, box->x,
                                   box->y));
                return;
            }
        }
        const bool draws_sprites = std::ranges::any_of(frame.sprites, [&](const SpriteRecord& one) {
            return one.rows_drawn != 0 && !one.blank && one.y + one.height >= cut.first_line;
        });
        if (!draws_sprites || cut.at.dot >= kEvaluationOver) return;
        // Which row it is varies with the dot, so a habit will meet a sprite that is in use.
        report(context, cut, cut.habitual ? Severity::kWarning : Severity::kNote, std::nullopt,
               "neither was on screen, but which two are lost varies");
    }

    static void report(CheckContext& context, const Cut& cut, Severity severity,
                       const std::optional<Rectangle>& box, const std::string& damage) {
        const int line = box ? std::max(box->y, cut.first_line) : cut.first_line;
        context.report(
            {severity, key_of(cut.code), context.frame().moment_at(line, 0), cut.code, box}, [&] {
                return Wording{
                    fmt::format(
                        "$2001 turned rendering off during sprite {}, at dot {} of line {}, "
                        "so sprites {} and {} became copies of 0 and 1: {}",
                        cut.at.dot < core::kLastPictureDot ? "evaluation" : "fetches", cut.at.dot,
                        cut.at.line, 2 * cut.row, 2 * cut.row + 1, damage),
                    "The PPU leaves a row of OAM selected, and overwrites it when rendering next "
                    "starts, even after a new DMA. Most emulators do not.",
                    "Turn rendering off in vblank. To end the picture early, do it in dots "
                    "320-340, or turn off only one of the two layers."};
            });
    }

    std::optional<Cut> waiting_;  // for rendering to start again
    std::vector<Cut> done_;       // until their rows are written again
    std::uint32_t last_cut_ = 0;  // its frame
    int cuts_in_a_row_ = 0;
};

}  // namespace

std::unique_ptr<Check> make_render_midline_check() { return std::make_unique<RenderMidline>(); }

}  // namespace mmc3kit::inspect

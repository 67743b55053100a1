// oam-decay: sprites are drawn from OAM left unrefreshed too long, or DMA starts with OAMADDR not
// 0.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/shared.hpp"

namespace mmc3kit::inspect {
namespace {

class OamDecay final : public CopyableCheck<OamDecay> {
public:
    Interests interests() const override {
        return Interests{EventKind::kOamDma, EventKind::kPpuWrite}.without_scroll_writes();
    }

    void start(CheckContext& context, bool from_power_on) override {
        rendered_at_ = context.now().cycle;
        if (from_power_on) {
            stale_ = kAllSprites;
            neglect_.fill(kNeverWritten);
        }
    }

    void on_event(CheckContext& context, const Event& event) override {
        if (event.kind == EventKind::kOamDma) {
            writes_.push_back({event.at.cycle + kOamDmaCycles, kAllSprites});
            if (is_rendering_at(context, event.at)) return;
            shifted_dma_.reset();
            if (event.before != 0) shifted_dma_ = {event, context.blamed_instruction()};
        } else if (event.address == 0x2004) {
            writes_.push_back(
                {event.at.cycle, std::uint64_t{1} << context.console().ppu().oam_address / 4});
        } else if (event.address == 0x2001 &&
                   (event.value & ~context.console().ppu().mask & 0x10) != 0) {
            sprites_enabler_ = context.blamed_instruction();
        }
    }

    void on_frame_end(CheckContext& context) override {
        const FrameRecord& frame = context.frame();
        // No console loses OAM in its own vblank.
        const std::uint64_t limit =
            (frame.lines_per_frame - kScreenHeight) * kDotsPerLine / 3 + kGraceCycles;
        std::size_t applied = 0;
        std::optional<Sighting> sighting;
        for (int y = 0; y < kScreenHeight; ++y) {
            const LineRecord& line = frame.lines[y];
            if (!line.rendering()) continue;
            const std::uint64_t cycle = frame.moment_at(y, 0).cycle;
            for (; applied < writes_.size() && writes_[applied].cycle <= cycle; ++applied)
                apply(writes_[applied]);
            if (cycle > rendered_at_ + limit) age_all(cycle, limit);
            rendered_at_ = cycle;
            if (stale_ != 0 && line.shows_sprites()) look_at(frame, y, sighting);
        }
        for (; applied < writes_.size(); ++applied) apply(writes_[applied]);
        writes_.clear();
        const bool shows = sighting && !look_alike(frame, kAllColours);
        frames_sighted_ = shows ? std::min(frames_sighted_ + 1, kLastingFrames) : 0;
        const bool drawn = shows && sighting->drawn;
        frames_drawn_ = drawn ? std::min(frames_drawn_ + 1, kFramesOfDamage) : 0;
        if (sighting) report_stale(context, *sighting);
        if (shifted_dma_) judge_shifted_dma(context);
    }

private:
    static constexpr std::uint64_t kAllSprites = ~std::uint64_t{0};
    static constexpr std::uint64_t kNeverWritten = ~std::uint64_t{0};
    static constexpr int kLastingFrames = 3;
    // Fewer frames of stray sprites are a blink as a new screen comes on.
    static constexpr int kFramesOfDamage = 16;
    static constexpr int kGraceCycles = 2000;

    struct OamWrite {
        std::uint64_t cycle = 0;
        std::uint64_t sprites = 0;
    };

    struct Sighting {
        int line = 0;
        int sprite = 0;
        bool drawn = false;
        std::uint64_t neglect = 0;
    };

    struct ShiftedDma {
        Event event;
        CodeAddress blamed;
    };

    void apply(const OamWrite& write) {
        stale_ &= ~write.sprites;
        for (std::uint64_t left = write.sprites; left != 0; left &= left - 1) {
            written_at_[std::countr_zero(left)] = write.cycle;
        }
    }

    // Rendering refreshes what is there, so a sprite that has decayed stays so until written.
    void age_all(std::uint64_t cycle, std::uint64_t limit) {
        for (int sprite = 0; sprite < kOamSprites; ++sprite) {
            const std::uint64_t refreshed = std::max(rendered_at_, written_at_[sprite]);
            if (cycle <= refreshed + limit || (stale_ >> sprite & 1) != 0) continue;
            stale_ |= std::uint64_t{1} << sprite;
            neglect_[sprite] = cycle - refreshed;
        }
    }

    void look_at(const FrameRecord& frame, int y, std::optional<Sighting>& sighting) const {
        const int any = std::countr_zero(stale_);
        if (!sighting) sighting = {y, any, false, neglect_[any]};
        for (const SpriteFetch& sprite : frame.lines[y].fetched_sprites()) {
            if (!sighting->drawn && (stale_ >> sprite.oam_index & 1) != 0 &&
                !is_blank(sprite.pattern)) {
                sighting = {y, sprite.oam_index, true, neglect_[sprite.oam_index]};
            }
        }
    }

    void report_stale(CheckContext& context, const Sighting& sighting) const {
        const FrameRecord& frame = context.frame();
        const bool never = sighting.neglect == kNeverWritten;
        // Many games turn the screen on just before their first DMA, which costs a blink at worst.
        Severity severity =
            frames_sighted_ == kLastingFrames ? Severity::kWarning : Severity::kNote;
        if (frames_drawn_ != 0) {
            const bool lasts = sighting.neglect >= frame.cycles && frames_drawn_ == kFramesOfDamage;
            severity = lasts ? Severity::kError : Severity::kWarning;
        }
        Occurrence occurrence{severity, never ? 1U : 0U, frame.moment_at(sighting.line, 0),
                              sprites_enabler_};
        if (sighting.drawn) occurrence.culprit = frame.sprites[sighting.sprite].rectangle();
        context.report(occurrence, [&] {
            return Wording{
                fmt::format("{} OAM that was {}{}",
                            sighting.drawn ? fmt::format("sprite {} is drawn from", sighting.sprite)
                                           : "sprites are on with",
                            never ? "never written"
                                  : fmt::format("left unrefreshed for {} cycles", sighting.neglect),
                            sighting.drawn || never
                                ? ""
                                : "; all are parked or blank, if they have lasted"),
                "OAM is dynamic memory that only rendering refreshes. It lasts through a vblank "
                "and "
                "not much longer, and then shows stray sprites. Emulators keep it for ever.",
                "Run OAM DMA in the vblank in which rendering comes back on."};
        });
    }

    // It matters once sprites are shown from that copy.
    void judge_shifted_dma(CheckContext& context) {
        const FrameRecord& frame = context.frame();
        const Event dma = shifted_dma_->event;
        const int first = dma.at.frame == frame.number ? first_line_after(frame, dma.at) : 0;
        if (std::none_of(frame.lines.begin() + first, frame.lines.end(),
                         [](const LineRecord& line) { return line.shows_sprites(); }) ||
            look_alike(frame, kAllColours)) {
            return;
        }
        const CodeAddress code = shifted_dma_->blamed;
        shifted_dma_.reset();
        const Moment at = dma.at.frame == frame.number ? dma.at : frame.moment_at(0, 0);
        context.report({Severity::kWarning, key_of(code, 2), at, code}, [&] {
            return Wording{fmt::format("OAM DMA starts with OAMADDR at ${:02X}", dma.before),
                           "The copy starts there and wraps, so every sprite moves in OAM, and "
                           "common PPUs corrupt a few when OAMADDR is not 0.",
                           "Write 0 to $2003 before $4014."};
        });
    }

    std::vector<OamWrite> writes_;  // of this frame
    std::array<std::uint64_t, kOamSprites> written_at_{};
    std::array<std::uint64_t, kOamSprites> neglect_{};  // cycles, for those that are stale
    std::uint64_t stale_ = 0;
    std::uint64_t rendered_at_ = 0;
    int frames_sighted_ = 0;
    int frames_drawn_ = 0;
    std::optional<CodeAddress> sprites_enabler_;
    std::optional<ShiftedDma> shifted_dma_;  // the last DMA, if OAMADDR was not 0
};

}  // namespace

std::unique_ptr<Check> make_oam_decay_check() { return std::make_unique<OamDecay>(); }

}  // namespace mmc3kit::inspect

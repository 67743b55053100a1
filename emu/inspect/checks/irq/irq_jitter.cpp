// irq-jitter: a split's writes take effect in mid-line and show, or land on different lines in
// like frames. Frames are alike, up to a split, if they programmed the same counts up to it.
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <tuple>
#include <vector>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/seam.hpp"

namespace mmc3kit::inspect {
namespace {

class IrqJitter final : public CopyableCheck<IrqJitter> {
public:
    Interests interests() const override {
        return {EventKind::kIrq, EventKind::kIrqAssert, EventKind::kA12Clock, EventKind::kPpuWrite,
                EventKind::kMapperWrite};
    }

    void on_event(CheckContext& context, const Event& event) override {
        switch (event.kind) {
            case EventKind::kA12Clock:
                if (event.before == 0 || (event.slot & kClockReloadAsked) != 0)
                    count_ = event.after;
                break;
            case EventKind::kIrqAssert:
                asserted_line_ = event.at.line;
                programme_ = programme_ * 257 + count_ + 1;
                break;
            case EventKind::kIrq:
                from_mapper_ = (event.value & kIrqMapper) != 0;
                if (from_mapper_) {
                    splits_.push_back({programme_, asserted_line_, writes_.size(), event.at.cycle,
                                       reload_delays_});
                }
                break;
            default:
                in_split_ = in_split(context, event);
                if (in_split_) {
                    before_ = setting_of(context.console());
                    ppu_before_ = context.console().ppu();
                    if (event.kind == EventKind::kMapperWrite &&
                        port_of(event.address) == Mmc3Port::kIrqReload) {
                        reload_delays_ = delay_of(splits_.back(), event);
                    }
                }
                break;
        }
    }

    void on_written(CheckContext& context, const Event& event) override {
        if (!in_split_) return;
        const std::span<SplitWrite> earlier =
            std::span(writes_).subspan(splits_.back().first_write);
        SplitWrite write{event, splits_.size() - 1};
        write.repeat = static_cast<int>(
            std::count_if(earlier.begin(), earlier.end(),
                          [&](const SplitWrite& other) { return other.event.code == event.code; }));
        write.change = {0, before_, setting_of(context.console())};
        write.effect = effect_of(event, write.change, context.console().ppu());
        if (write.effect == Effect::kAddress) {
            write.change.vram_address = context.console().ppu().t;
            // They only prepared this one.
            for (SplitWrite& other : earlier) {
                if (other.effect == Effect::kCoarseX) other.effect = Effect::kNone;
            }
        }
        writes_.push_back(write);
    }

    void on_frame_end(CheckContext& context) override {
        judge_seams(context);
        for (const SplitWrite& write : writes_) {
            if (write.effect != Effect::kNone) judge_landing(context, write);
        }
        const std::uint32_t frame = context.frame().number;
        std::erase_if(landings_,
                      [&](const auto& entry) { return entry.second.frame + kLongestGap < frame; });
        writes_.clear();
        splits_.clear();
        programme_ = 0;
        reload_delays_ = 0;
    }

private:
    static constexpr int kFirstPrefetchDot = 321;
    static constexpr int kLinesToWake = 3;
    static constexpr std::uint32_t kLongestGap = 4;     // frames without the write, as in lag
    static constexpr std::uint32_t kLongestShake = 40;  // frames before it comes back
    static constexpr std::uint32_t kLongestDrift = 60;  // frames between two moves of the IRQ
    static constexpr int kHopsOfAShake = 3;
    static constexpr std::size_t kMostWrites = 2048;

    enum class Effect : std::uint8_t {
        kNone,
        kAtOnce,   // banks, mirroring, the mask, fine X
        kAddress,  // the second write to $2006
        kCoarseX,  // waits in t for dot 257
    };

    struct Split {
        std::uint64_t programme = 0;
        int asserted_line = 0;
        std::size_t first_write = 0;
        std::uint64_t entered = 0;  // the cycle
        int earlier_delays = 0;     // reload_delays_ by then
    };

    struct SplitWrite {
        Event event;
        std::size_t split = 0;
        int repeat = 0;  // of its instruction within the handler
        Effect effect = Effect::kNone;
        SettingChange change;
    };

    struct Landing {
        std::uint64_t likeness = 0;
        std::uint32_t frame = 0;
        int dots = 0;  // since line 0
        int asserted_line = 0;
        int delay = 0;  // delay_of() the write
        std::optional<int> dots_before_move;
        std::uint32_t moved_in = 0;
        bool irq_moved = false;
        int hops = 0;  // frames running in which it has moved back
    };

    // The cycles by which the handlers' own code has put the write off.
    static int delay_of(const Split& split, const Event& write) {
        return split.earlier_delays + static_cast<int>(write.at.cycle - split.entered);
    }

    bool in_split(const CheckContext& context, const Event& write) const {
        if (splits_.empty() || !from_mapper_ || write.at.line >= kScreenHeight ||
            writes_.size() >= kMostWrites) {
            return false;
        }
        const Call* handler = context.calls().innermost_handler();
        if (handler != nullptr) return handler->kind == Call::Kind::kIrq;
        // The handler may only wake a main program that waits to make the split.
        const int lines_since = write.at.line - splits_.back().asserted_line;
        return lines_since >= 0 && lines_since <= kLinesToWake;
    }

    Effect effect_of(const Event& write, const SettingChange& change,
                     const core::PpuRegisters& ppu) const {
        if (!enables_rendering(ppu.mask | ppu_before_.mask)) return Effect::kNone;
        if (write.address == 0x2006 && ppu_before_.second_write) return Effect::kAddress;
        const PictureSetting& before = change.before;
        const PictureSetting& after = change.after;
        if (before.banks.chr != after.banks.chr ||
            before.banks.nametables != after.banks.nametables || before.mask != after.mask ||
            ((before.control ^ after.control) & 0x38) != 0) {
            return Effect::kAtOnce;
        }
        if (((ppu.t ^ ppu_before_.t) & 0x041F) != 0) return Effect::kCoarseX;
        return before.fine_x != after.fine_x ? Effect::kAtOnce : Effect::kNone;
    }

    // The line whose drawing the write falls in, or -1 in the quiet part of hblank.
    static int line_disturbed_by(const SplitWrite& write) {
        const Moment& at = write.event.at;
        if (write.effect == Effect::kNone &&
            write.change.before.fine_x == write.change.after.fine_x)
            return -1;
        if (at.dot < kScreenWidth) return at.line;
        return at.dot >= kFirstPrefetchDot && at.line + 1 < kScreenHeight ? at.line + 1 : -1;
    }

    void judge_seams(CheckContext& context) const {
        std::vector<SettingChange> changes;
        for (auto first = writes_.begin(); first != writes_.end();) {
            const int line = line_disturbed_by(*first);
            const SplitWrite* blamed = &*first;
            changes.clear();
            for (; first != writes_.end(); ++first) {
                const int other_line = line_disturbed_by(*first);
                if (other_line != line && other_line >= 0) break;
                if (other_line < 0) continue;
                const Moment& at = first->event.at;
                changes.push_back(first->change);
                changes.back().x = at.line == line ? at.dot : at.dot - kDotsPerLine;
                // Of a late handler the last write is furthest out; of an early one, the first.
                if (changes.back().x < kScreenWidth / 2) blamed = &*first;
            }
            if (changes.empty()) continue;
            if (const auto seam = find_seam(context.console(), context.frame(), line, changes)) {
                report_seam(context, blamed->event, *seam, changes.back().x < 0);
            }
        }
    }

    static void report_seam(CheckContext& context, const Event& write, const Rectangle& seam,
                            bool before_line) {
        const bool at_the_edge = before_line && seam.x + seam.width <= 16;
        context.report(
            {at_the_edge ? Severity::kNote : Severity::kWarning, key_of(write.code), write.at,
             write.code, seam},
            [&] {
                return Wording{
                    fmt::format(
                        "the split's write to ${:04X} lands {}, at dot {} of line {}, and shows: "
                        "x = {}-{} of line {} differ from the rest",
                        write.address,
                        before_line ? "after the next line's first fetches" : "in mid-line",
                        write.at.dot, write.at.line, seam.x, seam.x + seam.width - 1, seam.y),
                    "The PPU goes on drawing with the new setting at once. An IRQ starts its "
                    "handler up "
                    "to seven cycles late, so the seam also dances by up to 21 pixels.",
                    "Fire the IRQ a line earlier and wait, so that the write falls in dots "
                    "257-320; "
                    "or make that line look the same either way."};
            });
    }

    // Where the write takes hold. Two kinds go by whole lines, so that one dot can make a line.
    static int landing_dots(const SplitWrite& write) {
        const Moment& at = write.event.at;
        if (write.effect == Effect::kAtOnce) return at.line * kDotsPerLine + at.dot;
        // v takes the address three dots later, and steps down a line at dot 256.
        const int boundary = write.effect == Effect::kAddress ? 254 : 257;
        return (at.line + (at.dot >= boundary ? 1 : 0)) * kDotsPerLine;
    }

    // Less than this is no more than a seam, and judged as one.
    static bool lines_apart(int dots, int other_dots) {
        return std::abs(dots - other_dots) >= kScreenWidth;
    }

    // A path that merely varies in length seldom does so by just the lines that the split moves.
    static bool waited_whole_lines(const FrameRecord& frame, const Landing& now,
                                   const Landing& last) {
        constexpr int kSlackDots = 24;
        constexpr int kSlackDotsPerLine = 6;
        const int moved = now.dots - last.dots;
        const int lines = (moved + (moved < 0 ? -kDotsPerLine : kDotsPerLine) / 2) / kDotsPerLine;
        const int waited = (now.delay - last.delay) * frame.dots_in_five_cycles() / 5;
        return std::abs(waited - lines * kDotsPerLine) <=
               kSlackDots + kSlackDotsPerLine * std::abs(lines);
    }

    void judge_landing(CheckContext& context, const SplitWrite& write) {
        const FrameRecord& frame = context.frame();
        const Split& split = splits_[write.split];
        const auto blank_lines = std::count_if(
            frame.lines.begin(), frame.lines.begin() + std::min(split.asserted_line, kScreenHeight),
            [](const LineRecord& line) { return !line.rendering(); });
        const Landing now{
            (split.programme * 257 + blank_lines) * 4 + static_cast<int>(write.effect),
            frame.number, landing_dots(write), split.asserted_line, delay_of(split, write.event)};
        Landing& last =
            landings_.try_emplace({write.split, write.event.code.key(), write.repeat}, now)
                .first->second;
        if (last.likeness != now.likeness) last = now;
        last.frame = now.frame;
        if (!lines_apart(now.dots, last.dots)) return;

        // One move may be a change of scene, and a delay loop may move a split steadily on purpose.
        const bool irq_moved = now.asserted_line != last.asserted_line;
        const std::uint32_t rest = now.frame - last.moved_in;
        const bool shakes = last.dots_before_move &&
                            !lines_apart(now.dots, *last.dots_before_move) && rest <= kLongestShake;
        const bool drifts = irq_moved && last.irq_moved && rest <= kLongestDrift;
        // A wait of whole lines places the split, unless the write only hops to and fro each frame.
        const int hops = shakes && rest == 1 && !irq_moved ? last.hops + 1 : 0;
        const bool on_purpose = hops < kHopsOfAShake && waited_whole_lines(frame, now, last);
        if ((shakes || drifts) && !on_purpose)
            report_landing(context, write.event, now, last, irq_moved);
        const int dots_before = last.dots;
        last = now;
        last.dots_before_move = dots_before;
        last.moved_in = now.frame;
        last.irq_moved = irq_moved;
        last.hops = hops;
    }

    static void report_landing(CheckContext& context, const Event& write, const Landing& now,
                               const Landing& last, bool irq_moved) {
        const auto line_of = [](const Landing& landing) {
            return (landing.dots + kScreenWidth / 2) / kDotsPerLine;
        };
        context.report(
            {Severity::kWarning, key_of(write.code, 1), write.at, write.code,
             line_rectangle(std::min(line_of(now), kScreenHeight - 1))},
            [&] {
                return Wording{
                    fmt::format(
                        "the split's write to ${:04X} takes effect on lines {} and {} in like "
                        "frames: {}",
                        write.address, line_of(last), line_of(now),
                        irq_moved
                            ? "the IRQ itself moves, with the same latch"
                            : fmt::format("the IRQ is steady, and the write now comes at dot {}",
                                          write.at.dot)),
                    "Everything below the split shakes with it. The PPU takes the scroll at dots "
                    "256 "
                    "and 257, so there a single cycle makes a whole line.",
                    irq_moved
                        ? "Write $C000 and $C001 in every vblank, after the last write to $2006."
                        : "Make the handler take the same time up to the write, keep interrupts "
                          "enabled, and aim for the middle of dots 257-320."};
            });
    }

    int count_ = 0;                // what the counter last reloaded
    std::uint64_t programme_ = 0;  // a hash of the counts of this frame's IRQs
    int asserted_line_ = 0;
    int reload_delays_ = 0;  // the cycles from each of this frame's handlers to its $C001 write
    bool from_mapper_ = false;

    bool in_split_ = false;
    PictureSetting before_;
    core::PpuRegisters ppu_before_;

    std::vector<Split> splits_;
    std::vector<SplitWrite> writes_;
    // By split, instruction and repeat.
    std::map<std::tuple<std::size_t, std::uint32_t, int>, Landing> landings_;
};

}  // namespace

std::unique_ptr<Check> make_irq_jitter_check() { return std::make_unique<IrqJitter>(); }

}  // namespace mmc3kit::inspect

// scroll-stale: the picture is drawn from the address that an upload left in the PPU.
//
// $2006 shares the register t with $2000 and $2005. An address is an upload's if $2007 followed it,
// and otherwise a scroll that was set on purpose.
#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/core/ppu/schedule.hpp"
#include "emu/core/ppu/scroll.hpp"
#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/seam.hpp"
#include "emu/inspect/checks/shared.hpp"

namespace mmc3kit::inspect {
namespace {

class ScrollStale final : public CopyableCheck<ScrollStale> {
public:
    Interests interests() const override {
        return {EventKind::kReset, EventKind::kPpuWrite, EventKind::kPpuRead};
    }

    void start(CheckContext& context, bool /*from_power_on*/) override {
        scroll_ = context.console().ppu().t;
    }

    void on_event(CheckContext& context, const Event& event) override {
        if (event.kind == EventKind::kReset) {
            scroll_ = address_bits_ = 0;
            uploaded_ = false;
            return;
        }
        if (event.address == 0x2002) return;
        if (!begun_ && is_after_scroll_copy(context.frame(), event.at)) begin_picture(context);
        if (event.address == 0x2007) {
            uploaded_ = true;
            // An upload that is still running is ppu-busy's to report.
            if (event.kind == EventKind::kPpuWrite && is_rendering_at(context, event.at)) {
                stale_.reset();
            }
        } else if (event.address == 0x2001 && uploaded_ && event.at.line < kScreenHeight &&
                   enables_rendering(event.value) && !context.rendering()) {
            late_ = {event.at.line, context.blamed_instruction(), event.before, scroll_};
        }
    }

    void on_written(CheckContext& context, const Event& write) override {
        if (write.address != 0x2000 && write.address != 0x2005 && write.address != 0x2006) return;
        const core::PpuRegisters ppu = context.console().ppu();
        if (ppu.warming_up) return;
        const bool second = write.slot != 0;
        if (write.address == 0x2006) {
            address_bits_ |= second ? 0x00FF : 0x7F00;
            uploaded_ = false;
            address_ = ppu.t;
            addressed_ = true;
            if (second) {
                late_.reset();
                addresser_.code = context.blamed_instruction();
                const std::span<const Call> calls = context.calls().calls();
                addresser_.calls.assign(calls.begin(), calls.end());
            }
            return;
        }
        const std::uint16_t bits = write.address == 0x2000 ? kNametableBits
                                   : second                ? kYBits
                                                           : kXBits;
        scroll_ = core::scroll::with_bits(scroll_, ppu.t, bits);
        address_bits_ &= ~bits;
    }

    void on_frame_end(CheckContext& context) override {
        if (!begun_) begin_picture(context);
        if (stale_) judge_start(context, *stale_);
        const bool late_shows = late_ && shows(context, *late_);
        late_frames_ = late_shows ? late_frames_ + 1 : 0;
        if (late_shows) report_late(context, *late_);
        begun_ = addressed_ = false;
        stale_.reset();
        late_.reset();
    }

private:
    static constexpr std::uint16_t kNametableBits = 0x0C00;
    static constexpr std::uint16_t kXBits = 0x001F;
    static constexpr std::uint16_t kYBits = 0x73E0;
    static constexpr int kLineStride = 7;  // meets every tile, and each row of a repeated one
    static constexpr int kLastingFrames = 3;
    static constexpr std::uint32_t kLongestGap = 32;  // frames between the uploads of a habit

    // Most games set every address in one routine, so its callers tell more.
    struct Addresser {
        CodeAddress code;
        std::vector<Call> calls;
    };

    struct StaleStart {
        std::uint16_t used = 0;  // t
        std::uint16_t meant = 0;
        std::uint16_t address_bits = 0;
        std::uint16_t address = 0;
        Addresser addresser;
    };

    // Rendering came on below the top, where the PPU goes on from v and never takes Y from t.
    struct LateStart {
        int line = 0;
        CodeAddress enabler;
        std::uint16_t address = 0;
        std::uint16_t meant = 0;
    };

    static bool is_after_scroll_copy(const FrameRecord& frame, const Moment& at) {
        return at.line < frame.vblank_line ||
               (at.line == frame.lines_per_frame - 1 && at.dot > core::kLastScrollCopyDot);
    }

    // Before the first access that the picture's top no longer depends on.
    void begin_picture(const CheckContext& context) {
        begun_ = true;
        if (address_bits_ == 0 || !context.rendering()) return;
        const std::uint16_t t = context.console().ppu().t;
        if (!uploaded_) {
            scroll_ = t;
            address_bits_ = 0;
        } else if (t != scroll_) {
            stale_ = {t, scroll_, address_bits_, address_, addresser_};
        }
    }

    // Whether the line's background is not what it would have been from `meant`.
    static bool differs(const core::Console& console, const LineRecord& line, std::uint16_t meant) {
        const PictureSetting setting{line.banks, line.control, line.mask, line.fine_x};
        std::uint16_t used = line.vram_address;
        for (int n = 0; n < kTilesPerLine; ++n) {
            const TileFetch one = fetch_tile(console, setting, used);
            const TileFetch other = fetch_tile(console, setting, meant);
            const bool same = one.pattern.low == other.pattern.low &&
                              one.pattern.high == other.pattern.high &&
                              (one.palette == other.palette || is_blank(one.pattern));
            if (!same && line.shows_tile(n)) return true;
            used = core::scroll::next_column(used);
            meant = core::scroll::next_column(meant);
        }
        return false;
    }

    static bool shows(CheckContext& context, const StaleStart& start) {
        const FrameRecord& frame = context.frame();
        std::uint16_t used = start.used;
        std::uint16_t meant = start.meant;
        // As far as the first split.
        for (int y = 0; y < kScreenHeight && frame.lines[y].vram_address == used; ++y) {
            if (y % kLineStride == 0 && differs(context.console(), frame.lines[y], meant)) {
                return true;
            }
            used = core::scroll::next_row(used);
            meant = core::scroll::next_row(meant);
        }
        return false;
    }

    static bool shows(CheckContext& context, const LateStart& start) {
        const FrameRecord& frame = context.frame();
        if (look_alike(frame, kBackgroundColours)) return false;
        std::uint16_t meant = start.meant;
        for (int y = 0; y < kScreenHeight; ++y, meant = core::scroll::next_row(meant)) {
            if (y > start.line + 1 && y % kLineStride == 0 &&
                differs(context.console(), frame.lines[y], meant)) {
                return true;
            }
        }
        return false;
    }

    static std::string describe_scroll(int t, int fine_x) {
        return fmt::format("({}, {}) of nametable ${:04X}", (t & kXBits) * 8 + fine_x,
                           (t >> 5 & 31) * 8 + (t >> 12), 0x2000 | (t & kNametableBits));
    }

    // Over a picture that is the same all over, one such upload does no harm. A game that keeps
    // making them has the fault all the same.
    bool is_habit(const FrameRecord& frame, const StaleStart& start) {
        const auto& pages = frame.lines[0].banks.nametables;
        const bool moved = ((start.used ^ start.meant) & ~kNametableBits) != 0 ||
                           pages[start.used >> 10 & 3] != pages[start.meant >> 10 & 3];
        if (!moved || !frame.lines[0].shows_background() || !addressed_) return false;
        const bool soon = frame.number - last_stale_upload_ <= kLongestGap;
        stale_uploads_ = soon ? std::min(stale_uploads_ + 1, kLastingFrames) : 1;
        last_stale_upload_ = frame.number;
        return stale_uploads_ == kLastingFrames;
    }

    void judge_start(CheckContext& context, const StaleStart& start) {
        const FrameRecord& frame = context.frame();
        if (look_alike(frame, kBackgroundColours)) return;
        if (!is_habit(frame, start) && !shows(context, start)) return;
        context.report(
            {.severity = Severity::kWarning,
             .key = key_of(start.addresser.code),
             .at = frame.moment_at(0, 0),
             .code = start.addresser.code,
             .on_call_stack = !start.addresser.calls.empty(),
             .calls = start.addresser.calls},
            [&] {
                const std::string_view missing =
                    start.address_bits == kNametableBits ? "no write to $2000"
                    : (start.address_bits & kXBits) != 0 ? "no write to $2005"
                                                         : "only one write to $2005";
                const int fine_x = frame.lines[0].fine_x;
                return Wording{
                    fmt::format("the frame starts from the address that an upload to ${:04X} left, "
                                "with {} since: the scroll is {} instead of {}",
                                start.address & 0x3FFF, missing,
                                describe_scroll(start.used, fine_x),
                                describe_scroll(start.meant, fine_x)),
                    "The PPU keeps the address from $2006 and the scroll in the same register, so "
                    "an upload moves the picture until the scroll is set again.",
                    "After the last access to $2006 and $2007, and before vblank ends, write "
                    "$2000 once and $2005 twice."};
            });
    }

    void report_late(CheckContext& context, const LateStart& start) const {
        // Once, it is a jolt as a new screen comes on.
        const Severity severity =
            late_frames_ >= kLastingFrames ? Severity::kWarning : Severity::kNote;
        context.report(
            {severity, key_of(start.enabler, 1), context.frame().moment_at(start.line, 0),
             start.enabler, line_rectangle(start.line)},
            [&] {
                return Wording{
                    fmt::format("rendering comes on in line {}, so the rest of the frame is drawn "
                                "from ${:04X}, where an upload left the address",
                                start.line, start.address & 0x3FFF),
                    "The PPU takes the vertical scroll only at the end of vblank, and only if "
                    "rendering is on by then.",
                    "Turn rendering on in vblank. To turn it on later, first set the scroll "
                    "through $2006."};
            });
    }

    std::uint16_t scroll_ = 0;        // t as the game last set it on purpose
    std::uint16_t address_bits_ = 0;  // those of t that $2006 has written since
    std::uint16_t address_ = 0;
    Addresser addresser_;
    bool uploaded_ = false;  // $2007 has followed the last write to $2006

    bool begun_ = false;      // this frame's picture
    bool addressed_ = false;  // in this frame
    std::optional<StaleStart> stale_;
    std::optional<LateStart> late_;
    int late_frames_ = 0;
    int stale_uploads_ = 0;
    std::uint32_t last_stale_upload_ = 0;  // its frame
};

}  // namespace

std::unique_ptr<Check> make_scroll_stale_check() { return std::make_unique<ScrollStale>(); }

}  // namespace mmc3kit::inspect

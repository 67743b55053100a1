// ppu-latch: an interrupt moves the PPU's address or toggle while other code is using them.
//
// From such an interrupt on, the interrupted code's accesses also go to a model of the PPU that the
// handler never touched. The fault is reported when the two reach different places.
#include <fmt/format.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emu/core/ppu/scroll.hpp"
#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/checks/shared.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

int address_step(int control) { return (control & 4) != 0 ? 32 : 1; }

// What a write to $2000, $2005 or $2006 does to the registers.
core::PpuRegisters after_ppu_write(core::PpuRegisters ppu, const Event& write) {
    using core::scroll::with_bits;
    const int value = write.value;
    if (write.address == 0x2000) {
        ppu.control = write.value;
        ppu.t = with_bits(ppu.t, value << 10, 0x0C00);
        return ppu;
    }
    if (write.address == 0x2005 && ppu.second_write) {
        ppu.t = with_bits(ppu.t, value << 12 | value << 2, 0x73E0);
    } else if (write.address == 0x2005) {
        ppu.t = with_bits(ppu.t, value >> 3, 0x001F);
        ppu.fine_x = value & 7;
    } else if (ppu.second_write) {
        ppu.v = ppu.t = with_bits(ppu.t, value, 0x00FF);
    } else {
        ppu.t = with_bits(ppu.t, (value & 0x3F) << 8, 0x7F00);
    }
    ppu.second_write = !ppu.second_write;
    return ppu;
}

class PpuLatch final : public CopyableCheck<PpuLatch> {
public:
    Interests interests() const override {
        return {EventKind::kReset,  EventKind::kNmi,     EventKind::kIrq,     EventKind::kBrk,
                EventKind::kReturn, EventKind::kPpuRead, EventKind::kPpuWrite};
    }

    void on_event(CheckContext& context, const Event& event) override {
        switch (event.kind) {
            case EventKind::kReset: users_.assign(1, {}); break;
            case EventKind::kReturn: leave_handler(context, event); break;
            case EventKind::kPpuRead:
            case EventKind::kPpuWrite: on_register(context, event); break;
            default: enter_handler(context, event); break;
        }
    }

    void on_frame_end(CheckContext& context) override {
        if (context.rendering() && context.frame().lines.back().rendering()) forget_addresses();
        if (harmless_) report_stray(context, *harmless_);
        harmless_.reset();
    }

private:
    // Code may write X alone to $2005, and leave it to NMI to reset the toggle.
    static constexpr std::uint64_t kLongestScrollPair = 2000;  // cycles, without the handlers'

    enum class Harm : std::uint8_t { kSplitPair, kToggleLeft, kAddressMoved, kStepChanged };

    struct Intrusion {
        Harm harm = Harm::kSplitPair;
        EventKind interrupt = EventKind::kNmi;
        Event access;  // the handler's
    };

    // The main program, or one run of a handler.
    struct User {
        Event entry;
        bool has_address = false;  // it has set v, and nothing has been rendered since
        Event half;                // its last write to $2005 or $2006
        std::optional<Intrusion> intrusion;
        core::PpuRegisters meant;  // during an interrupt, and after an intrusion

        // Its first access of each sort, for which the code that it interrupted may blame it.
        std::optional<Event> used_toggle;
        std::optional<Event> used_address;
        std::optional<Event> used_control;
    };

    struct Stray {
        Occurrence occurrence;
        Event access;
        std::uint16_t meant = 0;
        Intrusion intrusion;
    };

    void forget_addresses() {
        for (User& user : users_) user.has_address = false;
    }

    void enter_handler(const CheckContext& context, const Event& entry) {
        // Handlers that never return would pile up.
        if (users_.size() > CallStack::kMaxDepth) users_.erase(users_.begin());
        if (!users_.back().intrusion) users_.back().meant = context.console().ppu();
        users_.push_back({.entry = entry});
    }

    void leave_handler(const CheckContext& context, const Event& exit) {
        if (users_.size() == 1) return;
        const User handler = users_.back();
        users_.pop_back();
        User& user = users_.back();
        if (!user.used_toggle) user.used_toggle = handler.used_toggle;
        if (!user.used_address) user.used_address = handler.used_address;
        if (!user.used_control) user.used_control = handler.used_control;
        // A handler that drops its return address goes on in the place of what it interrupted.
        if (context.console().peek(exit.code.pc) != kOpcodeRti) {
            user.intrusion.reset();
            user.has_address = false;
            return;
        }
        user.half.at.cycle += exit.at.cycle - handler.entry.at.cycle;

        const core::PpuRegisters ppu = context.console().ppu();
        const core::PpuRegisters& meant = user.meant;
        const auto blame = [&](Harm harm, const std::optional<Event>& access) {
            if (access) user.intrusion = {harm, handler.entry.kind, *access};
        };
        if (user.intrusion && user.intrusion->harm == Harm::kSplitPair && user.has_address) return;
        if (meant.second_write && (!ppu.second_write || ppu.t != meant.t)) {
            blame(Harm::kSplitPair,
                  handler.used_toggle ? handler.used_toggle : handler.used_control);
        } else if (ppu.second_write && !meant.second_write) {
            blame(Harm::kToggleLeft, handler.used_toggle);
        } else if (user.has_address && ppu.v != meant.v) {
            blame(Harm::kAddressMoved, handler.used_address);
        } else if (address_step(ppu.control) != address_step(meant.control)) {
            blame(Harm::kStepChanged, handler.used_control);
        }
    }

    void on_register(CheckContext& context, const Event& access) {
        User& user = users_.back();
        const auto note = [&](std::optional<Event>& first) {
            if (!first) first = access;
        };
        const bool write = access.kind == EventKind::kPpuWrite;
        if (access.address == 0x2002 && !write) {
            note(user.used_toggle);
            user.meant.second_write = false;
        } else if (access.address == 0x2000) {
            note(user.used_control);
            user.meant = after_ppu_write(user.meant, access);
        } else if (access.address == 0x2001) {
            if (is_rendering_at(context, access.at)) forget_addresses();
        } else if (access.address == 0x2005 || access.address == 0x2006) {
            note(user.used_toggle);
            if (access.address == 0x2006) note(user.used_address);
            on_half(context, user, access);
        } else if (access.address == 0x2007) {
            note(user.used_address);
            on_data(context, user, access);
        }
    }

    static void on_half(CheckContext& context, User& user, const Event& write) {
        const Event first = user.half;
        user.half = write;
        const bool address = write.address == 0x2006;
        bool second = write.slot != 0;
        if (user.intrusion) {
            if (user.meant.second_write && !second && first.address == 0x2005 &&
                write.at.cycle - first.at.cycle > kLongestScrollPair) {
                user.meant.second_write = false;
            }
            // A new address, begun in step with the PPU, owes nothing to the past.
            if (address && !second && !user.meant.second_write) user.intrusion.reset();
        }
        if (user.intrusion) {
            second = user.meant.second_write;
            user.meant = after_ppu_write(user.meant, write);
        }
        if (address) user.has_address = second;
        if (user.intrusion && second && first.address == write.address &&
            first.code != write.code) {
            judge_scroll(context, user, write);
        }
    }

    static void judge_scroll(CheckContext& context, User& user, const Event& write) {
        const bool address = write.address == 0x2006;
        if (!(address ? is_rendering_at(context, write.at) : context.rendering())) return;
        const core::PpuRegisters ppu = after_ppu_write(context.console().ppu(), write);
        const bool as_meant =
            address ? !ppu.second_write && ppu.t == user.meant.t
                    : ((ppu.t ^ user.meant.t) & 0x73FF) == 0 && ppu.fine_x == user.meant.fine_x;
        if (as_meant) return;
        const Intrusion intrusion = *user.intrusion;
        user.intrusion.reset();
        context.report(occurrence_of(context, Severity::kWarning, intrusion, 1), [&] {
            return wording(
                context, intrusion, write.address,
                fmt::format("the writes to ${:04X} set the wrong scroll", write.address));
        });
    }

    void on_data(CheckContext& context, User& user, const Event& access) {
        if (!user.intrusion) return;
        // With its writes unpaired, the code was counting on the handler to reset the toggle.
        if (!user.has_address || user.meant.second_write || is_rendering_at(context, access.at)) {
            user.intrusion.reset();
            return;
        }
        const std::uint16_t meant = user.meant.v & 0x3FFF;
        const std::uint16_t reached = access.before & 0x3FFF;
        user.meant.v = (user.meant.v + address_step(user.meant.control)) & 0x7FFF;
        if (meant == reached) return;

        const core::Console& console = context.console();
        const bool harmful =
            console.peek_ppu(meant) != console.peek_ppu(reached) ||
            (access.kind == EventKind::kPpuWrite && console.peek_ppu(meant) != access.value);
        if (!harmful && (harmless_ || convicted_ == user.intrusion->access.code)) return;
        const Stray stray{occurrence_of(context, harmful ? Severity::kError : Severity::kWarning,
                                        *user.intrusion, 0),
                          access, meant, *user.intrusion};
        if (harmful) {
            report_stray(context, stray);
            convicted_ = stray.intrusion.access.code;
            harmless_.reset();
            user.intrusion.reset();
        } else {
            harmless_ = stray;
            harmless_->occurrence.calls = for_later(context, Severity::kWarning).calls;
        }
    }

    // One handler's fault strikes wherever the other code happens to be.
    static Occurrence occurrence_of(const CheckContext& context, Severity severity,
                                    const Intrusion& intrusion, int variant) {
        Occurrence occurrence = context.here(severity);
        occurrence.key = key_of(intrusion.access.code, variant);
        return occurrence;
    }

    static void report_stray(CheckContext& context, const Stray& stray) {
        context.report(stray.occurrence, [&] {
            const bool write = stray.access.kind == EventKind::kPpuWrite;
            return wording(context, stray.intrusion, 0x2006,
                           fmt::format("a {} $2007 reaches ${:04X} instead of ${:04X}",
                                       write ? "write to" : "read of", stray.access.before & 0x3FFF,
                                       stray.meant));
        });
    }

    static Wording wording(const CheckContext& context, const Intrusion& intrusion,
                           std::uint16_t pair, std::string_view damage) {
        std::string when = "came after the address was set";
        std::string_view result;
        switch (intrusion.harm) {
            case Harm::kSplitPair:
                when = fmt::format("came between the two writes to ${:04X}", pair);
                break;
            case Harm::kToggleLeft: when = "left the toggle at the second write"; break;
            case Harm::kAddressMoved: break;
            case Harm::kStepChanged: result = ", which changed the step"; break;
        }
        const Event& access = intrusion.access;
        return {fmt::format("{}: {} {}, and {} {} ${:04X}{}", damage,
                            intrusion.interrupt == EventKind::kNmi   ? "NMI"
                            : intrusion.interrupt == EventKind::kIrq ? "an IRQ"
                                                                     : "BRK",
                            when, context.symbols().describe(access.code),
                            access.kind == EventKind::kPpuWrite ? "wrote" : "read", access.address,
                            result),
                "The PPU has one address, and one toggle that $2005 and $2006 share and a read of "
                "$2002 resets. A handler cannot save them, so the interrupted code goes on with "
                "the handler's.",
                intrusion.harm == Harm::kToggleLeft
                    ? "Write $2005 and $2006 in pairs in the handler, or end it by reading $2002."
                    : "Turn the interrupt off while other code uses the PPU, or set a flag that "
                      "makes the handler leave $2000, $2002 and $2005-$2007 alone."};
    }

    std::vector<User> users_ = std::vector<User>(1);  // outermost first
    std::optional<Stray> harmless_;                   // so far in this frame
    std::optional<CodeAddress> convicted_;            // the handler's access in the last error
};

}  // namespace

std::unique_ptr<Check> make_ppu_latch_check() { return std::make_unique<PpuLatch>(); }

}  // namespace mmc3kit::inspect

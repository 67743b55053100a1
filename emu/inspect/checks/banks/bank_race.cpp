// bank-race: an interrupt split a $8000/$8001 pair and changed its meaning, or could; or it split
// the five writes of an MMC1.
//
// The main program and each running handler is a thread with its own idea of the select. A handler
// that comes back with another one is harmless only if it is the one that the thread was about to
// write, which is what restoring from a shadow looks like when the interrupt falls just before.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/follow/runtime_code.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

// The MMC1 gathers five bits in one shift register, whoever writes them. A thread whose writes a
// handler has come between must reset the chip and begin again; nothing else mends them.
class SerialRace {
public:
    void on_event(CheckContext& context, const Event& event) {
        const std::size_t depth = context.calls().handler_depth();
        if (event.kind == EventKind::kReset) {
            *this = {};
        } else if (event.kind == EventKind::kMapperWrite) {
            on_write(context, event, depth);
        } else if (event.kind == EventKind::kReturn) {
            if (split_ && depth == split_->depth && !split_->resumed)
                split_->resumed = event.at.cycle;
        } else if (bits_ > 0 && depth == writer_depth_ + 1) {
            interrupt_ = event.kind;
        }
    }

    void on_frame_end(CheckContext& context) {
        if (is_overdue(context)) report(context, "the bits that it had written were lost");
    }

private:
    // Cycles in which a routine finishes its writes, sees that it was interrupted, and resets.
    static constexpr int kLongestRetry = 1'000;

    struct Split {
        CodeAddress code;  // the thread's last write
        CodeAddress handler;
        EventKind interrupt = EventKind::kNmi;
        std::size_t depth = 0;
        int bits = 0;
        bool mixed = false;  // the shift register holds the bits of both
        std::optional<std::uint64_t> resumed;
    };

    bool is_overdue(const CheckContext& context) const {
        return split_ && split_->resumed &&
               context.now().cycle > *split_->resumed + kLongestRetry &&
               std::cmp_equal(context.calls().handler_depth(), split_->depth);
    }

    void on_write(CheckContext& context, const Event& write, std::size_t depth) {
        const bool resets = (write.value & 0x80) != 0;
        // The chip ignores the second write of a read-modify-write.
        if (write.at.cycle == std::exchange(written_at_, write.at.cycle) + 1 && !resets) return;
        on_frame_end(context);
        if (bits_ > 0 && depth > writer_depth_ && !split_) {
            split_ = Split{writer_, context.blamed_instruction(), interrupt_, writer_depth_, bits_,
                           true};
        }
        if (resets && split_) {
            split_->mixed = false;
            if (depth <= split_->depth) split_.reset();
        }
        bits_ = resets ? 0 : (bits_ + 1) % 5;
        writer_ = context.blamed_instruction();
        writer_depth_ = depth;
        if (bits_ == 0 && split_ && split_->mixed) report(context, "a register took bits of both");
    }

    void report(CheckContext& context, const char* outcome) {
        const Split split = *std::exchange(split_, std::nullopt);
        // The chip stays out of step, so all that follow are of the same cause.
        context.report({Severity::kError, key_of({}, 2), context.now(), split.code}, [&] {
            return Wording{
                fmt::format("an {} came after {} of the MMC1's five writes, and wrote to the chip "
                            "too ({}): {}",
                            split.interrupt == EventKind::kNmi ? "NMI" : "IRQ", split.bits,
                            context.symbols().describe(split.handler), outcome),
                "The MMC1 gathers five bits in one shift register, whoever writes them. The wrong "
                "bank is mapped, and later switches are out of step until the chip is reset.",
                "Set a flag around the five writes, and let the handler leave the chip alone while "
                "it is set. Or have the handler reset the chip and say so, and the main code then "
                "reset it and write again."};
        });
    }

    int bits_ = 0;
    CodeAddress writer_;
    std::size_t writer_depth_ = 0;
    std::uint64_t written_at_ = 0;
    EventKind interrupt_ = EventKind::kNmi;
    std::optional<Split> split_;
};

class BankRace final : public CopyableCheck<BankRace> {
public:
    Interests interests() const override {
        return {EventKind::kMapperWrite, EventKind::kNmi,    EventKind::kIrq,
                EventKind::kBrk,         EventKind::kReturn, EventKind::kReset};
    }

    void on_event(CheckContext& context, const Event& event) override {
        if (context.rom().board == core::BoardKind::kMmc1) serial_.on_event(context, event);
        if (!context.mapper().has_select()) return;
        const std::size_t depth = context.calls().handler_depth();
        switch (event.kind) {
            case EventKind::kReset: threads_.assign(1, {}); break;
            case EventKind::kMapperWrite:
                threads_.resize(depth + 1);
                if (port_of(event.address) == Mmc3Port::kBankSelect) on_select(context, event);
                if (port_of(event.address) == Mmc3Port::kBankData) on_data(context, event);
                break;
            case EventKind::kReturn:
                threads_.resize(depth + 2);
                on_handler_return(context, event);
                break;
            default:
                threads_.resize(depth);
                on_entry(context, event);
                break;
        }
    }

    void on_frame_end(CheckContext& context) override {
        serial_.on_frame_end(context);
        threads_.resize(context.calls().handler_depth() + 1);
        Thread& thread = threads_.back();
        if (thread.doubt && context.now().cycle > thread.doubt_deadline) {
            settle_doubt(context, thread, std::nullopt);
        }
    }

private:
    enum Source : std::uint8_t { kByNmi, kByIrq, kSources };
    // From storing the shadow to writing $8000, in the slowest code that is likely.
    static constexpr int kShadowToSelectCycles = 100;

    struct Write {
        std::uint8_t select = 0;
        CodeAddress code;
    };

    // A handler's return with a select of its own.
    struct Clobber {
        Source source = kByNmi;
        Write write;
    };

    struct Thread {
        EventKind kind = EventKind::kReset;
        std::uint8_t select_on_entry = 0;
        std::optional<Write> own;              // its last write to $8000
        bool pair_open = false;                // no $8001 has followed that
        bool constant = false;                 // that value was an immediate operand
        std::array<bool, kSources> exposed{};  // its last pair could have been interrupted
        std::optional<Clobber> clobber;        // since `own`
        std::optional<Clobber> doubt;          // a restore that may or may not be right
        std::uint64_t doubt_deadline = 0;
    };

    // The register, with the mode bit that says where it maps.
    static int meaning_of(const CheckContext& context, std::uint8_t select) {
        const int index = select & 7;
        if (!context.mapper().has_irq() || index == 7) return index;
        return index + ((select & (index == 6 ? 0x40 : 0x80)) != 0 ? 8 : 0);
    }

    static const char* name_of_source(Source source) { return source == kByNmi ? "NMI" : "IRQ"; }

    static bool loaded_as_constant(const CheckContext& context, std::uint8_t value) {
        const core::Console& console = context.console();
        const std::uint16_t load = context.previous_instruction().pc;
        const std::uint8_t opcode = console.peek(load);
        return (opcode == 0xA9 || opcode == 0xA2 || opcode == 0xA0) &&
               console.peek(load + 1) == value;
    }

    void on_entry(const CheckContext& context, const Event& event) {
        if (event.kind == EventKind::kIrq) last_irq_frame_ = event.at.frame;
        if (event.kind == EventKind::kNmi && threads_.size() > 1) {
            (threads_.back().kind == EventKind::kNmi ? nmi_reenters_ : nmi_reaches_irq_) = true;
        }
        threads_.push_back({event.kind, context.mmc3().select});
    }

    void on_select(CheckContext& context, const Event& write) {
        Thread& thread = threads_.back();
        if (thread.doubt) {
            const bool in_time = write.at.cycle <= thread.doubt_deadline;
            settle_doubt(context, thread, in_time ? std::optional(write.value) : std::nullopt);
        }
        thread.own = Write{write.value, write.code};
        thread.pair_open = true;
        thread.constant = loaded_as_constant(context, write.value);
        thread.clobber.reset();
    }

    void on_data(CheckContext& context, const Event& write) {
        Thread& thread = threads_.back();
        if (!thread.own) return;
        const std::uint8_t select = context.mmc3().select;
        const int meaning = meaning_of(context, thread.own->select);
        if (thread.clobber && meaning_of(context, select) != meaning) {
            report_split(context, thread, write, select);
            thread.doubt.reset();
        }
        thread.pair_open = false;
        thread.exposed = {nmi_can_interrupt(context, thread), irq_can_interrupt(context, write)};
        for (const Source source : {kByNmi, kByIrq}) {
            if (thread.exposed[source])
                exposed_pairs_[source][meaning] = Pair{*thread.own, write.at.frame};
        }
    }

    bool nmi_can_interrupt(const CheckContext& context, const Thread& thread) const {
        if (!context.nmi_enabled()) return false;
        if (thread.kind == EventKind::kNmi) return nmi_reenters_;
        return thread.kind != EventKind::kIrq || nmi_reaches_irq_;
    }

    bool irq_can_interrupt(const CheckContext& context, const Event& write) const {
        if (context.irqs_masked()) return false;
        return context.mmc3().irq_enabled ||
               (last_irq_frame_ && write.at.frame <= *last_irq_frame_ + 1);
    }

    void on_handler_return(CheckContext& context, const Event& rti) {
        const Thread handler = threads_.back();
        threads_.pop_back();
        Thread& thread = threads_.back();
        thread.doubt_deadline = rti.at.cycle + kShadowToSelectCycles;
        // What a nested handler left behind goes on to the next thread down.
        if (!handler.own) {
            if (handler.clobber) thread.clobber = handler.clobber;
            return;
        }
        const Clobber clobber{handler.kind == EventKind::kNmi ? kByNmi : kByIrq, *handler.own};
        thread.clobber = clobber;
        if (handler.kind == EventKind::kBrk) return;

        const int left = meaning_of(context, clobber.write.select);
        if (!handler.pair_open || handler.constant) {
            for (int meaning = 0; meaning < kMeanings; ++meaning) {
                const std::optional<Pair>& pair = exposed_pairs_[clobber.source][meaning];
                if (meaning != left && pair && rti.at.frame <= pair->frame + kPairRemembered) {
                    report_hazard(context, clobber, pair->write);
                    return;
                }
            }
        } else if (thread.own && thread.exposed[clobber.source] && !thread.doubt &&
                   left != meaning_of(context, thread.own->select)) {
            thread.doubt = clobber;
        }
    }

    static void settle_doubt(CheckContext& context, Thread& thread,
                             std::optional<std::uint8_t> next_select) {
        const Clobber doubt = *thread.doubt;
        thread.doubt.reset();
        if (!next_select ||
            meaning_of(context, *next_select) != meaning_of(context, doubt.write.select)) {
            report_hazard(context, doubt, *thread.own);
        }
    }

    static void report_split(CheckContext& context, const Thread& thread, const Event& write,
                             std::uint8_t select) {
        // A second $8001 write may count on the handler's select; the first cannot.
        const Severity severity = thread.pair_open ? Severity::kError : Severity::kWarning;
        context.report(context.here(severity), [&] {
            const std::uint8_t meant = thread.own->select;
            return Wording{
                fmt::format("an {} came between $8000 = ${:02X} and $8001 = ${:02X}, and left the "
                            "select at ${:02X} ({}): the bank went to R{}{}",
                            name_of_source(thread.clobber->source), meant, write.value, select,
                            context.symbols().describe(thread.clobber->write.code), select & 7,
                            (select & 7) == (meant & 7) ? " in the other mode"
                                                        : fmt::format(", not R{}", meant & 7)),
                kWhy, kFix};
        });
    }

    static void report_hazard(CheckContext& context, const Clobber& clobber, const Write& pair) {
        // The runtime's handlers restore its shadow, so the fault is in the pair that bypasses it.
        const RuntimeCode runtime(context.symbols());
        const bool bypassed = runtime.contains(clobber.write.code) && !runtime.contains(pair.code);
        const CodeAddress code = bypassed ? pair.code : clobber.write.code;
        context.report({Severity::kWarning, key_of(code, 1), context.now(), code}, [&] {
            return Wording{
                fmt::format("the {} handler returns with the bank select at ${:02X}, and could "
                            "interrupt the pair that selects ${:02X} at {}",
                            name_of_source(clobber.source), clobber.write.select, pair.select,
                            context.symbols().describe(pair.code)),
                kWhy, bypassed ? kRuntimeFix : kFix};
        });
    }

    static constexpr const char* kWhy =
        "$8001 fills whichever register $8000 last selected. When an interrupt changes the select "
        "between the two writes, the bank goes to the wrong slot: a rare crash, or scrambled "
        "tiles.";
    static constexpr const char* kFix =
        "Store the select in a shadow variable before each write to $8000, and end every handler "
        "that switches banks by writing the shadow back.";
    static constexpr const char* kRuntimeFix =
        "Switch banks through the runtime, which keeps the shadow that its handlers write back to "
        "$8000.";

    struct Pair {
        Write write;
        std::uint32_t frame = 0;
    };
    static constexpr int kMeanings = 16;
    // Frames. A handler that a game installs for one scene never meets the pairs of another.
    static constexpr std::uint32_t kPairRemembered = 60;

    SerialRace serial_;
    std::vector<Thread> threads_{Thread{}};
    std::array<std::array<std::optional<Pair>, kMeanings>, kSources> exposed_pairs_{};
    std::optional<std::uint32_t> last_irq_frame_;
    bool nmi_reenters_ = false;
    bool nmi_reaches_irq_ = false;
};

}  // namespace

std::unique_ptr<Check> make_bank_race_check() { return std::make_unique<BankRace>(); }

}  // namespace mmc3kit::inspect

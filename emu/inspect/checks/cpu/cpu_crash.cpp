// cpu-crash: a jam opcode, a stray BRK, a stack wrap, or running from where there is no code.
#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/checks/wrong_turn.hpp"
#include "emu/inspect/follow/compiled_c.hpp"
#include "emu/inspect/follow/instruction.hpp"
#include "emu/inspect/follow/probes.hpp"
#include "emu/inspect/follow/runtime_code.hpp"
#include "emu/inspect/symbols/listing.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

class CpuCrash final : public CopyableCheck<CpuCrash> {
public:
    Interests interests() const override {
        return {{EventKind::kJam, EventKind::kReset, EventKind::kBrk, EventKind::kIrq},
                kWatchDevice | kWatchUnwritten};
    }

    void start(CheckContext& context, bool /*from_power_on*/) override {
        for (const int opcode : {kOpcodeTxs, kOpcodeRts, kOpcodeRti, kOpcodeJmpIndirect}) {
            context.probe().opcode(opcode, true);
        }
        tables_ = tables_after_open_code(context);
        for (const CodeAddress table : tables_) context.probe().accesses(table.pc, 1, true);
    }

    void on_event(CheckContext& context, const Event& event) override {
        if (event.kind == EventKind::kReset) {
            std::vector<CodeAddress> tables = std::move(tables_);
            *this = {};
            tables_ = std::move(tables);
        } else if (event.kind == EventKind::kIrq) {
            takes_irqs_ = true;
        } else if (event.kind == EventKind::kBrk) {
            on_brk(context, event);
        } else if (!follows_wrong_turn(context)) {
            context.report(context.here(Severity::kError), [&] {
                return Wording{fmt::format("the CPU stops at the jam opcode ${:02X}", event.value),
                               "Only a reset restarts it. The CPU is usually running data by then.",
                               kTraceBack};
            });
        }
    }

    void on_instruction(CheckContext& context, const DecodedInstruction& instruction) override {
        if (instruction.opcode == kOpcodeTxs) {
            on_stack_set(instruction);
        } else if (std::optional<WrongTurn> turn = wrong_turn_at(context, instruction)) {
            on_wrong_turn(context, std::move(*turn));
        }
    }

    void on_frame_end(CheckContext& context) override {
        if (!slide_ || context.now().cycle < slide_->occurrence.at.cycle + kLongestSlide) return;
        Underflow underflow = *std::exchange(slide_, std::nullopt);
        if (underflow.occurrence.at.frame != context.now().frame) {
            underflow.occurrence.at = context.now();
        }
        report_underflow(context, underflow);
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        if (access.kind == core::Access::kStack && access.address == 0x0100) {
            // S is 0 both before the push that wraps it and after the pull that does.
            if (access.write) {
                on_overflow(context);
            } else {
                on_underflow(context);
            }
        } else if (access.kind == core::Access::kOpcode && is_open_bus(context, access.address)) {
            on_open_bus(context, access.address);
        } else if (access.kind == core::Access::kOpcode && is_unwritten(context, access.address)) {
            on_unwritten_code(context, access.address);
        } else if (access.kind == core::Access::kOpcode &&
                   std::ranges::find(tables_, context.instruction()) != tables_.end()) {
            on_table_run(context);
        }
    }

private:
    struct Underflow {
        Occurrence occurrence;
        bool returns = false;
    };

    struct Suspect {
        Occurrence occurrence;
        WrongTurn turn;
    };

    // Cycles within which a crash is put down to a wrong turn, or to the crash before it.
    static constexpr int kLongestRunaway = 30'000;
    // Cycles for which a program may point S at a queue and pull it: more than a vblank of PAL.
    static constexpr int kLongestSlide = 8'000;
    static constexpr const char* kTraceBack =
        "Follow the calls back. Look for a return into a bank that was switched away, a bad "
        "pointer, or pushes and pulls that do not match.";
    static constexpr const char* kStackWhy =
        "The stack is the 256 bytes at $0100, and its pointer wraps without notice. Return "
        "addresses are then overwritten, or taken from whatever lies there.";

    static bool is_open_bus(const CheckContext& context, std::uint16_t address) {
        if (address < 0x2000 || address >= 0x8000) return false;
        return address < 0x6000 || !context.console().prg_ram_readable(address);
    }

    static bool is_unwritten(CheckContext& context, std::uint16_t address) {
        return (context.watch().reasons(address) & kWatchUnwritten) != 0;
    }

    // Where the CPU has run wild, only the way there is worth a finding.
    static bool is_no_code(CheckContext& context, std::uint16_t address) {
        return is_open_bus(context, address) || is_unwritten(context, address);
    }

    static bool jumps_to_itself(const CheckContext& context, std::uint16_t pc) {
        const core::Console& console = context.console();
        return console.peek(pc) == kOpcodeJmp && peek_word(console, pc + 1) == pc;
    }

    // Calls and interrupts alike. Some games end each handler in a jump to itself and let the
    // stack wrap, so nothing waits for a return below an interrupt that found them there.
    static std::ptrdiff_t calls_in_progress(const CheckContext& context) {
        const std::span<const Call> calls = context.calls().calls().subspan(1);
        const auto parked = std::find_if(calls.rbegin(), calls.rend(), [&](const Call& call) {
            return call.is_interrupt() && jumps_to_itself(context, call.caller.pc);
        });
        return parked - calls.rbegin();
    }

    // What the routine at that depth has pushed and not pulled, with S at 0.
    static int bytes_held(std::span<const Call> calls, std::size_t depth) {
        if (depth + 1 == calls.size()) return calls[depth].stack_pointer;
        const Call& next = calls[depth + 1];
        return static_cast<std::uint8_t>(calls[depth].stack_pointer - next.stack_pointer -
                                         (next.is_interrupt() ? 3 : 2));
    }

    static std::optional<std::size_t> depth_of_leak(std::span<const Call> calls) {
        constexpr int kHalfTheStack = 128;
        for (std::size_t depth = 0; depth < calls.size(); ++depth) {
            if (bytes_held(calls, depth) > kHalfTheStack) return depth;
        }
        return std::nullopt;
    }

    // Where the routine at that depth stands, or if it is the runtime's, the game's code below it.
    static CodeAddress game_code_from(const CheckContext& context, std::size_t depth) {
        const std::span<const Call> calls = context.calls().calls();
        const RuntimeCode runtime(context.symbols());
        for (std::size_t next = depth + 1; next > 0; --next) {
            const CodeAddress code =
                next == calls.size() ? context.instruction() : calls[next].caller;
            if (!runtime.contains(code)) return code;
        }
        return context.instruction();
    }

    void on_stack_set(const DecodedInstruction& txs) {
        if (!stack_set_at_) first_top_ = txs.cpu.x;
        stack_set_at_ = txs.cycle;
        starts_at_zero_ = txs.cpu.x == 0;
        if (starts_at_zero_) wrapped_down_ = false;
        slide_.reset();
    }

    static bool is_recent(const CheckContext& context, std::uint64_t cycle) {
        return context.now().cycle < cycle + kLongestRunaway;
    }

    void on_wrong_turn(CheckContext& context, WrongTurn turn) {
        const bool sure = turn.sure;
        Occurrence occurrence = for_later(context, Severity::kError);
        const CodeAddress code =
            outside_c_library(context.symbols(), context.calls(), context.blamed_instruction());
        occurrence.code = code;
        occurrence.key = key_of(code, 5);
        suspect_ = Suspect{std::move(occurrence), std::move(turn)};
        if (sure) follows_wrong_turn(context);
    }

    // Reports the wrong turn, if it has not been. What follows from one is not worth a finding.
    bool follows_wrong_turn(CheckContext& context) {
        std::optional<Suspect> suspect = std::exchange(suspect_, std::nullopt);
        if (!lost_at_ || !is_recent(context, *lost_at_)) {
            if (!suspect || !is_recent(context, suspect->occurrence.at.cycle)) return false;
            Occurrence& occurrence = suspect->occurrence;
            if (occurrence.at.frame != context.now().frame) occurrence.at = context.now();
            const WrongTurn& turn = suspect->turn;
            if (!context.report(occurrence,
                                [&] { return Wording{turn.message, turn.why, turn.fix}; })) {
                return false;
            }
        }
        lost_at_ = context.now().cycle;
        return true;
    }

    void on_table_run(CheckContext& context) {
        const CodeAddress from = context.previous_instruction();
        const CodeAddress table = context.instruction();
        if (decode_instruction(context.console(), from).next_pc() != table.pc) return;
        if (follows_wrong_turn(context)) return;
        stray_at_ = context.now().cycle;
        Occurrence occurrence = context.here(Severity::kWarning);
        occurrence.code = from;
        occurrence.key = key_of(from, 6);
        context.report(occurrence, [&] {
            return Wording{fmt::format("the CPU runs on from here into {}, which is data",
                                       context.symbols().describe(table)),
                           "The CPU takes whatever bytes come next for instructions, so the game "
                           "may seem to work until the data changes.",
                           "End the routine with RTS or JMP, or move the data out of its way."};
        });
    }

    bool stack_just_set(const CheckContext& context) const {
        return stack_set_at_ && context.now().cycle < *stack_set_at_ + kLongestSlide;
    }

    void on_overflow(CheckContext& context) {
        // A shallow stack can wrap and still work. Only runaway nesting is sure to be a fault.
        constexpr int kRunawayCalls = 32;
        const std::ptrdiff_t deep = calls_in_progress(context);
        const bool runaway = deep >= kRunawayCalls;
        // A stack that starts at $00 wraps at its first push, and has all its 256 bytes left.
        const bool first_push = starts_at_zero_ && !wrapped_down_;
        wrapped_down_ = true;
        // An interrupt that meets the pulling of a queue at $0100 may have room left for it on top.
        constexpr int kTopWithRoom = 0xF8;
        if (first_push || (stack_just_set(context) && first_top_ <= kTopWithRoom && !runaway &&
                           context.calls().handler_depth() > 0)) {
            return;
        }
        // An underflow leaves S at the edge, which every call then crosses.
        if (underflowed_ && !runaway) return;
        if (lost_at_ && is_recent(context, *lost_at_)) return;

        const std::span<const Call> calls = context.calls().calls();
        const std::optional<std::size_t> leak =
            runaway || stack_just_set(context) ? std::nullopt : depth_of_leak(calls);
        const CodeAddress code = game_code_from(context, leak.value_or(calls.size() - 1));
        Occurrence occurrence = context.here(runaway ? Severity::kError : Severity::kWarning);
        occurrence.code = code;
        // The push that happens to cross the edge is no culprit, so all fold into one.
        occurrence.key = key_of({}, 1);
        context.report(occurrence, [&] {
            std::string message =
                fmt::format("stack overflow: S wraps from $00 to $FF, {} call{} deep", deep,
                            deep == 1 ? "" : "s");
            if (leak) {
                message += fmt::format("; {} holds {} bytes that it has not pulled",
                                       context.symbols().describe(calls[*leak].entry),
                                       bytes_held(calls, *leak));
            } else if (runaway && context.calls().handler_depth() > 2) {
                message += "; interrupts keep coming before their handler has returned";
            }
            return Wording{message, kStackWhy,
                           "Set S to $FF at reset. Look for endless recursion, a push without "
                           "its pull, or a handler that is entered again before it returns."};
        });
    }

    void on_underflow(CheckContext& context) {
        if (std::exchange(wrapped_down_, false)) return;
        if (lost_at_ && is_recent(context, *lost_at_)) return;
        const std::uint8_t opcode = context.console().peek(context.instruction().pc);
        const bool returns = opcode == kOpcodeRts || opcode == kOpcodeRti;
        const Severity severity = returns ? Severity::kError : Severity::kWarning;
        Underflow underflow{for_later(context, severity), returns};
        underflow.occurrence.key = key_of(context.blamed_instruction(), 2);
        // If S has just been set, the program may be pulling a queue, and will set it back.
        if (stack_just_set(context)) {
            if (!slide_) slide_ = underflow;
        } else {
            report_underflow(context, underflow);
        }
    }

    void report_underflow(CheckContext& context, const Underflow& underflow) {
        underflowed_ = context.report(underflow.occurrence, [&] {
            return Wording{
                fmt::format("stack underflow: S wraps from $FF to $00{}",
                            underflow.returns ? ", in a return with nothing to return to" : ""),
                kStackWhy,
                "Look for a pull without its push, or an RTS in code that was jumped to."};
        });
        if (underflowed_ && underflow.returns) lost_at_ = context.now().cycle;
    }

    // A handler that serves BRK looks at what was pushed, to tell it from an IRQ or to find the
    // byte after it. One that never gets an IRQ need not, but then it has other work to do.
    bool serves_brk(const CheckContext& context, std::uint16_t handler) const {
        constexpr int kInstructionsSearched = 24;
        bool works = false;
        bool pushed = false;
        for (int n = 0; n < kInstructionsSearched; ++n) {
            const DecodedInstruction next = decode_instruction(context.console(), {handler});
            if (next.operation == core::op("tsx") || (next.opcode == kOpcodePla && !pushed)) {
                return true;
            }
            if (next.opcode == kOpcodeRti || next.operation == core::op("brk")) break;
            const bool acknowledges = next.writes && next.operand >= 0x8000;
            if (acknowledges || next.operation == core::op("txs")) return false;
            pushed = pushed || next.operation == core::op("pha");
            works = works || next.writes || next.opcode == kOpcodeJsr;
            handler = next.operation == core::op("jmp") ? next.address : next.next_pc();
        }
        return works && !takes_irqs_;
    }

    void on_brk(CheckContext& context, const Event& entry) {
        const CodeAddress brk = entry.code;
        const bool runs_on = last_brk_ && static_cast<std::uint16_t>(brk.pc - last_brk_->pc) <= 2 &&
                             brk != *last_brk_;
        last_brk_ = brk;
        if (lost_at_ && is_recent(context, *lost_at_)) lost_at_ = entry.at.cycle;
        if (runs_on || is_no_code(context, brk.pc)) return;
        const Listing* listing = context.symbols().listing();
        const Listing::Byte byte =
            listing != nullptr ? listing->byte_at(brk) : Listing::Byte::kUnknown;
        const core::Console& console = context.console();
        const bool among_zeros = console.peek(brk.pc + 1) == 0 && console.peek(brk.pc + 2) == 0;
        if (!among_zeros &&
            (byte == Listing::Byte::kOpcode || serves_brk(context, entry.address))) {
            return;
        }
        if (follows_wrong_turn(context)) return;
        // Code that has run wild meets many.
        constexpr int kSameRunaway = 2'000;  // cycles
        const std::optional<std::uint64_t> before = std::exchange(stray_at_, entry.at.cycle);
        if (before && entry.at.cycle < *before + kSameRunaway) return;
        // The last instruction that was meant to run is the place to mend.
        const CodeAddress from = context.previous_instruction();
        Occurrence occurrence = context.here(Severity::kWarning);
        occurrence.code = from;
        occurrence.key = key_of(from, 4);
        context.report(occurrence, [&] {
            return Wording{
                fmt::format("the CPU runs a stray BRK at {}, which is data or padding",
                            context.symbols().describe(brk)),
                "A zero byte is BRK. It enters the IRQ handler, whose RTI goes on two bytes later, "
                "so the game may seem to work until the bytes there change.",
                "Look for a missing RTS or JMP before it, or a bad entry in a table of addresses."};
        });
    }

    // By the instruction that led there. Empty if that was no code either.
    static std::optional<Occurrence> way_into_no_code(CheckContext& context) {
        const CodeAddress from = context.previous_instruction();
        if (is_no_code(context, from.pc)) return std::nullopt;
        Occurrence occurrence = context.here(Severity::kError);
        occurrence.code = from;
        occurrence.key = key_of(from, 3);
        return occurrence;
    }

    void on_unwritten_code(CheckContext& context, std::uint16_t address) {
        if (follows_wrong_turn(context)) return;
        // Its zeros are BRKs, from whose handler it is entered again and again.
        if (last_brk_ && is_no_code(context, last_brk_->pc) && address == last_brk_->pc + 2) return;
        std::optional<Occurrence> occurrence = way_into_no_code(context);
        if (!occurrence) return;
        occurrence->variable = address;
        context.report(*occurrence, [&] {
            return Wording{
                fmt::format("the CPU runs from {}, which is RAM that nothing has written",
                            context.symbols().describe_variable(address)),
                "RAM powers on with contents that differ from console to console, so "
                "anything may run.",
                "Copy the code there before calling it, or look for a pointer that was "
                "not set."};
        });
    }

    void on_open_bus(CheckContext& context, std::uint16_t address) {
        if (follows_wrong_turn(context)) return;
        const std::optional<Occurrence> occurrence = way_into_no_code(context);
        if (!occurrence) return;
        context.report(*occurrence, [&] {
            return Wording{
                fmt::format("the CPU runs from ${:04X}, where there is no memory", address),
                "It executes whatever was last on the bus, which differs between "
                "consoles and cartridges.",
                address >= 0x6000 ? "Enable the RAM with $80 in $A001 before running code in it."
                                  : kTraceBack};
        });
    }

    bool wrapped_down_ = false;
    bool underflowed_ = false;  // and that was reported
    bool starts_at_zero_ = false;
    std::uint8_t first_top_ = 0xFF;
    std::optional<std::uint64_t> stack_set_at_;
    std::optional<Underflow> slide_;  // it is none if S is set again soon
    bool takes_irqs_ = false;
    std::optional<CodeAddress> last_brk_;
    std::optional<std::uint64_t> stray_at_;
    std::vector<CodeAddress> tables_;
    std::optional<Suspect> suspect_;
    std::optional<std::uint64_t> lost_at_;  // the last sign of a crash whose cause was reported
};

}  // namespace

std::unique_ptr<Check> make_cpu_crash_check() { return std::make_unique<CpuCrash>(); }

}  // namespace mmc3kit::inspect

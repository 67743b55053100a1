// cpu-crash: a jam opcode, a stack wrap, or running from open bus.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/follow/runtime_code.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

class CpuCrash final : public CopyableCheck<CpuCrash> {
public:
    Interests interests() const override {
        return {{EventKind::kJam, EventKind::kReset}, kWatchDevice};
    }

    void on_event(CheckContext& context, const Event& event) override {
        if (event.kind == EventKind::kReset) {
            wrapped_down_ = underflowed_ = false;
            return;
        }
        context.report(context.here(Severity::kError), [&] {
            return Wording{fmt::format("the CPU stops at the jam opcode ${:02X}", event.value),
                           "Only a reset restarts it. The CPU is usually running data by then.",
                           kTraceBack};
        });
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
        }
    }

private:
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

    static bool jumps_to_itself(const CheckContext& context, std::uint16_t pc) {
        const core::Console& console = context.console();
        return console.peek(pc) == kOpcodeJmp &&
               (console.peek(pc + 1) | console.peek(pc + 2) << 8) == pc;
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

    void on_overflow(CheckContext& context) {
        // A shallow stack can wrap and still work. Only runaway nesting is sure to be a fault.
        constexpr int kRunawayCalls = 32;
        const std::ptrdiff_t deep = calls_in_progress(context);
        const bool runaway = deep >= kRunawayCalls;
        wrapped_down_ = true;
        // An underflow leaves S at the edge, which every call then crosses.
        if (underflowed_ && !runaway) return;

        const std::span<const Call> calls = context.calls().calls();
        const std::optional<std::size_t> leak = runaway ? std::nullopt : depth_of_leak(calls);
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
        const std::uint8_t opcode = context.console().peek(context.instruction().pc);
        const bool returns = opcode == kOpcodeRts || opcode == kOpcodeRti;
        const Severity severity = returns ? Severity::kError : Severity::kWarning;
        underflowed_ = context.report(context.here(severity, 2), [&] {
            return Wording{
                fmt::format("stack underflow: S wraps from $FF to $00{}",
                            returns ? ", in a return with nothing to return to" : ""),
                kStackWhy,
                "Look for a pull without its push, or an RTS in code that was jumped to."};
        });
    }

    static void on_open_bus(CheckContext& context, std::uint16_t address) {
        const CodeAddress from = context.previous_instruction();
        if (is_open_bus(context, from.pc)) return;
        Occurrence occurrence = context.here(Severity::kError);
        occurrence.code = from;
        occurrence.key = key_of(from, 3);
        context.report(occurrence, [&] {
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
};

}  // namespace

std::unique_ptr<Check> make_cpu_crash_check() { return std::make_unique<CpuCrash>(); }

}  // namespace mmc3kit::inspect

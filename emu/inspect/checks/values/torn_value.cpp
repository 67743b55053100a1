// torn-value: a handler uses a pointer or a word between the writes to its two bytes.
//
// At an interrupt, the code after each fresh store is read to find the store of its other half.
// Both bytes are then followed through the handler, and the finding waits for the second store.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include "emu/inspect/checks/all.hpp"
#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/checks/suspect_values.hpp"
#include "emu/inspect/follow/probes.hpp"
#include "emu/inspect/symbols/symbols.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr int kInstructionsBetween = 12;
constexpr int kMostBytesBetween = 3 * kInstructionsBetween;

// ptr_lo and ptr_hi, addrL and addrH.
bool named_as_halves(const Symbols& symbols, std::uint16_t one, std::uint16_t other) {
    if (symbols.variable_at(one) == nullptr || symbols.variable_at(other) == nullptr) return false;
    const std::string first = to_lower(symbols.describe_variable(one));
    const std::string second = to_lower(symbols.describe_variable(other));
    const auto turns_into = [](const std::string& low, const std::string& high) {
        using Endings = std::pair<std::string_view, std::string_view>;
        for (const auto& [from, to] :
             {Endings{"low", "high"}, Endings{"lo", "hi"}, Endings{"l", "h"}}) {
            const std::size_t at = low.rfind(from);
            if (at != std::string::npos && std::string(low).replace(at, from.size(), to) == high) {
                return true;
            }
        }
        return false;
    };
    return turns_into(first, second) || turns_into(second, first);
}

// Two stores, of which only the first has been made.
struct HalfWrittenPair {
    Store first;
    DecodedInstruction second;
    bool is_word = false;  // by a carry from one into the other, or by their names
};

bool changes_index(const DecodedInstruction& instruction, const DecodedInstruction& indexed) {
    return core::is_among(instruction.operation, indexed.indexed_by_x()
                                                     ? "jsr ldx lax inx dex tax tsx axs"
                                                     : "jsr ldy iny dey tay");
}

std::optional<HalfWrittenPair> pair_begun_by(const CheckContext& context, const Store& store) {
    const core::Console& console = context.console();
    if (context.locate(store.code.pc) != store.code) return std::nullopt;
    const DecodedInstruction first = decode_instruction(console, store.code);
    const core::CpuRegisters cpu = console.cpu();
    bool carry_is_live = true;
    bool carried = false;
    DecodedInstruction next = first;
    for (int n = 0; n < kInstructionsBetween; ++n) {
        const DecodedInstruction previous = next;
        next = decode_instruction(console, context.locate(previous.next_pc()), cpu);
        if (core::is_among(next.operation, "jmp rts rti brk jam")) break;
        carried = carried || (carry_is_live && core::is_among(next.operation, "adc sbc rol ror"));
        if (n == 1 && previous.mode == core::AddressMode::kRelative && next.writes && next.reads) {
            // BCC or BNE over the INC of the high byte.
            carried = previous.address == next.next_pc() &&
                      (previous.operation != core::op("bne") || first.operation == core::op("inc"));
        }
        if (core::is_among(next.operation, "clc sec cmp cpx cpy asl lsr jsr"))
            carry_is_live = false;
        if (first.indexed() && changes_index(next, first)) break;
        if (!next.writes || next.indirect() || next.indexed_by_x() != first.indexed_by_x() ||
            next.indexed_by_y() != first.indexed_by_y()) {
            continue;
        }
        if (next.address == store.address) break;

        const Store* last = context.stores().last(next.address);
        const bool to_come = is_writable_ram(console, next.address) &&
                             (last == nullptr || last->cycle < store.cycle);
        // Of two updates in a row, the end of one and the start of the next are no pair.
        const bool ends_a_pair = last != nullptr && last->code.pc < store.code.pc &&
                                 store.code.pc - last->code.pc <= kMostBytesBetween &&
                                 store.cycle < last->cycle + 4 * kInstructionsBetween;
        if (to_come && !ends_a_pair) {
            const bool is_word =
                carried || named_as_halves(context.symbols(), store.address, next.address);
            if (is_word || std::abs(next.address - store.address) == 1) {
                return HalfWrittenPair{store, next, is_word};
            }
        }
        carry_is_live = carried = false;
    }
    return std::nullopt;
}

// Indexed stores are not logged, so the code just before the interrupted instruction is read.
std::optional<HalfWrittenPair> pair_in_tables(const CheckContext& context, const HandlerRun& run) {
    constexpr int kBytesBack = 12;
    const core::Console& console = context.console();
    const int pc = run.entry.code.pc;
    for (int at = pc - 2; at >= std::max(pc - kBytesBack, 0); --at) {
        const OpcodeTraits& traits = opcode_traits(console.peek(at));
        if (!traits.writes || !traits.indexed() || traits.indirect()) continue;
        const DecodedInstruction first = decode_instruction(console, context.locate(at), run.cpu);
        int reached = first.next_pc();
        while (reached < pc) reached += opcode_traits(console.peek(reached)).length;
        if (reached != pc || !is_writable_ram(console, first.address)) continue;
        const std::optional<HalfWrittenPair> pair =
            pair_begun_by(context, {run.entry.at.cycle, first.code, first.address});
        if (pair && pair->second.code.pc >= pc) return pair;
    }
    return std::nullopt;
}

class TornValue final : public CopyableCheck<TornValue> {
public:
    Interests interests() const override { return interrupt_interests(); }

    void start(CheckContext& context, bool /*from_power_on*/) override {
        context.probe().opcode(kOpcodeRti, true);
    }

    void on_event(CheckContext& context, const Event& event) override {
        values_.on_event(context, event);
        if (event.kind == EventKind::kReset) {
            runs_.clear();
            give_up(context);
            return;
        }
        const HandlerRun& run = runs_.enter(context, event);
        if (!tear_ && event.kind != EventKind::kBrk) look_for_tear(context, run);
    }

    void on_instruction(CheckContext& context, const DecodedInstruction& instruction) override {
        judge(context, values_.on_instruction(context, instruction));
        if (instruction.opcode != kOpcodeRti) return;
        const std::optional<HandlerRun> run = runs_.leave(context, instruction);
        if (!tear_ || tear_->returned || runs_.depth() >= tear_->depth) return;
        values_.clear(context);
        tear_->returned = true;
        if (!run || !tear_->used || !tear_->old_half_read || !is_word(context.symbols())) {
            give_up(context);
        }
    }

    void on_access(CheckContext& context, const core::BusCycle& access) override {
        if (!tear_) return;
        const HalfWrittenPair& pair = tear_->pair;
        const bool old_half = access.address == pair.second.address;
        if (tear_->returned) {
            if (!access.write || !old_half) return;
            const bool changes = access.value != context.console().peek(access.address);
            if (changes && context.instruction() == pair.second.code) report(context, access.value);
            give_up(context);
        } else if (access.write && (old_half || access.address == pair.first.address)) {
            // The handler has put the pair aside for its own use, or it steps the pointer on.
            if (!tear_->as_word) give_up(context);
        } else {
            tear_->old_half_read = tear_->old_half_read || old_half;
            judge(context, values_.on_access(context, access));
        }
    }

    void on_frame_end(CheckContext& context) override {
        looks_ = 0;
        if (tear_ && context.frame().number > tear_->run.entry.at.frame + 1) give_up(context);
    }

private:
    // Of two marks that meet, the new half's goes on.
    static constexpr Mark::Tag kOldHalf = 1;
    static constexpr Mark::Tag kNewHalf = 2;

    struct Tear {
        HalfWrittenPair pair;
        HandlerRun run;
        int depth = 0;
        std::uint8_t new_half = 0;
        std::uint8_t old_half = 0;
        bool old_half_read = false;
        bool as_word = false;  // the handler has treated the two as one
        bool as_two = false;   // or as flags, or as values for separate registers
        bool returned = false;
        std::optional<Occurrence> used;
    };

    std::optional<HalfWrittenPair> pair_of_variables(const CheckContext& context,
                                                     const HandlerRun& run) {
        // Looking far back is slow, and some games take an interrupt on every line.
        constexpr int kFarLooksEachFrame = 4;
        const std::uint64_t fresh_cycles = ++looks_ <= kFarLooksEachFrame ? 70'000 : 256;
        const auto is_fresh = [&](std::uint64_t cycle) {
            return cycle + fresh_cycles >= run.entry.at.cycle;
        };
        if (!is_fresh(context.stores().latest_cycle(run.depth != 0))) return std::nullopt;
        std::optional<HalfWrittenPair> latest;
        for (const Store& store : context.stores().all()) {
            if (!is_fresh(store.cycle) || (latest && store.cycle < latest->first.cycle)) continue;
            if (!stands_within(context, store.code.pc, store.code.pc + kMostBytesBetween)) continue;
            if (!runs_.made_by_interrupted(run, store)) continue;
            if (context.console().peek(store.address) == store.before) continue;
            const std::optional<HalfWrittenPair> pair = pair_begun_by(context, store);
            if (pair && stands_within(context, store.code.pc, pair->second.code.pc)) latest = pair;
        }
        return latest;
    }

    void look_for_tear(CheckContext& context, const HandlerRun& run) {
        std::optional<HalfWrittenPair> latest = pair_of_variables(context, run);
        if (!latest) latest = pair_in_tables(context, run);
        if (!latest) return;
        const std::uint16_t second = latest->second.address;
        tear_ = {*latest, run, runs_.depth(), context.console().peek(latest->first.address),
                 context.console().peek(second)};
        values_.mark_byte(context, latest->first.address, {kNewHalf, 0xFF});
        values_.mark_byte(context, second, {kOldHalf, 0xFF});
        context.probe().writes(second, 1, true);
    }

    // The interrupted code stands after `first` and up to `last`, or in a call made from there.
    static bool stands_within(const CheckContext& context, int first, int last) {
        return std::ranges::any_of(context.calls().calls(), [&](const Call& call) {
            return call.caller.pc > first && call.caller.pc <= last;
        });
    }

    void judge(CheckContext& context, const SuspectValues::Use& use) {
        if (!tear_ || tear_->returned) return;
        const DecodedInstruction& running = context.running();
        if (!values_.followed(running)) return;
        if (values_.of_operand() && core::is_among(running.operation, "cmp adc sbc")) {
            const Mark carry = values_.of_register_before(SuspectValues::kFlags).only(1);
            const Mark other = running.operation == core::op("cmp")
                                   ? values_.of_register_before(SuspectValues::kA)
                                   : carry;
            if (other && other.tag != values_.of_operand().tag) tear_->as_word = true;
        }
        if (!use) return;
        using Kind = SuspectUse::Kind;
        if (use->kind == Kind::kPointer) {
            // Timed code reads through whatever bytes there are, only to spend cycles.
            const auto [low, high] = running.pointer();
            if (!values_.of_byte(low) || !values_.of_byte(high)) return;
        }
        // The PPU's address, or a sound's period.
        const bool to_word_register =
            use->kind == Kind::kDevice &&
            ((use->address & 0xE007) == 0x2006 || (use->address & 0xFFF2) == 0x4002);
        if (use->kind == Kind::kPointer || use->kind == Kind::kJump || to_word_register) {
            tear_->as_word = true;
        } else if (use->kind == Kind::kDevice ||
                   (use->kind == Kind::kBranch && tests_a_flag(context) &&
                    context.symbols().variable_at(tear_->pair.first.address) == nullptr)) {
            tear_->as_two = true;
        }
        if (use->mark.tag == kNewHalf && !tear_->used) {
            tear_->used = for_later(context, Severity::kWarning);
        }
    }

    static bool tests_a_flag(const CheckContext& context) {
        const std::uint8_t opcode = context.console().peek(context.previous_instruction().pc);
        return core::is_among(opcode_traits(opcode).operation, "lda ldx ldy bit and lsr asl");
    }

    bool is_word(const Symbols& symbols) const {
        if (tear_->pair.is_word || tear_->as_word) return true;
        if (tear_->pair.second.indexed()) return false;
        const Symbol* first = symbols.variable_at(tear_->pair.first.address);
        const Symbol* second = symbols.variable_at(tear_->pair.second.address);
        return !tear_->as_two && first == second && (first == nullptr || first->size <= 2);
    }

    void report(CheckContext& context, std::uint8_t written) {
        const HalfWrittenPair& pair = tear_->pair;
        const std::uint16_t lower = std::min(pair.first.address, pair.second.address);
        Occurrence occurrence = *tear_->used;
        occurrence.variable = lower;
        occurrence.key = key_of(pair.first.code);
        context.report(occurrence, [&] {
            const Symbols& symbols = context.symbols();
            return Wording{
                fmt::format("the {} handler uses {} between the writes to its two bytes: {} is "
                            "already ${:02X} (at {}), and {} is still ${:02X} and not ${:02X} "
                            "(at {})",
                            tear_->run.name(), describe_byte(symbols, lower),
                            symbols.describe_variable(pair.first.address), tear_->new_half,
                            symbols.describe(pair.first.code),
                            symbols.describe_variable(pair.second.address), tear_->old_half,
                            written, symbols.describe(pair.second.code)),
                "The CPU stores one byte at a time, and an interrupt can come between two stores. "
                "The handler then gets a value that is neither the old one nor the new.",
                "Have the handler use it only while a flag says that it is whole, or keep the "
                "interrupt off across the two stores."};
        });
    }

    void give_up(CheckContext& context) {
        if (!tear_) return;
        context.probe().writes(tear_->pair.second.address, 1, false);
        values_.clear(context);
        tear_.reset();
    }

    HandlerRuns<HandlerRun> runs_;
    SuspectValues values_;
    std::optional<Tear> tear_;
    int looks_ = 0;  // in this frame
};

}  // namespace

std::unique_ptr<Check> make_torn_value_check() { return std::make_unique<TornValue>(); }

}  // namespace mmc3kit::inspect

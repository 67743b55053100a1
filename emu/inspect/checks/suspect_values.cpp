#include "emu/inspect/checks/suspect_values.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emu/inspect/checks/cpu_questions.hpp"
#include "emu/inspect/follow/probes.hpp"
#include "emu/inspect/symbols/symbols.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr int kSuspectProbeSet = 1;
constexpr int kSignAndZeroFlags = core::kFlagNegative | core::kFlagZero;

// The bits of a write that the register there takes any notice of.
int bits_heard_at(const core::Console& console, std::uint16_t address) {
    if (address < 0x4000) return (address & 7) == 2 ? 0 : 0xFF;
    if (address == 0x4016) return 0x01;
    if (address == 0x4017) return 0xC0;
    if (address < 0x4016) return address == 0x4009 || address == 0x400D ? 0 : 0xFF;
    if (!console.is_board_register(address)) return 0;
    if (console.rom().mapper == 1) return 0x81;
    const bool mere_trigger = address >= 0xE000 || (address & 0xE001) == 0xC001;
    return mere_trigger && core::has_mmc3_irq(console.rom().board) ? 0 : 0xFF;
}

}  // namespace

// One instruction's effect on the marks, worked out before it runs.
class SuspectValues::Step {
public:
    Step(SuspectValues& values, CheckContext& context, const DecodedInstruction& instruction)
        : values_(values), context_(context), run_(instruction), marks_(values.registers_) {}

    Use take(std::optional<MarkedValue> given) {
        judge_address();
        if (given) {
            operand_ = *given;
        } else if (run_.reads) {
            operand_ = byte_at(run_.address);
        } else if (run_.mode == core::AddressMode::kAccumulator) {
            operand_ = held_in(kA);
        } else {
            operand_.value = static_cast<std::uint8_t>(run_.operand);
        }
        values_.operand_ = operand_.mark;
        if (run_.mode == core::AddressMode::kRelative) {
            branch();
        } else if (!move() && !use_stack()) {
            modify();
            combine();
        }
        return use_;
    }

private:
    using Kind = SuspectUse::Kind;
    static constexpr MarkedValue kOne{1, {}};
    static constexpr MarkedValue kMinusOne{0xFF, {}};

    void found(Kind kind, Mark mark, std::uint16_t address = 0) {
        if (mark && !use_) use_ = SuspectUse{kind, mark, address};
    }

    MarkedValue byte_at(std::uint16_t address) const {
        return {context_.console().peek(address), values_.of_byte(address)};
    }
    MarkedValue held_in(Register which) const {
        return {which == kA ? run_.cpu.a : which == kX ? run_.cpu.x : run_.cpu.y, marks_[which]};
    }
    void set_flags(int which, Mark mark) {
        marks_[kFlags] = joined(marks_[kFlags].only(~which), mark.only(which));
    }
    void set_carry(MarkedValue carry) {
        carry_value_ = carry.value;
        set_flags(core::kFlagCarry, carry.mark);
    }
    MarkedValue carry() const { return {carry_value_, marks_[kFlags].only(core::kFlagCarry)}; }
    void load(Register which, MarkedValue value) {
        marks_[which] = value.mark;
        set_flags(kSignAndZeroFlags, sign_and_zero_of(value));
    }

    void store(Mark mark) {
        const std::uint16_t address = run_.address;
        if (is_writable_ram(context_.console(), address)) {
            values_.mark_byte(context_, address, mark);
            found(Kind::kStored, mark, ram_home(address));
        } else if (mark) {
            found(Kind::kDevice, mark.only(bits_heard_at(context_.console(), address)), address);
        }
    }

    void judge_address() {
        if (run_.operation == core::op("nop")) return;
        if (run_.indirect()) {
            const auto [low, high] = run_.pointer();
            found(run_.mode == core::AddressMode::kIndirect ? Kind::kJump : Kind::kPointer,
                  joined(values_.of_byte(low), values_.of_byte(high)));
        }
        if (run_.indexed()) found(Kind::kIndex, marks_[run_.indexed_by_x() ? kX : kY]);
    }

    void branch() {
        constexpr std::array<int, 4> kTested{core::kFlagNegative, core::kFlagOverflow,
                                             core::kFlagCarry, core::kFlagZero};
        // One that leads to the next instruction only spends time.
        if (run_.operand != 0) found(Kind::kBranch, marks_[kFlags].only(kTested[run_.opcode >> 6]));
    }

    bool move() {
        using core::op;
        switch (run_.operation) {
            case op("lda"): load(kA, operand_); break;
            case op("ldx"): load(kX, operand_); break;
            case op("ldy"): load(kY, operand_); break;
            case op("lax"):
            case op("las"):
                load(kA, operand_);
                load(kX, operand_);
                break;
            case op("tax"): load(kX, held_in(kA)); break;
            case op("tay"): load(kY, held_in(kA)); break;
            case op("txa"): load(kA, held_in(kX)); break;
            case op("tya"): load(kA, held_in(kY)); break;
            case op("tsx"): load(kX, {}); break;
            case op("txs"): found(Kind::kIndex, marks_[kX]); break;
            case op("sta"): store(marks_[kA]); break;
            case op("stx"):
            case op("shx"): store(marks_[kX]); break;
            case op("sty"):
            case op("shy"): store(marks_[kY]); break;
            case op("sax"):
            case op("sha"):
            case op("tas"): store(marked_and(held_in(kA), held_in(kX)).mark); break;
            case op("inx"): load(kX, marked_sum(held_in(kX), kOne, {}).result); break;
            case op("iny"): load(kY, marked_sum(held_in(kY), kOne, {}).result); break;
            case op("dex"): load(kX, marked_sum(held_in(kX), kMinusOne, {}).result); break;
            case op("dey"): load(kY, marked_sum(held_in(kY), kMinusOne, {}).result); break;
            case op("clc"):
            case op("sec"): set_flags(core::kFlagCarry, {}); break;
            case op("clv"): set_flags(core::kFlagOverflow, {}); break;
            default: return false;
        }
        return true;
    }

    std::uint16_t stack_at(int above) const { return 0x100 | ((run_.cpu.s + above) & 0xFF); }
    MarkedValue pull(int above) {
        const MarkedValue pulled = byte_at(stack_at(above));
        values_.mark_byte(context_, stack_at(above), {});
        return pulled;
    }
    void return_through(int above) {
        const Mark low = pull(above).mark;
        found(Kind::kJump, joined(low, pull(above + 1).mark));
    }

    bool use_stack() {
        using core::op;
        constexpr int kFollowedFlags = kSignAndZeroFlags | core::kFlagCarry | core::kFlagOverflow;
        switch (run_.operation) {
            case op("pha"): values_.mark_byte(context_, stack_at(0), marks_[kA]); break;
            case op("php"): values_.mark_byte(context_, stack_at(0), marks_[kFlags]); break;
            case op("pla"): load(kA, pull(1)); break;
            case op("plp"): marks_[kFlags] = pull(1).mark.only(kFollowedFlags); break;
            case op("rti"):
                marks_[kFlags] = pull(1).mark.only(kFollowedFlags);
                return_through(2);
                break;
            case op("rts"): return_through(1); break;
            case op("jsr"):
                values_.mark_byte(context_, stack_at(0), {});
                values_.mark_byte(context_, stack_at(-1), {});
                break;
            default: return false;
        }
        return true;
    }

    void shift(const MarkedResult& shifted) {
        operand_ = shifted.result;
        set_carry(shifted.carry);
    }

    // The first half of a read-modify-write, which the unofficial ones then combine() with A.
    void modify() {
        using core::op;
        switch (run_.operation) {
            case op("asl"):
            case op("slo"): shift(marked_shift_left(operand_, {})); break;
            case op("rol"):
            case op("rla"): shift(marked_shift_left(operand_, carry())); break;
            case op("lsr"):
            case op("sre"): shift(marked_shift_right(operand_, {})); break;
            case op("ror"):
            case op("rra"): shift(marked_shift_right(operand_, carry())); break;
            case op("inc"):
            case op("isc"): operand_ = marked_sum(operand_, kOne, {}).result; break;
            case op("dec"):
            case op("dcp"): operand_ = marked_sum(operand_, kMinusOne, {}).result; break;
            default: return;
        }
        if (run_.writes) {
            store(operand_.mark);
            set_flags(kSignAndZeroFlags, sign_and_zero_of(operand_));
        } else {
            load(kA, operand_);
        }
    }

    void add(MarkedValue value) {
        const MarkedResult sum = marked_sum(held_in(kA), value, carry());
        load(kA, sum.result);
        set_carry(sum.carry);
        set_flags(core::kFlagOverflow, sum.overflow);
    }

    MarkedValue compare(MarkedValue left) {
        const MarkedResult difference = marked_sum(left, marked_not(operand_), kOne);
        set_carry(difference.carry);
        set_flags(core::kFlagNegative, difference.result.mark);
        // One sure bit that differs settles equality.
        set_flags(core::kFlagZero, sign_and_zero_of(marked_xor(left, operand_)));
        return difference.result;
    }

    void combine() {
        using core::op;
        const MarkedValue a = held_in(kA);
        switch (run_.operation) {
            case op("and"):
            case op("rla"): load(kA, marked_and(a, operand_)); break;
            case op("ora"):
            case op("slo"): load(kA, marked_or(a, operand_)); break;
            case op("eor"):
            case op("sre"): load(kA, marked_xor(a, operand_)); break;
            case op("adc"):
            case op("rra"): add(operand_); break;
            case op("sbc"):
            case op("isc"): add(marked_not(operand_)); break;
            case op("cmp"):
            case op("dcp"): compare(a); break;
            case op("cpx"): compare(held_in(kX)); break;
            case op("cpy"): compare(held_in(kY)); break;
            case op("axs"): marks_[kX] = compare(marked_and(a, held_in(kX))).mark; break;
            case op("ane"): load(kA, marked_and(held_in(kX), operand_)); break;
            case op("anc"):
                load(kA, marked_and(a, operand_));
                set_carry(marked_shift_left(marked_and(a, operand_), {}).carry);
                break;
            case op("alr"):
                shift(marked_shift_right(marked_and(a, operand_), {}));
                load(kA, operand_);
                break;
            case op("arr"):
                operand_ = marked_and(a, operand_);
                load(kA, marked_shift_right(operand_, carry()).result);
                set_carry(marked_shift_left(operand_, {}).carry);
                set_flags(core::kFlagOverflow,
                          marked_xor(operand_, marked_shift_right(operand_, {}).result).mark);
                break;
            case op("bit"):
                set_flags(core::kFlagZero, sign_and_zero_of(marked_and(a, operand_)));
                set_flags(core::kFlagNegative | core::kFlagOverflow, operand_.mark);
                break;
            default: break;
        }
    }

    SuspectValues& values_;
    CheckContext& context_;
    const DecodedInstruction& run_;
    Registers& marks_;
    std::uint8_t carry_value_ = run_.cpu.p & core::kFlagCarry;
    MarkedValue operand_;
    Use use_;
};

void SuspectValues::mark_register(CheckContext& context, Register which, Mark mark) {
    registers_[which] = mark;
    renew_probe(context);
}

void SuspectValues::mark_byte(CheckContext& context, std::uint16_t address, Mark mark) {
    address = ram_home(address);
    const auto place = std::ranges::lower_bound(bytes_, address, {}, &MarkedByte::first);
    const bool known = place != bytes_.end() && place->first == address;
    if (known && mark) place->second = mark;
    if (known == static_cast<bool>(mark)) return;
    if (known) {
        bytes_.erase(place);
    } else {
        bytes_.insert(place, {address, mark});
    }
    context.probe(kSuspectProbeSet).accesses(address, 1, !known);
}

Mark SuspectValues::of_byte(std::uint16_t address) const {
    address = ram_home(address);
    const auto place = std::ranges::lower_bound(bytes_, address, {}, &MarkedByte::first);
    return place != bytes_.end() && place->first == address ? place->second : Mark{};
}

SuspectValues::Use SuspectValues::follow(CheckContext& context,
                                         const DecodedInstruction& instruction,
                                         std::optional<MarkedValue> operand) {
    if (followed(instruction)) registers_ = before_;
    before_ = registers_;
    followed_ = instruction.cycle;
    const Use use = Step(*this, context, instruction).take(operand);
    renew_probe(context);
    return use;
}

SuspectValues::Use SuspectValues::mark_read(CheckContext& context, const core::BusCycle& read,
                                            Mark mark) {
    return follow(context, context.running(), MarkedValue{read.value, mark});
}

SuspectValues::Use SuspectValues::on_instruction(CheckContext& context,
                                                 const DecodedInstruction& instruction) {
    if ((instruction.registers & probed_registers_) == 0 || followed(instruction)) return {};
    return follow(context, instruction);
}

SuspectValues::Use SuspectValues::on_access(CheckContext& context, const core::BusCycle& access) {
    const Mark mark = of_byte(access.address);
    if (!mark || access.kind == core::Access::kDummy) return {};
    if (access.kind == core::Access::kDma) {
        const auto y_address = static_cast<std::uint16_t>(access.address & ~3);
        const MarkedValue y{context.console().peek(y_address), of_byte(y_address)};
        const bool parked = y.least() >= kScreenHeight - 1;
        return parked ? Use{} : SuspectUse{SuspectUse::Kind::kSprite, mark, access.address};
    }
    if (access.kind <= core::Access::kOperand) return SuspectUse{SuspectUse::Kind::kJump, mark};
    const DecodedInstruction& instruction = context.running();
    if (followed(instruction)) return {};
    if (!access.write) return follow(context, instruction);
    // It would have been followed if what it writes had a mark.
    mark_byte(context, access.address, {});
    return {};
}

void SuspectValues::on_event(CheckContext& context, const Event& event) {
    if (event.kind == EventKind::kReset) {
        clear(context);
    } else if (event.kind >= EventKind::kNmi && event.kind <= EventKind::kBrk &&
               (registers_[kFlags] || !bytes_.empty())) {
        const int s = context.console().cpu().s;
        for (int above = 1; above <= 3; ++above) {
            mark_byte(context, 0x100 | ((s + above) & 0xFF),
                      above == 1 ? registers_[kFlags] : Mark{});
        }
    }
}

bool SuspectValues::holds(Mark::Tag tag) const {
    return std::ranges::any_of(registers_, [&](Mark mark) { return mark && mark.tag == tag; }) ||
           std::ranges::any_of(bytes_,
                               [&](const MarkedByte& one) { return one.second.tag == tag; });
}

void SuspectValues::forget(CheckContext& context, Mark::Tag tag) {
    for (Registers* marks : {&registers_, &before_}) {
        std::ranges::replace_if(*marks, [&](Mark mark) { return mark.tag == tag; }, Mark{});
    }
    renew_probe(context);
    for (std::size_t n = bytes_.size(); n-- > 0;) {
        if (bytes_[n].second.tag == tag) mark_byte(context, bytes_[n].first, {});
    }
}

void SuspectValues::clear(CheckContext& context) {
    registers_ = before_ = {};
    renew_probe(context);
    while (!bytes_.empty()) mark_byte(context, bytes_.back().first, {});
}

void SuspectValues::renew_probe(CheckContext& context) {
    const int flags = registers_[kFlags].bits;
    const std::uint8_t wanted = (registers_[kA] ? kRegisterA : 0) |
                                (registers_[kX] ? kRegisterX : 0) |
                                (registers_[kY] ? kRegisterY : 0) |
                                ((flags & kSignAndZeroFlags) != 0 ? kRegisterSignAndZero : 0) |
                                ((flags & core::kFlagCarry) != 0 ? kRegisterCarry : 0) |
                                ((flags & core::kFlagOverflow) != 0 ? kRegisterOverflow : 0);
    if (std::exchange(probed_registers_, wanted) != wanted) {
        context.probe(kSuspectProbeSet).registers(wanted);
    }
}

std::string describe(const SuspectUse& use, const Symbols& symbols) {
    switch (use.kind) {
        case SuspectUse::Kind::kStored:
            return "is stored in " + symbols.describe_variable(use.address);
        case SuspectUse::Kind::kBranch: return "decides a branch";
        case SuspectUse::Kind::kIndex: return "is used as an index";
        case SuspectUse::Kind::kPointer: return "is used as a pointer";
        case SuspectUse::Kind::kJump: return "decides what code runs";
        case SuspectUse::Kind::kSprite: return "is copied to OAM";
        case SuspectUse::Kind::kDevice: break;
    }
    return "is written to " + describe_register(use.address);
}

}  // namespace mmc3kit::inspect

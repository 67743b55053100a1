#include "emu/inspect/language/evaluation.hpp"

#include "emu/inspect/c/local_place.hpp"

namespace mmc3kit::inspect {
namespace {

LocalPlace place_of_term(const Term& term, const TermInputs& inputs) {
    if (term.local.variable == nullptr) return {0, {}};
    return place_of_local(*term.local.function, *term.local.variable, inputs.calls(),
                          [&](CodeAddress address) { return inputs.byte_at(address); });
}

std::int64_t read_memory(const Term& read, std::int64_t offset, const TermInputs& inputs) {
    const LocalPlace place = place_of_term(read, inputs);
    std::int64_t value = 0;
    for (int byte = read.bytes - 1; byte >= 0; --byte) {
        const std::int64_t at = (offset & 0xFFFF) + byte;
        if (!place.address && at >= std::ssize(place.held)) throw Unreadable("not in memory");
        value =
            value << 8 | (place.address ? inputs.byte_at(banked_address(read, *place.address + at))
                                        : place.held[at]);
    }
    const std::int64_t range = std::int64_t{1} << read.width_in_bits();
    value = value >> read.first_bit & (range - 1);
    return read.is_signed && value >= range / 2 ? value - range : value;
}

}  // namespace

std::int64_t evaluate(const Term& term, const TermInputs& inputs) {
    using enum Term::Kind;
    if (term.kind == kNumber) return term.number;
    if (term.kind == kLocalAddress) {
        const auto address = place_of_term(term, inputs).address;
        if (!address) throw Unreadable("not in memory");
        return *address;
    }
    if (term.operands.empty()) return inputs.value_of(term);
    const std::int64_t left = evaluate(term.operands[0], inputs);
    if (term.kind == kRead) return read_memory(term, left, inputs);
    if ((term.kind == kOr && left != 0) || (term.kind == kAnd && left == 0)) return left != 0;
    return apply_operator(term.kind, left,
                          term.operands.size() == 2 ? evaluate(term.operands[1], inputs) : left);
}

std::optional<CodeAddress> address_of_read(const Term& read, const TermInputs& inputs) {
    const auto start = place_of_term(read, inputs).address;
    if (!start) return std::nullopt;
    return banked_address(read, *start + (evaluate(read.operands[0], inputs) & 0xFFFF));
}

std::int64_t apply_operator(Term::Kind kind, std::int64_t left, std::int64_t right) {
    using enum Term::Kind;
    const auto a = static_cast<std::uint64_t>(left);
    const auto b = static_cast<std::uint64_t>(right);
    switch (kind) {
        case kNegate: return 0 - a;
        case kNot: return left == 0;
        case kInvert: return ~left;
        case kOr: return left != 0 || right != 0;
        case kAnd: return left != 0 && right != 0;
        case kEqual: return left == right;
        case kUnequal: return left != right;
        case kAtMost: return left <= right;
        case kAtLeast: return left >= right;
        case kLess: return left < right;
        case kGreater: return left > right;
        case kShiftLeft: return b < 64 ? a << b : 0;
        case kShiftRight: return b < 64 ? a >> b : 0;
        case kBitOr: return a | b;
        case kBitXor: return a ^ b;
        case kBitAnd: return a & b;
        case kAdd: return a + b;
        case kSubtract: return a - b;
        case kMultiply: return a * b;
        case kDivide:
            if (right == -1) return 0 - a;  // the lowest number has no opposite
            return right == 0 ? 0 : left / right;
        default: return right == 0 || right == -1 ? 0 : left % right;
    }
}

CodeAddress banked_address(const Term& read, std::int64_t address) {
    const auto pc = static_cast<std::uint16_t>(address);
    const int bank = read.label.bank + pc / kPrgBankBytes - read.label.pc / kPrgBankBytes;
    if (!read.label.in_rom() || bank < 0) return {pc};
    return {pc, static_cast<std::int16_t>(bank)};
}

}  // namespace mmc3kit::inspect

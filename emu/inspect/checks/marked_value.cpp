#include "emu/inspect/checks/marked_value.hpp"

#include <algorithm>

#include "emu/core/views.hpp"

namespace mmc3kit::inspect {
namespace {

Mark::Tag later_tag(Mark first, Mark second) {
    return std::max(first ? first.tag : 0, second ? second.tag : 0);
}

MarkedValue marked_byte(int value, int right, int bits, Mark::Tag tag) {
    return {static_cast<std::uint8_t>(value),
            {tag, static_cast<std::uint8_t>(bits), static_cast<std::uint8_t>(value ^ right)}};
}

// For an operation in which setting a bit of an operand never clears one of the result.
template <class Operation>
MarkedValue marked_monotone(MarkedValue left, MarkedValue right, Operation operation) {
    return marked_byte(
        operation(left.value, right.value), operation(left.right(), right.right()),
        operation(left.least(), right.least()) ^ operation(left.most(), right.most()),
        later_tag(left.mark, right.mark));
}

int overflow_of_sum(int left, int right, int carry) {
    const int sum = left + right + carry;
    return ((left ^ sum) & (right ^ sum) & 0x80) != 0 ? core::kFlagOverflow : 0;
}

}  // namespace

Mark joined(Mark first, Mark second) {
    return {later_tag(first, second), static_cast<std::uint8_t>(first.bits | second.bits),
            static_cast<std::uint8_t>(first.delta | second.delta)};
}

Mark sign_and_zero_of(MarkedValue result) {
    Mark flags = result.mark.only(core::kFlagNegative);
    if (result.mark && result.least() == 0) flags.bits |= core::kFlagZero;
    if ((result.value == 0) != (result.right() == 0)) flags.delta |= core::kFlagZero;
    return flags;
}

MarkedValue marked_and(MarkedValue left, MarkedValue right) {
    return marked_monotone(left, right, [](int a, int b) { return a & b; });
}

MarkedValue marked_or(MarkedValue left, MarkedValue right) {
    return marked_monotone(left, right, [](int a, int b) { return a | b; });
}

MarkedValue marked_xor(MarkedValue left, MarkedValue right) {
    return marked_byte(left.value ^ right.value, left.right() ^ right.right(),
                       left.mark.bits | right.mark.bits, later_tag(left.mark, right.mark));
}

MarkedValue marked_not(MarkedValue value) {
    return {static_cast<std::uint8_t>(~value.value), value.mark};
}

MarkedResult marked_sum(MarkedValue left, MarkedValue right, MarkedValue carry) {
    const int sum = left.value + right.value + carry.value;
    const int right_sum = left.right() + right.right() + carry.right();
    // A carry that is the same for the least and for the greatest operands is the same for all.
    const int least = left.least() + right.least() + carry.least();
    const int most = left.most() + right.most() + carry.most();
    const int bits = (least ^ most) | left.mark.bits | right.mark.bits;
    const Mark::Tag tag = later_tag(joined(left.mark, right.mark), carry.mark);
    const MarkedValue overflow =
        marked_byte(overflow_of_sum(left.value, right.value, carry.value),
                    overflow_of_sum(left.right(), right.right(), carry.right()),
                    (bits & 0x80) != 0 ? core::kFlagOverflow : 0, tag);
    return {marked_byte(sum, right_sum, bits, tag),
            marked_byte(sum >> 8, right_sum >> 8, bits >> 8, tag), overflow.mark};
}

MarkedResult marked_shift_left(MarkedValue value, MarkedValue carry) {
    return {marked_byte(value.value << 1 | carry.value, value.right() << 1 | carry.right(),
                        value.mark.bits << 1 | carry.mark.bits,
                        later_tag(value.mark.only(0x7F), carry.mark)),
            marked_byte(value.value >> 7, value.right() >> 7, value.mark.bits >> 7, value.mark.tag),
            {}};
}

MarkedResult marked_shift_right(MarkedValue value, MarkedValue carry) {
    return {
        marked_byte(value.value >> 1 | carry.value << 7, value.right() >> 1 | carry.right() << 7,
                    value.mark.bits >> 1 | carry.mark.bits << 7,
                    later_tag(value.mark.only(0xFE), carry.mark)),
        marked_byte(value.value & 1, value.right() & 1, value.mark.bits & 1, value.mark.tag),
        {}};
}

}  // namespace mmc3kit::inspect

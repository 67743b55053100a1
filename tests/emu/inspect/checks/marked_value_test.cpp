#include "emu/inspect/checks/marked_value.hpp"

#include <random>

#include "emu/core/views.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::inspect {
namespace {

// Its `delta` leads to one of the values that the bits in doubt allow.
MarkedValue random_marked(std::mt19937& random, int size_mask) {
    const auto byte = [&] { return static_cast<std::uint8_t>(random() & size_mask); };
    const std::uint8_t some = byte();
    const auto bits = static_cast<std::uint8_t>(some & byte());
    return {byte(), {1, bits, static_cast<std::uint8_t>(byte() & bits)}};
}

bool gives(MarkedValue result, int actual, int right) {
    return result.value == (actual & 0xFF) && result.right() == (right & 0xFF) &&
           (result.mark.delta & ~result.mark.bits) == 0;
}

}  // namespace

TEST_CASE("every bit of a result that doubtful operands can change is marked") {
    std::mt19937 random(1);
    for (int round = 0; round < 5000; ++round) {
        const MarkedValue a = random_marked(random, 0xFF);
        const MarkedValue b = random_marked(random, 0xFF);
        const MarkedValue c = random_marked(random, 1);
        const int sum = a.value + b.value + c.value;
        const int right_sum = a.right() + b.right() + c.right();
        const MarkedResult added = marked_sum(a, b, c);
        const Mark flags = sign_and_zero_of(a);
        const bool sound =
            gives(marked_and(a, b), a.value & b.value, a.right() & b.right()) &&
            gives(marked_or(a, b), a.value | b.value, a.right() | b.right()) &&
            gives(marked_xor(a, b), a.value ^ b.value, a.right() ^ b.right()) &&
            gives(added.result, sum, right_sum) && gives(added.carry, sum >> 8, right_sum >> 8) &&
            gives(marked_shift_left(a, c).result, a.value * 2 + c.value,
                  a.right() * 2 + c.right()) &&
            gives(marked_shift_right(a, c).result, a.value / 2 + c.value * 128,
                  a.right() / 2 + c.right() * 128) &&
            (added.overflow.delta & ~added.overflow.bits) == 0 && (flags.delta & ~flags.bits) == 0;
        if (!sound) FAIL("round " << round);
    }
}

TEST_CASE("masks and shifts take marks away") {
    const MarkedValue pad{0x41, {1, 0xE0}};
    CHECK_FALSE(marked_and(pad, {0x03}).mark);
    CHECK(marked_or(pad, {0xC0}).mark.bits == 0x20);
    CHECK_FALSE(marked_shift_right(pad, {}).carry.mark);
    CHECK(marked_sum(pad, {0x01}, {}).result.mark.bits == 0xE0);
    // Its low bit is sure, so it is not zero.
    CHECK(sign_and_zero_of(pad).bits == core::kFlagNegative);
}

}  // namespace mmc3kit::inspect

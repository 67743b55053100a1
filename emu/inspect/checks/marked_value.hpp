// A byte of which some bits are in doubt, and the 6502's arithmetic on such bytes.
#pragma once

#include <cstdint>

namespace mmc3kit::inspect {

struct Mark {
    using Tag = std::uint32_t;

    Tag tag = 0;             // the check's own number for the cause; of two, the higher goes on
    std::uint8_t bits = 0;   // in doubt
    std::uint8_t delta = 0;  // those of them that are known to be wrong

    explicit operator bool() const { return bits != 0; }
    Mark only(int kept) const {
        return {tag, static_cast<std::uint8_t>(bits & kept),
                static_cast<std::uint8_t>(delta & kept)};
    }
};

struct MarkedValue {
    std::uint8_t value = 0;
    Mark mark;

    int right() const { return value ^ mark.delta; }
    // With all the bits in doubt clear, and with all of them set.
    int least() const { return value & ~mark.bits; }
    int most() const { return value | mark.bits; }
};

// The flags' marks lie on their bits of P. `carry` is 0 or 1 throughout.
struct MarkedResult {
    MarkedValue result;
    MarkedValue carry;
    Mark overflow;
};

Mark joined(Mark first, Mark second);
// The marks of N and Z for that result.
Mark sign_and_zero_of(MarkedValue result);

MarkedValue marked_and(MarkedValue left, MarkedValue right);
MarkedValue marked_or(MarkedValue left, MarkedValue right);
MarkedValue marked_xor(MarkedValue left, MarkedValue right);
MarkedValue marked_not(MarkedValue value);
MarkedResult marked_sum(MarkedValue left, MarkedValue right, MarkedValue carry);
MarkedResult marked_shift_left(MarkedValue value, MarkedValue carry);
MarkedResult marked_shift_right(MarkedValue value, MarkedValue carry);

}  // namespace mmc3kit::inspect

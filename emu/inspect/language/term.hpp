// An expression as a tree. parse_term() makes one from text, bind_names() replaces its names, and
// evaluate() gives its value. docs/expressions.md describes the language.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/c/lookup.hpp"
#include "emu/inspect/model/place.hpp"
#include "support/error.hpp"

namespace mmc3kit::inspect {

struct Term {
    enum class Kind : std::uint8_t {
        // These go when names are bound.
        kName,
        kAddressOf,  // &name, or with an operand, &foes[1].hp
        kElement,    // base[index], in units of its width
        kOffset,     // memory at base + offset, in bytes
        kMember,     // base.name; the name may have further dots
        kPointee,    // *base
        // Leaves, which `number` tells apart.
        kNumber,
        kQuantity,
        kFigure,
        kLocalAddress,  // that of `local`
        // One operand.
        kRead,  // memory at that address, or so far into `local`
        kNegate,
        kNot,
        kInvert,
        // Two operands.
        // clang-format off
        kOr, kAnd, kEqual, kUnequal, kLess, kAtMost, kGreater, kAtLeast,
        kBitOr, kBitXor, kBitAnd, kShiftLeft, kShiftRight,
        kAdd, kSubtract, kMultiply, kDivide, kRemainder,
        // clang-format on
    };

    Kind kind = Kind::kNumber;
    std::size_t begin = 0;  // in the text
    std::size_t end = 0;
    bool in_brackets = false;  // round ones
    std::string name;
    std::int64_t number = 0;
    int bytes = 0;  // to read; 0 where no width was written
    bool is_signed = false;
    CodeAddress label;  // of a read that counts from a label in ROM, and so from its bank
    std::vector<Term> operands;

    // What C adds. These point into the symbols' CProgram.
    const CType* type = nullptr;
    const CType* pointee = nullptr;  // if its value is a pointer
    CName local;
    int first_bit = 0;
    int bits = 0;  // of a bit-field

    bool is_comparison() const { return kind >= Kind::kEqual && kind <= Kind::kAtLeast; }
    bool is_sum() const { return kind == Kind::kAdd || kind == Kind::kSubtract; }
    int width_in_bits() const { return bits != 0 ? bits : 8 * bytes; }
    // Of a kRead: whether it can hold that only without a sign.
    bool holds_only_unsigned(std::int64_t value) const {
        return value >> (width_in_bits() - 1) == 1;
    }
    bool is_logic() const { return kind == Kind::kOr || kind == Kind::kAnd || kind == Kind::kNot; }
    std::string_view text_in(std::string_view whole) const {
        return whole.substr(begin, end - begin);
    }
};

// A fault at one place in an expression. Its message does not repeat the expression.
class ExpressionError : public InputError {
public:
    ExpressionError(std::size_t at, const std::string& problem) : InputError(problem), at_(at) {}

    std::size_t at() const { return at_; }
    // On one line: "column 8: ...". `offset` is where the expression starts in what was typed.
    std::string with_column(std::size_t offset = 0) const;
    // On three lines: the message, the text, and a ^ under the place.
    std::string with_caret(std::string_view text) const;

private:
    std::size_t at_;
};

}  // namespace mmc3kit::inspect

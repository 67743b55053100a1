// The value of an expression whose names are bound.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "emu/inspect/language/term.hpp"

namespace mmc3kit::inspect {

// Where the parts that vary come from.
class TermInputs {
public:
    virtual ~TermInputs() = default;

    // Of the bank that is named, or without one, of whichever is mapped.
    virtual std::uint8_t byte_at(CodeAddress address) const = 0;
    // Of a kQuantity or a kFigure.
    virtual std::int64_t value_of(const Term& leaf) const = 0;
    // In which C's locals are looked for, outermost first.
    virtual std::vector<RunningCall> calls() const = 0;
};

// Arithmetic wraps at 64 bits, and division by zero gives 0. Throws Unreadable for a local of C
// that has no value now.
std::int64_t evaluate(const Term& term, const TermInputs& inputs);
// One operator. One with a single operand is given it twice.
std::int64_t apply_operator(Term::Kind kind, std::int64_t left, std::int64_t right);

// Where a kRead starts; nothing if its local is not in memory. Throws Unreadable.
std::optional<CodeAddress> address_of_read(const Term& read, const TermInputs& inputs);
// The address with the bank from which a kRead takes it.
CodeAddress banked_address(const Term& read, std::int64_t address);

}  // namespace mmc3kit::inspect

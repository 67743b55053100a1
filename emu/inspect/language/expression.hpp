// What users type into watches and breakpoint conditions: `enemy_hp[x] < 3 && line > 200`.
// docs/expressions.md lists the names and operators.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/model/machine_view.hpp"

namespace mmc3kit::inspect {

class Symbols;
struct Term;

inline constexpr std::size_t kMaxExpressionBytes = 256;
inline constexpr int kMaxExpressionDepth = 32;

// The read, write or event that a breakpoint caught: `address` and `value` in its condition.
struct CaughtAccess {
    std::uint16_t address = 0;
    std::uint16_t value = 0;  // for a switch, the new bank
};

class Expression {
public:
    // A variable's name stands for what it holds. Throws InputError.
    Expression(std::string_view text, const Symbols& symbols);
    // For the code at `place`. If that is C, its variables must be in scope there, and go before
    // the CPU's registers.
    Expression(std::string_view text, const Symbols& symbols, std::optional<CodeAddress> place);

    // Arithmetic wraps at 64 bits, and division by zero gives 0. So does the whole, if it needs a
    // local of C that has no value now.
    std::int64_t evaluate(const MachineView& machine, CaughtAccess access = {}) const;
    // Empty in that last case.
    std::optional<std::int64_t> try_to_evaluate(const MachineView& machine,
                                                CaughtAccess access = {}) const;
    // Of forms that can be read two ways.
    const std::vector<std::string>& warnings() const { return warnings_; }

private:
    std::shared_ptr<const Term> term_;
    std::vector<std::string> warnings_;
    // With names of C, the symbols are kept, and if they depend on the scope, are bound each time.
    std::shared_ptr<const Symbols> symbols_;
    std::shared_ptr<const Term> written_;
    bool placed_in_c_ = false;
};

}  // namespace mmc3kit::inspect

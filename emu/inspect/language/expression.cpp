#include "emu/inspect/language/expression.hpp"

#include "emu/inspect/language/binding.hpp"
#include "emu/inspect/language/machine_inputs.hpp"
#include "emu/inspect/language/parser.hpp"
#include "emu/inspect/language/scopes.hpp"
#include "emu/inspect/language/two_readings.hpp"

namespace mmc3kit::inspect {

Expression::Expression(std::string_view text, const Symbols& symbols)
    : Expression(text, symbols, std::nullopt) {}

Expression::Expression(std::string_view text, const Symbols& symbols,
                       std::optional<CodeAddress> place) {
    if (text.size() > kMaxExpressionBytes) {
        throw InputError("the expression is over 256 bytes long");
    }
    const Term written = parse_term(text);
    if (mentions_c(written, symbols)) symbols_ = std::make_shared<const Symbols>(symbols);
    const auto bind = [&](const Names& names) {
        term_ = std::make_shared<const Term>(bind_names(written, names));
        warnings_ = two_readings(written, text, names);
    };
    const CScope scope = place && symbols_ ? c_scope_at(*symbols.c_program(), *place) : CScope{};
    placed_in_c_ = scope.function != nullptr;
    if (placed_in_c_) {
        bind(Names(symbols, scope, Names::Registers::kYield));
    } else {
        bind_in_some_scope(written, symbols, Names::Registers::kKeepNames, bind);
    }
    if (depends_on_scope(written, symbols)) written_ = std::make_shared<const Term>(written);
}

std::int64_t Expression::evaluate(const MachineView& machine, CaughtAccess access) const {
    return try_to_evaluate(machine, access).value_or(0);
}

std::optional<std::int64_t> Expression::try_to_evaluate(const MachineView& machine,
                                                        CaughtAccess access) const {
    const MachineInputs inputs(machine, access);
    try {
        if (!written_) return inspect::evaluate(*term_, inputs);
        const Names names(*symbols_, c_scope_of(*symbols_->c_program(), inputs.calls(), {}),
                          placed_in_c_ ? Names::Registers::kYield : Names::Registers::kKeepNames);
        return inspect::evaluate(bind_names(*written_, names), inputs);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

}  // namespace mmc3kit::inspect

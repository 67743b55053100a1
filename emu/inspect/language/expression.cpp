#include "emu/inspect/language/expression.hpp"

#include "emu/inspect/language/binding.hpp"
#include "emu/inspect/language/evaluation.hpp"
#include "emu/inspect/language/parser.hpp"
#include "emu/inspect/language/two_readings.hpp"

namespace mmc3kit::inspect {
namespace {

class MachineInputs final : public TermInputs {
public:
    MachineInputs(const MachineView& machine, CaughtAccess access)
        : machine_(machine), access_(access) {}

    std::uint8_t byte_at(CodeAddress address) const override {
        return machine_.peek_banked(address);
    }

    std::int64_t value_of(const Term& leaf) const override {
        switch (static_cast<Quantity>(leaf.number)) {
            case Quantity::kA: return machine_.registers().a;
            case Quantity::kX: return machine_.registers().x;
            case Quantity::kY: return machine_.registers().y;
            case Quantity::kSp: return machine_.registers().s;
            case Quantity::kP: return machine_.registers().p;
            case Quantity::kPc: return machine_.registers().pc;
            case Quantity::kLine: return machine_.now().line;
            case Quantity::kDot: return machine_.now().dot;
            case Quantity::kFrame: return machine_.now().frame;
            case Quantity::kCycle: return static_cast<std::int64_t>(machine_.now().cycle);
            case Quantity::kAddress: return access_.address;
            case Quantity::kValue: break;
        }
        return access_.value;
    }

private:
    const MachineView& machine_;
    CaughtAccess access_;
};

}  // namespace

Expression::Expression(std::string_view text, const Symbols& symbols) {
    if (text.size() > kMaxExpressionBytes) {
        throw InputError("the expression is over 256 bytes long");
    }
    const Names names(symbols);
    const Term written = parse_term(text);
    term_ = std::make_shared<const Term>(bind_names(written, names));
    warnings_ = two_readings(written, text, names);
}

std::int64_t Expression::evaluate(const MachineView& machine, CaughtAccess access) const {
    return inspect::evaluate(*term_, MachineInputs(machine, access));
}

}  // namespace mmc3kit::inspect

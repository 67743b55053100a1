#include "emu/inspect/language/machine_inputs.hpp"

#include "emu/inspect/language/names.hpp"

namespace mmc3kit::inspect {

std::int64_t MachineInputs::value_of(const Term& leaf) const {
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

std::vector<RunningCall> MachineInputs::calls() const {
    std::vector<RunningCall> calls = machine_.running_calls();
    if (call_ && *call_ < calls.size()) calls.resize(*call_ + 1);
    return calls;
}

}  // namespace mmc3kit::inspect

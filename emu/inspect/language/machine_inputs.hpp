// A console under the debugger, as what an expression reads.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "emu/inspect/language/evaluation.hpp"
#include "emu/inspect/language/expression.hpp"

namespace mmc3kit::inspect {

class MachineInputs final : public TermInputs {
public:
    // Locals are looked for in the call with that index and those outside it, or else in all.
    explicit MachineInputs(const MachineView& machine, CaughtAccess access = {},
                           std::optional<std::size_t> call = {})
        : machine_(machine), access_(access), call_(call) {}

    std::uint8_t byte_at(CodeAddress address) const override {
        return machine_.peek_banked(address);
    }
    std::int64_t value_of(const Term& leaf) const override;
    std::vector<RunningCall> calls() const override;

private:
    const MachineView& machine_;
    CaughtAccess access_;
    std::optional<std::size_t> call_;
};

}  // namespace mmc3kit::inspect

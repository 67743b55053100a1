// Which instructions a step may end at. Steps forward and back share it, so that each undoes the
// other.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "emu/inspect/debugger/code_map.hpp"
#include "emu/inspect/follow/call_stack.hpp"

namespace mmc3kit::inspect {

// kLine is a scanline.
enum class Step : std::uint8_t { kInto, kOver, kOut, kLine, kFrame };

class StepFilter {
public:
    // Instructions in a row that have the same Spot are one step.
    struct Spot {
        std::optional<SourceLine> line;
        std::uint64_t call = 0;
        std::uint64_t cycle = 0;  // unless the step goes by source line

        bool operator==(const Spot&) const = default;
    };

    // For kInto, kOver or kOut, from the instruction `code`. The map must outlive it.
    StepFilter(Step kind, bool by_source, const CodeMap& map, CodeAddress code,
               std::span<const Call> calls, std::uint64_t cycle);

    const Spot& start() const { return start_; }
    // Empty for an instruction that the step passes over.
    std::optional<Spot> spot_of(CodeAddress code, std::span<const Call> calls,
                                std::uint64_t cycle) const;

private:
    enum class Unit : std::uint8_t { kInstruction, kAssemblyLine, kCLine };

    void choose_unit(CodeAddress code, std::span<const Call> calls);
    bool was_running(const Call& call) const;
    bool takes_call(std::span<const Call> calls) const;
    bool takes_code(const CodeInfo& info, std::span<const Call> calls) const;
    bool is_called_from_c(std::span<const Call> calls) const;

    Step kind_;
    const CodeMap* map_;
    std::uint64_t cycle_;
    std::vector<std::uint64_t> running_;  // the calls at the start, in rising order
    Unit unit_ = Unit::kInstruction;
    CodeOrigin origin_;
    Spot start_;
};

}  // namespace mmc3kit::inspect

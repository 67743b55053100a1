// A loop that the CPU will not leave by itself, and what would let it out.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "emu/core/console.hpp"
#include "emu/inspect/checks/dry_run.hpp"

namespace mmc3kit::inspect {

// A register or a variable that the loop reads.
struct LoopInput {
    std::uint16_t address = 0;
    std::uint16_t reader = 0;  // the first instruction that does
};

struct WaitingLoop {
    // The loop that the CPU is in now. Code that draws, switches banks or reads a pad is at work,
    // and is not waiting.
    static std::optional<WaitingLoop> find(const core::Console& console);

    bool contains(std::uint16_t pc) const;
    const LoopInput* input_at(std::uint16_t address) const;

    // Whether each exit is a block that the loop skips, and that runs on into the loop again. That
    // may be a main loop with a part that it has no use for.
    bool only_skips_blocks(const core::Console& console) const;

    // These need the CPU to be in the loop.
    bool is_left_with(const core::Console& console, const DryRun::Inputs& other) const;
    // The variables that would end the wait if they held something else.
    std::vector<LoopInput> awaited_variables(const core::Console& console) const;
    // Whether a few runs of that handler would change the variable.
    bool handler_changes(const core::Console& console, bool nmi, std::uint16_t variable) const;

    std::vector<std::uint16_t> code;   // its instructions, sorted
    std::vector<std::uint16_t> exits;  // where its branches lead out of it
    std::vector<LoopInput> inputs;     // without the variables that it changes itself
    std::vector<std::uint8_t> values;  // all that it reads, and so may compare with
    bool passes_vblanks = false;       // each round waits for $2002's vblank flag
};

enum class Answer : std::uint8_t { kNo, kMaybe, kYes };

// From the code that the handler can reach by any branch, as it is mapped now.
Answer handler_may_store(const core::Console& console, bool nmi, std::uint16_t variable);
bool handler_reads_pad(const core::Console& console, bool nmi);

// Plays a copy of the console on, pressing each button in turn. Gives the frames until it reaches
// one of those instructions, if it does within `frames`.
std::optional<int> frames_until(const core::Console& console, std::span<const std::uint16_t> code,
                                int frames);

}  // namespace mmc3kit::inspect

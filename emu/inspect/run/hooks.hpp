// How a debugger listens to an Inspection. Any hook may call Inspection::stop().
#pragma once

#include "emu/core/observer.hpp"
#include "emu/inspect/model/event.hpp"
#include "emu/inspect/model/finding.hpp"

namespace mmc3kit::inspect {

class Hooks {
public:
    virtual ~Hooks() = default;

    // Before it runs. Stopping here leaves the CPU at that instruction.
    virtual void on_instruction(CodeAddress /*code*/) {}
    // Between instructions, once the beam has reached a new line. OAM DMA can pass over some.
    virtual void on_line(int /*line*/) {}
    // If asked for: every bus cycle but the dummy ones; a write, before it takes effect.
    virtual void on_access(const core::BusCycle& /*access*/) {}
    // Bank switches among them. What the PPU does is heard when it catches up, a little later.
    virtual void on_event(const Event& /*event*/) {}
    // At each occurrence that is not silenced.
    virtual void on_finding(const Finding& /*finding*/) {}
};

}  // namespace mmc3kit::inspect

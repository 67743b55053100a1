// One console that plays the script under inspection, frame by frame.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "emu/inspect/expect/expectations.hpp"
#include "emu/inspect/game/annotations.hpp"
#include "emu/inspect/history/run_history.hpp"
#include "emu/inspect/report/check_report.hpp"
#include "emu/inspect/run/inspection.hpp"
#include "tools/nesinspect/play_options.hpp"

namespace mmc3kit::cli {

// What all the runs of one command share. Nothing changes it, so threads may.
struct CheckPlan {
    const Play& play;
    const inspect::Annotations& names;
    std::uint32_t frames = 0;
    inspect::InspectionOptions inspection;
    inspect::Expectations expectations;  // not yet judged
};

class CheckedRun {
public:
    // `plan` must outlive the run.
    CheckedRun(const CheckPlan& plan, const core::Options& console,
               std::optional<inspect::FrameAlbum> album = std::nullopt);

    // False, with nothing done, once the plan's frames have run.
    bool play_frame();

    const core::Console& console() const { return console_; }
    const inspect::Inspection& inspection() const { return inspection_; }
    const inspect::Expectations& expectations() const { return expectations_; }
    inspect::PowerOn power_on() const;
    // On the frames so far. The run must outlive it.
    inspect::CheckReport report(std::string rom_name) const;

private:
    std::uint8_t peek(inspect::CodeAddress address) const;

    const CheckPlan& plan_;
    std::optional<std::uint64_t> seed_;
    core::Console console_;
    inspect::Inspection inspection_;
    inspect::RunHistory history_;
    inspect::Expectations expectations_;
};

}  // namespace mmc3kit::cli

// Watches a console: records each frame, follows its objects and calls, and runs the checks.
//
//     core::Console console(rom);
//     Inspection inspection(console, annotations.symbols, annotations.art);
//     console.run_frame();  // or run_line(), run_instruction(), press_reset(), power_cycle()
//     use(inspection.last_frame(), inspection.objects(), inspection.findings().all());
//
// The console is run, stopped and fed as usual, and does exactly what it would do unwatched. It
// must outlive the Inspection and stay where it is, and so must the Symbols and the Art.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "emu/core/console.hpp"
#include "emu/inspect/checks/suppressions.hpp"
#include "emu/inspect/follow/call_stack.hpp"
#include "emu/inspect/model/finding.hpp"
#include "emu/inspect/model/frame_record.hpp"
#include "emu/inspect/run/hooks.hpp"

namespace mmc3kit::inspect {

class Art;
class ObjectTracker;
class Recorder;
class Symbols;

struct InspectionOptions {
    Suppressions suppressions;
    int starved_frames = 30;  // for which an object must be hidden to trip sprite-starved
};

// A console and its Inspection at one moment, without the findings. Copies share their data.
class Snapshot {
public:
    Moment at() const;
    std::size_t bytes() const;  // roughly what it holds in memory

private:
    friend class Inspection;
    struct Data;
    explicit Snapshot(std::shared_ptr<const Data> data);

    std::shared_ptr<const Data> data_;
};

class Inspection {
public:
    // If the console has run already, its past is taken to be free of faults.
    Inspection(core::Console& console, const Symbols& symbols, const Art& art,
               InspectionOptions options = {});
    Inspection(const Inspection&) = delete;
    Inspection& operator=(const Inspection&) = delete;
    ~Inspection();

    const core::Console& console() const;
    const Symbols& symbols() const;
    const Art& art() const;

    // The frame that ended last; its lines_drawn is 0 if there is none. Valid until the next ends.
    const FrameRecord& last_frame() const;
    // So far: its events, its interrupts, its sprites and lines below lines_drawn.
    const FrameRecord& current_frame() const;
    // As of last_frame().
    const ObjectTracker& objects() const;
    const FindingLog& findings() const;
    void clear_findings();
    void set_findings(FindingLog findings);
    // For play that goes another way after restore(). See FindingLog::forget_after().
    void forget_findings_after(std::uint64_t cycle);

    // Between runs: the calls that lead to the next instruction.
    const CallStack& calls();
    // The address with the PRG bank that is mapped there now.
    CodeAddress locate(std::uint16_t address) const;

    // Console::poke(), after which the byte counts as written.
    bool poke(std::uint16_t address, std::uint8_t value);

    // Not owned; null detaches. With `accesses`, Hooks::on_access() is called too, which is slow.
    void set_hooks(Hooks* hooks, bool accesses = false);
    // For hooks: ends the console's run at the next gap between instructions.
    void stop();

    // Between runs, at any instruction; smallest at the end of a frame.
    Snapshot snapshot(core::StatePicture picture = core::StatePicture::kLeftOut) const;
    // Takes the console and the checks back, or forward, to a snapshot of this Inspection. The
    // findings stay, and replaying them does not raise their counts. last_frame() stays as it is
    // until a frame ends, so to show frame N, restore an earlier snapshot and run up to it.
    // It also takes the console back from another observer.
    void restore(const Snapshot& snapshot);
    // Console::load_state(), after which the past is taken to be free of faults.
    void load_state(std::span<const std::uint8_t> state);

private:
    core::Console& console_;
    std::unique_ptr<Recorder> recorder_;
};

}  // namespace mmc3kit::inspect

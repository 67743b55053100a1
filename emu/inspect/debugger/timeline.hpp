// An inspected console that can be taken to any place in its run, and played on from there.
//
// The console is deterministic, so the run is kept as its causes: the buttons of each frame, the
// user's edits, and a keyframe now and then. A place is reached by replaying from a keyframe.
// What lies ahead after going back is replayed too, until something different is done.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "emu/core/console.hpp"
#include "emu/host/input_script.hpp"
#include "emu/inspect/debugger/bookmark.hpp"
#include "emu/inspect/debugger/keyframes.hpp"
#include "emu/inspect/debugger/memory_space.hpp"
#include "emu/inspect/debugger/stack_frames.hpp"
#include "emu/inspect/game/annotations.hpp"
#include "emu/inspect/model/machine_view.hpp"
#include "emu/inspect/objects/object_tracker.hpp"
#include "emu/inspect/run/inspection.hpp"

namespace mmc3kit::inspect {

class Scout;

enum class CpuRegister : std::uint8_t { kPc, kA, kX, kY, kS, kP };

struct TimelineOptions {
    InspectionOptions inspection;
    // Plays until it ends or a button is pressed. Its header is not read: the console is made.
    host::InputScript script;
    std::size_t rewind_bytes = 64 * kMiB;
};

class Timeline : public MachineView {
public:
    static constexpr std::uint32_t kKeyframeInterval = 20;
    static constexpr std::size_t kRecentSwitches = 256;  // of PRG, and as many of CHR

    // The console has not run yet.
    Timeline(core::Console console, Annotations annotations, TimelineOptions options = {});

    const core::Console& console() const { return console_; }
    const Annotations& annotations() const { return annotations_; }
    const Symbols& symbols() const { return annotations_.symbols; }
    const Art& art() const { return annotations_.art; }

    std::uint8_t peek(std::uint16_t address) const override { return console_.peek(address); }
    CodeAddress locate(std::uint16_t address) const override { return inspection_.locate(address); }
    std::span<const std::uint8_t> prg_rom() const override { return console_.rom().prg; }
    core::CpuRegisters registers() const override { return console_.cpu(); }
    Moment now() const override { return console_.position(); }
    std::vector<RunningCall> running_calls() const override;
    CodeAddress next_code() const { return locate(registers().pc); }
    const CallStack& call_stack() const { return *call_stack_; }
    std::span<const Call> calls() const { return call_stack_->calls(); }
    // Innermost first.
    std::vector<StackFrame> stack_frames() const;
    const CodeMap& code_map() const { return code_map_; }

    const FrameRecord& last_frame() const;
    const FrameRecord& current_frame() const { return inspection_.current_frame(); }
    // The one whose pixels are on that line of the console's picture.
    const FrameRecord& frame_showing(int y) const;
    // When that line of the console's picture began to be drawn, to within a cycle or two.
    Moment moment_showing(int y) const;
    const ObjectTracker& objects() const { return inspection_.objects(); }
    // Those of the whole run, also after going back.
    std::span<const Finding> findings() const;
    // The latest first.
    std::vector<Event> recent_switches(bool prg, bool chr) const;
    // Of the last call to play().
    std::span<const std::int16_t> sound() const { return sound_; }

    // Places on the timeline count the frames that have ended.
    std::uint32_t frames_done() const { return frame_; }
    std::uint32_t first_frame() const { return keyframes_.first_frame(); }
    std::uint32_t latest_frame() const { return latest_.frames_done; }
    bool mid_frame() const { return mid_frame_; }
    bool replaying() const { return next_input_frame() < planned_frames_; }
    std::size_t rewind_bytes() const { return keyframes_.bytes(); }
    Bookmark here() const { return {now().cycle, frame_, mid_frame_}; }
    // Power-on, or the state that was loaded.
    Bookmark history_start() const;
    // The furthest that it has run.
    Bookmark history_end() const { return latest_; }

    // Runs to the end of the frame, or until a hook stops it. The buttons count when a frame
    // begins; any that are down take over from a replay.
    void play(host::Pads pads = {});
    // To the nearest place from first_frame() + 1 to latest_frame().
    void seek(std::uint32_t frames_done);
    // To the state that it had there, with the edits made there; no further than the history goes.
    void go_to(Bookmark place);
    // To the end of the frame before.
    void step_back();
    // To the instruction after the fault, or to the end of its frame if it marks a sprite.
    void seek_finding(std::size_t index);
    void forget_future();

    // These two take effect when the next frame begins, as in an input script.
    void press_reset();
    void power_cycle();
    // False unless there is RAM at the address.
    bool poke(MemorySpace space, std::size_t address, std::uint8_t value);
    void set_register(CpuRegister which, std::uint16_t value);
    // Starts a new timeline, with no findings. Throws core::Error, and then changes nothing.
    void load_state(std::span<const std::uint8_t> state);

    // What has been pressed so far. From power-on it gives this very run, unless edited().
    host::InputScript input_so_far() const;
    bool edited() const { return state_loaded_ || next_edit_ > 0; }

protected:
    Inspection& inspection() { return inspection_; }
    // For hooks: ends play() at the next gap between instructions.
    void stop_playing();
    // Rises whenever the run is changed.
    std::uint64_t edition() const { return edition_; }

    // A review plays a stretch of the past and records nothing of it. go_to() ends it.
    // These begin one about that many frames before `end`, and give the place.
    Bookmark review_before(Bookmark end, std::uint32_t frames);
    // This one also runs up to `end`, with the scout in place of the Inspection.
    Bookmark scout_before(Bookmark end, std::uint32_t frames, Scout& scout);

private:
    struct Edit {
        Moment at;
        std::optional<CpuRegister> cpu_register;  // or else the memory
        MemorySpace space = MemorySpace::kCpu;
        std::size_t address = 0;
        std::uint16_t value = 0;
    };
    struct Keyframe {
        Snapshot snapshot;
        std::vector<FindingLog::Tally> findings;
    };
    static constexpr std::uint64_t kNoLimit = UINT64_MAX;

    std::uint32_t next_input_frame() const { return frame_ + (mid_frame_ ? 1 : 0); }
    void begin_timeline();
    void keep_keyframe(core::StatePicture picture = core::StatePicture::kLeftOut);
    void restore(std::uint32_t frame, const Keyframe& keyframe);
    void restore_before(std::uint32_t frames_done);
    void replay_to(std::uint32_t frames_done);
    void play_until(std::uint64_t cycle, host::Pads pads = {});
    void begin_frame(host::Pads pads);
    void run_console_until(std::uint64_t cycle);
    void end_frame();
    void keep_switches();
    void apply_due_edits();
    bool apply(const Edit& edit);
    bool add_edit(const Edit& edit);

    core::Console console_;
    Annotations annotations_;
    Inspection inspection_;
    const CallStack* call_stack_ = &inspection_.calls();  // brought up to date after each run
    CodeMap code_map_{annotations_.symbols};
    Keyframes<Keyframe> keyframes_;
    // After going back, the Inspection has the findings as they were, and this has them all.
    std::optional<FindingLog> latest_findings_;
    std::unique_ptr<FrameRecord> opening_record_ = std::make_unique<FrameRecord>();
    host::InputScript script_;
    std::vector<Edit> edits_;
    std::size_t next_edit_ = 0;  // those before it have been applied
    std::deque<Event> prg_switches_;
    std::deque<Event> chr_switches_;
    std::uint32_t switches_until_ = 0;  // they are of the frames before this one
    std::span<const std::int16_t> sound_;
    Scout* scout_ = nullptr;

    std::uint32_t frame_ = 0;
    Bookmark latest_;
    std::uint64_t edition_ = 0;
    std::uint32_t planned_frames_ = 0;  // script_ has the buttons of all frames before this one
    bool mid_frame_ = false;
    bool state_loaded_ = false;
    bool stop_wanted_ = false;
    bool reviewing_ = false;
};

}  // namespace mmc3kit::inspect

// An inspected console that can be taken to any frame of its run, and played on from there.
//
// The console is deterministic, so the run is kept as its causes: the buttons of each frame, the
// user's edits, and a keyframe now and then. A frame is reached by replaying from a keyframe.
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
#include "emu/inspect/debugger/keyframes.hpp"
#include "emu/inspect/debugger/memory_space.hpp"
#include "emu/inspect/game/annotations.hpp"
#include "emu/inspect/model/machine_view.hpp"
#include "emu/inspect/objects/object_tracker.hpp"
#include "emu/inspect/run/inspection.hpp"

namespace mmc3kit::inspect {

enum class CpuRegister : std::uint8_t { kPc, kA, kX, kY, kS, kP };

struct TimelineOptions {
    InspectionOptions inspection;
    // Plays until it ends or a button is pressed. Its header is not read: the console is made.
    host::InputScript script;
    std::size_t rewind_bytes = 64 * kMiB;
};

class Timeline : public MachineView {
public:
    static constexpr std::uint32_t kKeyframeInterval = 10;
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
    CodeAddress next_code() const { return locate(registers().pc); }
    std::span<const Call> calls() { return inspection_.calls().calls(); }

    const FrameRecord& last_frame() const;
    const FrameRecord& current_frame() const { return inspection_.current_frame(); }
    // The one whose pixels are on that line of the console's picture.
    const FrameRecord& frame_showing(int y) const;
    const ObjectTracker& objects() const { return inspection_.objects(); }
    std::span<const Finding> findings() const { return inspection_.findings().all(); }
    // The latest first.
    std::vector<Event> recent_switches(bool prg, bool chr) const;
    // Of the last call to play().
    std::span<const std::int16_t> sound() const { return sound_; }

    // Places on the timeline count the frames that have ended.
    std::uint32_t frames_done() const { return frame_; }
    std::uint32_t first_frame() const { return keyframes_.first_frame(); }
    std::uint32_t latest_frame() const { return latest_frame_; }
    bool mid_frame() const { return mid_frame_; }
    bool replaying() const { return next_input_frame() < planned_frames_; }
    std::size_t rewind_bytes() const { return keyframes_.bytes(); }

    // Runs to the end of the frame, or until a hook stops it. The buttons count when a frame
    // begins; any that are down take over from a replay.
    void play(host::Pads pads = {});
    // To the nearest place from first_frame() + 1 to latest_frame().
    void seek(std::uint32_t frames_done);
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

private:
    struct Edit {
        Moment at;
        std::optional<CpuRegister> cpu_register;  // or else the memory
        MemorySpace space = MemorySpace::kCpu;
        std::size_t address = 0;
        std::uint16_t value = 0;
    };

    std::uint32_t next_input_frame() const { return frame_ + (mid_frame_ ? 1 : 0); }
    void begin_timeline();
    void keep_keyframe(core::StatePicture picture = core::StatePicture::kLeftOut);
    void restore_before(std::uint32_t frames_done);
    void replay_to(std::uint32_t frames_done);
    bool replay_edits();
    void end_frame();
    bool apply(const Edit& edit);
    bool add_edit(const Edit& edit);

    core::Console console_;
    Annotations annotations_;
    Inspection inspection_;
    Keyframes<Snapshot> keyframes_;
    std::unique_ptr<FrameRecord> opening_record_ = std::make_unique<FrameRecord>();
    host::InputScript script_;
    std::vector<Edit> edits_;
    std::size_t next_edit_ = 0;  // those before it have been applied
    std::deque<Event> prg_switches_;
    std::deque<Event> chr_switches_;
    std::span<const std::int16_t> sound_;

    std::uint32_t frame_ = 0;
    std::uint32_t latest_frame_ = 0;
    std::uint32_t planned_frames_ = 0;  // script_ has the buttons of all frames before this one
    bool mid_frame_ = false;
    bool state_loaded_ = false;
};

}  // namespace mmc3kit::inspect

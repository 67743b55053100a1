// Follows the things on screen from frame to frame, and measures how well each is shown.
//
// On mmc3kit's runtime the entities are read from RAM by their symbols, so the result is exact and
// includes those that got no OAM entry. On any other ROM, sprites that touch and move together are
// taken for one object, and the result is an estimate.
//
// An object is hidden in a frame when fewer than half of its on-screen rows are drawn.
// The tracker is a value: a copy is a snapshot. Its Symbols and Art must outlive it.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "emu/inspect/model/frame_record.hpp"

namespace mmc3kit::inspect {

class Art;
class Symbols;
struct Symbol;

// One object, as of the frame that has just ended.
struct TrackedObject {
    static constexpr std::size_t kRecentFrames = 128;

    std::uint32_t id = 0;  // never reused in a run
    int entity = -1;       // its place in the runtime's pool; -1 if it was found in OAM
    // Into Art::actors(). For an entity, the actor that it is meant to show; for anything else,
    // the one whose tiles it uses. -1 if unknown.
    int actor = -1;
    int art_frame = -1;  // into Art::frames(): what an entity is meant to show; -1 if unknown
    const Symbol* animation = nullptr;  // the label of its frame records, if no layout has them

    std::uint64_t oam_entries = 0;  // bit n is OAM entry n; none if it got no entry
    Rectangle box;
    int sprites_wanted = 0;  // hardware sprites on screen, with an OAM entry or not
    int rows_wanted = 0;     // over all of them; 0 while it is off screen
    int rows_drawn = 0;
    bool blank = false;   // no opaque pixel: nobody misses it
    bool pinned = false;  // always first in OAM
    bool hidden = false;

    std::uint32_t first_frame = 0;
    std::uint32_t frames_on_screen = 0;
    std::uint32_t frames_visible = 0;
    std::uint32_t hidden_run = 0;  // frames running, this one included
    std::uint32_t longest_hidden_run = 0;
    std::uint32_t longest_hidden_end = 0;  // the last frame of that run
    // What fair cycling would give at the loads that it has stood in: the longest run that they
    // forced, and the sum over its frames on screen of 1 / load.
    std::uint32_t best_hidden_run = 0;
    double best_frames_visible = 0;
    // Bit 0 is this frame, bit 1 the one before.
    std::bitset<kRecentFrames> recently_on_screen;
    std::bitset<kRecentFrames> recently_hidden;
    // What its latest frame on screen gave to best_hidden_run and best_frames_visible.
    std::uint32_t latest_best_hidden_run = 0;
    double latest_best_share = 0;

    bool on_screen() const { return rows_wanted > 0; }
    double share_visible() const {
        return frames_on_screen == 0 ? 1.0 : static_cast<double>(frames_visible) / frames_on_screen;
    }
    double best_share_visible() const {
        return frames_on_screen == 0 ? 1.0 : best_frames_visible / frames_on_screen;
    }
};

// How much the frame asked of the PPU, entities with no OAM entry included.
struct SceneLoad {
    int entities = 0;  // all that are alive in the pool; on other ROMs, the objects on screen
    int sprites_wanted = 0;
    int busiest_line = 0;
    int sprites_on_busiest_line = 0;
    int hidden_objects = 0;
    // The larger of sprites / 64 and the busiest line / 8, pinned sprites taken off both sides.
    double load = 0;

    // A load above n hides something for n frames running, but only once it has lasted that long.
    std::uint32_t forced_hidden_run = 0;

    // While this load lasts, no scheme can keep every hidden run shorter: ceil(load) - 1.
    std::uint32_t best_hidden_run() const;
};

// What the tracker may read of the console. None of it is kept past a call.
struct MemoryView {
    std::span<const std::uint8_t> ram;        // the 2 KiB
    std::span<const std::uint8_t> prg_ram;    // at $6000; may be empty
    std::span<const std::uint8_t> prg_rom;    // all of it
    std::array<std::int16_t, 4> prg_banks{};  // at $8000, $A000, $C000 and $E000
};

// Addresses in RAM or at $6000-$7FFF whose reads, or else whose writes, the tracker follows.
struct WatchedMemory {
    std::uint16_t first = 0;
    std::uint16_t size = 0;
    bool writes = false;
};

class ObjectTracker {
public:
    // Either may be null.
    explicit ObjectTracker(const Symbols* symbols = nullptr, const Art* art = nullptr);
    ObjectTracker(const ObjectTracker& other);
    ObjectTracker(ObjectTracker&& other) noexcept;
    ObjectTracker& operator=(const ObjectTracker& other);
    ObjectTracker& operator=(ObjectTracker&& other) noexcept;
    ~ObjectTracker();

    // Call on_watch(n, ...) before the CPU executes watched_code()[n]. The list never changes.
    std::span<const CodeAddress> watched_code() const;
    void on_watch(std::size_t index, const MemoryView& memory);
    // Call these for the CPU's accesses to watched_memory(), but not for dummy cycles or DMA.
    // Other addresses do no harm. This list never changes either.
    std::span<const WatchedMemory> watched_memory() const;
    void on_read(std::uint16_t address);
    void on_write(std::uint16_t address, std::uint8_t value);
    // With the frame's lines and sprites filled in.
    void end_frame(const FrameRecord& frame);
    // After a reset or a loaded state: every object has gone.
    void forget_objects();

    // The rest describes the frame that has just ended.
    bool exact() const;
    std::span<const TrackedObject> objects() const;
    // Those that ceased to exist in it, as they last were.
    std::span<const TrackedObject> departed() const;
    // Those that have left OAM a few frames ago and may yet return.
    std::vector<TrackedObject> awaited() const;
    const SceneLoad& load() const;
    // The object that owns an OAM entry, or null.
    const TrackedObject* owner_of(int oam_index) const;
    // Whether its NMI found the game's frame unfinished; nothing unless the ROM uses the runtime.
    std::optional<bool> frame_was_late() const;

    // Its actor, or with no layout its animation's label; empty if neither is known.
    std::string kind_of(const TrackedObject& object) const;
    // "bat (entity 12)", "entity 12", "bat (object 7)" or "object 7".
    std::string name_of(const TrackedObject& object) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace mmc3kit::inspect

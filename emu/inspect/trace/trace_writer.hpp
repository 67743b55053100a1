// Writes what happens as JSON Lines: one object a line, in order of time within each frame.
// docs/reports.md lists the kinds and their fields.
#pragma once

#include <bitset>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "emu/inspect/game/annotations.hpp"
#include "emu/inspect/model/finding.hpp"
#include "emu/inspect/model/frame_range.hpp"
#include "emu/inspect/objects/object_tracker.hpp"

namespace mmc3kit::inspect {

class JsonLine;

inline constexpr int kTraceFormat = 1;

// Which lines a trace holds. Until something is added: all frames, and all kinds but the bulky.
class TraceFilter {
public:
    // After those of EventKind.
    enum Kind : std::uint8_t { kFrame = kEventKinds, kFinding, kLine, kSprite, kObject, kKinds };

    // Names of kinds or groups, with commas between. Throws InputError, with the likely spelling.
    void add_kinds(std::string_view names);
    // "10", "10-20" or "100-", with commas between. Throws InputError.
    void add_frames(std::string_view ranges);

    bool wants_kind(int kind) const { return kinds_.none() ? kind < kLine : kinds_[kind]; }
    bool wants_frame(std::uint32_t frame) const;

private:
    std::bitset<kKinds> kinds_;
    std::vector<FrameRange> frames_;
};

class TraceWriter {
public:
    using Sink = std::function<void(std::string_view)>;

    // `names` must outlive the writer.
    TraceWriter(TraceFilter filter, const Annotations& names, Sink sink);

    // `findings` are all so far; each is written once.
    void add(const FrameRecord& frame, const ObjectTracker& objects,
             std::span<const Finding> findings);

private:
    JsonLine start_line(std::string_view kind, const Moment& at);
    void add_code(JsonLine& line, CodeAddress code);
    void write_event(const Event& event);
    void add_event_fields(JsonLine& line, const Event& event) const;
    void write_finding(const Finding& finding);
    void write_lines(const FrameRecord& frame);
    void write_sprites(const FrameRecord& frame, const ObjectTracker& objects);
    void write_objects(const FrameRecord& frame, const ObjectTracker& objects);
    void write_frame(const FrameRecord& frame, const ObjectTracker& objects);

    TraceFilter filter_;
    const Annotations& names_;
    Sink sink_;
    std::string text_;
    std::unordered_map<std::uint32_t, std::string> code_fields_;
    std::size_t findings_seen_ = 0;
};

}  // namespace mmc3kit::inspect

// One game under the debugger: a Timeline with breakpoints, steps both ways, and watches.
//
//     Session session(core::Console(rom), load_annotations(...));
//     session.add_breakpoint("write player_hp if value == 0");
//     while (session.running()) session.advance(pads);  // at most a frame each
//     session.step_back(Step::kOver, true);
//     while (session.running()) session.advance();
//     show(session.last_stop(), session.stack_frames());
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emu/inspect/debugger/breakpoint.hpp"
#include "emu/inspect/debugger/source_texts.hpp"
#include "emu/inspect/debugger/step_filter.hpp"
#include "emu/inspect/debugger/stop.hpp"
#include "emu/inspect/debugger/timeline.hpp"
#include "emu/inspect/debugger/watch.hpp"
#include "emu/inspect/debugger/write_scout.hpp"

namespace mmc3kit::inspect {

class Session final : public Timeline, private Hooks {
public:
    static constexpr std::size_t kMaxLogLines = 4096;

    using Timeline::step_back;
    using Timeline::Timeline;

    bool running() const { return running_; }
    void pause();
    void resume();
    // These set it running until the goal or a breakpoint is reached. With `by_source`, a step goes
    // on to another source line, where the code has one. From C it ends only in C, or in the game's
    // assembly that called it: it passes over cc65's helpers, trampolines and interrupts.
    void step(Step kind, bool by_source = false);
    void run_to(CodeAddress address);

    // These set it running too, but each advance() searches a further stretch of the past, and it
    // moves only once the place is found. pause() calls the search off, and so does any change.
    //
    // To where a step of that kind would have come from; for kOut, to the call. No breakpoint stops
    // it on the way.
    void step_back(Step kind, bool by_source = false);
    // To the last place where a breakpoint would have stopped, leaving out log points and counts.
    void run_back();
    void run_back_to(CodeAddress address);
    // To just before the instruction that last wrote there, or that last changed the value. OAM
    // leads on through the DMA to the store in the page that it copied. To ask about what was
    // shown at an earlier moment, give that moment.
    void who_wrote(const WriteTarget& target, bool changes_only = false,
                   std::optional<Moment> before = {});
    // While it searches: the frame that it has gone back to. There is no need to pace advance().
    std::optional<std::uint32_t> searched_frame() const;

    // play(), with the breakpoints and the step in force. Does nothing while paused.
    void advance(host::Pads pads = {});

    // While it is paused.
    Stop last_stop() const;
    // How often it has stopped by itself, for whatever reason.
    std::uint64_t stops() const { return stops_; }
    // The breakpoint at which it now stands, and what set it off; empty if there is none.
    std::string stop_reason() const;
    // How often a breakpoint has stopped it.
    std::uint64_t breakpoint_stops() const { return breakpoint_stops_; }
    // What log points have written, oldest first. Past kMaxLogLines the oldest are dropped.
    std::deque<LogLine>& log() { return log_; }

    std::vector<Breakpoint>& breakpoints() { return breakpoints_; }
    const std::vector<Breakpoint>& breakpoints() const { return breakpoints_; }
    // Gives what is wrong with the text, or else an empty string.
    std::string add_breakpoint(std::string_view text);
    bool breaks_at(CodeAddress address) const;
    // Removes those that stop there, or else adds one, as `text` if that is given.
    void toggle_breakpoint(CodeAddress address, std::string_view text = {});

    std::vector<Watch>& watches() { return watches_; }
    const std::vector<Watch>& watches() const { return watches_; }
    SourceTexts& sources() { return sources_; }

private:
    struct Goal {
        Step kind = Step::kInto;
        std::uint64_t cycle = 0;  // at the start
        std::optional<StepFilter> filter;
        std::optional<CodeAddress> address;  // if set, nothing else counts
    };
    // The best place that a search has found so far.
    struct Candidate {
        Bookmark at;
        Stop stop;
        std::optional<StepFilter::Spot> spot;
        bool may_begin_earlier = false;  // its line was running when the stretch began
    };
    struct Search {
        enum class For : std::uint8_t { kStep, kScanline, kFrame, kBreakpoint, kWrite };

        For goal = For::kStep;
        Bookmark origin;
        std::uint64_t edition = 0;  // of the timeline
        Bookmark end;               // of the next stretch
        std::uint32_t frames = 0;   // that it reaches back
        std::optional<StepFilter> filter;
        std::optional<AddressRange> code;  // in place of a filter
        Stop arrival;                      // of a step
        WriteTarget target;
        bool changes_only = false;
        std::optional<FoundWrite> dma;   // that led to `target`
        std::optional<Candidate> found;  // in the stretch that is being searched
        std::optional<Candidate> later;  // in those before
    };

    void on_instruction(CodeAddress code) override;
    void on_line(int line) override;
    void on_access(const core::BusCycle& access) override;
    void on_event(const Event& event) override;
    void on_finding(const Finding& finding) override;

    bool wants(const Breakpoint& breakpoint) const;
    void play_listening(host::Pads pads);
    bool reaches_goal(CodeAddress code) const;
    void follow_beam();
    void on_video_write(std::uint16_t port, std::uint8_t value, CodeAddress writer);
    template <class Cause>
    bool hit(Breakpoint& breakpoint, CaughtAccess access, const Cause& cause);
    void arrive();
    void stop_with(Stop stop);

    // session_search.cpp
    Search& begin_search(Search::For goal);
    void search_on();
    void search_by_replay();
    void search_for_write();
    void go_to_write(const FoundWrite& write);
    void note_step(CodeAddress code);
    void end_search(Bookmark at, Stop stop);
    void end_search_at_start();

    std::vector<Breakpoint> breakpoints_;
    std::vector<Watch> watches_;
    SourceTexts sources_{symbols()};
    std::deque<LogLine> log_;
    std::optional<Goal> goal_;
    std::optional<Search> search_;
    bool running_ = true;
    std::optional<Stop> coming_stop_;  // the hooks have asked for it
    Stop stop_;
    std::uint64_t stop_cycle_ = 0;
    std::uint64_t stops_ = 0;
    std::uint64_t breakpoint_stops_ = 0;
    // The instruction at which it was paused: going on from there must not stop at it again.
    std::optional<std::uint64_t> resumed_cycle_;

    // What the hooks follow.
    CodeAddress instruction_;
    std::vector<const Breakpoint*> hit_by_instruction_;
    int line_ = 0;
    std::optional<Moment> beam_;  // while a breakpoint is on a dot
    std::optional<Event> oam_dma_;
};

}  // namespace mmc3kit::inspect

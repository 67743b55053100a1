// Running forward, and the hooks. session_search.cpp goes back.
#include "emu/inspect/debugger/session.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace mmc3kit::inspect {
namespace {

constexpr std::uint8_t kUsualShadowPage = 2;

std::optional<Event> last_oam_dma_in(const FrameRecord& frame) {
    const auto found =
        std::find_if(frame.events.rbegin(), frame.events.rend(),
                     [](const Event& event) { return event.kind == EventKind::kOamDma; });
    return found == frame.events.rend() ? std::nullopt : std::optional(*found);
}

}  // namespace

void Session::pause() {
    if (running_) stop_ = {};
    running_ = false;
    goal_.reset();
    search_.reset();
}

void Session::resume() {
    running_ = true;
    goal_.reset();
    search_.reset();
    resumed_cycle_ = mid_frame() ? std::optional(now().cycle) : std::nullopt;
}

void Session::step(Step kind, bool by_source) {
    resume();
    goal_ = {.kind = kind, .cycle = now().cycle};
    if (kind != Step::kLine && kind != Step::kFrame) {
        goal_->filter.emplace(kind, by_source, code_map(), next_code(), calls(), now().cycle);
    }
}

void Session::run_to(CodeAddress address) {
    resume();
    goal_ = {.cycle = now().cycle, .address = address};
}

void Session::advance(host::Pads pads) {
    if (!running_) return;
    if (search_) return search_on();
    play_listening(pads);
    resumed_cycle_.reset();
    if (coming_stop_) {
        stop_with(*std::exchange(coming_stop_, std::nullopt));
    } else if (goal_ && goal_->kind == Step::kFrame) {
        stop_with({Stop::Kind::kStep});
    } else if (goal_ && console().jammed()) {
        stop_with({Stop::Kind::kJam, "The CPU has jammed. Only a reset frees it"});
    }
}

void Session::stop_with(Stop stop) {
    pause();
    stop_ = std::move(stop);
    stop_cycle_ = now().cycle;
    ++stops_;
    if (stop_.kind == Stop::Kind::kBreakpoint) ++breakpoint_stops_;
}

Stop Session::last_stop() const { return !running_ && now().cycle == stop_cycle_ ? stop_ : Stop(); }

std::string Session::stop_reason() const {
    const bool stands_there = !running_ && now().cycle == stop_cycle_;
    return stands_there && stop_.kind == Stop::Kind::kBreakpoint ? stop_.text : "";
}

std::string Session::add_breakpoint(std::string_view text) {
    Breakpoint breakpoint(text, symbols(), art());
    if (!breakpoint.error().empty()) return breakpoint.error();
    std::erase_if(breakpoints_, [&](const Breakpoint& old) {
        return old.id == 0 && old.text() == breakpoint.text();
    });
    breakpoints_.push_back(std::move(breakpoint));
    return {};
}

bool Session::breaks_at(CodeAddress address) const {
    return std::any_of(breakpoints_.begin(), breakpoints_.end(), [&](const Breakpoint& breakpoint) {
        return breakpoint.armed() && breakpoint.matches_code(address);
    });
}

void Session::toggle_breakpoint(CodeAddress address, std::string_view text) {
    if (!breaks_at(address)) {
        add_breakpoint(text.empty() ? Breakpoint::text_for(address, symbols()) : text);
        return;
    }
    std::erase_if(breakpoints_,
                  [&](const Breakpoint& old) { return old.id == 0 && old.matches_code(address); });
}

bool Session::wants(const Breakpoint& breakpoint) const {
    if (!breakpoint.armed()) return false;
    return !search_ || (search_->goal == Search::For::kBreakpoint && !breakpoint.logs());
}

// Hooks slow the console down, so they are on only while something needs them.
void Session::play_listening(host::Pads pads) {
    bool listens = search_ || (goal_ && goal_->kind != Step::kFrame);
    bool accesses = false;
    beam_.reset();
    for (Breakpoint& breakpoint : breakpoints_) {
        if (!wants(breakpoint)) continue;
        breakpoint.find_side_entries(*this, symbols());
        listens = true;
        accesses = accesses || breakpoint.watches_memory();
        if (breakpoint.kind() == Breakpoint::Kind::kDot) beam_ = now();
    }
    if (!listens) return play(pads);

    line_ = now().line;
    instruction_ = next_code();
    hit_by_instruction_.clear();
    if (accesses) {
        oam_dma_ = last_oam_dma_in(current_frame());
        if (!oam_dma_) oam_dma_ = last_oam_dma_in(last_frame());
    }
    inspection().set_hooks(this, accesses);
    play(pads);
    inspection().set_hooks(nullptr);
    follow_beam();
}

// True if it is to stop there. `cause` gives the words for what set it off.
template <class Cause>
bool Session::hit(Breakpoint& breakpoint, CaughtAccess access, const Cause& cause) {
    if (!wants(breakpoint) || !breakpoint.condition_holds(*this, access)) return false;
    // One instruction can write several bytes, or switch several slots.
    if (std::ranges::find(hit_by_instruction_, &breakpoint) != hit_by_instruction_.end()) {
        return false;
    }
    if (!breakpoint.logs()) hit_by_instruction_.push_back(&breakpoint);
    if (!search_) {
        ++breakpoint.hits;
        if (!breakpoint.hit_condition_holds()) return false;
    }
    if (breakpoint.logs()) {
        if (log_.size() >= kMaxLogLines) log_.pop_front();
        log_.push_back({breakpoint.id, now(), instruction_, breakpoint.log_text(*this, access)});
        return false;
    }
    if (!coming_stop_ || coming_stop_->kind != Stop::Kind::kBreakpoint) {
        const std::string words = cause();
        coming_stop_ = {Stop::Kind::kBreakpoint,
                        words.empty() ? breakpoint.text() : breakpoint.text() + ": " + words};
    }
    coming_stop_->breakpoints.push_back(breakpoint.id);
    stop_playing();
    return true;
}

void Session::arrive() {
    if (!coming_stop_) coming_stop_ = {Stop::Kind::kStep};
    stop_playing();
}

bool Session::reaches_goal(CodeAddress code) const {
    const std::uint64_t cycle = now().cycle;
    if (cycle == goal_->cycle) return false;
    if (goal_->address) return AddressRange{*goal_->address, goal_->address->pc}.contains(code);
    if (!goal_->filter) return false;
    const auto spot = goal_->filter->spot_of(code, calls(), cycle);
    return spot && (goal_->kind == Step::kOut || spot != goal_->filter->start());
}

void Session::on_instruction(CodeAddress code) {
    follow_beam();
    const CodeAddress previous = std::exchange(instruction_, code);
    hit_by_instruction_.clear();
    for (Breakpoint& breakpoint : breakpoints_) {
        if (breakpoint.matches_code(code, previous) && now().cycle != resumed_cycle_) {
            hit(breakpoint, {}, [] { return std::string(); });
        }
    }
    if (goal_ && reaches_goal(code)) arrive();
    if (search_) note_step(code);
}

void Session::follow_beam() {
    if (!beam_) return;
    const Moment before = *std::exchange(beam_, now());
    const int lines = core::timing_of(console().region()).lines;
    for (Breakpoint& breakpoint : breakpoints_) {
        if (!breakpoint.matches_beam(before, *beam_, lines)) continue;
        hit(breakpoint, {},
            [&] { return fmt::format("passed during {}", symbols().describe(instruction_)); });
    }
}

void Session::on_line(int line) {
    const int lines = core::timing_of(console().region()).lines;
    // A jammed CPU runs no instruction that would do these.
    if (console().jammed()) hit_by_instruction_.clear();
    if (search_ && now().cycle >= search_->end.cycle) stop_playing();
    // OAM DMA passes over some lines; a breakpoint on one of them stops as soon as it can.
    while (line_ != line) {
        line_ = (line_ + 1) % lines;
        for (Breakpoint& breakpoint : breakpoints_) {
            if (breakpoint.matches_line(line_)) hit(breakpoint, {}, [] { return std::string(); });
        }
        if (goal_ ? goal_->kind == Step::kLine
                  : search_ && search_->goal == Search::For::kScanline) {
            arrive();
        }
    }
}

void Session::on_access(const core::BusCycle& access) {
    if (access.kind == core::Access::kOpcode || access.kind == core::Access::kOperand) return;
    if (access.kind == core::Access::kDma && access.write) {
        on_video_write(access.address, access.value, oam_dma_ ? oam_dma_->code : instruction_);
    }
    const CodeAddress address = locate(access.address);
    const int page = access.address < 0x2000 ? access.address >> 8 & 7 : access.address >> 8;
    const bool shadow = access.write && page == (oam_dma_ ? oam_dma_->value : kUsualShadowPage);
    for (Breakpoint& breakpoint : breakpoints_) {
        if (!breakpoint.matches_access(address, access.write) &&
            !(shadow && breakpoint.matches_shadow_write(access.address & 0xFF))) {
            continue;
        }
        hit(breakpoint, {access.address, access.value}, [&] {
            return fmt::format("{} {} ${:02X} {} ${:04X}", symbols().describe(instruction_),
                               access.write ? "wrote" : "read", access.value,
                               access.write ? "to" : "from", access.address);
        });
    }
}

void Session::on_video_write(std::uint16_t port, std::uint8_t value, CodeAddress writer) {
    const std::optional<WriteTarget> written = video_write_to(port, console());
    if (!written) return;
    for (Breakpoint& breakpoint : breakpoints_) {
        if (!breakpoint.matches_video_write(*written, console().banks())) continue;
        hit(breakpoint, {static_cast<std::uint16_t>(written->address), value}, [&] {
            return fmt::format("{} wrote ${:02X} to {}", symbols().describe(writer), value,
                               describe(*written, console(), symbols()));
        });
    }
}

void Session::on_event(const Event& event) {
    if (event.kind == EventKind::kOamDma) oam_dma_ = event;
    if (event.kind == EventKind::kPpuWrite) on_video_write(event.address, event.value, event.code);
    const bool switches =
        event.kind == EventKind::kPrgSwitch || event.kind == EventKind::kChrSwitch;
    for (Breakpoint& breakpoint : breakpoints_) {
        if (!breakpoint.matches_event(event)) continue;
        hit(breakpoint, {event.address, switches ? event.after : std::uint16_t{event.value}},
            [&] { return describe(event); });
    }
}

void Session::on_finding(const Finding& finding) {
    for (Breakpoint& breakpoint : breakpoints_) {
        if (breakpoint.matches_finding(finding) &&
            hit(breakpoint, {}, [&] { return finding.message; }) && !coming_stop_->finding) {
            coming_stop_->finding = finding;
        }
    }
}

}  // namespace mmc3kit::inspect

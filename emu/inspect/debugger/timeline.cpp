#include "emu/inspect/debugger/timeline.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>

#include "emu/host/playback.hpp"
#include "emu/inspect/debugger/scout.hpp"
#include "emu/inspect/follow/running_calls.hpp"

namespace mmc3kit::inspect {
namespace {

// A script's last buttons stay down for good, as they do in a headless run.
std::uint32_t frames_planned_by(const host::InputScript& script) {
    std::uint32_t frames = 0;
    if (!script.changes.empty()) {
        const auto& [frame, pads] = *script.changes.rbegin();
        frames = pads == host::Pads{} ? frame + 1 : std::numeric_limits<std::uint32_t>::max();
    }
    for (const auto* presses : {&script.resets, &script.power_cycles}) {
        if (!presses->empty()) frames = std::max(frames, *presses->rbegin() + 1);
    }
    return frames;
}

class FindingCatcher final : public Hooks {
public:
    FindingCatcher(Inspection& inspection, const Finding& wanted, std::function<void()> stop)
        : inspection_(inspection), check_(wanted.check), key_(wanted.key), stop_(std::move(stop)) {
        inspection_.set_hooks(this);
    }
    FindingCatcher(const FindingCatcher&) = delete;
    FindingCatcher& operator=(const FindingCatcher&) = delete;
    ~FindingCatcher() override { inspection_.set_hooks(nullptr); }

    void on_finding(const Finding& finding) override {
        if (finding.key == key_ && finding.check == check_) stop_();
    }

private:
    Inspection& inspection_;
    std::string check_;
    std::uint64_t key_;
    std::function<void()> stop_;
};

}  // namespace

Timeline::Timeline(core::Console console, Annotations annotations, TimelineOptions options)
    : console_(std::move(console)),
      annotations_(std::move(annotations)),
      inspection_(console_, annotations_.symbols, annotations_.art, std::move(options.inspection)),
      keyframes_(options.rewind_bytes),
      script_(std::move(options.script)) {
    begin_timeline();
    planned_frames_ = frames_planned_by(script_);
}

void Timeline::begin_timeline() {
    frame_ = planned_frames_ = switches_until_ = now().frame;
    mid_frame_ = false;
    latest_ = here();
    latest_findings_.reset();
    ++edition_;
    keyframes_.clear();
    keep_keyframe(core::StatePicture::kIncluded);
}

void Timeline::keep_keyframe(core::StatePicture picture) {
    if (keyframes_.has(frame_)) return;
    Keyframe keyframe{inspection_.snapshot(picture), inspection_.findings().tallies()};
    const std::size_t size = keyframe.snapshot.bytes() + std::span(keyframe.findings).size_bytes();
    keyframes_.add(frame_, std::move(keyframe), size);
}

Bookmark Timeline::history_start() const {
    return {keyframes_.at_or_before(first_frame()).second.snapshot.at().cycle, first_frame()};
}

std::vector<RunningCall> Timeline::running_calls() const {
    return running_calls_of(call_stack(), next_code(), registers(),
                            [this](std::uint16_t address) { return peek(address); });
}

std::vector<StackFrame> Timeline::stack_frames() const {
    return stack_frames_of(call_stack(), *this, code_map_);
}

std::span<const Finding> Timeline::findings() const {
    return (latest_findings_ ? *latest_findings_ : inspection_.findings()).all();
}

// Back at the start no frame has ended, and the Inspection's last one is of some later time.
const FrameRecord& Timeline::last_frame() const {
    return frame_ == first_frame() ? *opening_record_ : inspection_.last_frame();
}

const FrameRecord& Timeline::frame_showing(int y) const {
    return mid_frame_ && y < current_frame().lines_drawn ? current_frame() : last_frame();
}

Moment Timeline::moment_showing(int y) const {
    const FrameRecord& frame = frame_showing(y);
    if (&frame == &last_frame()) return frame.moment_at(y, 0);
    const int dots = (now().line - y) * kDotsPerLine + now().dot;
    return frame.moment_before(now(), std::max(dots, 0) * 5 / frame.dots_in_five_cycles());
}

std::vector<Event> Timeline::recent_switches(bool prg, bool chr) const {
    std::vector<Event> switches;
    if (prg) switches.insert(switches.end(), prg_switches_.begin(), prg_switches_.end());
    const auto prg_count = std::ssize(switches);
    if (chr) switches.insert(switches.end(), chr_switches_.begin(), chr_switches_.end());
    std::inplace_merge(switches.begin(), switches.begin() + prg_count, switches.end(),
                       [](const Event& a, const Event& b) { return a.at.cycle < b.at.cycle; });
    for (const Event& event : current_frame().events) {
        if ((prg && event.kind == EventKind::kPrgSwitch) ||
            (chr && event.kind == EventKind::kChrSwitch)) {
            switches.push_back(event);
        }
    }
    std::reverse(switches.begin(), switches.end());
    return switches;
}

void Timeline::play(host::Pads pads) { play_until(kNoLimit, pads); }

void Timeline::stop_playing() {
    stop_wanted_ = true;
    console_.stop();
}

void Timeline::play_until(std::uint64_t cycle, host::Pads pads) {
    stop_wanted_ = false;
    if (!mid_frame_) begin_frame(pads);
    while (!stop_wanted_ && now().frame == frame_ && now().cycle < cycle) {
        const bool edit_ahead = next_edit_ < edits_.size() && edits_[next_edit_].at.frame == frame_;
        run_console_until(edit_ahead ? std::min(cycle, edits_[next_edit_].at.cycle) : cycle);
        if (scout_ == nullptr) inspection_.calls();
        if (now().frame == frame_) apply_due_edits();
    }
    sound_ = console_.take_samples();
    if (now().frame != frame_) end_frame();
    if (reviewing_ || now().cycle < latest_.cycle) return;
    if (now().cycle > latest_.cycle) latest_findings_.reset();
    if (now().cycle > latest_.cycle || mid_frame_) latest_ = here();
}

void Timeline::begin_frame(host::Pads pads) {
    if (pads != host::Pads{}) forget_future();
    if (!replaying()) {
        script_.hold(frame_, pads);
        planned_frames_ = frame_ + 1;
    }
    host::apply_input(script_, console_);
    mid_frame_ = true;
}

// Or until the frame ends, or a hook stops it.
void Timeline::run_console_until(std::uint64_t cycle) {
    constexpr std::uint64_t kLongestLine = 114 + 600;  // with an OAM DMA at its end
    bool going = true;
    while (going && !stop_wanted_ && now().frame == frame_ && now().cycle < cycle) {
        going = cycle == kNoLimit                    ? console_.run_frame()
                : cycle - now().cycle > kLongestLine ? console_.run_line()
                                                     : console_.run_instruction();
    }
    stop_wanted_ = stop_wanted_ || !going;
}

void Timeline::end_frame() {
    frame_ = now().frame;
    mid_frame_ = false;
    if (scout_ != nullptr) scout_->on_frame_begin(here());
    if (!reviewing_) {
        keep_switches();
        if (frame_ % kKeyframeInterval == 0) keep_keyframe();
    }
    // Edits made between two frames came before the next one's reset. A keyframe may have them
    // already, and is none the worse for having them again.
    apply_due_edits();
}

void Timeline::keep_switches() {
    for (const Event& event : last_frame().events) {
        if (event.kind != EventKind::kPrgSwitch && event.kind != EventKind::kChrSwitch) continue;
        auto& switches = event.kind == EventKind::kPrgSwitch ? prg_switches_ : chr_switches_;
        switches.push_back(event);
        if (switches.size() > kRecentSwitches) switches.pop_front();
    }
    switches_until_ = frame_;
}

void Timeline::apply_due_edits() {
    while (next_edit_ < edits_.size() && edits_[next_edit_].at.cycle <= now().cycle) {
        apply(edits_[next_edit_++]);
    }
}

void Timeline::restore(std::uint32_t frame, const Keyframe& keyframe) {
    if (!latest_findings_) latest_findings_ = inspection_.findings();
    FindingLog findings = *latest_findings_;
    findings.rewind_to(keyframe.findings);
    inspection_.restore(keyframe.snapshot);
    inspection_.set_findings(std::move(findings));
    if (!reviewing_) {
        for (auto* switches : {&prg_switches_, &chr_switches_}) {
            std::erase_if(*switches, [&](const Event& event) {
                return frame > switches_until_ || event.at.frame >= frame;
            });
        }
        switches_until_ = frame;
    }
    frame_ = frame;
    mid_frame_ = false;
    next_edit_ = std::count_if(edits_.begin(), edits_.end(),
                               [&](const Edit& edit) { return edit.at.frame < frame_; });
    apply_due_edits();
}

// A keyframe holds neither a picture nor a frame's record, so at least one frame is left to run.
void Timeline::restore_before(std::uint32_t frames_done) {
    const auto [frame, keyframe] =
        keyframes_.at_or_before(std::max(frames_done, first_frame() + 1) - 1);
    const bool adrift = std::exchange(reviewing_, false);
    if (!adrift && frame <= frame_ && frame_ < frames_done) return;  // going on is shorter
    restore(frame, keyframe);
}

void Timeline::replay_to(std::uint32_t frames_done) {
    while (frame_ < frames_done) {
        play();
        // Whoever has gone back one frame is about to go back another.
        if (!mid_frame_ && frames_done - frame_ < kKeyframeInterval) keep_keyframe();
    }
    sound_ = {};
}

void Timeline::seek(std::uint32_t frames_done) {
    frames_done = std::min(std::max(frames_done, first_frame() + 1), latest_frame());
    if (frames_done == frame_ && !mid_frame_) return;
    restore_before(frames_done);
    replay_to(frames_done);
}

void Timeline::go_to(Bookmark place) {
    if (place.cycle > latest_.cycle || place.frames_done > latest_frame()) place = latest_;
    if (place.frames_done < first_frame()) place = history_start();
    restore_before(place.frames_done);
    replay_to(place.frames_done);
    if (place.mid_frame) play_until(place.cycle);
    sound_ = {};
}

Bookmark Timeline::review_before(Bookmark end, std::uint32_t frames) {
    const std::uint32_t last = end.frames_done + (end.mid_frame ? 1 : 0);
    const std::uint32_t wanted = last - std::min(frames, last - first_frame());
    const auto [frame, keyframe] = keyframes_.at_or_before(wanted);
    reviewing_ = true;
    restore(frame, keyframe);
    // A short review is a step's, which is about to go to a place in it.
    while (frames < kKeyframeInterval && frame_ < wanted) {
        play();
        if (frame_ + 1 >= wanted) keep_keyframe();
    }
    return here();
}

Bookmark Timeline::scout_before(Bookmark end, std::uint32_t frames, Scout& scout) {
    const std::uint32_t wanted =
        end.frames_done - std::min(frames, end.frames_done - first_frame());
    const auto [frame, keyframe] = keyframes_.at_or_before(wanted);
    reviewing_ = true;
    scout_ = &scout;
    scout.on_frame_begin({keyframe.snapshot.at().cycle, frame});
    restore(frame, keyframe);
    const Bookmark start = here();
    console_.observe(&scout);
    while (now().cycle < end.cycle) play_until(frame_ < end.frames_done ? kNoLimit : end.cycle);
    console_.observe(nullptr);
    scout_ = nullptr;
    return start;
}

void Timeline::step_back() { seek(std::max(next_input_frame(), 1U) - 1); }

void Timeline::seek_finding(std::size_t index) {
    const Finding finding = findings()[index];  // a copy: the log may grow
    restore_before(finding.at.frame);
    replay_to(finding.at.frame);
    if (finding.culprit && finding.culprit->height > 1) {
        play();
    } else {
        const FindingCatcher catcher(inspection_, finding, [this] { stop_playing(); });
        play();
    }
    sound_ = {};
}

void Timeline::forget_future() {
    if (!replaying() && now().cycle == latest_.cycle) return;  // a reset that is waiting stays
    planned_frames_ = next_input_frame();
    latest_ = here();
    latest_findings_.reset();
    ++edition_;
    script_.cut_at(planned_frames_);
    edits_.resize(next_edit_);
    keyframes_.drop_after(frame_);
}

void Timeline::press_reset() {
    forget_future();
    script_.resets.insert(next_input_frame());
}

void Timeline::power_cycle() {
    forget_future();
    script_.power_cycles.insert(next_input_frame());
}

bool Timeline::apply(const Edit& edit) {
    if (!edit.cpu_register) {
        if (scout_ != nullptr) scout_->on_edit(edit.space, edit.address, edit.value);
        return edit.space == MemorySpace::kCpu && edit.address <= 0xFFFF && scout_ == nullptr
                   ? inspection_.poke(edit.address, edit.value)
                   : poke_space(console_, edit.space, edit.address, edit.value);
    }
    core::CpuRegisters cpu = console_.cpu();
    switch (*edit.cpu_register) {
        case CpuRegister::kPc: cpu.pc = edit.value; break;
        case CpuRegister::kA: cpu.a = edit.value; break;
        case CpuRegister::kX: cpu.x = edit.value; break;
        case CpuRegister::kY: cpu.y = edit.value; break;
        case CpuRegister::kS: cpu.s = edit.value; break;
        case CpuRegister::kP: cpu.p = edit.value; break;
    }
    console_.set_cpu(cpu);
    return true;
}

bool Timeline::add_edit(const Edit& edit) {
    // A hook may have stopped it after the checks heard of the next instruction. In a replay the
    // edit comes first, so it must now.
    const bool edited_here = next_edit_ > 0 && edits_[next_edit_ - 1].at.cycle == edit.at.cycle;
    if (mid_frame_ && !edited_here) go_to(here());
    if (!apply(edit)) return false;
    forget_future();
    latest_findings_.reset();
    ++edition_;
    edits_.push_back(edit);
    ++next_edit_;
    return true;
}

bool Timeline::poke(MemorySpace space, std::size_t address, std::uint8_t value) {
    return add_edit({now(), std::nullopt, space, address, value});
}

void Timeline::set_register(CpuRegister which, std::uint16_t value) {
    add_edit({.at = now(), .cpu_register = which, .value = value});
}

void Timeline::load_state(std::span<const std::uint8_t> state) {
    inspection_.load_state(state);
    inspection_.clear_findings();
    state_loaded_ = true;
    script_ = {};
    edits_.clear();
    next_edit_ = 0;
    prg_switches_.clear();
    chr_switches_.clear();
    begin_timeline();
    // A state holds no record of a frame. Until one has run, the frame to come stands in for it.
    console_.run_frame();
    console_.take_samples();
    *opening_record_ = inspection_.last_frame();
    inspection_.restore(keyframes_.at_or_before(frame_).second.snapshot);
    inspection_.clear_findings();
}

host::InputScript Timeline::input_so_far() const {
    host::InputScript script = script_;
    script.cut_at(next_input_frame());
    return script;
}

}  // namespace mmc3kit::inspect

#include "pipeline/music/steps.hpp"

#include <algorithm>
#include <cstdlib>
#include <optional>

namespace mmc3kit::music {
namespace {

constexpr int kStepMark = 0x10;
constexpr int kStepsEnd = 0;
constexpr int kStepsLoop = 1;
constexpr int kStepsDetune = 2;
constexpr int kStepsAgain = 3;
constexpr std::size_t kMostRepeats = 254;
constexpr std::size_t kLongestLoop = 192;
// The driver indexes steps with one byte, and a jump must still fit after them.
constexpr std::size_t kPageBytes = 252;
constexpr int kLowestNote = 9;  // those below have no period of their own

int nearest_note(int period) {
    int note = kLowestNote;
    while (note + 1 < kNoteCount && note_period(note) + note_period(note + 1) > 2 * period) ++note;
    return note;
}

// Each group is a step with its commands, and may not be parted. `detune` is the driver's, if
// known.
std::vector<Bytes> step_groups(std::span<const Step> steps, std::optional<int>& detune) {
    std::vector<Bytes> groups;
    for (std::size_t first = 0, end = 0; first < steps.size(); first = end) {
        const Step& step = steps[first];
        while (end < steps.size() && steps[end] == step && end - first <= kMostRepeats) ++end;
        Bytes& group = groups.emplace_back();
        const auto add = [&](int code, int value) {
            group.push_back(static_cast<std::uint8_t>(code));
            group.push_back(static_cast<std::uint8_t>(value));
        };
        if (!step.silent() && detune != step.detune) {
            add(kStepsDetune, step.detune);
            detune = step.detune;
        }
        add(step.control | kStepMark, step.pitch);
        if (end - first > 1) add(kStepsAgain, static_cast<int>(end - first - 1));
    }
    return groups;
}

std::size_t bytes_in(const std::vector<Bytes>& groups) {
    std::size_t bytes = 0;
    for (const Bytes& group : groups) bytes += group.size();
    return bytes;
}

bool fits_a_page(std::span<const Step> loop) {
    std::optional<int> unknown;
    return bytes_in(step_groups(loop, unknown)) <= kPageBytes;
}

}  // namespace

Step step_of(const Sound& sound, int channel) {
    if (sound.volume == 0) return {};
    if (channel == kNoiseChannel)
        return {sound.volume, (sound.duty & 1) << 7 | (sound.period & 15)};
    const bool triangle = channel == kTriangleChannel;
    if (!triangle && sound.period < 8) return {};  // as the APU has it
    // Below 2 the triangle is beyond hearing, and PAL's shorter periods would go negative.
    const int period = std::max(sound.period, 2);
    // Bent from the composer's note, a vibrato is the same at every pitch.
    int note = std::clamp(sound.note, kLowestNote, kNoteCount - 1);
    if (std::abs(period - note_period(note)) > std::min(127, period / 4))
        note = nearest_note(period);
    const int detune = period - note_period(note);
    if (triangle) return {kLoudest, (note - 12) & 0xFF, detune};
    return {sound.duty << 6 | sound.volume, note, detune};
}

StepList::StepList(std::span<const Step> steps) {
    std::size_t kept = steps.size() + 1;
    for (std::size_t length = 1; length <= kLongestLoop && length < kept; ++length) {
        std::size_t start = steps.size() - length;
        while (start > 0 && steps[start - 1] == steps[start - 1 + length]) --start;
        if (start + length >= kept || !fits_a_page(steps.subspan(start, length))) continue;
        loop_ = start;
        kept = start + length;
    }
    // Closing silence is free, and lets the list serve longer notes.
    const auto last_heard = std::ranges::find_if_not(steps.rbegin(), steps.rend(), &Step::silent);
    if (last_heard != steps.rbegin() &&
        static_cast<std::size_t>(steps.rend() - last_heard) <= kept) {
        loop_ = steps.rend() - last_heard;
        kept = loop_ + 1;
    }
    steps_.assign(steps.begin(), steps.begin() + static_cast<std::ptrdiff_t>(kept));
}

StepList StepList::ending_after(Steps steps) {
    while (!steps.empty() && steps.back().silent()) steps.pop_back();
    StepList list;
    list.loop_ = steps.size();
    list.steps_ = std::move(steps);
    list.steps_.emplace_back();
    return list;
}

bool StepList::starts_with(std::span<const Step> steps) const {
    std::size_t place = 0;
    for (const Step& step : steps) {
        if (step != steps_[place]) return false;
        if (++place == steps_.size()) place = loop_;
    }
    return true;
}

void StepList::write(Listing& listing) const {
    std::size_t on_page = 0;
    const auto make_room = [&](std::size_t bytes) {
        if (on_page + bytes <= kPageBytes) return;
        listing.byte(kStepsJump);
        listing.address("* + 2");
        on_page = 0;
    };
    const auto add = [&](const std::vector<Bytes>& groups) {
        for (const Bytes& group : groups) {
            make_room(group.size());
            for (const int byte : group) listing.byte(byte);
            on_page += group.size();
        }
    };
    std::optional<int> detune = 0;
    add(step_groups(std::span(steps_).first(loop_), detune));
    const std::span<const Step> loop = std::span(steps_).subspan(loop_);
    if (loop.size() == 1 && loop.front().silent()) {
        listing.byte(kStepsEnd);
        return;
    }
    // The loop is entered both from above and from its own end.
    std::optional<int> at_end = detune;
    step_groups(loop, at_end);
    if (at_end != detune) detune.reset();
    const std::vector<Bytes> groups = step_groups(loop, detune);
    make_room(bytes_in(groups));
    const std::size_t start = on_page;
    add(groups);
    listing.byte(kStepsLoop);
    listing.byte(static_cast<int>(start));
}

}  // namespace mmc3kit::music

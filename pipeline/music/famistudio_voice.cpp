#include "pipeline/music/famistudio_voice.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace mmc3kit::music::famistudio {
namespace {

// The size of the steps that cover `distance` within `frames`. FamiStudio keeps it in a signed
// byte.
int step_for(int distance, int frames) {
    const int within = std::max(frames, 1);
    return std::min((std::abs(distance) + within - 1) / within, distance > 0 ? 127 : 128);
}

int toward(int value, int target, int step) {
    return value + std::clamp(target - value, -step, step);
}

}  // namespace

void Voice::RunningEnvelope::step(int value_without_any) {
    const int size = static_cast<int>(envelope.values.size());
    if (size == 0) value = value_without_any;
    if (size == 0 || place < 0) return;
    value = envelope.values[place] + (envelope.relative ? value : 0);
    if (++place == envelope.release) {
        place = envelope.loop;
    } else if (place == size) {
        place = envelope.loop >= 0 && envelope.release < 0 ? envelope.loop
                : envelope.relative                        ? -1
                                                           : size - 1;
    }
}

void Voice::start_row(const std::optional<PlacedNote>& placed) {
    if (const auto overdue = std::exchange(delayed_, std::nullopt)) play(*overdue);
    if (!placed) return;
    frames_to_delayed_ = placed->note.delay.value_or(0);
    if (frames_to_delayed_ > 0) {
        delayed_ = placed;
    } else {
        play(*placed);
    }
}

void Voice::play(const PlacedNote& placed) {
    const Note& note = placed.note;
    onset_ = std::max(onset_, note.key == Note::Key::kNone ? Onset::kChange : Onset::kNote);
    if (note.key != Note::Key::kNone) frames_to_cut_ = 0;
    if (note.vibrato_speed || note.vibrato_depth)
        set_vibrato(note.vibrato_speed.value_or(0), note.vibrato_depth.value_or(0));
    switch (note.key) {
        case Note::Key::kNote: strike(placed); break;
        case Note::Key::kStop: sounding_ = false; break;
        case Note::Key::kRelease:
            for (RunningEnvelope& running : envelopes_) {
                if (running.envelope.release >= 0) running.place = running.envelope.release;
            }
            break;
        case Note::Key::kNone: break;
    }
    apply_effects(placed);
}

// A vibrato takes the place of the instrument's pitch envelope.
void Voice::set_vibrato(int speed, int depth) {
    constexpr std::array kWaveFrames{0, 64, 32, 21, 16, 13, 11, 9, 8, 7, 6, 5, 4};
    constexpr std::array kHeights{0, 1, 2, 3, 4, 6, 9, 11, 13, 16, 21, 29, 43, 63, 95, 127};
    vibrato_ = depth != 0;
    envelopes_[kPitchEnvelope] = {.envelope = {.loop = 0}};
    for (int frame = 0; vibrato_ && frame < kWaveFrames[speed]; ++frame) {
        const double wave = std::sin(2 * std::numbers::pi * frame / kWaveFrames[speed]);
        envelopes_[kPitchEnvelope].envelope.values.push_back(
            static_cast<int>(std::lround(-wave * kHeights[depth])));
    }
}

void Voice::strike(const PlacedNote& placed) {
    const Note& note = placed.note;
    const std::optional<int> before = instrument_;
    if (note.instrument) instrument_ = note.instrument;
    if (!instrument_) return;
    const Instrument& instrument = project_->instruments[*instrument_];
    const bool attack = note.attack || !before || project_->instruments[*before] != instrument;
    if (attack) {
        for (int type = 0; type < kEnvelopeCount; ++type) {
            Envelope& running = envelopes_[type].envelope;
            envelopes_[type] = {type == kPitchEnvelope && vibrato_ ? running : instrument[type]};
        }
    }
    if (std::exchange(arpeggio_, note.arpeggio) != note.arpeggio || attack) {
        envelopes_[kArpeggioEnvelope] = {note.arpeggio ? project_->arpeggios[*note.arpeggio]
                                                       : instrument[kArpeggioEnvelope]};
    }

    sounding_ = true;
    pitch_ = note.slide_target.value_or(note.pitch);
    const int distance = channel_ == kNoiseChannel ? note.pitch - pitch_
                                                   : note_period(note.pitch) - note_period(pitch_);
    slide_ = distance * (1 << pitch_fraction_bits());
    slide_step_ = step_for(-slide_, placed.pitch_slide_frames);
}

void Voice::apply_effects(const PlacedNote& placed) {
    const Note& note = placed.note;
    fine_pitch_ = note.fine_pitch.value_or(fine_pitch_);
    duty_ = note.duty.value_or(duty_);
    if (note.volume) {
        sixteenths_of_volume_ = 16 * *note.volume;
        volume_target_ = 16 * note.volume_target.value_or(*note.volume);
        volume_step_ = step_for(volume_target_ - sixteenths_of_volume_, placed.volume_slide_frames);
    }
    if (note.cut_delay) frames_to_cut_ = *note.cut_delay + 1;
}

Sound Voice::next_frame() {
    if (delayed_ && frames_to_delayed_-- == 0) start_row(std::nullopt);
    if (std::exchange(frames_to_cut_, std::max(frames_to_cut_ - 1, 0)) == 1)
        play({{.key = Note::Key::kStop}});
    const std::array without_envelope{kLoudest, 0, 0, duty_};
    for (int type = 0; type < kEnvelopeCount; ++type) envelopes_[type].step(without_envelope[type]);
    slide_ = toward(slide_, 0, slide_step_);
    sixteenths_of_volume_ = toward(sixteenths_of_volume_, volume_target_, volume_step_);

    const int product =
        sixteenths_of_volume_ / 16 * std::clamp(envelopes_[kVolumeEnvelope].value, 0, kLoudest);
    const int volume =
        !sounding_ || product == 0 ? 0 : std::max((2 * product + kLoudest) / (2 * kLoudest), 1);
    const int note = pitch_ + envelopes_[kArpeggioEnvelope].value;
    const int slide = slide_ >> pitch_fraction_bits();
    const int period =
        channel_ == kNoiseChannel
            ? (note + 1 + slide) & 15  // FamiStudio counts its notes from 1
            : std::clamp(note_period(note) + slide + fine_pitch_ + envelopes_[kPitchEnvelope].value,
                         0, kLongestPeriod);
    return {volume, envelopes_[kDutyEnvelope].value & 3, period, note,
            std::exchange(onset_, Onset::kNone)};
}

}  // namespace mmc3kit::music::famistudio

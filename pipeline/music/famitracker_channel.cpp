#include "pipeline/music/famitracker_channel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "support/text.hpp"

namespace mmc3kit::music::famitracker {
namespace {

constexpr int kWavePhases = 64;
constexpr int kQuarterWave = kWavePhases / 4;
constexpr int kSweepOn = 0x80;
constexpr int kSweepUp = 0x08;
// The noise's pitches wrap round, so they are kept far from the limits of a period.
constexpr int kNoiseMiddle = 0x400;

int high_digit(int value) { return value >> 4; }
int low_digit(int value) { return value & 15; }

std::string described(char letter) {
    static const std::map<char, const char*> meanings{{'E', "the APU's own envelope"},
                                                      {'L', "a delayed release"},
                                                      {'M', "a delayed volume"},
                                                      {'N', "a volume slide to a target"},
                                                      {'T', "a delayed transposition"},
                                                      {'=', "a phase reset"},
                                                      {'H', "a sweep outside the pulse channels"},
                                                      {'I', "a sweep outside the pulse channels"}};
    const auto found = meanings.find(letter);
    return fmt::format("the effect {}xx{}", printable({&letter, 1}),
                       found == meanings.end() ? "" : fmt::format(" ({})", found->second));
}

}  // namespace

bool steers_song(const Effect& effect) {
    return std::string_view("BCDFO").find(effect.letter) != std::string_view::npos;
}

void Channel::Wave::set(int effect_value) {
    speed = high_digit(effect_value);
    depth = low_digit(effect_value);
    if (effect_value == 0) phase = 0;
}

void Channel::start_row(const Cell* cell) {
    if (delayed_ != nullptr) play(*std::exchange(delayed_, nullptr));
    if (cell == nullptr) return;
    for (const Effect& effect : cell->effects) {
        if (effect.letter != 'G' || effect.value == 0) continue;
        delayed_ = cell;
        frames_to_delayed_ = effect.value;
        return;
    }
    play(*cell);
}

void Channel::play(const Cell& cell) {
    const bool struck = cell.key == Cell::Key::kNote;
    onset_ = std::max(onset_, cell.key == Cell::Key::kNone ? Onset::kChange : Onset::kNote);
    if (cell.key != Cell::Key::kNone) frames_to_cut_ = sweep_ = 0;
    if (struck && motion_ == Motion::kSlide) motion_ = Motion::kNone;
    for (const Effect& effect : cell.effects) apply(effect, cell.line);
    if (cell.volume) eighths_of_volume_ = 8 * *cell.volume;

    if (struck || cell.key == Cell::Key::kNone) {
        const int before = std::exchange(instrument_, cell.instrument.value_or(instrument_));
        const bool restart = struck && !cell.legato;
        if (restart || instrument_ != before) load_instrument(restart, cell.line);
    }
    switch (cell.key) {
        case Cell::Key::kNote: strike(cell.note); break;
        case Cell::Key::kCut: cut(); break;
        case Cell::Key::kRelease: release(); break;
        case Cell::Key::kEcho: omissions_->add("the echo buffer (^-x)", cell.line); break;
        case Cell::Key::kNone: break;
    }
    for (const Effect& effect : cell.effects) {
        if (effect.letter == 'Q' || effect.letter == 'R') slide_by(effect);
    }
}

void Channel::apply(const Effect& effect, int line) {
    const auto move = [&](Motion motion) {
        motion_ = motion;
        motion_value_ = effect.value;
    };
    switch (effect.letter) {
        case '0': move(Motion::kArpeggio); break;
        case '1': move(Motion::kUp); break;
        case '2': move(Motion::kDown); break;
        case '3':
            move(Motion::kPortamento);
            if (effect.value == 0) target_period_ = 0;
            break;
        case '4': vibrato_.set(effect.value); break;
        case '7': tremolo_.set(effect.value); break;
        case 'A': volume_slide_ = effect.value; break;
        case 'P': fine_pitch_ = 0x80 - effect.value; break;
        case 'S': frames_to_cut_ = effect.value + 1; break;
        case 'V': duty_ = default_duty_ = effect.value; break;
        case 'Q':
        case 'R': motion_ = Motion::kNone; break;  // they start from the row's note
        case 'G': break;
        case 'H':
        case 'I':
            if (number_ >= kTriangleChannel) {
                omissions_->add(described(effect.letter), line);
                break;
            }
            sweep_ = kSweepOn | (effect.letter == 'H' ? kSweepUp : 0) | (effect.value & 0x77);
            half_frames_swept_ = 0;
            break;
        default:
            if (!steers_song(effect)) omissions_->add(described(effect.letter), line);
    }
}

// A change of instrument in mid-note leaves those macros running that the two share.
void Channel::load_instrument(bool restart, int line) {
    const auto instrument = module_->instruments.find(instrument_);
    if (instrument == module_->instruments.end()) {
        omissions_->add(fmt::format("an INST2A03 for instrument {:02X}", instrument_), line);
        macros_ = {};
        return;
    }
    for (int type = 0; type < kMacroTypeCount; ++type) {
        const auto found = module_->macros.find({type, instrument->second[type]});
        const Macro* macro = found == module_->macros.end() ? nullptr : &found->second;
        if (macro != nullptr && type == kArpeggio && macro->mode >= kScheme) {
            omissions_->add("the arpeggio scheme", macro->line);
            macro = nullptr;
        }
        if (restart || macro != macros_[type].macro) macros_[type] = {macro, 0};
    }
}

void Channel::strike(int note) {
    note_ = note;
    if (motion_ == Motion::kPortamento && motion_value_ > 0 && period_ != 0) {
        heard_note_ = note;
        target_period_ = period_of(note);
    } else {
        set_note(note);
        target_period_ = 0;
    }
    sounding_ = module_->instruments.contains(instrument_);
    released_ = false;
    duty_ = default_duty_;
    macro_volume_ = kLoudest;
    arpeggio_step_ = 0;
    // FamiTracker lets these run on. Restarted, notes sound alike and can share their steps.
    vibrato_.phase = tremolo_.phase = 0;
}

void Channel::release() {
    if (std::exchange(released_, true)) return;
    for (RunningMacro& running : macros_) {
        if (running.macro != nullptr && running.macro->release >= 0)
            running.place = running.macro->release;
    }
}

void Channel::cut() {
    onset_ = Onset::kNote;
    sounding_ = false;
    period_ = target_period_ = 0;
}

void Channel::slide_by(const Effect& effect) {
    const int semitones = low_digit(effect.value);
    note_ += effect.letter == 'Q' ? semitones : -semitones;
    heard_note_ = note_;
    motion_ = Motion::kSlide;
    motion_value_ = 2 * high_digit(effect.value) + 1;
    target_period_ = period_of(note_);
}

int Channel::period_of(int note) const {
    return number_ == kNoiseChannel ? kNoiseMiddle + note : note_period(note);
}

void Channel::set_note(int note) {
    heard_note_ = note;
    set_period(period_of(note));
}

void Channel::set_period(int period) { period_ = std::clamp(period, 0, kLongestPeriod); }

void Channel::move_pitch() {
    switch (motion_) {
        case Motion::kArpeggio: {
            if (motion_value_ == 0) break;
            const std::array offsets{0, high_digit(motion_value_), low_digit(motion_value_)};
            set_note(note_ + offsets[arpeggio_step_]);
            if (++arpeggio_step_ >= (offsets[2] == 0 ? 2 : 3)) arpeggio_step_ = 0;
            break;
        }
        case Motion::kUp:
        case Motion::kDown:
            if (period_ > 0)
                set_period(period_ + (motion_ == Motion::kUp ? -motion_value_ : motion_value_));
            break;
        case Motion::kPortamento:
        case Motion::kSlide: {
            if (target_period_ == 0) break;
            const int gap = target_period_ - period_;
            set_period(period_ + std::clamp(gap, -motion_value_, motion_value_));
            if (motion_ == Motion::kSlide && std::abs(gap) < motion_value_) motion_ = Motion::kNone;
            break;
        }
        case Motion::kNone: break;
    }
}

void Channel::run_macro(int type) {
    auto& [macro, place] = macros_[type];
    if (macro == nullptr || macro->values.empty()) return;
    const int size = static_cast<int>(macro->values.size());
    if (place >= size) {
        if (place == size && type == kArpeggio && macro->mode == kFixed) set_note(note_);
        place = size + 1;
        return;
    }
    const int value = macro->values[place++];
    switch (type) {
        case kVolume: macro_volume_ = std::clamp(value, 0, kLoudest); break;
        case kArpeggio:
            if (macro->mode == kRelative)
                note_ = std::clamp(note_ + value, -kNoteCount, 2 * kNoteCount);
            set_note(macro->mode == kFixed ? value
                                           : note_ + (macro->mode == kAbsolute ? value : 0));
            break;
        case kPitch:
            // The later trackers' absolute mode counts from the note, and not from the last frame.
            set_period((macro->mode == 1 ? period_of(note_) : period_) + value);
            break;
        case kCoarsePitch: set_period(period_ + 16 * value); break;
        default: duty_ = value;
    }
    if (place != macro->release + 1 && place < size) return;
    if (macro->loop >= 0 && (!released_ || macro->release < 0)) {
        place = macro->loop;
    } else if (place < size && !released_) {
        --place;
    }
}

// The first half of a wave, for a phase of 0 to 31.
int Channel::wave_height(int depth, int phase) const {
    constexpr std::array kDepths{1.0,  1.5,  2.5,  4.0,  5.0,  7.0,  10.0, 12.0,
                                 14.0, 17.0, 22.0, 30.0, 44.0, 64.0, 96.0, 128.0};
    constexpr std::array kOldDepths{1, 1, 2, 3, 4, 7, 8, 15, 16, 31, 32, 63, 64, 127, 128, 255};
    const int rise = std::min(phase, 2 * kQuarterWave - 1 - phase);
    if (module_->old_vibrato) return rise * kOldDepths[depth] / kQuarterWave + 1;
    return static_cast<int>(std::sin(std::numbers::pi / 2 * rise / kQuarterWave) * kDepths[depth]);
}

// The old kind starts at the note and bends only upward.
int Channel::vibrato() const {
    const int phase =
        (vibrato_.phase + (module_->old_vibrato ? 3 * kQuarterWave : 0)) % kWavePhases;
    const int height = wave_height(vibrato_.depth, phase % (2 * kQuarterWave));
    const int bend = phase < 2 * kQuarterWave ? height : -height;
    if (!module_->old_vibrato) return bend;
    return (bend + wave_height(vibrato_.depth, kQuarterWave - 1) + 1) / 2;
}

int Channel::loudness() const {
    if (!sounding_ || macro_volume_ == 0 || eighths_of_volume_ == 0) return 0;
    const int tremolo = wave_height(tremolo_.depth, tremolo_.phase / 2) / 2;
    return std::max(macro_volume_ * (eighths_of_volume_ / 8) / kLoudest - tremolo, 1);
}

// The APU's sweep unit, through one frame. It falls silent where the period would overflow.
void Channel::sweep() {
    const int shift = sweep_ & 7;
    const int pace = (high_digit(sweep_) & 7) + 1;
    for (int half = 0; half < 2; ++half) {
        if (++half_frames_swept_ % pace != 0 || shift == 0 || swept_period_ < 8) continue;
        const int change = swept_period_ >> shift;
        swept_period_ += (sweep_ & kSweepUp) != 0 ? -change - (number_ == 0 ? 1 : 0) : change;
        if ((sweep_ & kSweepUp) == 0 && swept_period_ + (swept_period_ >> shift) > kLongestPeriod)
            swept_period_ = 0;
    }
}

Sound Channel::next_frame() {
    if (delayed_ != nullptr && frames_to_delayed_-- == 0) play(*std::exchange(delayed_, nullptr));
    if (std::exchange(frames_to_cut_, std::max(frames_to_cut_ - 1, 0)) == 1) cut();
    eighths_of_volume_ = std::min(
        std::max(eighths_of_volume_ - low_digit(volume_slide_), 0) + high_digit(volume_slide_),
        8 * kLoudest + 7);
    for (Wave* wave : {&vibrato_, &tremolo_})
        wave->phase = (wave->phase + wave->speed) % kWavePhases;
    move_pitch();
    if (sounding_) {
        for (int type = 0; type < kMacroTypeCount; ++type) run_macro(type);
    }
    int period = std::clamp(period_ - vibrato() + fine_pitch_, 0, kLongestPeriod);
    if (sweep_ != 0) {
        if (half_frames_swept_ == 0) swept_period_ = period;
        period = swept_period_;
        sweep();
    }
    return {loudness(), duty_ & 3, period, heard_note_, std::exchange(onset_, Onset::kNone)};
}

}  // namespace mmc3kit::music::famitracker

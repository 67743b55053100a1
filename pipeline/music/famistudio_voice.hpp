// One channel of FamiStudio: notes go in, and a sound comes out in each frame.
#pragma once

#include "pipeline/music/famistudio.hpp"

namespace mmc3kit::music::famistudio {

/// A note in its place in the song, with the frames that its slides have to get there.
struct PlacedNote {
    Note note;
    int pitch_slide_frames = 0;
    int volume_slide_frames = 0;
};

class Voice {
public:
    Voice(const Project& project, int channel) : project_(&project), channel_(channel) {}

    void start_row(const std::optional<PlacedNote>& placed);
    Sound next_frame();

private:
    struct RunningEnvelope {
        Envelope envelope;
        int place = 0;  ///< -1 once a relative one has ended
        int value = 0;
        void step(int value_without_any);
    };

    void play(const PlacedNote& placed);
    void set_vibrato(int speed, int depth);
    void strike(const PlacedNote& placed);
    void apply_effects(const PlacedNote& placed);
    int pitch_fraction_bits() const { return channel_ == kNoiseChannel ? 4 : 1; }

    const Project* project_;
    int channel_;

    std::optional<PlacedNote> delayed_;
    int frames_to_delayed_ = 0;
    int frames_to_cut_ = 0;
    Onset onset_ = Onset::kNone;
    bool sounding_ = false;

    std::optional<int> instrument_, arpeggio_;
    std::array<RunningEnvelope, kEnvelopeCount> envelopes_;
    bool vibrato_ = false;
    int pitch_ = 0;
    int fine_pitch_ = 0;
    int duty_ = 0;
    int slide_ = 0;  // what is left of it, with pitch_fraction_bits()
    int slide_step_ = 0;
    int sixteenths_of_volume_ = 16 * kLoudest;
    int volume_target_ = 0;
    int volume_step_ = 0;
};

}  // namespace mmc3kit::music::famistudio

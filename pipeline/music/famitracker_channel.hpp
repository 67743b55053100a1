// One channel of FamiTracker: cells go in, and a sound comes out in each frame.
#pragma once

#include "pipeline/music/famitracker.hpp"

namespace mmc3kit::music::famitracker {

/// True for the effects that steer the whole song, from any column.
bool steers_song(const Effect& effect);

class Channel {
public:
    Channel(const Module& module, int number, Omissions& omissions)
        : module_(&module), omissions_(&omissions), number_(number) {}

    /// `cell` is null if it is empty, and else must outlive the channel.
    void start_row(const Cell* cell);
    Sound next_frame();

private:
    struct RunningMacro {
        const Macro* macro = nullptr;
        int place = 0;
    };
    /// Vibrato and tremolo.
    struct Wave {
        int speed = 0;
        int depth = 0;
        int phase = 0;
        void set(int effect_value);
    };
    /// The effects that move the pitch, of which each replaces the one before.
    enum class Motion { kNone, kArpeggio, kUp, kDown, kPortamento, kSlide };

    void play(const Cell& cell);
    void apply(const Effect& effect, int line);
    void load_instrument(bool restart, int line);
    void strike(int note);
    void release();
    void cut();
    void slide_by(const Effect& effect);
    void move_pitch();
    void run_macro(int type);
    void sweep();
    void set_note(int note);
    void set_period(int period);
    int period_of(int note) const;
    int wave_height(int depth, int phase) const;
    int vibrato() const;
    int loudness() const;

    const Module* module_;
    Omissions* omissions_;
    int number_;

    const Cell* delayed_ = nullptr;
    int frames_to_delayed_ = 0;
    int frames_to_cut_ = 0;
    Onset onset_ = Onset::kNone;
    bool sounding_ = false;
    bool released_ = false;

    int instrument_ = 0;
    std::array<RunningMacro, kMacroTypeCount> macros_{};
    int macro_volume_ = kLoudest;
    int eighths_of_volume_ = 8 * kLoudest + 7;
    int volume_slide_ = 0;
    int duty_ = 0;
    int default_duty_ = 0;

    int note_ = 0;
    int heard_note_ = 0;  // with the arpeggio
    int period_ = 0;
    int fine_pitch_ = 0;
    Motion motion_ = Motion::kNone;
    int motion_value_ = 0;
    int target_period_ = 0;
    int arpeggio_step_ = 0;
    Wave vibrato_;
    Wave tremolo_;

    int sweep_ = 0;  // as the APU's register, whose work is done here
    int swept_period_ = 0;
    int half_frames_swept_ = 0;
};

}  // namespace mmc3kit::music::famitracker

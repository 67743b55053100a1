// The driver's lists of steps, which asm/include/mmc3/song.inc describes.
#pragma once

#include <compare>
#include <span>

#include "pipeline/music/listing.hpp"
#include "pipeline/music/performance.hpp"

namespace mmc3kit::music {

constexpr int kStepsJump = 4;

/// A frame of sound in the driver's terms. Silence is all zeros.
struct Step {
    int control = 0;  ///< the duty and the volume
    int pitch = 0;    ///< a byte, to which the driver adds the track's note
    int detune = 0;   ///< added to that note's period

    bool silent() const { return control == 0; }
    auto operator<=>(const Step&) const = default;
};

using Steps = std::vector<Step>;

/// For a track's note of 0.
Step step_of(const Sound& sound, int channel);

/// An instrument or an effect, which goes on for ever: in silence, or round its last steps.
class StepList {
public:
    /// The shortest list that starts with `steps`, of which there is at least one.
    explicit StepList(std::span<const Step> steps);
    /// One that frees its channel after the last of `steps` that sounds.
    static StepList ending_after(Steps steps);

    bool starts_with(std::span<const Step> steps) const;
    void write(Listing& listing) const;

private:
    StepList() = default;

    Steps steps_;
    std::size_t loop_ = 0;
};

}  // namespace mmc3kit::music

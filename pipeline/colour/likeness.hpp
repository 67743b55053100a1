// How much of a drawing's hue and shading survives when its inks take NES colours. Errors of single
// pixels do not tell this: a blue wizard in shades of grey has small ones.
#pragma once

#include <algorithm>
#include <cmath>

#include "pipeline/nes/oklab.hpp"

namespace mmc3kit::pipeline {

/// Whether the eye would call both by one name, or by neighbouring ones: within 35 degrees.
inline bool keeps_hue(const Lab& drawn, const Lab& shown) {
    return chroma(shown) >= 1 && hue_turn(drawn, shown) <= 0.18F;
}

/// Sums over pixels, which can be taken out again when their ink moves to another colour.
class Likeness {
public:
    /// `weight` is how many pixels of an ink there are, and `colourful` how many count as that.
    void add_ink(float weight, float colourful, float lightness) {
        weight_ += weight;
        colourful_ += colourful;
        drawn_ += weight * lightness;
        drawn_squares_ += weight * lightness * lightness;
    }

    /// With a negative `weight` and `kept`, takes back what was added.
    void add_shown(float weight, float kept, float drawn_lightness, float shown_lightness) {
        kept_ += kept;
        shown_ += weight * shown_lightness;
        shown_squares_ += weight * shown_lightness * shown_lightness;
        products_ += weight * shown_lightness * drawn_lightness;
    }

    bool is_colourful() const { return colourful_ > kFewColourful * weight_; }

    /// The share of the colourful pixels that keep their hue. Art that has few loses little.
    float hue() const {
        const float counted = std::max(colourful_, kFewColourful * weight_);
        return counted > 0 ? 1 - (colourful_ - kept_) / counted : 1;
    }

    /// The correlation of lightness, or 1 for art without shading.
    float shading() const {
        const float drawn = drawn_squares_ * weight_ - drawn_ * drawn_;
        const float shown = shown_squares_ * weight_ - shown_ * shown_;
        if (drawn <= kFlat * kFlat * weight_ * weight_) return 1;
        if (shown <= weight_ * weight_) return 0;
        return std::min(1.0F, (products_ * weight_ - drawn_ * shown_) / std::sqrt(drawn * shown));
    }

    /// From 0 for flat art to 1 for art in which shading carries the shape.
    float relief() const {
        const float spread = drawn_squares_ * weight_ - drawn_ * drawn_;
        return weight_ > 0 ? std::min(1.0F, spread / (kBold * kBold * weight_ * weight_)) : 0;
    }

private:
    static constexpr float kFewColourful = 0.2F;
    // Standard deviations of lightness.
    static constexpr float kFlat = 4;
    static constexpr float kBold = 12;

    float weight_ = 0;
    float colourful_ = 0;
    float kept_ = 0;
    float drawn_ = 0;
    float drawn_squares_ = 0;
    float shown_ = 0;
    float shown_squares_ = 0;
    float products_ = 0;
};

}  // namespace mmc3kit::pipeline

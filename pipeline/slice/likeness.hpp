// Measures by which pieces of art are compared. `likeness()` of grid.hpp does so pixel by pixel.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "pipeline/layout/image.hpp"

namespace mmc3kit::pipeline {

/// The share of a picture that each of 512 coarse colours has. Dark ones count for less, since
/// different things have the same outline.
class ColourMix {
public:
    ColourMix() = default;
    ColourMix(const Image& image, const Rect& area, std::optional<Rgba> key = std::nullopt);

    bool empty() const { return total_ == 0; }
    int pixels() const { return pixels_; }
    /// Without those that are under a hundredth of it.
    int colours() const;
    void add(const ColourMix& other);

    /// From 0, for no colour in common, to 1 for the same mix.
    double shared_with(const ColourMix& other) const;

private:
    std::array<int, 512> weights_{};
    std::int64_t total_ = 0;
    int pixels_ = 0;
};

/// Whether the area has no opaque pixel. It may reach outside the image.
bool is_blank(const Image& image, const Rect& area);

/// The middle one; 0 if there are none.
double median_of(std::vector<double> values);

}  // namespace mmc3kit::pipeline

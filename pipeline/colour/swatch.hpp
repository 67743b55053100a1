// What some art asks of a palette, and how well a palette serves it.
//
// The cost of a mapping has two parts: how far each pixel's colour moves, and how much contrast is
// lost between neighbouring pixels. The second keeps an eye or a belt visible where the nearest
// colour would melt it into its surroundings. The vivid style adds a third, for the hue and the
// shading that the art loses as a whole, and weighs a small drawing as much as a large one.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "pipeline/colour/likeness.hpp"
#include "pipeline/fit/inks.hpp"

namespace mmc3kit::pipeline {

/// Counts the pixels of each ink, and of each pair of inks that touch.
class InkTally {
public:
    explicit InkTally(std::size_t inks) : inks_(inks), pixels_(inks), touches_(inks * inks) {}

    void add(const InkPicture& picture, const Rect& area);
    int pixels(int ink) const { return pixels_[ink]; }
    int touches(int a, int b) const { return touches_[a * inks_ + b] + touches_[b * inks_ + a]; }

private:
    std::size_t inks_;
    std::vector<int> pixels_;
    std::vector<int> touches_;
};

/// For each ink, a place in the list of colours that it was mapped to.
struct InkMap {
    float cost = 0;
    std::array<std::uint8_t, kMaxInks> place{};
};

class Swatch {
public:
    /// `vivid` gives up some nearness to keep hues and black outlines. Only the inks in `chosen`, a
    /// bit for each, take part.
    Swatch(const std::vector<Ink>& inks, const InkTally& tally, const NesColours& colours,
           bool vivid = false, std::uint64_t chosen = ~std::uint64_t{0});

    /// The best mapping found onto up to 13 NES colours.
    InkMap map_to(std::span<const int> colours) const;

    /// A bit for each place that some ink has in `map`.
    unsigned places_taken(const InkMap& map) const;

    /// The colour part alone, with each ink at its nearest: never above map_to's cost.
    float nearest_cost(std::span<const int> colours) const;

    /// For every NES colour, nearest_cost with that colour added to `colours`.
    std::array<float, kNesColourCount> nearest_costs_adding(std::span<const int> colours) const;

    /// `colours` with `count` more that serve it best, by colour alone.
    std::vector<int> best_colours(std::vector<int> colours, int count) const;

    /// Multiplies every cost, and so the say that it has in the choice of palettes.
    void weigh(float factor);

    /// False for a white flash or grey smoke; always true in the nearest style.
    bool has_hue() const { return likeness_weight_ == 0 || unshown_.is_colourful(); }

    bool empty() const { return shades_.empty(); }

private:
    struct Contrast {
        int other;      // a place in shades_
        float weight;   // the cost of losing it wholly
        float wanted;   // the distance that keeps it
        float lighter;  // 1 if this shade must stay the lighter, -1 the darker, else 0
    };
    struct Shade {
        int ink;
        std::array<float, kNesColourCount> cost;
        std::vector<Contrast> contrasts;
        float share = 0;      // its part in the shading
        float colourful = 0;  // the share of all pixels that it has, as far as they have a hue
        float lightness = 0;
        std::uint64_t same_hue = 0;  // a bit for each NES colour
    };

    void price_colours(Shade& shade, const Lab& lab, float weight, bool vivid) const;
    void price_vividly(const std::vector<Ink>& inks, const InkTally& tally, float total,
                       float weight);
    void find_contrasts(const std::vector<Ink>& inks, const InkTally& tally, float total,
                        float weight, bool vivid);
    void show(Likeness& likeness, const Shade& shade, int colour, float sign) const;
    float likeness_cost(const Likeness& likeness) const;

    float contrast_cost(const Contrast& contrast, int colour, int other_colour) const;

    const NesColours* colours_;
    std::vector<Shade> shades_;  // the commonest first
    Likeness unshown_;           // has every ink, and none of their colours
    float likeness_weight_ = 0;
    float shading_weight_ = 0;
};

}  // namespace mmc3kit::pipeline

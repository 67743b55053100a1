#include "pipeline/colour/swatch.hpp"

#include <algorithm>
#include <limits>

namespace mmc3kit::pipeline {
namespace {

// What a lost edge between two pixels costs, as a distance in colour, in art of kUsualShades.
constexpr float kContrastWeight = 14;
constexpr float kVividContrastWeight = 22;
constexpr float kUsualShades = 8;
// Art that was drawn in NES colours is worth keeping exact, even among art that was not.
constexpr float kPickedColourWeight = 3;
constexpr float kFaintestContrast = 14;
constexpr float kClearContrast = 16;
constexpr float kClearlyLighter = 9;
constexpr float kNoCost = std::numeric_limits<float>::max();

}  // namespace

void InkTally::add(const InkPicture& picture, const Rect& area) {
    for (int y = area.y; y < std::min(area.bottom(), picture.height); ++y) {
        for (int x = area.x; x < std::min(area.right(), picture.width); ++x) {
            const int ink = picture.at(x, y);
            ++pixels_[ink];
            if (x > area.x) ++touches_[ink * inks_ + picture.at(x - 1, y)];
            if (y > area.y) ++touches_[ink * inks_ + picture.at(x, y - 1)];
        }
    }
}

Swatch::Swatch(const std::vector<Ink>& inks, const InkTally& tally, const NesColours& colours,
               bool vivid, std::uint64_t chosen)
    : colours_(&colours) {
    float total = 0;
    for (int ink = 1; ink < std::ssize(inks); ++ink) {
        if (tally.pixels(ink) == 0 || (chosen >> ink & 1) == 0) continue;
        shades_.push_back({ink, {}, {}});
        total += static_cast<float>(tally.pixels(ink));
    }
    if (shades_.empty()) return;
    std::stable_sort(shades_.begin(), shades_.end(), [&](const Shade& a, const Shade& b) {
        return tally.pixels(a.ink) > tally.pixels(b.ink);
    });
    float weight = inks[shades_[0].ink].colour >= 0 ? kPickedColourWeight : 1;
    // Small actors then have a say in the palettes too.
    if (vivid) weight /= std::sqrt(total);
    // In flat art every edge is a feature, while in art of many shades most edges are shading.
    const float flatness = std::sqrt(kUsualShades / static_cast<float>(shades_.size()));
    const float edge_weight =
        weight * flatness * std::sqrt(flatness) * (vivid ? kVividContrastWeight : kContrastWeight);
    for (Shade& shade : shades_) {
        const Lab& lab = inks[shade.ink].lab;

        for (int colour = 0; colour < kNesColourCount; ++colour) {
            shade.cost[colour] = weight * static_cast<float>(tally.pixels(shade.ink)) *
                                 colour_cost(lab, colours.lab(colour), vivid);
        }
        for (int j = 0; j < std::ssize(shades_); ++j) {
            const Lab& other = inks[shades_[j].ink].lab;
            const float apart = distance(lab, other);
            const auto touches = static_cast<float>(tally.touches(shade.ink, shades_[j].ink));
            if (touches == 0 || apart <= kFaintestContrast) continue;
            const float clarity =
                std::min(1.0F, (apart - kFaintestContrast) / (kClearContrast - kFaintestContrast));
            const bool ordered = vivid && std::abs(lab.l - other.l) >= kClearlyLighter;
            shade.contrasts.push_back({j, edge_weight * touches * clarity * clarity,
                                       std::min(apart / 2, kClearContrast),
                                       ordered ? std::copysign(1.0F, lab.l - other.l) : 0});
        }
    }
}

float Swatch::contrast_cost(const Contrast& contrast, int colour, int other_colour) const {
    if (contrast.lighter * (colours_->lab(colour).l - colours_->lab(other_colour).l) < -3) {
        return contrast.weight;  // a highlight has become a shadow
    }
    return contrast.weight *
           std::max(0.0F, 1 - colours_->between(colour, other_colour) / contrast.wanted);
}

InkMap Swatch::map_to(std::span<const int> colours) const {
    const auto count = static_cast<int>(shades_.size());
    std::array<int, kMaxInks> places{};
    for (int i = 0; i < count; ++i) {
        for (int place = 1; place < std::ssize(colours); ++place) {
            if (shades_[i].cost[colours[place]] < shades_[i].cost[colours[places[i]]])
                places[i] = place;
        }
    }
    const auto contrast_part = [&](int i, int place) {
        float cost = 0;
        for (const Contrast& contrast : shades_[i].contrasts) {
            cost += contrast_cost(contrast, colours[place], colours[places[contrast.other]]);
        }
        return cost;
    };
    // Moves one ink at a time to its best place, the rarest first, until none moves.
    InkMap map;
    for (int round = 0, moved = 1; moved > 0; ++round) {
        moved = 0;
        map.cost = 0;
        for (int i = count; i-- > 0;) {
            const auto& cost = shades_[i].cost;
            const float contrast = contrast_part(i, places[i]);
            float best = cost[colours[places[i]]] + contrast;
            map.cost += best - contrast / 2;  // both of its inks count a contrast
            for (int place = 0; place < std::ssize(colours) && round < 6; ++place) {
                if (place == places[i] || cost[colours[place]] >= best) continue;
                const float here = cost[colours[place]] + contrast_part(i, place);
                if (here >= best) continue;
                best = here;
                places[i] = place;
                ++moved;
            }
        }
    }
    for (int i = 0; i < count; ++i)
        map.place[shades_[i].ink] = static_cast<std::uint8_t>(places[i]);
    return map;
}

unsigned Swatch::places_taken(const InkMap& map) const {
    unsigned taken = 0;
    for (const Shade& shade : shades_) taken |= 1U << map.place[shade.ink];
    return taken;
}

float Swatch::nearest_cost(std::span<const int> colours) const {
    float total = 0;
    for (const Shade& shade : shades_) {
        float least = kNoCost;
        for (const int colour : colours) least = std::min(least, shade.cost[colour]);
        total += least;
    }
    return total;
}

std::array<float, kNesColourCount> Swatch::nearest_costs_adding(
    std::span<const int> colours) const {
    std::array<float, kNesColourCount> totals{};
    for (const Shade& shade : shades_) {
        float least = kNoCost;
        for (const int colour : colours) least = std::min(least, shade.cost[colour]);
        for (int colour = 0; colour < kNesColourCount; ++colour) {
            totals[colour] += std::min(least, shade.cost[colour]);
        }
    }
    return totals;
}

std::vector<int> Swatch::best_colours(std::vector<int> colours, int count) const {
    const auto given = std::ssize(colours);
    // The second half of the steps chooses each colour again in the company of the others.
    for (int step = 0; step < 2 * count; ++step) {
        if (step >= count) colours.erase(colours.begin() + given);
        auto totals = nearest_costs_adding(colours);
        for (const int taken : colours) totals[taken] = kNoCost;
        colours.push_back(*std::min_element(usable_colours().begin(), usable_colours().end(),
                                            [&](int a, int b) { return totals[a] < totals[b]; }));
    }
    return colours;
}

}  // namespace mmc3kit::pipeline

#include "pipeline/colour/swatch.hpp"

#include <algorithm>
#include <limits>

namespace mmc3kit::pipeline {
namespace {

constexpr float kUsualShades = 8;
// What a lost edge between two pixels costs, as a distance in colour, in art of kUsualShades.
constexpr float kContrastWeight = 14;
// Art that was drawn in NES colours is worth keeping exact, even among art that was not.
constexpr float kPickedColourWeight = 3;
constexpr float kFaintestContrast = 14;
constexpr float kFaintestVividContrast = 7;
constexpr float kClearContrast = 16;
constexpr float kVividContrast = 24;
constexpr float kClearlyLighter = 9;
// What an actor's whole hue is worth, and its whole shading.
constexpr float kHueWeight = 26;
constexpr float kShadingWeight = 45;
// An outline would make any flat body look well shaded.
constexpr float kDarkestShading = 30;
constexpr float kOutlineShadingShare = 0.05F;
constexpr float kNoCost = std::numeric_limits<float>::max();

/// Between the root and the count itself: a belt matters more than its few pixels say.
float say_of(float pixels) { return std::sqrt(pixels * std::sqrt(pixels)); }

/// Three colours show more of a drawing if they are spread wider than its own. So a dark body is
/// lifted, and a grey outline goes toward black.
class ToneCurve {
public:
    ToneCurve(const std::vector<Ink>& inks, const InkTally& tally) {
        float sum = 0;
        float weight = 0;
        for (int ink = 1; ink < std::ssize(inks); ++ink) {
            if (tally.pixels(ink) == 0) continue;
            const float l = inks[ink].lab.l;
            const float lit =
                static_cast<float>(tally.pixels(ink)) * std::clamp((l - 20) / 15, 0.0F, 1.0F);
            sum += lit * l;
            weight += lit;
            darkest_ = std::min(darkest_, l);
        }
        if (weight > 0) body_ = sum / weight;
    }

    Lab operator()(Lab colour) const {
        if (colour.l < std::min({42.0F, darkest_ + 6, body_ - 10})) {
            colour.l -= 12 * (1 - colourfulness(colour));
        } else {
            colour.l +=
                0.35F * std::max(0.0F, 60 - body_) * std::clamp((colour.l - 25) / 15, 0.0F, 1.0F);
        }
        return colour;
    }

private:
    float darkest_ = 100;
    float body_ = 60;
};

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
    const float weight = inks[shades_[0].ink].colour >= 0 ? kPickedColourWeight : 1;
    if (vivid) {
        price_vividly(inks, tally, total, weight);
    } else {
        for (Shade& shade : shades_)
            price_colours(shade, inks[shade.ink].lab,
                          weight * static_cast<float>(tally.pixels(shade.ink)), false);
    }
    find_contrasts(inks, tally, total, vivid ? weight / total : weight, vivid);
}

void Swatch::price_colours(Shade& shade, const Lab& lab, float weight, bool vivid) const {
    for (int colour = 0; colour < kNesColourCount; ++colour) {
        shade.cost[colour] = weight * colour_cost(lab, colours_->lab(colour), vivid);
        if (vivid && keeps_hue(lab, colours_->lab(colour)))
            shade.same_hue |= std::uint64_t{1} << colour;
    }
}

void Swatch::price_vividly(const std::vector<Ink>& inks, const InkTally& tally, float total,
                           float weight) {
    likeness_weight_ = weight;
    const ToneCurve toned(inks, tally);
    float all_say = 0;
    for (const Shade& shade : shades_)
        all_say += say_of(static_cast<float>(tally.pixels(shade.ink)));
    for (Shade& shade : shades_) {
        const Ink& ink = inks[shade.ink];
        const auto pixels = static_cast<float>(tally.pixels(shade.ink));
        price_colours(shade, ink.colour >= 0 ? ink.lab : toned(ink.lab),
                      weight * say_of(pixels) / all_say, true);
        shade.colourful = pixels / total * colourfulness(ink.lab);
        shade.share = pixels / total * (ink.lab.l < kDarkestShading ? kOutlineShadingShare : 1);
        shade.lightness = ink.lab.l;
        unshown_.add_ink(shade.share, shade.colourful, shade.lightness);
    }
    shading_weight_ = kShadingWeight * unshown_.relief();
}

void Swatch::find_contrasts(const std::vector<Ink>& inks, const InkTally& tally, float total,
                            float weight, bool vivid) {
    // In flat art every edge is a feature, while in art of many shades most edges are shading.
    const float flatness = std::sqrt(kUsualShades / static_cast<float>(shades_.size()));
    const float edge_weight = weight * flatness * std::sqrt(flatness) * kContrastWeight;
    const float faintest = vivid ? kFaintestVividContrast : kFaintestContrast;
    for (Shade& shade : shades_) {
        const Lab& lab = inks[shade.ink].lab;
        for (int j = 0; j < std::ssize(shades_); ++j) {
            const int other_ink = shades_[j].ink;
            const auto touches = static_cast<float>(tally.touches(shade.ink, other_ink));
            if (touches == 0) continue;
            const Lab& other = inks[other_ink].lab;
            const float apart = distance(lab, other);
            if (apart <= faintest) continue;
            const float clarity = std::min(1.0F, (apart - faintest) / (kClearContrast - faintest));
            Contrast contrast{j, edge_weight * touches * clarity * clarity,
                              std::min(apart / 2, kClearContrast), 0};
            if (vivid) {
                // A rare ink that stands out is an eye or a tooth.
                const auto fewer =
                    static_cast<float>(std::min(tally.pixels(shade.ink), tally.pixels(other_ink)));
                contrast.weight *=
                    1 + 4 * std::min(1.0F, apart / 40) * std::max(0.0F, 1 - 12 * fewer / total);
                contrast.wanted = std::min(apart / 2, kVividContrast);
                if (std::abs(lab.l - other.l) >= kClearlyLighter)
                    contrast.lighter = std::copysign(1.0F, lab.l - other.l);
            }
            shade.contrasts.push_back(contrast);
        }
    }
}

void Swatch::weigh(float factor) {
    likeness_weight_ *= factor;
    for (Shade& shade : shades_) {
        for (float& cost : shade.cost) cost *= factor;
        for (Contrast& contrast : shade.contrasts) contrast.weight *= factor;
    }
}

void Swatch::show(Likeness& likeness, const Shade& shade, int colour, float sign) const {
    const float kept = (shade.same_hue >> colour & 1) != 0 ? shade.colourful : 0;
    likeness.add_shown(sign * shade.share, sign * kept, shade.lightness, colours_->lab(colour).l);
}

float Swatch::likeness_cost(const Likeness& likeness) const {
    if (likeness_weight_ == 0) return 0;
    // Squared, so that one actor who is ruined weighs more than several who are a little off.
    const float hue = 1 - likeness.hue();
    const float shading = 1 - likeness.shading();
    return likeness_weight_ * (kHueWeight * hue * hue + shading_weight_ * shading * shading);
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
    Likeness likeness = unshown_;
    for (int i = 0; i < count && likeness_weight_ > 0; ++i)
        show(likeness, shades_[i], colours[places[i]], 1);
    float whole = likeness_cost(likeness);
    // Moves one ink at a time to its best place, the rarest first, until none moves.
    InkMap map;
    for (int round = 0, moved = 1; moved > 0; ++round) {
        moved = 0;
        map.cost = whole;
        for (int i = count; i-- > 0;) {
            const auto& cost = shades_[i].cost;
            const float contrast = contrast_part(i, places[i]);
            float best = cost[colours[places[i]]] + contrast;
            map.cost += best - contrast / 2;  // both of its inks count a contrast
            for (int place = 0; place < std::ssize(colours) && round < 6; ++place) {
                if (place == places[i] || cost[colours[place]] >= best + whole) continue;
                const float here = cost[colours[place]] + contrast_part(i, place);
                if (here >= best + whole) continue;
                Likeness then = likeness;
                show(then, shades_[i], colours[places[i]], -1);
                show(then, shades_[i], colours[place], 1);
                const float whole_then = likeness_cost(then);
                if (here + whole_then >= best + whole) continue;
                best = here;
                whole = whole_then;
                likeness = then;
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

#include "pipeline/colour/looks.hpp"

#include <algorithm>
#include <array>

namespace mmc3kit::pipeline {
namespace {

// Outlines and shadows are alike in all drawings, and so tell nothing.
constexpr float kDarkestTelling = 32;
constexpr float kLeastTurn = 0.06F;  // 20 degrees
constexpr float kAllItsInks = 0.9F;

using InkCounts = std::array<int, kMaxInks>;

/// The share of `a` that is drawn in inks that `b` has too.
float share_within(const InkCounts& a, const InkCounts& b) {
    int all = 0;
    int shared = 0;
    for (int ink = 1; ink < kMaxInks; ++ink) {
        all += a[ink];
        if (b[ink] > 0) shared += a[ink];
    }
    return all > 0 ? static_cast<float>(shared) / static_cast<float>(all) : 0;
}

/// Whether two pictures are one drawing, with a good part of it in other hues.
bool is_recoloured(const std::vector<Ink>& inks, const InkPicture& a, const InkPicture& b) {
    if (a.size() != b.size()) return false;
    std::array<int, kMaxInks> became{};
    int drawn = 0;
    int unlike = 0;
    int turned = 0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i) {
        const int from = a.pixels[i];
        const int to = b.pixels[i];
        if (from == 0 && to == 0) continue;
        ++drawn;
        if (became[from] == 0) became[from] = to;
        if (from == 0 || to == 0 || became[from] != to) {
            ++unlike;
        } else if (from != to &&
                   std::max(colourfulness(inks[from].lab), colourfulness(inks[to].lab)) > 0.5F &&
                   hue_turn(inks[from].lab, inks[to].lab) > kLeastTurn) {
            ++turned;
        }
    }
    return 7 * unlike <= drawn && 7 * turned > drawn;
}

struct GrowingLook {
    Look pictures;
    InkCounts counts{};
    bool recoloured = false;  // it has a twin in other colours, with which it may share most inks

    void take(const GrowingLook& other) {
        pictures.insert(pictures.end(), other.pictures.begin(), other.pictures.end());
        for (int ink = 1; ink < kMaxInks; ++ink) counts[ink] += other.counts[ink];
    }
};

void add_to_looks(std::vector<GrowingLook>& looks, GrowingLook next, const InkedArt& art) {
    std::vector<std::size_t> akin;
    std::size_t nearest = 0;
    float most = -1;
    for (std::size_t i = 0; i < looks.size(); ++i) {
        const float share = share_within(next.counts, looks[i].counts);
        if (looks[i].counts != InkCounts{} &&
            std::max(share, share_within(looks[i].counts, next.counts)) < 0.5F)
            continue;
        akin.push_back(i);
        if (share > most) nearest = i;
        most = std::max(most, share);
    }
    for (const std::size_t i : akin) {
        if (most < kAllItsInks && is_recoloured(art.inks, art.pictures[looks[i].pictures[0]],
                                                art.pictures[next.pictures[0]]))
            looks[i].recoloured = next.recoloured = true;
    }
    if (akin.empty() || next.recoloured) {
        looks.push_back(std::move(next));
        return;
    }
    if (std::any_of(akin.begin(), akin.end(), [&](std::size_t i) { return looks[i].recoloured; }))
        akin = {nearest};
    looks[akin[0]].take(next);
    for (; akin.size() > 1; akin.pop_back()) {
        looks[akin[0]].take(looks[akin.back()]);
        looks.erase(looks.begin() + static_cast<std::ptrdiff_t>(akin.back()));
    }
}

}  // namespace

std::vector<Look> looks_of(const InkedArt& art) {
    std::vector<GrowingLook> growing;
    for (std::size_t picture = 0; picture < art.pictures.size(); ++picture) {
        GrowingLook next{{picture}};
        for (const int ink : art.pictures[picture].pixels) ++next.counts[ink];
        for (std::size_t ink = 0; ink < art.inks.size(); ++ink) {
            if (ink == 0 || art.inks[ink].lab.l < kDarkestTelling) next.counts[ink] = 0;
        }
        if (next.counts == InkCounts{} && !growing.empty()) {
            growing.back().take(next);
        } else {
            add_to_looks(growing, std::move(next), art);
        }
    }
    std::vector<Look> looks;
    looks.reserve(growing.size());
    for (GrowingLook& look : growing) looks.push_back(std::move(look.pictures));
    return looks;
}

}  // namespace mmc3kit::pipeline

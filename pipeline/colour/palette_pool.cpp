#include "pipeline/colour/palette_pool.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <map>
#include <numeric>

namespace mmc3kit::pipeline {
namespace {

constexpr float kUnseenLoss = 1.03F;
// To fit a scene, an actor may go this far: a neighbouring hue, but not another.
constexpr float kBearableLoss = 1.6F;
// Added to both costs, or art that its best palette suits very well could never share.
constexpr float kUsualCost = 10;
constexpr float kCannotServe = std::numeric_limits<float>::infinity();

/// `palette` with the colours of `more` in its open entries, if there is room.
std::optional<OpenPalette> joined(OpenPalette palette, const OpenPalette& more) {
    ColourSet missing = colours_in(more) & ~colours_in(palette);
    for (int& entry : palette) {
        if (entry != kOpenColour || missing == 0) continue;
        entry = std::countr_zero(missing);
        missing &= missing - 1;
    }
    return missing == 0 ? std::optional(palette) : std::nullopt;
}

}  // namespace

PalettePool::PalettePool(std::vector<PaletteWish> wishes, const OpenPalettes& offered,
                         const NesColours& colours)
    : wishes_(std::move(wishes)), granted_(wishes_.size()), colours_(&colours) {
    for (const OpenPalette& palette : offered) {
        if (set_colours(palette).size() == 3) entries_.push_back({palette, true});
    }
    std::map<ColourSet, int> askers;
    for (const PaletteWish& wish : wishes_) {
        ++askers[colours_in(wish.best)];
        least_costs_.push_back(wish.swatch ? wish.swatch->map_to(set_colours(wish.best)).cost : 0);
    }
    // The least yielding go first, then the commonest, which others are likeliest to join.
    const auto rank = [&](std::size_t i) {
        const ColourSet set = colours_in(wishes_[i].best);
        return std::tuple(!wishes_[i].in_order, wishes_[i].swatch.has_value(), -std::popcount(set),
                          -askers[set]);
    };
    std::vector<std::size_t> order(wishes_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return rank(a) < rank(b); });
    for (const std::size_t wish : order) grant(wish);
}

float PalettePool::loss(std::size_t wish, const Entry& entry, float most) const {
    const PaletteWish& asked = wishes_[wish];
    if (asked.in_order) return entry.in_order && entry.colours == asked.best ? 1 : kCannotServe;
    if ((colours_in(asked.best) & ~colours_in(entry.colours)) == 0) return 1;
    const std::vector<int> offered = set_colours(entry.colours);
    if (!asked.swatch || offered.empty()) return kCannotServe;
    const float least = least_costs_[wish] + kUsualCost;
    if (asked.swatch->nearest_cost(offered) + kUsualCost > most * least) return kCannotServe;
    return (asked.swatch->map_to(offered).cost + kUsualCost) / least;
}

void PalettePool::grant(std::size_t wish) {
    const PaletteWish& asked = wishes_[wish];
    int best = -1;
    float least = kUnseenLoss;
    for (int number = 0; number < std::ssize(entries_); ++number) {
        if (const float here = loss(wish, entries_[number], least); here < least) {
            best = number;
            least = here;
        }
    }
    for (int number = 0; number < std::ssize(entries_) && best < 0 && !asked.in_order; ++number) {
        Entry& entry = entries_[number];
        const auto both = joined(entry.colours, asked.best);
        if (entry.in_order || !both) continue;
        entry.colours = *both;
        best = number;
    }
    if (best < 0) {
        best = static_cast<int>(entries_.size());
        entries_.push_back({asked.best, asked.in_order});
    }
    granted_[wish] = best;
}

std::vector<int> PalettePool::granted_to(int actor) const {
    std::vector<int> numbers;
    for (std::size_t wish = 0; wish < wishes_.size(); ++wish) {
        if (wishes_[wish].actor == actor) numbers.push_back(granted_[wish]);
    }
    return numbers;
}

OpenPalette PalettePool::palette(int number) const {
    const Entry& entry = entries_[number];
    if (entry.in_order) return entry.colours;
    OpenPalettes alone = kOpenPalettes;
    alone[0] = entry.colours;
    return in_order_of_lightness(alone, kOpenPalettes, *colours_)[0];
}

bool PalettePool::merge_two(const std::vector<int>& numbers, const std::vector<bool>& movable) {
    std::map<int, std::vector<std::size_t>> users;
    for (std::size_t wish = 0; wish < wishes_.size(); ++wish) {
        if (movable[wishes_[wish].actor]) users[granted_[wish]].push_back(wish);
    }
    std::optional<std::pair<int, int>> best;
    float least = kBearableLoss;
    for (const int from : numbers) {
        for (const int to : numbers) {
            float worst = from == to ? kCannotServe : 0;
            for (const std::size_t wish : users[from]) {
                if (worst < least) worst = std::max(worst, loss(wish, entries_[to], least));
            }
            if (worst >= least) continue;
            best = {from, to};
            least = worst;
        }
    }
    if (!best) return false;
    for (const std::size_t wish : users[best->first]) granted_[wish] = best->second;
    return true;
}

}  // namespace mmc3kit::pipeline

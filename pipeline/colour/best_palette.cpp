// Every triple of colours is weighed. The cost by nearest colours is a floor under the true one and
// far cheaper, so few triples need the true one.
#include <algorithm>

#include "pipeline/colour/palette_search.hpp"

namespace mmc3kit::pipeline {
namespace {

// In art of many shades the floor is far below the cost, and says little about the last triples.
constexpr std::size_t kMostTriplesMapped = 1500;

}  // namespace

OpenPalette best_palette(const Swatch& swatch) {
    const std::vector<int> start = swatch.best_colours({}, 3);
    OpenPalette best{start[0], start[1], start[2]};
    float least = swatch.map_to(best).cost;
    const std::vector<int>& usable = usable_colours();
    std::vector<std::pair<float, OpenPalette>> hopeful;
    for (std::size_t a = 0; a < usable.size(); ++a) {
        for (std::size_t b = a + 1; b + 1 < usable.size(); ++b) {
            const auto floors = swatch.nearest_costs_adding(std::array{usable[a], usable[b]});
            for (std::size_t c = b + 1; c < usable.size(); ++c) {
                if (floors[usable[c]] < least)
                    hopeful.push_back({floors[usable[c]], {usable[a], usable[b], usable[c]}});
            }
        }
    }
    std::sort(hopeful.begin(), hopeful.end());
    hopeful.resize(std::min(hopeful.size(), kMostTriplesMapped));
    for (const auto& [floor, triple] : hopeful) {
        if (floor >= least) break;
        if (const float cost = swatch.map_to(triple).cost; cost < least) {
            best = triple;
            least = cost;
        }
    }
    // A colour that nothing takes leaves room for another actor's.
    const unsigned taken = swatch.places_taken(swatch.map_to(best));
    for (int place = 0; place < 3; ++place) {
        if ((taken >> place & 1) == 0) best[place] = kOpenColour;
    }
    return best;
}

}  // namespace mmc3kit::pipeline

#include "pipeline/background/vivid_inks.hpp"

#include "pipeline/colour/swatch.hpp"

namespace mmc3kit::pipeline {
namespace {

// Four palettes hold 13, but blocks of different palettes need some of the same.
constexpr int kVividColours = 10;

}  // namespace

void make_inks_vivid(Canvas& canvas, const NesColours& colours) {
    std::vector<Ink>& inks = canvas.art.inks;
    if (inks.size() < 2 || inks.back().colour >= 0) return;
    InkTally tally(inks.size());
    for (std::size_t i = 0; i < canvas.blocks.size(); ++i) canvas.tally_block(i, tally);
    // A swatch lightens dark art, so that a sprite stands out, which ground should not. It spares
    // inks that were picked as NES colours.
    std::vector<Ink> untoned = inks;
    for (Ink& ink : untoned) ink.colour = colours.nearest(ink.lab);
    const Swatch whole(untoned, tally, colours, true);
    const std::vector<int> chosen = whole.best_colours({}, kVividColours);
    const InkMap map = whole.map_to(chosen);
    for (std::size_t ink = 1; ink < inks.size(); ++ink)
        inks[ink].lab = colours.lab(chosen[map.place[ink]]);
}

}  // namespace mmc3kit::pipeline

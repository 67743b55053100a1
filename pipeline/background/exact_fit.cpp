#include "pipeline/background/exact_fit.hpp"

#include <bit>
#include <utility>

#include "pipeline/colour/paint.hpp"

namespace mmc3kit::pipeline {
namespace {

ColourSet without_backdrop(ColourSet colours, std::optional<int> backdrop) {
    return backdrop ? colours & ~(ColourSet{1} << *backdrop) : colours;
}

std::optional<ExactFit> meet_claims(const std::vector<const ExactClaim*>& claims,
                                    const std::vector<std::optional<int>>& backdrops,
                                    const OpenPalettes& given) {
    for (const std::optional<int> backdrop : backdrops) {
        std::vector<ColourNeed> needs;
        bool possible = true;
        for (const ExactClaim* claim : claims) {
            for (const ColourSet colours : claim->block_colours) {
                needs.push_back(
                    {without_backdrop(colours, backdrop), claim->canvas->entry.palettes});
                possible = possible && std::popcount(needs.back().colours) <= 3;
            }
        }
        if (!possible) continue;
        if (const auto palettes = exact_palettes(std::move(needs), given))
            return ExactFit{backdrop, *palettes, claims};
    }
    return std::nullopt;
}

}  // namespace

ExactClaim::ExactClaim(Canvas& claimant, std::vector<int> colours)
    : canvas(&claimant), colour_of_ink(std::move(colours)) {
    for (const Rect& block : claimant.blocks) {
        ColourSet& set = block_colours.emplace_back();
        claimant.for_each_ink(
            block, [&](int, int, int ink) { set |= ColourSet{1} << colour_of_ink[ink]; });
    }
}

void ExactClaim::paint(std::optional<int> backdrop, const OpenPalettes& palettes) const {
    std::vector<PaletteMask> holders;
    std::array<int, kPaletteCount> votes{};
    for (const ColourSet colours : block_colours) {
        PaletteMask& mask = holders.emplace_back();
        for (int p = 0; p < kPaletteCount; ++p) {
            mask[p] = canvas->entry.palettes[p] &&
                      (without_backdrop(colours, backdrop) & ~colours_in(palettes[p])) == 0;
            votes[p] += mask[p] ? 1 : 0;
        }
    }
    // The most useful palette wins, so that equal drawings come out as equal tiles.
    for (std::size_t i = 0; i < canvas->blocks.size(); ++i) {
        int best = -1;
        for (int p = 0; p < kPaletteCount; ++p) {
            if (holders[i][p] && (best < 0 || votes[p] > votes[best])) best = p;
        }
        canvas->palette_of_block.push_back(best);
        canvas->for_each_ink(canvas->blocks[i], [&](int x, int y, int ink) {
            if (colour_of_ink[ink] != backdrop)
                canvas->values.at(x, y) = value_in(palettes[best], colour_of_ink[ink]);
        });
    }
}

std::optional<ExactFit> meet_all_claims(const std::vector<ExactClaim>& claims,
                                        const std::vector<std::optional<int>>& backdrops,
                                        const OpenPalettes& given) {
    std::vector<const ExactClaim*> all;
    all.reserve(claims.size());
    for (const ExactClaim& claim : claims) all.push_back(&claim);
    return meet_claims(all, backdrops, given);
}

ExactFit meet_first_claims(const std::vector<ExactClaim>& claims,
                           const std::vector<std::optional<int>>& backdrops,
                           const OpenPalettes& given) {
    ExactFit fit{backdrops.front(), given};
    for (const ExactClaim& claim : claims) {
        std::vector<const ExactClaim*> more = fit.met;
        more.push_back(&claim);
        if (auto wider = meet_claims(more, backdrops, given)) fit = std::move(*wider);
    }
    return fit;
}

}  // namespace mmc3kit::pipeline

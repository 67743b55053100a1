// Backgrounds that keep every colour: which of a family can, under which palettes.
#pragma once

#include <optional>
#include <vector>

#include "pipeline/background/canvas.hpp"
#include "pipeline/colour/palette_search.hpp"

namespace mmc3kit::pipeline {

/// What a canvas asks of the palettes if each ink is to have a given colour.
struct ExactClaim {
    Canvas* canvas = nullptr;
    std::vector<int> colour_of_ink;
    std::vector<ColourSet> block_colours;  ///< The backdrop's among them.

    ExactClaim(Canvas& claimant, std::vector<int> colours);
    /// Fills in the canvas. The palettes must meet the claim.
    void paint(std::optional<int> backdrop, const OpenPalettes& palettes) const;
};

struct ExactFit {
    std::optional<int> backdrop;
    OpenPalettes palettes;  ///< Entries that no claim needs stay open.
    std::vector<const ExactClaim*> met;
};

/// Palettes that meet all the claims, with the first backdrop that allows it.
std::optional<ExactFit> meet_all_claims(const std::vector<ExactClaim>& claims,
                                        const std::vector<std::optional<int>>& backdrops,
                                        const OpenPalettes& given);

/// Palettes that meet some of them. No claim is given up for the sake of later ones.
ExactFit meet_first_claims(const std::vector<ExactClaim>& claims,
                           const std::vector<std::optional<int>>& backdrops,
                           const OpenPalettes& given);

}  // namespace mmc3kit::pipeline

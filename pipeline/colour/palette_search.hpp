// Fills the open entries of four palettes, for sprites and for backgrounds alike.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "pipeline/colour/swatch.hpp"
#include "pipeline/manifest/manifest.hpp"

namespace mmc3kit::pipeline {

/// A bit for each canonical NES colour.
using ColourSet = std::uint64_t;

/// Colours that must all be in one palette.
struct ColourNeed {
    ColourSet colours = 0;
    PaletteMask allowed = kAnyPalette;
};

/// Art that takes whichever allowed palette serves it best.
struct PaletteClient {
    Swatch swatch;
    PaletteMask allowed = kAnyPalette;
};

ColourSet colours_in(const OpenPalette& palette);

/// The entries that are not open.
std::vector<int> set_colours(const OpenPalette& palette);

/// Palettes that meet every need, if there are any. Entries that nothing needs stay open.
std::optional<OpenPalettes> exact_palettes(std::vector<ColourNeed> needs,
                                           const OpenPalettes& given);

/// The palettes of the least total cost that a seeded local search finds. Every palette also offers
/// `backdrop`, if there is one. Palettes that no client takes stay as given.
OpenPalettes nearest_palettes(const std::vector<PaletteClient>& clients, const OpenPalettes& given,
                              std::optional<int> backdrop);

/// The three colours that serve some art best, of all the NES's.
OpenPalette best_palette(const Swatch& swatch);

/// Puts the entries that were open in `given` in order from dark to light, so that recoloured
/// copies of a drawing come out as the same tiles.
OpenPalettes in_order_of_lightness(OpenPalettes chosen, const OpenPalettes& given,
                                   const NesColours& colours);

/// Open entries become black, and open palettes after the first `at_least` and the last used one
/// go.
std::vector<Palette> closed_palettes(const OpenPalettes& palettes, std::size_t at_least = 1);

/// An NES colour for each ink of each art: the one picked from a table, or else the nearest that no
/// other ink of the same art has. Empty if there are too many colours for four palettes to hold.
std::vector<std::vector<int>> distinct_colours(const std::vector<const std::vector<Ink>*>& arts,
                                               const NesColours& colours,
                                               const std::vector<bool>& vivid);

}  // namespace mmc3kit::pipeline

// A pack in figures, and in a few lines for the terminal.
#pragma once

#include <string>

#include "pipeline/pack.hpp"

namespace mmc3kit::pipeline {

/// The most sprites that the frame puts on one scanline.
int sprites_on_a_line(const Frame& frame, int sprite_height);

/// "R2=4 R3=5 R4=free R5=free"
std::string slots_text(const Scene& scene, int first_bank);

/// The actors that have this palette as their own.
std::vector<std::string> users_of(const Layout& layout, const Palette& palette);

/// Two lines: what the pack holds, and how much room that takes.
std::vector<std::string> headline(const Pack& pack);

/// The headline, the palettes, each bank's fill, each scene's slots and the actors that lost most.
/// Unless `complete`, long lists are cut short.
std::string summary_text(const Pack& pack, bool complete);

/// "48x40 cells, 31 metatiles, 90 tiles, 212 walls, 1 point".
std::string map_text(const Map& map);

}  // namespace mmc3kit::pipeline

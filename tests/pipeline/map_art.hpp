// Small maps for the tests, and what the NES would show of a packed one.
#pragma once

#include <string>
#include <vector>

#include "tests/pipeline/art.hpp"

namespace mmc3kit::pipeline {

/// Tile `number` of tiles.png, from 1. No two are alike, and none is symmetric.
Image map_tile(int number, int side = 16);

/// The text of a .tmx with such cells, which has four tiles from tiles.png, of which the second has
/// the property `wall` and the third the class `water`.
std::string tmx(Size size, const std::string& layers, int side = 16);
std::string csv_layer(Size size, const std::string& cells,
                      const std::string& attributes = "name='a'");

/// Has that text as world.tmx, tiles.png, and a manifest with [maps.world] and `keys`.
Art map_art(const std::string& text, const std::string& keys = "", int side = 16);

Colours decoded(const Pack& pack, const Map& map);
/// A line for each row: '#' for a wall, else the other flags as a digit, or '.' for none.
std::string flags_drawn(const Map& map);

}  // namespace mmc3kit::pipeline

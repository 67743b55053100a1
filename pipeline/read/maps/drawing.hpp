// A map of Tiled's, drawn as Tiled shows it.
#pragma once

#include "pipeline/read/maps/collage.hpp"
#include "pipeline/read/maps/map_files.hpp"

namespace mmc3kit::pipeline {

/// Leaves out layers that are invisible or answer to a name in `hidden`, and objects that have a
/// name, which are points. Throws InputError.
MapLooks draw_tiled_map(const TiledMap& map, const MapGrid& grid, const TiledTags& hidden,
                        MapFiles& files, Notes& notes);

/// The top left of a cell, in the map's pixels.
Point corner_of(const TiledMap& map, const TiledLayer& layer, Point cell);

/// The top left of an object's box, from its position and before its rotation.
TiledCorner box_start(const TiledMap& map, const TiledObject& object);

bool share_a_tag(const TiledTags& few, const TiledTags& many);

}  // namespace mmc3kit::pipeline

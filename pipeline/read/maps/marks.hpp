// What a map says besides how it looks: the flags of each place, and named points.
#pragma once

#include "pipeline/read/maps/map_art.hpp"
#include "pipeline/read/maps/tiled.hpp"

namespace mmc3kit::pipeline {

inline constexpr std::int64_t kMaxShapeTests = 200'000'000;

/// What marks walls if the manifest does not say.
inline constexpr std::array kUsualWallNames{
    "wall",       "walls",    "solid",   "solids",    "collision", "collides",   "collisions",
    "collidable", "collider", "blocked", "colliders", "obstacle",  "impassable", "obstacles"};

/// A tile object that is called "wall", or after a flag, is scenery and no point.
void unname_scenery(TiledMap& map, const MapEntry& entry);

/// Sets `bit` in `flags` wherever a tile, a layer or an object answers to one of `tags`. Returns
/// the number of places that small cells cover only in part, which are marked as a whole.
int mark_tagged(const TiledMap& map, const MapGrid& grid, const TiledTags& tags, std::uint8_t bit,
                Raster<std::uint8_t>& flags);

/// The same where a mask, stretched over `whole`, is opaque; or is light, if it is all opaque.
void mark_masked(const Image& mask, const Rect& whole, const MapGrid& grid, std::uint8_t bit,
                 Raster<std::uint8_t>& flags);

/// Every tag of a tile, a layer or an object.
TiledTags all_tags(const TiledMap& map);

/// The named objects, except the shapes that mark one of `flag_tags`.
std::vector<MapPoint> find_points(const TiledMap& map, const MapGrid& grid,
                                  const TiledTags& flag_tags, Notes& notes);

}  // namespace mmc3kit::pipeline

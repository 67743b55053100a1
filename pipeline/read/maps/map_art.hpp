// A map as the later stages see it. Its source's picture is a column of blocks of 16x16 pixels: one
// for each way in which a place of the map can look and be flagged.
#pragma once

#include <string>
#include <vector>

#include "pipeline/layout/image.hpp"
#include "pipeline/layout/map.hpp"

namespace mmc3kit::pipeline {

/// How metatiles lie on the map as it was drawn.
struct MapGrid {
    Rect area;                                 ///< What is taken, in the source's pixels.
    Size block{kMetatileSide, kMetatileSide};  ///< The source's pixels to a metatile.

    Size size() const {
        return {divide_up(area.width, block.width), divide_up(area.height, block.height)};
    }
};

struct MapBlock {
    std::uint8_t flags = 0;
    int uses = 0;
    Point first;  ///< The column and row of its first use.
};

struct MapArt {
    std::string name;
    MapGrid grid;
    std::vector<MapBlock> blocks;
    Raster<int> cells;  ///< The block at each place.
    std::vector<std::string> flag_names;
    std::vector<MapPoint> points;

    /// A map that does not fill the screen ends with a clear block that no cell uses.
    bool has_padding() const { return blocks.back().uses == 0; }

    /// Where a pixel of the column of blocks first appears in the source.
    Point place_of(Point pixel) const {
        const Point first = blocks[pixel.y / kMetatileSide].first;
        return {
            grid.area.x + (first.x * kMetatileSide + pixel.x) * grid.block.width / kMetatileSide,
            grid.area.y + (first.y * kMetatileSide + pixel.y % kMetatileSide) * grid.block.height /
                              kMetatileSide};
    }
};

}  // namespace mmc3kit::pipeline

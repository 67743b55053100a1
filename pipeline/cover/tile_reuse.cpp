#include "pipeline/cover/tile_reuse.hpp"

#include "pipeline/cover/tile_sharer.hpp"

namespace mmc3kit::pipeline {
namespace {

template <int Height>
std::vector<CoveredFrame> share_tiles_once(std::span<const Cutout> cutouts,
                                           const PatternSet& elsewhere) {
    TileSharer<Height> sharer;
    for (const Pattern& pattern : elsewhere) sharer.remember(pattern);
    return sharer.share(cutouts);
}

}  // namespace

Silhouette silhouette_of(const Raster<std::uint8_t>& values) {
    Silhouette rows(values.height);
    for (int y = 0; y < values.height; ++y) {
        std::uint64_t row = 0;
        for (int x = 0; x < values.width; ++x) row |= std::uint64_t{values.at(x, y) != 0} << x;
        rows[y] = row;
    }
    return rows;
}

std::vector<CoveredFrame> share_tiles(std::span<const Cutout> cutouts, int height,
                                      const PatternSet& elsewhere) {
    return height == 8 ? share_tiles_once<8>(cutouts, elsewhere)
                       : share_tiles_once<16>(cutouts, elsewhere);
}

}  // namespace mmc3kit::pipeline

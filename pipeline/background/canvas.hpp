// A background on its way from picture to tiles.
#pragma once

#include <cmath>
#include <vector>

#include "pipeline/colour/swatch.hpp"
#include "pipeline/cover/pattern.hpp"
#include "pipeline/fit/inks.hpp"

namespace mmc3kit::pipeline {

struct Canvas {
    BackgroundEntry entry;
    SourceFrame frame;  ///< Padded to whole cells.
    bool screen = false;
    InkedArt art;              ///< One picture.
    std::vector<Rect> blocks;  ///< The areas that have one palette each, in reading order.

    std::vector<int> palette_of_block;
    Raster<std::uint8_t> values;

    const InkPicture& picture() const { return art.pictures[0]; }
    /// If any, it came painted.
    const PpuArt* ppu_art() const { return frame.source->ppu_art.get(); }
    /// If any, the blocks are a map's, and are no neighbours of each other.
    const MapArt* map_art() const { return frame.source->map_art.get(); }
    int uses_of(std::size_t block) const {
        return map_art() != nullptr ? map_art()->blocks[block].uses : 1;
    }
    /// Less than in proportion, or a field of grass would outvote the only door.
    static float weight_of(float uses) { return std::sqrt(uses); }
    /// Adds a block as often as it weighs.
    void tally_block(std::size_t block, InkTally& tally) const;
    /// Those of `values`, in reading order.
    std::vector<Pattern> tiles_in(const Rect& area) const;

    /// Calls `visit(x, y, ink)` for the opaque pixels of a block.
    template <class Visit>
    void for_each_ink(const Rect& block, Visit visit) const {
        for (int y = block.y; y < block.bottom(); ++y) {
            for (int x = block.x; x < block.right(); ++x) {
                if (const int ink = picture().at(x, y); ink != 0) visit(x, y, ink);
            }
        }
    }
};

struct BackgroundColours {
    int backdrop = kNesBlack;
    std::vector<Palette> palettes;
};

/// Chooses the backdrop and palettes of backgrounds that share them, and fills in each canvas's
/// `palette_of_block` and `values`.
BackgroundColours colour_canvases(std::vector<Canvas>& canvases, const Context& context);

}  // namespace mmc3kit::pipeline

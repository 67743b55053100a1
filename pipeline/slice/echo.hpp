// How much a picture resembles itself when it is moved. A sheet does so at the distance between
// its frames, even where they touch.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include "pipeline/layout/image.hpp"

namespace mmc3kit::pipeline {

/// Pixels of art that land on art, and those among them that land on their own colour.
struct Overlap {
    int shape = 0;
    int colour = 0;
};

class Echo {
public:
    Echo(const Image& image, Rgba ground);

    /// With the picture moved to the right, or else down.
    Overlap at(int distance, bool across);

private:
    /// 64 pixels of a row: which are art, and then four bits of a hash of each one's colour.
    using Planes = std::array<std::uint64_t, 5>;

    Planes span_at(int x, int y) const;

    Raster<Planes> words_;
    std::vector<Point> drawn_;  // the words that hold art
    std::map<std::pair<int, bool>, Overlap> known_;
};

}  // namespace mmc3kit::pipeline

// Pictures laid over each other on a map. Places with the same pictures are drawn only once, so a
// large map costs little more than its different places.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <string>
#include <vector>

#include "pipeline/read/maps/map_art.hpp"

namespace mmc3kit::pipeline {

inline constexpr std::int64_t kMaxCollageParts = 16'000'000;
inline constexpr std::int64_t kMaxCollagePixels = 500'000'000;

/// Part of a picture, which must outlive it, as it is to appear.
struct Decal {
    const Image* image = nullptr;
    Rect part;
    Size size;                ///< After flipping and stretching.
    std::uint32_t flips = 0;  ///< Tiled's bits.
    std::array<float, 4> tint{1, 1, 1, 1};
};

struct MapLooks {
    std::vector<Image> pictures;  ///< Each of 16x16 pixels, and no two the same.
    Raster<int> cells;
};

/// Throws InputError, which starts with `file_name`, past the limits.
class Collage {
public:
    Collage(const MapGrid& grid, std::string file_name);

    int add(const Decal& decal);
    /// Lays it over what is there, with its top left at a pixel of the source.
    void put(int decal, Point at);
    MapLooks looks(Rgba ground) const;

private:
    struct Part {
        int decal;
        int x;  // from the top left of its place
        int y;
        auto operator<=>(const Part&) const = default;
    };

    Image draw(const std::vector<Part>& parts, Size shown, Rgba ground, std::int64_t& work) const;

    MapGrid grid_;
    std::string file_name_;
    std::vector<Decal> decals_;
    Size size_;
    std::vector<std::vector<Part>> parts_;  // of each place, in rows
    std::int64_t part_count_ = 0;
};

}  // namespace mmc3kit::pipeline

#include "pipeline/read/maps/marks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "pipeline/manifest/names.hpp"
#include "pipeline/read/maps/drawing.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr int kEllipseCorners = 24;
constexpr int kLightSum = 3 * 128;

bool is_dot(const TiledObject& object) {
    return object.corners.empty() && object.size.x == 0 && object.size.y == 0;
}

/// In metatiles from the map's top left.
TiledCorner on_grid(const MapGrid& grid, const TiledLayer& layer, TiledCorner at) {
    return {(at.x + layer.offset.x - grid.area.x) / grid.block.width,
            (at.y + layer.offset.y - grid.area.y) / grid.block.height};
}

/// From the object's position, and before its rotation.
std::vector<TiledCorner> outline_of(const TiledMap& map, const TiledObject& object) {
    if (!object.corners.empty()) return object.corners;
    const auto [x, y] = box_start(map, object);
    const auto [width, height] = object.size;
    if (object.shape != TiledObject::Shape::kEllipse)
        return {{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}};
    std::vector<TiledCorner> corners;
    for (int i = 0; i < kEllipseCorners; ++i) {
        const TiledCorner unit = TiledObject{.degrees = 360.0 * i / kEllipseCorners}.placed({1, 0});
        corners.push_back({width * (1 + unit.x) / 2, height * (1 + unit.y) / 2});
    }
    return corners;
}

std::pair<TiledCorner, TiledCorner> extent_of(const std::vector<TiledCorner>& corners) {
    const auto [left, right] = std::ranges::minmax(corners, {}, &TiledCorner::x);
    const auto [top, bottom] = std::ranges::minmax(corners, {}, &TiledCorner::y);
    return {{left.x, top.y}, {right.x, bottom.y}};
}

bool encloses(const std::vector<TiledCorner>& corners, double x, double y) {
    bool inside = false;
    TiledCorner a = corners.back();
    for (const TiledCorner& b : corners) {
        if ((a.y >= y) != (b.y >= y) && x <= a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y))
            inside = !inside;
        a = b;
    }
    return inside;
}

class ShapeMarker {
public:
    ShapeMarker(Raster<std::uint8_t>& flags, std::uint8_t bit) : flags_(flags), bit_(bit) {}

    /// A shape takes the places whose middles it holds. One that is thinner than a metatile might
    /// hold none, and so is taken as a line.
    void mark(const TiledObject& object, const std::vector<TiledCorner>& corners) {
        const auto [low, high] = extent_of(corners);
        const TiledCorner middle{(low.x + high.x) / 2, (low.y + high.y) / 2};
        if (object.shape == TiledObject::Shape::kLine) {
            for (std::size_t i = 1; i < corners.size(); ++i)
                mark_line(object, corners[i - 1], corners[i]);
        } else if (high.x - low.x >= 1 && high.y - low.y >= 1) {
            fill(object, corners);
        } else {
            const double x = std::max(high.x - low.x, 1.0) / 2;
            const double y = std::max(high.y - low.y, 1.0) / 2;
            fill(object, {{middle.x - x, middle.y - y},
                          {middle.x + x, middle.y - y},
                          {middle.x + x, middle.y + y},
                          {middle.x - x, middle.y + y}});
        }
    }

private:
    void spend(const TiledObject& object, double tests) {
        tests_ += tests;
        if (tests_ > kMaxShapeTests) {
            throw InputError(object.place +
                             ": the shapes are too many or too large; draw them as tiles");
        }
    }

    void fill(const TiledObject& object, const std::vector<TiledCorner>& corners) {
        const auto [low, high] = extent_of(corners);
        const auto within = [](double at, int most) {
            return static_cast<int>(std::clamp<double>(at, 0, most));
        };
        for (int y = within(low.y, flags_.height); y < within(high.y + 1, flags_.height); ++y) {
            for (int x = within(low.x, flags_.width); x < within(high.x + 1, flags_.width); ++x) {
                spend(object, static_cast<double>(corners.size()));
                if (encloses(corners, x + 0.5, y + 0.5)) flags_.at(x, y) |= bit_;
            }
        }
    }

    void mark_line(const TiledObject& object, TiledCorner from, TiledCorner to) {
        const double length = std::ceil(4 * std::hypot(to.x - from.x, to.y - from.y)) + 1;
        spend(object, length);
        for (int step = 0; step < length; ++step) {
            const double x = from.x + (to.x - from.x) * (step + 0.5) / length;
            const double y = from.y + (to.y - from.y) * (step + 0.5) / length;
            if (x >= 0 && y >= 0 && x < flags_.width && y < flags_.height)
                flags_.at(static_cast<int>(x), static_cast<int>(y)) |= bit_;
        }
    }

    Raster<std::uint8_t>& flags_;
    std::uint8_t bit_;
    double tests_ = 0;
};

bool marks_a_flag(const TiledLayer& layer, const TiledObject& object, const TiledTags& tags) {
    return !is_dot(object) && object.shape != TiledObject::Shape::kText &&
           (share_a_tag(tags, layer.tags) || share_a_tag(tags, object.tags));
}

}  // namespace

void unname_scenery(TiledMap& map, const MapEntry& entry) {
    TiledTags scenery;
    const std::vector<std::string> usual(kUsualWallNames.begin(), kUsualWallNames.end());
    for (const auto& names : {entry.walls.value_or(usual), entry.flags}) {
        for (const std::string& name : names) scenery.insert(identifier(name));
    }
    for (TiledLayer& layer : map.layers) {
        for (TiledObject& object : layer.objects) {
            if (object.tile != 0 && scenery.contains(object.name)) object.name.clear();
        }
    }
}

int mark_tagged(const TiledMap& map, const MapGrid& grid, const TiledTags& tags, std::uint8_t bit,
                Raster<std::uint8_t>& flags) {
    ShapeMarker shapes(flags, bit);
    // A bit for each quarter of a metatile, or for each half or the whole if cells are larger.
    const Size parts{grid.block.width > map.cell.width ? 2 : 1,
                     grid.block.height > map.cell.height ? 2 : 1};
    Raster<std::uint8_t> covered(flags.width, flags.height);
    for (const TiledLayer& layer : map.layers) {
        const bool whole_layer = share_a_tag(tags, layer.tags);
        for (const TiledCell& cell : layer.cells) {
            const TiledTile* tile = map.details_of(cell.tile);
            if (!whole_layer && (tile == nullptr || !share_a_tag(tags, tile->tags))) continue;
            const Point corner = corner_of(map, layer, cell.at);
            const Point middle{corner.x + map.cell.width / 2, corner.y + map.cell.height / 2};
            if (!grid.area.contains(middle.x, middle.y)) continue;
            const int x = (middle.x - grid.area.x) * parts.width / grid.block.width;
            const int y = (middle.y - grid.area.y) * parts.height / grid.block.height;
            covered.at(x / parts.width, y / parts.height) |=
                1 << (y % parts.height * parts.width + x % parts.width);
        }
        for (const TiledObject& object : layer.objects) {
            if (!marks_a_flag(layer, object, tags)) continue;
            std::vector<TiledCorner> corners = outline_of(map, object);
            for (TiledCorner& corner : corners)
                corner = on_grid(grid, layer, object.placed(corner));
            shapes.mark(object, corners);
        }
    }
    int partly = 0;
    for (std::size_t i = 0; i < covered.pixels.size(); ++i) {
        if (covered.pixels[i] == 0) continue;
        flags.pixels[i] |= bit;
        partly += covered.pixels[i] == (1 << parts.width * parts.height) - 1 ? 0 : 1;
    }
    return partly;
}

void mark_masked(const Image& mask, const Rect& whole, const MapGrid& grid, std::uint8_t bit,
                 Raster<std::uint8_t>& flags) {
    const bool has_clear =
        std::ranges::any_of(mask.pixels, [](Rgba pixel) { return pixel.a < kOpaqueAlpha; });
    const auto in_mask = [](std::int64_t pixel, int length, int mask_length) {
        return static_cast<int>(std::min<std::int64_t>(pixel, length - 1) * mask_length / length);
    };
    for (int row = 0; row < flags.height; ++row) {
        for (int column = 0; column < flags.width; ++column) {
            const int x = grid.area.x - whole.x + (2 * column + 1) * grid.block.width / 2;
            const int y = grid.area.y - whole.y + (2 * row + 1) * grid.block.height / 2;
            const Rgba pixel =
                mask.at(in_mask(x, whole.width, mask.width), in_mask(y, whole.height, mask.height));
            if (has_clear ? pixel.a >= kOpaqueAlpha : pixel.r + pixel.g + pixel.b >= kLightSum)
                flags.at(column, row) |= bit;
        }
    }
}

TiledTags all_tags(const TiledMap& map) {
    TiledTags tags;
    for (const TiledSet& set : map.sets) {
        for (const auto& [number, tile] : set.tiles)
            tags.insert(tile.tags.begin(), tile.tags.end());
    }
    for (const TiledLayer& layer : map.layers) {
        tags.insert(layer.tags.begin(), layer.tags.end());
        for (const TiledObject& object : layer.objects)
            tags.insert(object.tags.begin(), object.tags.end());
    }
    return tags;
}

std::vector<MapPoint> find_points(const TiledMap& map, const MapGrid& grid,
                                  const TiledTags& flag_tags, Notes& notes) {
    std::vector<MapPoint> points;
    const Size size = grid.size();
    for (const TiledLayer& layer : map.layers) {
        for (const TiledObject& object : layer.objects) {
            const bool is_tile = object.tile != 0;
            if (!is_tile && marks_a_flag(layer, object, flag_tags)) continue;
            const std::string name = object.name.empty() && is_dot(object) && !is_tile
                                         ? identifier(layer.name)
                                         : object.name;
            if (name.empty()) continue;
            if (is_tile)
                notes.assume(map.path,
                             "a tile object with a name or a class is a point, and is not drawn");
            const auto [low, high] = extent_of(outline_of(map, object));
            const TiledCorner at =
                on_grid(grid, layer, object.placed({(low.x + high.x) / 2, (low.y + high.y) / 2}));
            if (at.x < 0 || at.y < 0 || at.x > size.width || at.y > size.height) {
                notes.warn(fmt::format("{} in {}", name, map.path),
                           "lies outside the map, and is left out of its points");
                continue;
            }
            const auto pixel = [](double metatiles, int most) {
                return std::min<int>(std::lround(metatiles * kMetatileSide),
                                     most * kMetatileSide - 1);
            };
            points.push_back({name, {pixel(at.x, size.width), pixel(at.y, size.height)}});
        }
    }
    return points;
}

}  // namespace mmc3kit::pipeline

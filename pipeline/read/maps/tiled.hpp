// A map of Tiled's as plain values, with its outside tile sets and templates read in.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "pipeline/layout/image.hpp"
#include "pipeline/read/folder.hpp"

namespace mmc3kit::pipeline {

inline constexpr int kMaxTiledSide = 16384;  ///< In cells, and from the origin.
inline constexpr int kMaxTiledCellSide = 1024;
inline constexpr std::int64_t kMaxTiledCells = 8'000'000;  ///< Over all layers.
inline constexpr int kMaxTiledSets = 1024;
/// Described tiles, objects, corners and properties, each as often as it is used.
inline constexpr std::int64_t kMaxTiledDetails = 1'000'000;

inline constexpr std::uint32_t kTiledFlipH = 0x80000000;
inline constexpr std::uint32_t kTiledFlipV = 0x40000000;
/// Swaps x and y, before the other two apply.
inline constexpr std::uint32_t kTiledFlipDiagonal = 0x20000000;
inline constexpr std::uint32_t kTiledNumberBits = 0x0FFFFFFF;

/// The identifiers that something answers to: its name, its class, and its properties that are on.
using TiledTags = std::set<std::string>;

struct TiledImage {
    std::string path;  ///< From the sprites folder.
    std::string place;
    std::optional<Rgba> key;
};

struct TiledTile {
    std::string class_name;
    TiledTags tags;
    std::optional<TiledImage> image;  ///< In a collection of images.
    Rect part;                        ///< Of that image; empty for all.
    std::optional<int> first_frame;   ///< If it is animated.
};

struct TiledSet {
    std::uint32_t first_number = 1;
    std::string name;
    std::string fault;  ///< Why it could not be read, which matters only if a tile of it is used.
    Size tile;
    int margin = 0;
    int spacing = 0;
    Point offset;
    Point anchor{0, 2};  ///< Of its tiles as objects, in halves of their size.
    bool fills_cell = false;
    std::optional<TiledImage> image;
    std::map<int, TiledTile> tiles;  ///< Those of which anything is said.
};

struct TiledCorner {
    double x = 0;
    double y = 0;
};

struct TiledObject {
    enum class Shape { kRectangle, kEllipse, kPolygon, kLine, kText };

    std::string place;
    std::string name;  ///< An identifier: its name, else its class, else its tile's class.
    TiledTags tags;
    Shape shape = Shape::kRectangle;  ///< A point is a rectangle without a size.
    TiledCorner at;
    TiledCorner size;
    double degrees = 0;  ///< Clockwise about `at`.
    std::vector<TiledCorner> corners;
    std::uint32_t tile = 0;
    bool visible = true;

    /// A place that counts from `at` as if there were no rotation, on its layer.
    TiledCorner placed(TiledCorner local) const;
};

struct TiledCell {
    Point at;
    std::uint32_t tile = 0;
};

/// What its groups say is worked in.
struct TiledLayer {
    std::string name;
    std::string place;
    TiledTags tags;
    bool visible = true;
    TiledCorner offset;
    std::array<float, 4> tint{1, 1, 1, 1};  ///< Factors for red, green, blue and alpha.

    std::vector<TiledCell> cells;  ///< Those that are not empty, in the order of drawing.
    std::vector<TiledObject> objects;
    bool sorts_objects = true;
    std::optional<TiledImage> image;
    bool repeats_across = false;
    bool repeats_down = false;
};

struct TiledMap {
    std::string path;
    Size cell;
    Rect bounds;  ///< In cells. In an infinite map, round those that are used.
    std::optional<Rgba> ground;
    std::vector<TiledSet> sets;      ///< By their first numbers.
    std::vector<TiledLayer> layers;  ///< The lowest first.

    /// Null for a number that is in no set. Flip bits are ignored.
    const TiledSet* set_of(std::uint32_t tile) const;
    /// Null if nothing is said of it.
    const TiledTile* details_of(std::uint32_t tile) const;
};

/// Gives the file at a path from the sprites folder, with a `fault` if there is none.
using FileFinder = std::function<const ArtFile&(const std::string& path)>;

/// Throws InputError, and Failure for a map that is not orthogonal.
TiledMap read_tiled_map(const ArtFile& file, const FileFinder& find);

}  // namespace mmc3kit::pipeline

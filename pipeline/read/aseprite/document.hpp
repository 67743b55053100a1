// The chunks of an .aseprite file that decide its pictures, as Aseprite's "ase-file-specs" lays
// them out. Pixels stay compressed, and point into the file.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include "pipeline/read/aseprite/blend.hpp"
#include "pipeline/read/sheets/description.hpp"

namespace mmc3kit::pipeline {

inline constexpr std::string_view kAsepriteKind = "an Aseprite file";
inline constexpr int kMaxAsepriteLayers = 4096;
inline constexpr int kMaxAsepriteNesting = 32;

struct AseLayer {
    int parent = -1;     ///< The group that holds it.
    bool shown = false;  ///< It and all its groups are visible, and it is no reference layer.
    bool group = false;
    bool background = false;
    BlendMode mode = BlendMode::kNormal;
    int opacity = 255;
    std::uint32_t tileset = 0;
};

struct AseTileset {
    Size tile;
    std::uint32_t count = 0;
    ByteView data;  ///< Empty if the tiles lie in another file.
};

/// What the bits of a tilemap's cell mean.
struct AseTileBits {
    int bytes = 0;  ///< 0 for a cel of pixels.
    std::uint32_t number = 0;
    std::uint32_t flip_x = 0;
    std::uint32_t flip_y = 0;
    std::uint32_t flip_diagonal = 0;
};

/// A layer's picture in one frame. A linked cel is a copy of the one that it links to.
struct AseCel {
    Point at;
    int opacity = 255;
    int z_index = 0;
    Size size;  ///< In pixels, or in tiles.
    AseTileBits tiles;
    bool compressed = true;
    ByteView data;
};

struct AseFrame {
    int milliseconds = 0;
    std::map<int, AseCel> cels;                         ///< By layer.
    std::vector<std::pair<int, Rgba>> palette_changes;  ///< They hold for later frames too.
};

struct AseDocument {
    Size canvas;
    int pixel_bytes = 4;  ///< 1 is indexed, 2 is grey with alpha, and 4 is RGBA.
    int clear_index = 0;
    bool groups_blend = false;  ///< A group is drawn by itself, then with its own mode and opacity.
    std::vector<AseLayer> layers;  ///< From the bottom up; a group comes before what it holds.
    std::map<std::uint32_t, AseTileset> tilesets;
    std::vector<AseFrame> frames;
    std::vector<ListedTag> tags;
};

/// Throws InputError, without the file's name.
AseDocument parse_ase_document(ByteView bytes);

}  // namespace mmc3kit::pipeline

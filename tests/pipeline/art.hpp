// Draws small pieces of art, packs them in memory, and decodes the result without the pipeline.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "pipeline/pack.hpp"
#include "tests/common/catch.hpp"

namespace mmc3kit::pipeline {

using testing::has_text;
using Three = std::array<int, 3>;
/// NES colour numbers; kClear where nothing is drawn.
using Colours = Raster<int>;
inline constexpr int kClear = -1;
inline constexpr Three kFire{0x0F, 0x16, 0x27};
inline constexpr Three kIce{0x02, 0x21, 0x30};
inline constexpr Three kLeaf{0x09, 0x1A, 0x39};
inline constexpr Three kPlum{0x04, 0x14, 0x34};

Rgba nes(int colour);
/// Rows of '.', and of '1'-'3' for the three colours.
Image drawing(const std::vector<std::string>& rows, Three colours = kFire);
/// A solid rectangle of random pixels. No two seeds have a tile in common.
Image noise(int width, int height, unsigned seed, Three colours = kFire);
/// An outlined, speckled oval with a clear pixel all round it.
Image figure(int width, int height, unsigned seed, Three colours = kFire);
/// A figure in colours that are not the NES's: this one, a paler one, and a dark outline.
Image tinted(Rgba body, int side = 16);
Image placed(const Image& picture, Size canvas, Point at);
Image enlarged(const Image& picture, int scale);
Image mirrored(const Image& picture, bool across, bool down = false);
Image sheet_of(const std::vector<Image>& cells, int columns, int margin = 0, int spacing = 0);
Image on_ground(Image picture, Rgba ground);
/// A strip of different 16x16 frames: four tiles a frame.
Image solid_strip(int frames, unsigned seed);

struct Art {
    std::map<std::string, Bytes> files;
    std::string manifest;
    Notes notes;

    Art& add(const std::string& path, const Image& image);
    Art& add_text(const std::string& path, std::string_view text);
    Project project() const;
    Pack pack();
    /// Every note of the last pack(), a line each; warnings start with "warning: ".
    std::string said() const;
};

Pack pack_one(const Image& image, const std::string& manifest = "");

const Frame& first_frame(const Pack& pack, std::size_t actor = 0);
std::vector<Frame> frames_of(const Actor& actor);
/// "actor: animation*frames ...; ..."
std::string outline_of(const Pack& pack);
int used_tiles(const Pack& pack);

Colours decoded(const Pack& pack, const Frame& frame, const std::vector<Palette>& palettes);
Colours decoded(const Pack& pack, const Frame& frame);
Colours decoded(const Pack& pack, const Background& item);
/// For a picture that is drawn in the built-in table's colours.
Colours colours_of(const Image& image);

}  // namespace mmc3kit::pipeline

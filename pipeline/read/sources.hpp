// Files become pictures: every image decoded, each with the frames that it or its sheet lists.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "pipeline/layout/image.hpp"
#include "pipeline/notes.hpp"
#include "pipeline/read/aseprite.hpp"
#include "pipeline/read/folder.hpp"
#include "pipeline/read/maps/map_art.hpp"
#include "pipeline/read/nexxt/ppu_art.hpp"

namespace mmc3kit::pipeline {

/// Pixels are opaque from this alpha on.
inline constexpr int kOpaqueAlpha = 128;

struct FilePart {
    std::string path;
    Rect rect;
};

struct Source {
    std::string path;  ///< For an entry of an atlas, the one that it would have if unpacked.
    Image image;       ///< Alpha is 255, or the whole pixel is 0.
    Raster<std::uint8_t> indices;  ///< Of an indexed file, if any `keep_indices` is set.
    bool has_clear = false;
    std::optional<Point> first_partial;  ///< A pixel whose alpha was neither 0 nor 255.
    std::optional<AsepriteSheet> sheet;
    std::string file;  ///< The image that it was taken from, if it is not all of one.
    std::shared_ptr<const PpuArt> ppu_art;  ///< If set, `image` only shows it.
    std::optional<Rgba> first_colour;       ///< That of index 0, in an indexed PNG or BMP.
    std::shared_ptr<const MapArt> map_art;  ///< If set, `image` is its column of blocks.

    /// Where the frame at `rect` of `image`, which is cell number `cell`, lies on disk.
    FilePart part_of_file(int cell, const Rect& rect) const;
    /// A pixel of `image` as its artist knows it: "pixel (3, 5)", or "frame 2, pixel (3, 5)".
    std::string pixel_text(Point at) const;
};

/// In natural order of their paths.  Throws one
/// InputError that lists every bad file, and decodes nothing if together they are too large.
std::vector<Source> decode_sources(const std::vector<ArtFile>& files, bool want_indices,
                                   Notes& notes, const Progress& progress);
/// The same, where the manifest has a say in which files are read and how atlases are taken.
std::vector<Source> decode_sources(const std::vector<ArtFile>& files, const Manifest& manifest,
                                   bool want_indices, Notes& notes, const Progress& progress);

/// The colour that stands for transparent in `source`, if any. Says so when it is a guess.
std::optional<Rgba> find_key_colour(const Source& source, const KeyColour& setting, Notes& notes);

/// A PNG with a mark by which chrpack knows it as its own.
Bytes with_chrpack_mark(Bytes png);
bool has_chrpack_mark(ByteView png);

}  // namespace mmc3kit::pipeline

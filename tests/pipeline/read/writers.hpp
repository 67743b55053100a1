// Writes small Aseprite files, GIFs and sheets' JSON for the readers' tests.
#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "tests/pipeline/art.hpp"

namespace mmc3kit::pipeline {

/// Numbers of `width` bytes each, low byte first.
Bytes little_endian(int width, std::initializer_list<std::int64_t> numbers);
Bytes joined(std::initializer_list<Bytes> parts);

/// The one source that `bytes` give under this name, with its indices.
Source source_from(const std::string& path, const Bytes& bytes);
/// Untrimmed.
Image frame_image(const Source& source, int frame);

struct AseLayerFields {
    int flags = 1;
    int type = 0;
    int level = 0;
    int mode = 0;
    int opacity = 255;
};

struct AseCelFields {
    int layer = 0;
    Point at;
    int opacity = 255;
    int z_index = 0;
};

/// Each call adds a chunk to the last frame.
class AseWriter {
public:
    explicit AseWriter(Size canvas, int depth = 32, int flags = 1, int clear_index = 0);

    AseWriter& frame(int milliseconds = 100);
    AseWriter& chunk(int type, const Bytes& data);
    AseWriter& layer(AseLayerFields fields = {});
    AseWriter& cel(AseCelFields fields, Size size, const Bytes& pixels);
    AseWriter& cel(AseCelFields fields, const Image& image);
    AseWriter& link(AseCelFields fields, int frame);
    AseWriter& tileset(Size tile, const Image& column);
    AseWriter& tilemap(AseCelFields fields, Size size, const Bytes& cells);
    AseWriter& tag(const std::string& name, int from, int to, int direction = 0, int repeat = 0);
    AseWriter& palette(int first, const std::vector<Rgba>& colours);
    Bytes bytes() const;

private:
    struct Frame {
        int milliseconds;
        std::vector<Bytes> chunks;
    };

    Bytes header_fields_;
    std::vector<Frame> frames_;
};

/// One layer, and a frame for each picture.
AseWriter ase_of(const std::vector<Image>& frames);

struct GifFrame {
    Image image;
    Point at;
    int delay = 10;
    int disposal = 2;
    bool interlaced = false;
};

/// Each frame has its own palette. `replays` below 0 leaves the looping block out.
Bytes gif_of(Size screen, const std::vector<GifFrame>& frames, int replays = 0);
Bytes gif_of(const std::vector<Image>& frames);

/// Aseprite's array form for a row of 16x16 frames. `meta` goes inside its "meta".
std::string sheet_json(const std::vector<std::string>& names, const std::string& meta);
std::string tag_json(const std::string& name, int from, int to, const std::string& more = "");

}  // namespace mmc3kit::pipeline

#include "tests/pipeline/read/writers.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>

#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

Bytes text_bytes(std::string_view text) { return {text.begin(), text.end()}; }

Bytes deflated(const Bytes& plain) {
    uLongf length = compressBound(plain.size());
    Bytes packed(length);
    REQUIRE(compress(packed.data(), &length, plain.data(), plain.size()) == Z_OK);
    packed.resize(length);
    return packed;
}

Bytes rgba_bytes(const Image& image) {
    Bytes bytes;
    for (const Rgba p : image.pixels) bytes.insert(bytes.end(), {p.r, p.g, p.b, p.a});
    return bytes;
}

Bytes with_length(const Bytes& rest) {
    return joined({little_endian(4, {std::ssize(rest) + 4}), rest});
}

Bytes cel_start(const AseCelFields& cel, int type) {
    return joined({little_endian(2, {cel.layer, cel.at.x, cel.at.y}),
                   little_endian(1, {cel.opacity}), little_endian(2, {type, cel.z_index}),
                   Bytes(5)});
}

/// With 7 bits a pixel and a reset every 100, each of LZW's codes is one plain byte.
Bytes gif_image(const GifFrame& frame) {
    constexpr int kColours = 128;
    const Image& image = frame.image;
    std::vector<int> rows;
    for (const auto& [first, step] : {std::pair{0, 8}, {4, 8}, {2, 4}, {1, 2}}) {
        for (int y = first; y < image.height; y += step) rows.push_back(y);
    }
    if (!frame.interlaced) std::ranges::sort(rows);
    std::vector<Rgba> palette{Rgba{}};
    Bytes codes;
    for (const int y : rows) {
        for (int x = 0; x < image.width; ++x) {
            if (codes.size() % 100 == 0) codes.push_back(kColours);
            const auto index = std::ranges::find(palette, image.at(x, y)) - palette.begin();
            if (index == std::ssize(palette)) palette.push_back(image.at(x, y));
            codes.push_back(index);
        }
    }
    codes.push_back(kColours + 1);
    const int transparent = std::ranges::count(image.pixels, Rgba{}) > 0 ? 1 : 0;
    Bytes bytes = joined({little_endian(1, {0x21, 0xF9, 4, frame.disposal << 2 | transparent}),
                          little_endian(2, {frame.delay, 0}),
                          {','},
                          little_endian(2, {frame.at.x, frame.at.y, image.width, image.height}),
                          little_endian(1, {frame.interlaced ? 0xC6 : 0x86})});
    palette.resize(kColours);
    for (const Rgba colour : palette) bytes.insert(bytes.end(), {colour.r, colour.g, colour.b});
    bytes.push_back(7);
    for (std::size_t i = 0; i < codes.size(); ++i) {
        if (i % 255 == 0) bytes.push_back(std::min<std::size_t>(255, codes.size() - i));
        bytes.push_back(codes[i]);
    }
    bytes.push_back(0);
    return bytes;
}

}  // namespace

Bytes little_endian(int width, std::initializer_list<std::int64_t> numbers) {
    Bytes bytes;
    for (const std::int64_t number : numbers) {
        for (int i = 0; i < width; ++i) bytes.push_back(number >> 8 * i);
    }
    return bytes;
}

Bytes joined(std::initializer_list<Bytes> parts) {
    Bytes all;
    for (const Bytes& part : parts) std::ranges::copy(part, std::back_inserter(all));
    return all;
}

Source source_from(const std::string& path, const Bytes& bytes) {
    Notes notes;
    return decode_sources({{path, bytes}}, true, notes, {}).at(0);
}

Image frame_image(const Source& source, int frame) {
    const AsepriteFrame& listed = source.sheet->frames.at(frame);
    return placed(source.image.crop(listed.rect), listed.size, listed.offset);
}

AseWriter::AseWriter(Size canvas, int depth, int flags, int clear_index)
    : header_fields_(joined({little_endian(2, {canvas.width, canvas.height, depth, flags, 0, 100}),
                             Bytes(8), little_endian(1, {clear_index}), Bytes(99)})) {}

AseWriter& AseWriter::frame(int milliseconds) {
    frames_.push_back({milliseconds, {}});
    return *this;
}

AseWriter& AseWriter::chunk(int type, const Bytes& data) {
    frames_.back().chunks.push_back(with_length(joined({little_endian(2, {type}), data})));
    return *this;
}

AseWriter& AseWriter::layer(AseLayerFields fields) {
    const auto [flags, type, level, mode, opacity] = fields;
    return chunk(0x2004, little_endian(2, {flags, type, level, 0, 0, mode, opacity, 0, 0, 0, 0}));
}

AseWriter& AseWriter::cel(AseCelFields fields, Size size, const Bytes& pixels) {
    return chunk(0x2005, joined({cel_start(fields, 2), little_endian(2, {size.width, size.height}),
                                 deflated(pixels)}));
}

AseWriter& AseWriter::cel(AseCelFields fields, const Image& image) {
    return cel(fields, image.size(), rgba_bytes(image));
}

AseWriter& AseWriter::link(AseCelFields fields, int frame) {
    return chunk(0x2005, joined({cel_start(fields, 1), little_endian(2, {frame})}));
}

AseWriter& AseWriter::tileset(Size tile, const Image& column) {
    const Bytes data = deflated(rgba_bytes(column));
    return chunk(0x2023, joined({little_endian(4, {0, 6, column.height / tile.height}),
                                 little_endian(2, {tile.width, tile.height}), Bytes(18),
                                 little_endian(4, {std::ssize(data)}), data}));
}

AseWriter& AseWriter::tilemap(AseCelFields fields, Size size, const Bytes& cells) {
    return chunk(0x2005,
                 joined({cel_start(fields, 3), little_endian(2, {size.width, size.height, 32}),
                         little_endian(4, {0x1FFFFFFF, 0x80000000, 0x40000000, 0x20000000}),
                         Bytes(10), deflated(cells)}));
}

AseWriter& AseWriter::tag(const std::string& name, int from, int to, int direction, int repeat) {
    return chunk(
        0x2018,
        joined({little_endian(2, {1, 0, 0, 0, 0, from, to}), little_endian(1, {direction}),
                little_endian(2, {repeat, 0, 0, 0, 0, 0, std::ssize(name)}), text_bytes(name)}));
}

AseWriter& AseWriter::palette(int first, const std::vector<Rgba>& colours) {
    Bytes data = little_endian(4, {256, first, first + std::ssize(colours) - 1, 0, 0});
    for (const Rgba c : colours) data.insert(data.end(), {0, 0, c.r, c.g, c.b, c.a});
    return chunk(0x2019, data);
}

Bytes AseWriter::bytes() const {
    Bytes file = joined({little_endian(2, {0xA5E0, std::ssize(frames_)}), header_fields_});
    for (const Frame& frame : frames_) {
        Bytes data =
            little_endian(2, {0xF1FA, std::ssize(frame.chunks), frame.milliseconds, 0, 0, 0});
        for (const Bytes& chunk : frame.chunks) std::ranges::copy(chunk, std::back_inserter(data));
        std::ranges::copy(with_length(data), std::back_inserter(file));
    }
    return with_length(file);
}

AseWriter ase_of(const std::vector<Image>& frames) {
    AseWriter writer(frames[0].size());
    writer.frame().layer().cel({}, frames[0]);
    for (std::size_t i = 1; i < frames.size(); ++i) writer.frame().cel({}, frames[i]);
    return writer;
}

Bytes gif_of(Size screen, const std::vector<GifFrame>& frames, int replays) {
    Bytes gif =
        joined({text_bytes("GIF89a"), little_endian(2, {screen.width, screen.height}), Bytes(3)});
    if (replays >= 0) {
        gif =
            joined({gif, text_bytes("!\xFF\x0BNETSCAPE2.0\x03\x01"), little_endian(3, {replays})});
    }
    for (const GifFrame& frame : frames) gif = joined({gif, gif_image(frame)});
    gif.push_back(';');
    return gif;
}

Bytes gif_of(const std::vector<Image>& frames) {
    std::vector<GifFrame> whole;
    whole.reserve(frames.size());
    for (const Image& image : frames) whole.push_back({image});
    return gif_of(frames[0].size(), whole);
}

std::string sheet_json(const std::vector<std::string>& names, const std::string& meta) {
    std::vector<std::string> frames;
    frames.reserve(names.size());
    for (const std::string& name : names) {
        frames.push_back(fmt::format(
            R"({{"filename": "{}", "frame": {{"x": {}, "y": 0, "w": 16, "h": 16}}, "duration": 100}})",
            name, 16 * frames.size()));
    }
    return fmt::format("{{\"frames\": [\n{}],\n\"meta\": {{{}}}}}\n", join(frames, ",\n"), meta);
}

std::string tag_json(const std::string& name, int from, int to, const std::string& more) {
    return fmt::format(R"({{"name": "{}", "from": {}, "to": {}{}{}}})", name, from, to,
                       more.empty() ? "" : ", ", more);
}

}  // namespace mmc3kit::pipeline

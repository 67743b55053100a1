// Aseprite's and LibreSprite's own files. Each frame is drawn as an export would show it.
#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>

#include "pipeline/read/aseprite/document.hpp"
#include "pipeline/read/formats/byte_reader.hpp"
#include "pipeline/read/formats/format.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr double kMaxInflatedBytes = 256.0 * kMiB;
constexpr double kBestDeflateRatio = 1032;
// Linked cels cost a few bytes each, however much they cover.
constexpr std::int64_t kDrawnPixelsOfAnyFile = 32'000'000;
constexpr std::int64_t kDrawnPixelsOfAByte = 4096;
constexpr std::int64_t kMaxDrawnPixels = 1'000'000'000;

class AsePainter {
public:
    AsePainter(const AseDocument& document, std::size_t file_bytes, Source& source)
        : document_(document),
          source_(source),
          work_left_(std::min<std::int64_t>(
              kMaxDrawnPixels, kDrawnPixelsOfAnyFile + kDrawnPixelsOfAByte * file_bytes)) {
        palette_.fill({0, 0, 0, 255});
    }

    void paint_frame(int number) {
        const AseFrame& frame = document_.frames[number];
        for (const auto& [index, colour] : frame.palette_changes) palette_[index] = colour;
        top_ = number * document_.canvas.height;
        members_.clear();
        for (const auto& [layer, cel] : frame.cels) {
            if (document_.layers[layer].shown && !document_.layers[layer].group)
                enlist(layer, &cel);
        }
        paint_group(-1, source_.image, top_);
    }

private:
    /// A layer or group that has something to show in this frame.
    struct Member {
        int layer;
        const AseCel* cel;  // null for a group

        auto place() const {
            const int z_index = cel != nullptr ? cel->z_index : 0;
            return std::pair(layer + z_index, z_index);
        }
    };

    void enlist(int layer, const AseCel* cel) {
        const int group = document_.groups_blend ? document_.layers[layer].parent : -1;
        if (group >= 0 && !members_.contains(group)) enlist(group, nullptr);
        members_[group].push_back({layer, cel});
    }

    void paint_group(int group, Image& onto, int top) {
        std::vector<Member>& members = members_[group];
        std::ranges::sort(members, {}, &Member::place);
        const Size canvas = document_.canvas;
        for (const Member& member : members) {
            const AseLayer& layer = document_.layers[member.layer];
            if (member.cel != nullptr) {
                paint_cel(layer, *member.cel, onto, top);
                continue;
            }
            spend(canvas);
            Image apart(canvas.width, canvas.height);
            paint_group(member.layer, apart, 0);
            Rgba* below = &onto.at(0, top);
            for (const Rgba above : apart.pixels) {
                *below = blend(*below, above, layer.opacity, layer.mode);
                ++below;
            }
        }
    }

    void paint_cel(const AseLayer& layer, const AseCel& cel, Image& onto, int top) {
        const int pixel_bytes = document_.pixel_bytes;
        const bool tiled = cel.tiles.bytes > 0;
        const AseTileset* tileset = tiled ? &tileset_of(layer) : nullptr;
        const Size unit = tiled ? tileset->tile : Size{1, 1};
        const auto end = [](int start, int count, int step, int limit) {
            return static_cast<int>(
                std::min<std::int64_t>(limit, start + std::int64_t{count} * step));
        };
        Rect area{std::max(0, cel.at.x), std::max(0, cel.at.y)};
        area.width = end(cel.at.x, cel.size.width, unit.width, document_.canvas.width) - area.x;
        area.height = end(cel.at.y, cel.size.height, unit.height, document_.canvas.height) - area.y;
        if (area.empty()) return;
        spend(area.size());

        const double cells = 1.0 * cel.size.width * cel.size.height;
        const double bytes = cells * (tiled ? cel.tiles.bytes : pixel_bytes);
        const ByteView data =
            cel.compressed
                ? inflated(cel.data, bytes)
                : ByteReader(cel.data, kAsepriteKind).take(static_cast<std::size_t>(bytes));
        const ByteView tiles = tiled ? inflated(tileset->data, 1.0 * tileset->count * unit.width *
                                                                   unit.height * pixel_bytes)
                                     : ByteView{};
        const int opacity = scale_by(cel.opacity, layer.opacity);
        for (int y = area.y; y < area.bottom(); ++y) {
            for (int x = area.x; x < area.right(); ++x) {
                const Point within{x - cel.at.x, y - cel.at.y};
                const std::uint8_t* stored =
                    tiled ? tile_pixel(cel, data, *tileset, tiles, within)
                          : &data[(std::size_t{1} * within.y * cel.size.width + within.x) *
                                  pixel_bytes];
                if (stored == nullptr) continue;
                const Rgba colour = colour_of(stored, layer.background);
                onto.at(x, top + y) = blend(onto.at(x, top + y), colour, opacity, layer.mode);
                if (!source_.indices.pixels.empty() &&
                    scale_by(colour.a, opacity) >= kOpaqueAlpha) {
                    source_.indices.at(x, top_ + y) = *stored;
                }
            }
        }
    }

    const AseTileset& tileset_of(const AseLayer& layer) const {
        const auto found = document_.tilesets.find(layer.tileset);
        if (found == document_.tilesets.end() || found->second.data.empty()) {
            throw InputError("has a tilemap whose tiles lie in another file; export it as a sheet");
        }
        return found->second;
    }

    /// Null where the map has no tile.
    const std::uint8_t* tile_pixel(const AseCel& cel, ByteView map, const AseTileset& tileset,
                                   ByteView tiles, Point at) const {
        const auto [width, height] = tileset.tile;
        const std::size_t cell_number =
            std::size_t{1} * (at.y / height) * cel.size.width + at.x / width;
        const std::uint32_t cell =
            ByteReader(map.subspan(cell_number * cel.tiles.bytes), kAsepriteKind)
                .number(cel.tiles.bytes);
        const std::size_t tile = cell & cel.tiles.number;
        int x = at.x % width;
        int y = at.y % height;
        if ((cell & cel.tiles.flip_x) != 0) x = width - 1 - x;
        if ((cell & cel.tiles.flip_y) != 0) y = height - 1 - y;
        if ((cell & cel.tiles.flip_diagonal) != 0) std::swap(x, y);
        if (tile >= tileset.count || x >= width || y >= height) return nullptr;
        return &tiles[((tile * height + y) * width + x) * document_.pixel_bytes];
    }

    Rgba colour_of(const std::uint8_t* stored, bool background) const {
        if (document_.pixel_bytes == 4) return {stored[0], stored[1], stored[2], stored[3]};
        if (document_.pixel_bytes == 2) return {stored[0], stored[0], stored[0], stored[1]};
        return *stored == document_.clear_index && !background ? Rgba{} : palette_[*stored];
    }

    /// Each stream is inflated once, however many cels link to it. `size` is a product of
    /// untrusted numbers, which a double holds without overflow.
    ByteView inflated(ByteView stream, double size) {
        const ByteReader in(stream, kAsepriteKind);
        if (size > kBestDeflateRatio * static_cast<double>(stream.size())) {
            in.refuse("a cel lacks pixels");
        }
        Bytes& bytes = inflated_[stream.data()];
        if (!bytes.empty() || size == 0) return bytes;
        inflated_bytes_ += size;
        if (inflated_bytes_ > kMaxInflatedBytes) {
            throw UnfitFile(
                fmt::format("has over {} MiB of pixels in its layers; flatten or split it",
                            kMaxInflatedBytes / kMiB));
        }
        bytes.resize(static_cast<std::size_t>(size));
        uLongf length = bytes.size();
        if (uncompress(bytes.data(), &length, stream.data(), stream.size()) != Z_OK ||
            length != bytes.size()) {
            in.refuse("a cel's pixels cannot be unpacked");
        }
        return bytes;
    }

    void spend(Size area) {
        work_left_ -= std::int64_t{area.width} * area.height;
        if (work_left_ < 0)
            throw UnfitFile("has too many large layers to draw; flatten or crop it");
    }

    const AseDocument& document_;
    Source& source_;
    std::int64_t work_left_;
    double inflated_bytes_ = 0;
    std::map<const std::uint8_t*, Bytes> inflated_;
    std::array<Rgba, 256> palette_;
    std::map<int, std::vector<Member>> members_;  // by group; -1 is the top level
    int top_ = 0;
};

Source decode_aseprite_file(const Decoding& decoding) {
    const AseDocument document = parse_ase_document(decoding.file.bytes);
    const int frames = static_cast<int>(document.frames.size());
    Source source = decoding.blank_source(document.canvas, frames, document.pixel_bytes == 1);
    AsePainter painter(document, decoding.file.bytes.size(), source);
    for (int frame = 0; frame < frames; ++frame) painter.paint_frame(frame);
    // One frame without a tag may be a whole sheet, and is cut as any image is.
    if (frames == 1 && document.tags.empty()) return source;
    if (frames == 1)
        source.sheet = {.frames = {{.rect = source.image.bounds(), .size = document.canvas}}};
    for (int frame = 0; frame < frames; ++frame) {
        source.sheet->frames[frame].ticks = ticks_of(document.frames[frame].milliseconds);
    }
    source.sheet->tags = unroll_tags(document.tags);
    return source;
}

}  // namespace

SourceFormat aseprite_format() {
    return {.extensions = {".aseprite", ".ase"}, .decode = decode_aseprite_file};
}

}  // namespace mmc3kit::pipeline

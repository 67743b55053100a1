#include "pipeline/read/aseprite/document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "pipeline/read/formats/byte_reader.hpp"
#include "pipeline/read/formats/format.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kAseHeaderBytes = 128;
constexpr int kAseFrameMagic = 0xF1FA;
constexpr std::size_t kMaxAseCels = 1'000'000;

enum AseChunk {
    kAseOldPalette = 0x0004,
    kAseOldSixBitPalette = 0x0011,
    kAseLayer = 0x2004,
    kAseCel = 0x2005,
    kAseTags = 0x2018,
    kAsePalette = 0x2019,
    kAseTileset = 0x2023,
};

std::string read_ase_text(ByteReader& in) { return std::string(as_text(in.take(in.u16()))); }

/// A frame or a chunk, whose length counts its own four bytes.
ByteReader read_ase_block(ByteReader& in) {
    const std::uint32_t length = in.u32();
    if (length < 6) in.refuse("a chunk has no length");
    return in.part(length - 4);
}

class AseParser {
public:
    AseDocument run(ByteReader file) {
        ByteReader header = file.part(kAseHeaderBytes);
        header.take(6);
        const int frames = header.u16();
        document_.canvas = {header.u16(), header.u16()};
        const int depth = header.u16();
        const std::uint32_t flags = header.u32();
        const int usual_milliseconds = header.u16();
        header.take(8);
        document_.clear_index = header.u8();
        if (frames == 0 || document_.canvas.width == 0 || document_.canvas.height == 0) {
            file.refuse("its header gives no size");
        }
        if (depth != 8 && depth != 16 && depth != 32) file.refuse("its colour depth is unknown");
        document_.pixel_bytes = depth / 8;
        layers_have_opacity_ = (flags & 1) != 0;
        document_.groups_blend = (flags & 2) != 0;
        for (int i = 0; i < frames; ++i) read_frame(read_ase_block(file), usual_milliseconds);

        // Deleting frames can leave a tag that reaches past the last.
        std::erase_if(document_.tags, [&](const ListedTag& tag) {
            return tag.from >= frames || tag.to < tag.from;
        });
        for (ListedTag& tag : document_.tags) tag.to = std::min(tag.to, frames - 1);
        return std::move(document_);
    }

private:
    void read_frame(ByteReader in, int usual_milliseconds) {
        if (in.u16() != kAseFrameMagic) in.refuse("a frame lacks its mark");
        const std::uint32_t short_count = in.u16();
        const int milliseconds = in.u16();
        in.take(2);
        const std::uint32_t long_count = in.u32();
        document_.frames.push_back({milliseconds > 0 ? milliseconds : usual_milliseconds});
        for (std::uint32_t left = long_count > 0 ? long_count : short_count; left > 0; --left) {
            ByteReader chunk = read_ase_block(in);
            switch (chunk.u16()) {
                case kAseOldPalette: read_old_palette(chunk, 255); break;
                case kAseOldSixBitPalette: read_old_palette(chunk, 63); break;
                case kAseLayer: read_layer(chunk); break;
                case kAseCel: read_cel(chunk); break;
                case kAseTags: read_tags(chunk); break;
                case kAsePalette: read_palette(chunk); break;
                case kAseTileset: read_tileset(chunk); break;
                default: break;  // profiles, slices and user data change no pixel
            }
        }
    }

    void set_colour(std::uint32_t index, Rgba colour) {
        if (index < 256) document_.frames.back().palette_changes.emplace_back(index, colour);
    }

    void read_old_palette(ByteReader in, int full) {
        if (has_new_palette_) return;
        const auto channel = [&] {
            return static_cast<std::uint8_t>(std::min(255, (in.u8() * 255 + full / 2) / full));
        };
        std::uint32_t index = 0;
        for (int packets = in.u16(); packets > 0; --packets) {
            index += in.u8();
            const int count = in.u8();
            for (int i = 0; i < (count > 0 ? count : 256); ++i) {
                set_colour(index++, {channel(), channel(), channel(), 255});
            }
        }
    }

    void read_palette(ByteReader in) {
        has_new_palette_ = true;
        in.u32();
        const std::uint64_t first = in.u32();
        const std::uint64_t last = in.u32();
        in.take(8);
        for (std::uint64_t index = first; index <= last; ++index) {
            const bool named = (in.u16() & 1) != 0;
            set_colour(index, {in.u8(), in.u8(), in.u8(), in.u8()});
            if (named) read_ase_text(in);
        }
    }

    void read_layer(ByteReader in) {
        enum Flag { kVisible = 1, kBackground = 8, kReference = 64 };
        enum Type { kGroup = 1, kTilemap = 2 };
        const int flags = in.u16();
        const int type = in.u16();
        const int level = in.u16();
        in.take(4);
        const int mode = in.u16();
        const int opacity = in.u8();
        in.take(3);
        read_ase_text(in);
        std::vector<AseLayer>& layers = document_.layers;
        if (std::ssize(layers) == kMaxAsepriteLayers || level > kMaxAsepriteNesting) {
            throw UnfitFile(fmt::format("has over {} layers, or groups over {} deep; flatten it",
                                        kMaxAsepriteLayers, kMaxAsepriteNesting));
        }
        if (level > std::ssize(open_groups_)) in.refuse("a layer lies in no group");
        open_groups_.resize(level);

        AseLayer layer{.parent = level > 0 ? open_groups_.back() : -1,
                       .group = type == kGroup,
                       .background = (flags & kBackground) != 0,
                       .tileset = type == kTilemap ? in.u32() : 0};
        layer.shown = (flags & (kVisible | kReference)) == kVisible &&
                      (layer.parent < 0 || layers[layer.parent].shown);
        if (layer.group ? document_.groups_blend : !layer.background) {
            if (mode <= static_cast<int>(BlendMode::kDivide)) layer.mode = BlendMode{mode};
            if (layers_have_opacity_) layer.opacity = opacity;
        }
        if (layer.group) open_groups_.push_back(static_cast<int>(layers.size()));
        layers.push_back(layer);
    }

    void read_cel(ByteReader in) {
        enum Type { kRaw, kLinked, kCompressed, kTilemap };
        const int layer = in.u16();
        AseCel cel{.at = {in.i16(), in.i16()}, .opacity = in.u8()};
        const int type = in.u16();
        cel.z_index = in.i16();
        in.take(5);
        if (layer >= std::ssize(document_.layers)) in.refuse("a cel lies in no layer");
        if (type > kTilemap) {
            throw InputError("has a kind of cel that is not read; export it as a sheet");
        }
        if (++cels_ > kMaxAseCels) {
            throw UnfitFile(fmt::format("has over {} cels; flatten it", kMaxAseCels));
        }
        if (type == kLinked) {
            const int frame = in.u16();
            if (frame >= std::ssize(document_.frames)) in.refuse("a cel links to a later frame");
            const auto original = document_.frames[frame].cels.find(layer);
            if (original == document_.frames[frame].cels.end()) return;
            const AseCel link = std::exchange(cel, original->second);
            cel.at = link.at;
            cel.opacity = link.opacity;
            cel.z_index = link.z_index;
        } else {
            cel.size = {in.u16(), in.u16()};
            cel.compressed = type != kRaw;
            if (type == kTilemap) {
                cel.tiles = {in.u16() / 8, in.u32(), in.u32(), in.u32(), in.u32()};
                if (cel.tiles.bytes < 1 || cel.tiles.bytes > 4) in.refuse("a tilemap has no cells");
                in.take(10);
            }
            cel.data = in.rest();
        }
        document_.frames.back().cels[layer] = cel;
    }

    void read_tags(ByteReader in) {
        const int count = in.u16();
        in.take(8);
        for (int i = 0; i < count; ++i) {
            ListedTag tag{.from = in.u16(), .to = in.u16()};
            const int direction = in.u8();
            tag.reverse = (direction & 1) != 0;
            tag.ping_pong = (direction & 2) != 0;
            tag.passes = in.u16();
            in.take(10);
            tag.name = read_ase_text(in);
            document_.tags.push_back(std::move(tag));
        }
    }

    void read_tileset(ByteReader in) {
        enum Flag { kLinksToFile = 1, kHoldsTiles = 2 };
        AseTileset& tileset = document_.tilesets[in.u32()];
        const std::uint32_t flags = in.u32();
        tileset.count = in.u32();
        tileset.tile = {in.u16(), in.u16()};
        if (tileset.tile.width == 0 || tileset.tile.height == 0) in.refuse("tiles have no size");
        in.take(16);
        read_ase_text(in);
        if ((flags & kLinksToFile) != 0) in.take(8);
        if ((flags & kHoldsTiles) != 0) tileset.data = in.take(in.u32());
    }

    AseDocument document_;
    std::vector<int> open_groups_;
    bool layers_have_opacity_ = false;
    bool has_new_palette_ = false;
    std::size_t cels_ = 0;
};

}  // namespace

AseDocument parse_ase_document(ByteView bytes) {
    if (as_text(bytes).starts_with("ASEF")) {
        throw UnfitFile("holds Adobe colour swatches, and no picture");
    }
    if (bytes.size() < 6 || as_text(bytes).substr(4, 2) != "\xE0\xA5") {
        refuse_content(bytes, kAsepriteKind);
    }
    return AseParser().run({bytes, kAsepriteKind});
}

}  // namespace mmc3kit::pipeline

// Windows and OS/2 bitmaps: 1 to 32 bits, run-length coded or not, from the bottom or the top.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>

#include "pipeline/read/formats/byte_reader.hpp"
#include "pipeline/read/formats/format.hpp"

namespace mmc3kit::pipeline {
namespace {

enum class BmpCoding : std::uint32_t { kPlain, kRuns8, kRuns4, kMasks, kMasksWithAlpha = 6 };

constexpr std::size_t kBmpFileHeaderBytes = 14;
constexpr std::size_t kBmpCoreHeaderBytes = 12;
constexpr std::size_t kBmpOs2HeaderBytes = 64;

struct BmpHeader {
    Size size;
    bool top_down = false;
    int depth = 0;
    BmpCoding coding = BmpCoding::kPlain;
    std::array<std::uint32_t, 4> masks{};  // red, green, blue and alpha
    std::array<Rgba, 256> palette;
    std::size_t pixels_at = 0;

    bool has_runs() const { return coding == BmpCoding::kRuns8 || coding == BmpCoding::kRuns4; }
    std::size_t row_bytes() const { return (std::size_t{1} * size.width * depth + 31) / 32 * 4; }
    int y_of(int row) const { return top_down ? row : size.height - 1 - row; }
};

void require_known_coding(const BmpHeader& header, bool os2) {
    const auto among = [&](std::initializer_list<int> depths) {
        return std::find(depths.begin(), depths.end(), header.depth) != depths.end();
    };
    switch (header.coding) {
        case BmpCoding::kPlain:
            if (among({1, 2, 4, 8, 16, 24, 32})) return;
            break;
        case BmpCoding::kRuns8:
        case BmpCoding::kRuns4:
            if (header.depth == (header.coding == BmpCoding::kRuns8 ? 8 : 4)) return;
            break;
        case BmpCoding::kMasks:
        case BmpCoding::kMasksWithAlpha:
            if (among({16, 24, 32}) && !os2) return;
    }
    throw InputError(fmt::format(
        "is a BMP of a kind that is not read ({} bits, compression {}); export it as PNG",
        header.depth, static_cast<std::uint32_t>(header.coding)));
}

BmpHeader read_bmp_header(ByteView bytes) {
    if (!as_text(bytes).starts_with("BM")) refuse_content(bytes, "a BMP");
    ByteReader file(bytes, "a BMP");
    BmpHeader header;
    file.take(10);
    header.pixels_at = file.u32();
    const std::size_t header_bytes = file.u32();
    if (header_bytes < kBmpCoreHeaderBytes) file.refuse("its header is too short");
    const bool core = header_bytes == kBmpCoreHeaderBytes;
    ByteReader info = file.part(header_bytes - 4);
    const auto field_or_zero = [&] { return info.rest().size() < 4 ? 0 : info.u32(); };

    const int width = core ? info.u16() : info.i32();
    const int height = core ? info.u16() : info.i32();
    if (width <= 0 || height == 0 || height == INT32_MIN) file.refuse("its header gives no size");
    header.size = {width, std::abs(height)};
    header.top_down = height < 0;
    info.u16();  // planes
    header.depth = info.u16();
    header.coding = static_cast<BmpCoding>(field_or_zero());
    require_known_coding(header, header_bytes == kBmpOs2HeaderBytes);
    for (int skipped = 0; skipped < 3; ++skipped) field_or_zero();  // the data's size, and DPI
    const std::size_t colours_used = field_or_zero();
    field_or_zero();

    if (header.coding == BmpCoding::kMasks || header.coding == BmpCoding::kMasksWithAlpha) {
        // The masks follow the oldest header, and are part of the later ones.
        if (info.rest().empty()) info = file.part(header.coding == BmpCoding::kMasks ? 12 : 16);
        for (std::uint32_t& mask : header.masks) mask = field_or_zero();
    } else if (header.depth == 16) {
        header.masks = {0x7C00, 0x03E0, 0x001F, 0};
    } else {
        header.masks = {0xFF0000, 0x00FF00, 0x0000FF, header.depth == 32 ? 0xFF000000 : 0};
    }

    header.palette.fill({0, 0, 0, 255});
    const std::size_t palette_at = kBmpFileHeaderBytes + header_bytes;
    if (header.pixels_at < palette_at) file.refuse("its pixels start within its header");
    if (header.depth > 8) return header;
    const std::size_t entry_bytes = core ? 3 : 4;
    const std::size_t declared =
        std::min(colours_used > 0 ? colours_used : 256, std::size_t{1} << header.depth);
    // Some writers forget the palette when they say where the pixels start.
    if (header.pixels_at == palette_at) header.pixels_at += declared * entry_bytes;
    const std::size_t entries = std::min(declared, (header.pixels_at - palette_at) / entry_bytes);
    for (std::size_t i = 0; i < entries; ++i) {
        const ByteView entry = file.take(entry_bytes);
        header.palette[i] = {entry[2], entry[1], entry[0], 255};
    }
    return header;
}

std::uint8_t packed_index(ByteView bytes, int at, int depth) {
    const int bit = at * depth;
    return bytes[bit / 8] >> (8 - depth - bit % 8) & ((1 << depth) - 1);
}

/// Pixels that the runs skip keep index 0.
void read_bmp_runs(const BmpHeader& header, ByteReader data, Raster<std::uint8_t>& indices) {
    enum Escape { kEndOfRow, kEndOfPicture, kMove };
    int x = 0;
    int row = 0;
    // Writers pad rows of odd width, so what falls outside is no fault.
    const auto put = [&](std::uint8_t index) {
        if (x < indices.width) indices.at(x++, header.y_of(row)) = index;
    };
    while (row < indices.height) {
        if (data.rest().empty() && row == indices.height - 1 && x == indices.width) return;
        const int count = data.u8();
        const ByteView value = data.take(1);
        if (count > 0) {
            for (int i = 0; i < count; ++i) {
                put(packed_index(value, i % (8 / header.depth), header.depth));
            }
        } else if (value[0] == kEndOfRow) {
            x = 0;
            ++row;
        } else if (value[0] == kEndOfPicture) {
            return;
        } else if (value[0] == kMove) {
            x = std::min(x + data.u8(), indices.width);
            row += data.u8();
        } else {
            const ByteView literal = data.take(divide_up(value[0] * header.depth, 16) * 2);
            for (int i = 0; i < value[0]; ++i) put(packed_index(literal, i, header.depth));
        }
    }
}

std::uint8_t masked_channel(std::uint32_t pixel, std::uint32_t mask) {
    if (mask == 0) return 0;
    const int shift = std::countr_zero(mask);
    const std::uint64_t full = mask >> shift;
    return (std::uint64_t{(pixel & mask) >> shift} * 255 + full / 2) / full;
}

void read_bmp_colours(const BmpHeader& header, ByteReader data, Image& image) {
    bool any_alpha = false;
    for (int row = 0; row < image.height; ++row) {
        if (row > 0) data.take(header.row_bytes() - image.width * (header.depth / 8));
        for (int x = 0; x < image.width; ++x) {
            const std::uint32_t stored = data.number(header.depth / 8);
            const auto channel = [&](int i) { return masked_channel(stored, header.masks[i]); };
            image.at(x, header.y_of(row)) = {channel(0), channel(1), channel(2), channel(3)};
            any_alpha = any_alpha || (stored & header.masks[3]) != 0;
        }
    }
    // Most writers leave the fourth byte at zero, and mean nothing by it.
    if (any_alpha) return;
    for (Rgba& pixel : image.pixels) pixel.a = 255;
}

Source decode_bmp(const Decoding& decoding) {
    const BmpHeader header = read_bmp_header(decoding.file.bytes);
    ByteReader data(decoding.file.bytes, "a BMP");
    data.take(header.pixels_at);
    Source source = decoding.blank_source(header.size, 1, false);
    if (header.depth > 8) {
        read_bmp_colours(header, data, source.image);
        return source;
    }
    Raster<std::uint8_t> indices(header.size.width, header.size.height);
    if (header.has_runs()) read_bmp_runs(header, data, indices);
    const std::size_t used_bytes = divide_up(indices.width * header.depth, 8);
    for (int row = 0; row < indices.height && !header.has_runs(); ++row) {
        if (row > 0) data.take(header.row_bytes() - used_bytes);
        const ByteView line = data.take(used_bytes);
        for (int x = 0; x < indices.width; ++x) {
            indices.at(x, header.y_of(row)) = packed_index(line, x, header.depth);
        }
    }
    std::transform(indices.pixels.begin(), indices.pixels.end(), source.image.pixels.begin(),
                   [&](std::uint8_t index) { return header.palette[index]; });
    source.first_colour = header.palette[0];
    if (decoding.want_indices) source.indices = std::move(indices);
    return source;
}

}  // namespace

SourceFormat bmp_format() { return {.extensions = {".bmp"}, .decode = decode_bmp}; }

}  // namespace mmc3kit::pipeline

#include "pipeline/read/maps/layer_data.hpp"

#include <fmt/format.h>
#include <zlib.h>
#include <zstd.h>

#include <algorithm>

#include "support/base64.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kBytesOfACell = 4;
constexpr int kZlibOrGzipWindow = MAX_WBITS + 32;

[[noreturn]] void refuse_cell_count(const TiledElement& holder, std::size_t found,
                                    std::size_t count) {
    holder.refuse(fmt::format("the layer's size calls for {} cells, and it has {}", count,
                              found > count ? "more" : std::to_string(found)));
}

std::vector<std::uint32_t> csv_cells(const TiledElement& holder, std::size_t count) {
    constexpr std::string_view kGaps = ", \t\r\n";
    const std::string_view text = holder.content;
    std::vector<std::uint32_t> cells;
    std::size_t at = text.find_first_not_of(kGaps);
    while (at != std::string_view::npos && cells.size() <= count) {
        const std::size_t end = text.find_first_of(kGaps, at);
        const std::string_view word = text.substr(at, end - at);
        const auto number = parse_number(word);
        if (!number || *number > 0xFFFFFFFF)
            holder.refuse(fmt::format("cell {} is {}, not a tile", cells.size(), quote(word)));
        cells.push_back(static_cast<std::uint32_t>(*number));
        at = text.find_first_not_of(kGaps, end);
    }
    if (cells.size() != count) refuse_cell_count(holder, cells.size(), count);
    return cells;
}

/// These two give at most `most` bytes, and nothing for a damaged stream.
std::optional<Bytes> zlib_unpacked(Bytes packed, std::size_t most) {
    Bytes bytes(most);
    z_stream stream{};
    stream.next_in = packed.data();
    stream.avail_in = static_cast<uInt>(packed.size());
    stream.next_out = bytes.data();
    stream.avail_out = static_cast<uInt>(most);
    if (inflateInit2(&stream, kZlibOrGzipWindow) != Z_OK) return std::nullopt;
    const int result = inflate(&stream, Z_FINISH);
    inflateEnd(&stream);
    if (result != Z_STREAM_END && stream.avail_out != 0) return std::nullopt;
    bytes.resize(stream.total_out);
    return bytes;
}

std::optional<Bytes> zstd_unpacked(const Bytes& packed, std::size_t most) {
    Bytes bytes(most);
    const std::size_t size = ZSTD_decompress(bytes.data(), most, packed.data(), packed.size());
    if (ZSTD_isError(size) != 0) return std::nullopt;
    bytes.resize(size);
    return bytes;
}

}  // namespace

std::vector<std::uint32_t> decode_layer_data(const TiledElement& data, const TiledElement& holder,
                                             std::size_t count) {
    const std::string encoding = data.text("encoding");
    if (encoding.empty() || encoding == "csv") return csv_cells(holder, count);
    const std::string compression = data.text("compression");
    const bool zlib = compression == "zlib" || compression == "gzip";
    if (encoding != "base64" || !(compression.empty() || zlib || compression == "zstd")) {
        data.refuse(fmt::format(
            "the layer is stored as {}, which is not read; set the map's Tile Layer Format to CSV",
            quote(encoding != "base64" ? encoding : compression)));
    }
    std::optional<Bytes> bytes = from_base64(holder.content);
    const std::size_t size = count * kBytesOfACell;
    if (bytes && !compression.empty())
        bytes = zlib ? zlib_unpacked(*bytes, size + 1) : zstd_unpacked(*bytes, size + 1);
    if (!bytes) holder.refuse("the layer's data is damaged; save the map again from Tiled");
    if (bytes->size() != size) {
        refuse_cell_count(holder, bytes->size() > size ? count + 1 : bytes->size() / kBytesOfACell,
                          count);
    }
    std::vector<std::uint32_t> cells(count);
    for (std::size_t i = 0; i < size; ++i)
        cells[i / kBytesOfACell] |= std::uint32_t{(*bytes)[i]} << (i % kBytesOfACell * 8);
    return cells;
}

}  // namespace mmc3kit::pipeline

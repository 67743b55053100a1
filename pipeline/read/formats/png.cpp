#include "pipeline/read/formats/format.hpp"

namespace mmc3kit::pipeline {
namespace {

/// For a file that has been decoded. `start` is all that comes before its pixels.
std::optional<Rgba> png_first_colour(ByteView start) {
    constexpr std::size_t kColourTypeAt = 25;
    constexpr int kIndexed = 3;
    const std::size_t at = as_text(start).rfind("PLTE");
    if (at == std::string_view::npos || at + 7 > start.size() || at < kColourTypeAt ||
        start[kColourTypeAt] != kIndexed) {
        return std::nullopt;
    }
    return Rgba{start[at + 4], start[at + 5], start[at + 6], 255};
}

Source decode_png_file(const Decoding& decoding) {
    const Bytes& bytes = decoding.file.bytes;
    const Size size = png_size(bytes);
    decoding.budget.take(std::int64_t{size.width} * size.height, bytes.size());
    Source source{decoding.file.path, decode_png(bytes)};
    if (decoding.want_indices) source.indices = decode_png_indices(bytes);
    constexpr std::string_view kAnimationChunk{
        "\0\0\0\x08"
        "acTL",
        8};
    const std::string_view start = as_text(bytes).substr(0, as_text(bytes).find("IDAT"));
    source.first_colour = png_first_colour(ByteView(bytes).first(start.size()));
    if (start.find(kAnimationChunk) != std::string_view::npos) {
        decoding.notes.warn(source.path,
                            "is an animated PNG, of which only the first frame is read; export "
                            "it as a sheet or a GIF");
    }
    return source;
}

}  // namespace

SourceFormat png_format() { return {.extensions = {".png"}, .decode = decode_png_file}; }

}  // namespace mmc3kit::pipeline

#include "pipeline/read/formats/format.hpp"

namespace mmc3kit::pipeline {
namespace {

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

#include "pipeline/read/formats/format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace mmc3kit::pipeline {
namespace {

// Compression makes at most some 3,000 pixels of a byte, but an empty canvas costs no bytes at all.
constexpr std::int64_t kPixelsOfAnyFile = 16'000'000;
constexpr std::int64_t kPixelsOfAByte = 8192;

}  // namespace

void PixelBudget::take(std::int64_t pixels, std::size_t file_bytes) {
    const std::int64_t most = std::min(
        kMaxImagePixels, kPixelsOfAnyFile + kPixelsOfAByte * static_cast<std::int64_t>(file_bytes));
    if (pixels > most) {
        throw UnfitFile(fmt::format(
            "is too large: its frames have {} megapixels together, and the limit for it is {}; "
            "crop or split it",
            (pixels + 999'999) / 1'000'000, most / 1'000'000));
    }
    if (pixels > left_) {
        throw UnfitFile(
            fmt::format("takes the images past {} megapixels together; pack part of them",
                        kMaxFolderPixels / 1'000'000));
    }
    left_ -= pixels;
}

Source Decoding::blank_source(Size canvas, int frames, bool indexed) const {
    if (std::max(canvas.width, canvas.height) > kMaxImageSide) {
        throw UnfitFile(
            fmt::format("is too large at {}x{}: the limit is {} pixels a side; split it",
                        canvas.width, canvas.height, kMaxImageSide));
    }
    if (frames > kMaxSheetFrames) {
        throw UnfitFile(fmt::format("has over {} frames; split it", kMaxSheetFrames));
    }
    budget.take(std::int64_t{canvas.width} * canvas.height * frames, file.bytes.size());
    Source source{file.path, Image(canvas.width, canvas.height * frames)};
    if (indexed && want_indices) source.indices = {source.image.width, source.image.height};
    if (frames > 1) source.sheet.emplace();
    for (int i = 0; frames > 1 && i < frames; ++i) {
        source.sheet->frames.push_back({.rect = {0, i * canvas.height, canvas.width, canvas.height},
                                        .size = canvas,
                                        .in_file = Rect{0, 0, canvas.width, canvas.height}});
    }
    return source;
}

const std::vector<SourceFormat>& source_formats() {
#define MMC3KIT_LIST_FORMAT(name) name(),
    static const std::vector<SourceFormat> formats{MMC3KIT_SOURCE_FORMATS(MMC3KIT_LIST_FORMAT)};
#undef MMC3KIT_LIST_FORMAT
    return formats;
}

const SourceFormat* format_of(std::string_view path) {
    const std::string_view ending = path.substr(without_extension(path).size());
    for (const SourceFormat& format : source_formats()) {
        for (const std::string_view extension : format.extensions) {
            if (has_extension(ending, extension)) return &format;
        }
    }
    return nullptr;
}

bool is_picture(std::string_view path) {
    const SourceFormat* format = format_of(path);
    return format != nullptr && format->decode != nullptr;
}

bool is_unread_art(std::string_view path) {
    constexpr std::array kExtensions{
        ".afphoto", ".apng",   ".atlas", ".avif",      ".clip", ".dds",  ".gal", ".heic",
        ".iff",     ".jpeg",   ".jpg",   ".jxl",       ".kra",  ".lbm",  ".ora", ".pcx",
        ".pdn",     ".piskel", ".plist", ".procreate", ".psb",  ".psd",  ".pxo", ".pyxel",
        ".qoi",     ".svg",    ".tga",   ".tif",       ".tiff", ".webp", ".xcf"};
    const std::string_view ending = path.substr(without_extension(path).size());
    return std::ranges::any_of(kExtensions,
                               [&](const char* kind) { return has_extension(ending, kind); });
}

void refuse_content(ByteView bytes, std::string_view kind) {
    if (bytes.empty()) throw InputError("is empty; save it again, or delete it");
    if (as_text(bytes).starts_with("version https://git-lfs")) {
        throw InputError(fmt::format("is a Git LFS pointer, not {}; run `git lfs pull`", kind));
    }
    if (as_text(bytes).starts_with("\x89PNG")) {
        throw UnfitFile(fmt::format("is a PNG, not {}; give it the ending .png", kind));
    }
    throw UnfitFile(fmt::format("is not {}; export it as PNG", kind));
}

std::string_view without_extension(std::string_view path) {
    const std::size_t last = path.find_last_of("./");
    return last != std::string_view::npos && path[last] == '.' ? path.substr(0, last) : path;
}

}  // namespace mmc3kit::pipeline

#include "pipeline/read/sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "pipeline/manifest/names.hpp"
#include "pipeline/read/doubles/doubles.hpp"
#include "pipeline/read/formats/format.hpp"
#include "pipeline/read/manifest_claims.hpp"
#include "pipeline/read/maps/maps.hpp"
#include "pipeline/read/nexxt/nexxt.hpp"
#include "pipeline/read/sheets/apply.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kAfterPngHeader = 33;
constexpr std::string_view kMarkChunk{"\0\0\0\x10tEXtSoftware\0chrpack", 24};

void cut_alpha(Source& source) {
    for (int y = 0; y < source.image.height; ++y) {
        for (int x = 0; x < source.image.width; ++x) {
            Rgba& pixel = source.image.at(x, y);
            if (pixel.a == 255) continue;
            if (pixel.a != 0 && !source.first_partial) source.first_partial = Point{x, y};
            pixel = pixel.a < kOpaqueAlpha ? Rgba{} : Rgba{pixel.r, pixel.g, pixel.b, 255};
        }
    }
}

void keep_first_frame(Source& source) {
    const Rect first = source.sheet->frames[0].rect;
    source.image = source.image.crop(first);
    if (!source.indices.pixels.empty()) source.indices = source.indices.crop(first);
    source.sheet.reset();
}

void require_room(const std::vector<const ArtFile*>& images) {
    std::int64_t pixels = 0;
    for (const ArtFile* file : images) {
        try {
            const Size size = png_size(file->bytes);
            pixels += std::int64_t{size.width} * size.height;
        } catch (const InputError&) {
            continue;  // listed with the other bad files
        }
    }
    if (pixels > kMaxFolderPixels) {
        throw InputError(fmt::format(
            "the images have {} megapixels together, and the limit is {}; pack part of them",
            pixels / 1'000'000, kMaxFolderPixels / 1'000'000));
    }
}

/// A file that is named like one of a map's, as the Aseprite original of a tile set is, goes with
/// it. What the manifest names otherwise stays. Empty if nothing is `taken`.
std::vector<ArtFile> without_map_files(const std::vector<ArtFile>& files,
                                       const std::set<std::string>& taken,
                                       const Manifest& manifest) {
    if (taken.empty()) return {};
    std::set<std::string_view> stems;
    for (const std::string& path : taken) stems.insert(without_extension(path));
    for (const ArtFile& file : files) {
        if (!is_picture(file.path) || !stems.contains(without_extension(file.path))) continue;
        const ManifestClaims claims = claims_on(file.path, manifest);
        if (claims.matched || claims.background || claims.actor_named)
            stems.erase(without_extension(file.path));
    }
    std::vector<ArtFile> rest;
    std::ranges::copy_if(files, std::back_inserter(rest), [&](const ArtFile& file) {
        return !stems.contains(without_extension(file.path));
    });
    return rest;
}

class PictureReader {
public:
    PictureReader(const Manifest& manifest, bool want_indices, Notes& notes, Faults& faults)
        : manifest_(manifest), want_indices_(want_indices), notes_(notes), faults_(faults) {}

    std::vector<Source> read(const std::vector<const ArtFile*>& files, const Progress& progress) {
        std::size_t done = 0;
        for (const SourceFormat& format : source_formats()) {
            std::vector<const ArtFile*> own;
            std::ranges::copy_if(files, std::back_inserter(own), [&](const ArtFile* file) {
                return format_of(file->path) == &format;
            });
            if (own.empty()) continue;
            std::vector<Source> decoded = read_format(format, own, [&] {
                if (progress) progress("reading", done++, files.size());
            });
            std::ranges::move(decoded, std::back_inserter(sources_));
        }
        return std::move(sources_);
    }

private:
    std::vector<Source> read_format(const SourceFormat& format,
                                    const std::vector<const ArtFile*>& files,
                                    const std::function<void()>& step) {
        Doubles doubles(sources_, notes_);
        std::vector<Source> kept;
        std::vector<Source> unjudged;
        for (const ArtFile* file : files) {
            step();
            const ManifestClaims claims = claims_on(file->path, manifest_);
            const bool needed = claims.by_format || sources_.empty();
            if (!needed && doubles.by_name(file->path)) continue;
            auto source = decode(format, *file, needed);
            if (!source) continue;
            if (claims.background && source->sheet) {
                if (source->sheet->frames.size() > 1)
                    notes_.assume(file->path, "a background takes its first frame");
                keep_first_frame(*source);
            }
            (needed || claims.background ? kept : unjudged).push_back(std::move(*source));
        }
        std::vector<const Source*> candidates;
        candidates.reserve(unjudged.size());
        for (const Source& source : unjudged) candidates.push_back(&source);
        const std::vector<bool> passed_over = doubles.by_content(candidates);
        for (std::size_t i = 0; i < unjudged.size(); ++i) {
            if (!passed_over[i]) kept.push_back(std::move(unjudged[i]));
        }
        return kept;
    }

    std::optional<Source> decode(const SourceFormat& format, const ArtFile& file, bool needed) {
        if (!file.fault.empty()) {
            faults_.add(file.fault);
            return std::nullopt;
        }
        try {
            Source source = format.decode({file, want_indices_, budget_, notes_});
            source.has_clear = std::ranges::any_of(
                source.image.pixels, [](Rgba pixel) { return pixel.a < kOpaqueAlpha; });
            return source;
        } catch (const InputError& error) {
            if (!needed && dynamic_cast<const UnfitFile*>(&error) != nullptr) {
                notes_.warn(file.path, fmt::format("was left out, as it {}", error.what()));
            } else {
                faults_.add(fmt::format("{}: {}", printable(file.path), error.what()));
            }
            return std::nullopt;
        }
    }

    const Manifest& manifest_;
    bool want_indices_;
    Notes& notes_;
    Faults& faults_;
    PixelBudget budget_;
    std::vector<Source> sources_;
};

}  // namespace

std::vector<Source> decode_sources(const std::vector<ArtFile>& files, bool want_indices,
                                   Notes& notes, const Progress& progress) {
    return decode_sources(files, Manifest{}, want_indices, notes, progress);
}

std::vector<Source> decode_sources(const std::vector<ArtFile>& all_files, const Manifest& manifest,
                                   bool want_indices, Notes& notes, const Progress& progress) {
    MapSources maps = map_sources(all_files, manifest, notes);
    const std::vector<ArtFile> fewer = without_map_files(all_files, maps.taken, manifest);
    const std::vector<ArtFile>& files = maps.taken.empty() ? all_files : fewer;
    std::vector<const ArtFile*> images;
    for (const ArtFile& file : files) {
        if (is_picture(file.path)) images.push_back(&file);
    }
    std::ranges::sort(images, natural_less, &ArtFile::path);
    require_room(images);

    Faults faults;
    std::vector<Source> sources =
        PictureReader(manifest, want_indices, notes, faults).read(images, progress);
    apply_descriptions(files, manifest, sources, notes, faults);
    std::ranges::move(nexxt_sources(all_files, manifest, notes, faults),
                      std::back_inserter(sources));
    faults.raise<InputError>();
    std::ranges::move(maps.sources, std::back_inserter(sources));
    for (Source& source : sources) cut_alpha(source);
    std::ranges::sort(sources, natural_less, &Source::path);
    return sources;
}

FilePart Source::part_of_file(int cell, const Rect& rect) const {
    const bool listed = sheet && cell < std::ssize(sheet->frames);
    return {file.empty() ? path : file, listed ? sheet->frames[cell].in_file.value_or(rect) : rect};
}

std::string Source::pixel_text(Point at) const {
    if (map_art) at = map_art->place_of(at);
    const auto frames = sheet ? std::ssize(sheet->frames) : 0;
    for (std::ptrdiff_t i = 0; i < frames && frames > 1 && sheet->frames[i].in_file; ++i) {
        const AsepriteFrame& frame = sheet->frames[i];
        if (!frame.rect.contains(at.x, at.y)) continue;
        return fmt::format("frame {}, pixel ({}, {})", i, at.x,
                           at.y - frame.rect.y + frame.offset.y);
    }
    return fmt::format("pixel ({}, {})", at.x, at.y);
}

Bytes with_chrpack_mark(Bytes png) {
    Bytes chunk(kMarkChunk.begin(), kMarkChunk.end());
    const std::uint32_t crc = chr_checksum(ByteView(chunk).subspan(4));
    for (int shift = 24; shift >= 0; shift -= 8) chunk.push_back(crc >> shift);
    png.insert(png.begin() + kAfterPngHeader, chunk.begin(), chunk.end());
    return png;
}

bool has_chrpack_mark(ByteView png) {
    return png.size() > kAfterPngHeader &&
           as_text(png).substr(kAfterPngHeader).starts_with(kMarkChunk);
}

}  // namespace mmc3kit::pipeline

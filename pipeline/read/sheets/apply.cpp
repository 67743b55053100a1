#include "pipeline/read/sheets/apply.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "pipeline/manifest/names.hpp"

#include "pipeline/read/file_name.hpp"
#include "pipeline/read/manifest_claims.hpp"
#include "pipeline/read/sheets/atlas.hpp"
#include "pipeline/read/sheets/rebuild.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

/// Whether the entry would belong to the actor that is named like the atlas.
bool keeps_atlas_name(const std::string& entry, const Words& atlas) {
    const Words words = parse_name(without_extension(entry)).words;
    return words.empty() || is_action_word(words[0]) || is_direction_word(words[0]) ||
           words == atlas || (!atlas.empty() && words[0] == atlas[0]);
}

class DescriptionApplier {
public:
    DescriptionApplier(const Manifest& manifest, std::vector<Source>& sources, Notes& notes)
        : manifest_(manifest),
          sources_(sources),
          notes_(notes),
          unpacker_(sources, manifest.exclude, notes) {
        for (Source& source : sources) by_path_.emplace(to_lower(source.path), &source);
    }

    void read(const ArtFile& file, const SourceFormat& format) {
        const std::string name = printable(file.path);
        const std::string stem(without_extension(file.path));
        Source* const namesake = find(stem + ".png");
        if (namesake != nullptr) {
            if (!file.fault.empty()) throw InputError(file.fault);
            if (file.bytes.empty())
                throw InputError(name + ": is empty; export it again, or delete it");
        }
        if (!format.recognises(file.bytes)) {
            if (namesake != nullptr) {
                notes_.warn(
                    file.path,
                    "is no Aseprite sheet and no atlas that chrpack reads, and was not used");
            }
            return;
        }
        if (namesake != nullptr && yields(file, format, *namesake)) return;
        const SheetDescription description = describe(file, format);
        for (const SheetPage& page : description.pages) {
            Source* image = description.pages.size() == 1 ? namesake : nullptr;
            const std::string beside(folder_part(file.path));
            if (image == nullptr) image = find(beside + std::string(name_part(page.image)));
            if (image == nullptr) image = find(beside + page.image);
            if (image == nullptr) image = find(stem);
            if (image == nullptr) {
                notes_.warn(
                    file.path,
                    fmt::format("describes an image{} that is not beside it, and was not used",
                                page.image.empty() ? "" : " " + quote(page.image)));
            } else if (!yields(file, format, *image)) {
                apply(file, description, page, *image);
            }
        }
    }

    void finish() {
        std::erase_if(sources_,
                      [&](const Source& source) { return unpacked_.contains(source.path); });
        std::ranges::move(unpacker_.entries(), std::back_inserter(sources_));
    }

private:
    Source* find(const std::string& path) const {
        const auto found = by_path_.find(to_lower(path));
        return found == by_path_.end() ? nullptr : found->second;
    }

    bool yields(const ArtFile& file, const SourceFormat& format, const Source& image) {
        if (image.sheet || unpacked_.contains(image.path)) {
            notes_.assume(file.path, "was not used, as the frames of its image are already known");
            return true;
        }
        if (!format.yields_to_settings) return false;
        const ManifestClaims claims = claims_on(image.path, manifest_);
        if (!claims.matched && !claims.counted && !claims.background && !manifest_.defaults.cell) {
            return false;
        }
        notes_.assume(file.path,
                      "was not used, as `cell` or a `source` says how to take its image");
        return true;
    }

    SheetDescription describe(const ArtFile& file, const SourceFormat& format) {
        const std::string name = printable(file.path);
        bool legacy = false;
        const std::string text = description_text(file.bytes, name, legacy);
        if (!legacy) return format.describe(text, name);
        notes_.warn(file.path,
                    "is not UTF-8, and was read as Windows-1252; if its names come out wrong, save "
                    "it as UTF-8");
        try {
            return format.describe(text, name);
        } catch (const InputError& error) {
            // In Shift JIS, Big5 and GBK, half of a letter can be a backslash.
            throw InputError(
                fmt::format("{}: is not UTF-8; save it as UTF-8. Read as Windows-1252, {}", name,
                            error.what()));
        }
    }

    void apply(const ArtFile& file, const SheetDescription& description, const SheetPage& page,
               Source& image) {
        try {
            for (const AsepriteFrame& frame : page.frames) {
                if (image.image.bounds().contains(frame.rect)) continue;
                throw InputError(fmt::format("has a frame outside {}; export both again",
                                             printable(image.path)));
            }
            const ManifestClaims claims = claims_on(image.path, manifest_);
            std::vector<Timeline> timelines =
                description.from_editor && !claims.counted && !claims.background
                    ? find_timelines(description, page, file.path, notes_)
                    : entries_of(page);
            const bool paged = description.pages.size() > 1 || description.numbered_page;
            const bool several = have_own_names(timelines, paged);
            const std::string folder = folder_for(file, description);
            if (several && !stays_whole(image, claims, timelines)) {
                std::int64_t pixels = 0;
                for (const Timeline& entry : timelines) pixels += rebuilt_pixels(entry);
                take_room(pixels, file, image);
                unpacker_.unpack(file.path, folder, image, std::move(timelines));
                unpacked_.insert(image.path);
            } else if (several && format_of(file.path)->yields_to_settings) {
                notes_.assume(file.path,
                              "was not used, as the manifest names its image as an actor");
            } else {
                if (several && !claims.counted && !claims.background) {
                    notes_.assume(image.path,
                                  fmt::format("is one sheet, as the manifest names it; a `source` "
                                              "of {} takes its entries by their names",
                                              quote(folder + "*")));
                }
                attach(file, page, image, join_timelines(std::move(timelines)));
            }
        } catch (const InputError& error) {
            throw InputError(fmt::format("{}: {}", printable(file.path), error.what()));
        }
    }

    static std::vector<Timeline> entries_of(const SheetPage& page) {
        std::vector<Timeline> entries;
        entries.reserve(page.frames.size());
        for (const AsepriteFrame& frame : page.frames) entries.push_back({frame.name, {{frame}}});
        return entries;
    }

    /// One entry is named by its file, unless it is on one page of many.
    static bool have_own_names(const std::vector<Timeline>& timelines, bool paged) {
        const auto named = [](const Timeline& one) { return !entry_path(one.title).empty(); };
        const auto differs = [&](const Timeline& one) { return one.title != timelines[0].title; };
        return std::ranges::all_of(timelines, named) &&
               (paged || std::ranges::any_of(timelines, differs));
    }

    static std::string folder_for(const ArtFile& file, const SheetDescription& description) {
        std::string_view stem = without_extension(file.path);
        if (is_picture(stem)) stem = without_extension(stem);
        const std::size_t dash = stem.find_last_not_of("0123456789");
        if (description.numbered_page && dash != std::string_view::npos && dash > 0 &&
            stem[dash] == '-') {
            stem = stem.substr(0, dash);
        }
        return std::string(stem) + "/";
    }

    /// A manifest that takes the image for one sheet keeps its meaning.
    static bool stays_whole(const Source& image, const ManifestClaims& claims,
                            const std::vector<Timeline>& entries) {
        if (claims.matched || claims.counted || claims.background) return true;
        const Words atlas = parse_file_name(image.path).words;
        return claims.actor_named && std::ranges::none_of(entries, [&](const Timeline& entry) {
                   return keeps_atlas_name(entry_path(entry.title), atlas);
               });
    }

    /// The image, whose own file is gone by now, counts as well compressed.
    void take_room(std::int64_t pixels, const ArtFile& file, const Source& image) {
        budget_.take(pixels, file.bytes.size() + image.image.pixels.size() / kKiB);
    }

    void attach(const ArtFile& file, const SheetPage& page, Source& image, Timeline timeline) {
        AsepriteSheet sheet{page.image};
        bool ready = true;
        std::int64_t pixels = 0;
        for (const FrameLayers& layers : timeline.frames) {
            ready = ready && layers.size() == 1 && !layers[0].rotated;
            pixels += std::int64_t{layers[0].size.width} * layers[0].size.height;
            sheet.frames.push_back(layers[0]);
        }
        const bool as_listed = std::ranges::equal(sheet.frames, page.frames, {},
                                                  &AsepriteFrame::name, &AsepriteFrame::name);
        if (ready) {
            take_room(std::max<std::int64_t>(0, pixels - std::ssize(image.image.pixels)), file,
                      image);
            sheet.tags = std::move(timeline.tags);
            image.sheet = std::move(sheet);
        } else {
            take_room(rebuilt_pixels(timeline), file, image);
            image = rebuilt_source(image, std::move(timeline), image.path);
        }
        image.sheet->rearranged = !as_listed;
    }

    const Manifest& manifest_;
    std::vector<Source>& sources_;
    Notes& notes_;
    AtlasUnpacker unpacker_;
    PixelBudget budget_;
    std::map<std::string, Source*> by_path_;
    std::set<std::string> unpacked_;
};

}  // namespace

void apply_descriptions(const std::vector<ArtFile>& files, const Manifest& manifest,
                        std::vector<Source>& sources, Notes& notes, Faults& faults) {
    DescriptionApplier applier(manifest, sources, notes);
    for (const SourceFormat& format : source_formats()) {
        // Of two descriptions of one image, the later file counts.
        for (auto file = files.rbegin(); file != files.rend() && format.describe != nullptr;
             ++file) {
            try {
                if (format_of(file->path) == &format) applier.read(*file, format);
            } catch (const InputError& error) {
                faults.add(error.what());
            }
        }
    }
    applier.finish();
}

}  // namespace mmc3kit::pipeline

#include "pipeline/read/sheets/atlas.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "pipeline/manifest/names.hpp"
#include "pipeline/read/doubles/doubles.hpp"
#include "pipeline/read/doubles/frame_search.hpp"
#include "pipeline/read/file_name.hpp"
#include "pipeline/read/formats/format.hpp"
#include "pipeline/read/sheets/rebuild.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

std::string lower_stem(std::string_view path) {
    return to_lower(without_extension(name_part(path)));
}

}  // namespace

std::string entry_path(std::string_view name) {
    constexpr std::size_t kLongestName = 255;
    const std::string tidy = tidy_path(name.substr(0, kLongestName));
    std::vector<std::string> parts;
    for (const std::string_view part : split(tidy, '/')) {
        if (!part.empty() && part != "..") parts.emplace_back(part);
    }
    std::string path = join(parts, "/");
    if (path.empty()) return path;
    const bool has_own = is_picture(path) || is_unread_art(path);
    return std::string(has_own ? without_extension(path) : path) + ".png";
}

AtlasUnpacker::AtlasUnpacker(const std::vector<Source>& files,
                             const std::vector<std::string>& exclude, Notes& notes)
    : exclude_(exclude), notes_(notes) {
    for (const Source& file : files) files_by_stem_.emplace(lower_stem(file.path), &file);
}

void AtlasUnpacker::unpack(const std::string& list, const std::string& folder, const Source& image,
                           std::vector<Timeline> timelines) {
    if (entries_.size() + timelines.size() > kMaxImages) {
        throw InputError(
            fmt::format("takes the atlases past {} entries; pack part of them", kMaxImages));
    }
    const auto warn_of_clash = [&](const std::string& path) {
        notes_.warn(
            path,
            "is the name of two pictures, and the atlas's later one was left out; rename one");
    };
    std::vector<std::pair<Source, Loose>> found;
    std::size_t copies = 0;
    std::size_t namesakes = 0;
    for (Timeline& timeline : timelines) {
        const std::string path = folder + entry_path(timeline.title);
        if (matches_any(exclude_, path)) continue;
        const Rect rect = timeline.frames[0][0].rect;
        if (const auto [first, added] = entry_rects_.try_emplace(to_lower(path), rect); !added) {
            if (first->second != rect) warn_of_clash(path);
            continue;
        }
        Source entry = rebuilt_source(image, std::move(timeline), path);
        const Loose loose = loose_copy_of(entry, image);
        if (loose == Loose::kPicture) ++copies;
        if (loose != Loose::kNothing && names_a_thing(path)) ++namesakes;
        found.emplace_back(std::move(entry), loose);
    }
    // Some of the files may have been drawn on since the atlas was made.
    const bool made_from_files = 2 * copies > found.size();
    const bool named_like_files = 2 * namesakes > found.size();
    for (auto& [entry, loose] : found) {
        if (loose == Loose::kPicture || (loose != Loose::kNothing && made_from_files)) {
            notes_.assume(list, "its entries that are also here as files were passed over");
        } else if (loose != Loose::kNothing && named_like_files) {
            notes_.warn(list,
                        "has entries that are named like files here, but differ; the files were "
                        "used, so exclude the one or the other");
        } else if (loose == Loose::kPath) {
            warn_of_clash(entry.path);
        } else {
            entries_.push_back(std::move(entry));
        }
    }
}

AtlasUnpacker::Loose AtlasUnpacker::loose_copy_of(const Source& entry, const Source& atlas) const {
    // Both bounds keep the cost to a few times the entry's own pixels.
    constexpr int kMostCompared = 16;
    constexpr int kMostTimesLarger = 16;
    Loose loose = Loose::kNothing;
    auto [namesake, end] = files_by_stem_.equal_range(lower_stem(entry.path));
    for (int compared = 0; namesake != end && compared < kMostCompared; ++namesake, ++compared) {
        const Source& file = *namesake->second;
        if (&file == &atlas) continue;
        loose = std::max(loose,
                         to_lower(file.path) == to_lower(entry.path) ? Loose::kPath : Loose::kName);
        const Rect first = file.sheet ? file.sheet->frames[0].rect : file.image.bounds();
        if (std::int64_t{first.width} * first.height <=
                kMostTimesLarger * std::ssize(entry.image.pixels) &&
            show_one_figure(entry.image.crop(entry.sheet->frames[0].rect),
                            file.image.crop(first))) {
            return Loose::kPicture;
        }
    }
    return loose;
}

}  // namespace mmc3kit::pipeline

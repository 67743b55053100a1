#include "pipeline/read/maps/map_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "pipeline/manifest/names.hpp"
#include "pipeline/manifest/values.hpp"
#include "pipeline/read/file_name.hpp"
#include "pipeline/read/maps/marks.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {

bool is_tiled_map(std::string_view path) {
    return has_extension(path, ".tmx") || has_extension(path, ".tmj");
}

MapFiles::MapFiles(const std::vector<ArtFile>& files, const std::vector<std::string>& unread,
                   Reader read)
    : read_(std::move(read)) {
    for (const ArtFile& file : files) paths_.emplace(file.path, &file);
    for (const std::string& path : unread) paths_.emplace(path, nullptr);
    for (const auto& [path, file] : paths_) {
        if (file == nullptr || file->fault.empty())
            path_of_lower_case_.emplace(to_lower(path), path);
    }
}

const ArtFile& MapFiles::find(const std::string& path) {
    const auto alike = path_of_lower_case_.find(to_lower(path));
    const std::string& name =
        paths_.contains(path) || alike == path_of_lower_case_.end() ? path : alike->second;
    const ArtFile*& file = paths_[name];
    if (file == nullptr) {
        file = &(fetched_[name] =
                     read_ ? read_(name) : ArtFile{name, {}, printable(name) + ": no such file"});
    }
    return *file;
}

FileFinder MapFiles::finder() {
    return [this](const std::string& path) -> const ArtFile& { return find(path); };
}

const ArtFile& MapFiles::source_of(const MapEntry& entry) {
    std::string path = entry.source;
    for (const auto is_wanted : {is_tiled_map, is_picture}) {
        for (const auto& [lower_case, candidate] : path_of_lower_case_) {
            const std::string_view stem = without_extension(candidate);
            if (path.empty() && is_wanted(candidate) && identifier(name_part(stem)) == entry.name)
                path = candidate;
        }
    }
    if (path.empty()) {
        throw InputError(
            fmt::format("{0}: there is no {1}.tmx, {1}.tmj or {1}.png; give a `source`",
                        entry.place, entry.name));
    }
    const ArtFile& file = find(path);
    if (!file.fault.empty()) throw InputError(fmt::format("{}: {}", entry.place, file.fault));
    return file;
}

const Image& MapFiles::picture(const TiledImage& image) {
    const std::pair name(image.path, image.key ? colour_text(*image.key) : "");
    if (const auto known = pictures_.find(name); known != pictures_.end()) return known->second;
    const ArtFile& file = find(image.path);
    if (!file.fault.empty())
        throw InputError(fmt::format("{}: needs the image {}", image.place, file.fault));
    Source source;
    try {
        if (!is_picture(file.path))
            throw InputError("is in a format that chrpack does not read; export it as PNG");
        Notes unsaid;
        source = format_of(file.path)->decode({file, false, budget_, unsaid});
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", printable(file.path), error.what()));
    }
    if (source.sheet) source.image = source.image.crop(source.sheet->frames[0].rect);
    if (image.key) std::ranges::replace(source.image.pixels, *image.key, Rgba{});
    return pictures_[name] = std::move(source.image);
}

std::vector<ArtFile> MapFiles::take_fetched() {
    std::vector<ArtFile> files;
    files.reserve(fetched_.size());
    for (auto& [path, file] : fetched_) files.push_back(std::move(file));
    return files;
}

std::set<std::string> pictures_of(const TiledMap& map) {
    std::set<std::string> paths;
    std::set<const TiledSet*> drawn;
    std::set<const TiledSet*> of_points;
    for (const TiledLayer& layer : map.layers) {
        if (layer.image) paths.insert(layer.image->path);
        for (const TiledCell& cell : layer.cells) drawn.insert(map.set_of(cell.tile));
        for (const TiledObject& object : layer.objects)
            (object.name.empty() ? drawn : of_points).insert(map.set_of(object.tile));
    }
    for (const TiledSet& set : map.sets) {
        if (of_points.contains(&set) && !drawn.contains(&set)) continue;
        if (set.image) paths.insert(set.image->path);
        for (const auto& [number, tile] : set.tiles) {
            if (tile.image) paths.insert(tile.image->path);
        }
    }
    return paths;
}

std::set<std::string> masks_of(const MapEntry& entry) {
    std::set<std::string> paths;
    for (const auto& names : {entry.walls.value_or(std::vector<std::string>{}), entry.flags}) {
        for (const std::string& name : names) {
            if (is_picture(name)) paths.insert(tidy_path(name));
        }
    }
    return paths;
}

std::vector<ArtFile> read_map_files(const Manifest& manifest, const FolderListing& listing,
                                    const std::vector<ArtFile>& files) {
    std::size_t total = 0;
    MapFiles all(files, listing.maps, [&](const std::string& path) {
        if (total > kMaxFolderBytes) {
            return ArtFile{path,
                           {},
                           fmt::format("{}: takes the maps' files past {} MiB", printable(path),
                                       kMaxFolderBytes / kMiB)};
        }
        ArtFile file = std::move(read_files({listing.root, {path}})[0]);
        total += file.bytes.size();
        return file;
    });
    for (const MapEntry& entry : manifest.maps) {
        try {
            for (const std::string& path : masks_of(entry)) all.find(path);
            const ArtFile& source = all.source_of(entry);
            if (is_picture(source.path)) continue;
            TiledMap map = read_tiled_map(source, all.finder());
            unname_scenery(map, entry);
            for (const std::string& path : pictures_of(map)) all.find(path);
        } catch (const std::runtime_error&) {
            continue;
        }
    }
    return all.take_fetched();
}

}  // namespace mmc3kit::pipeline

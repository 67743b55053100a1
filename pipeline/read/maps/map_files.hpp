// The files that a map is made of. They may lie outside the sprites folder, or be excluded from it.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "pipeline/read/formats/format.hpp"
#include "pipeline/read/maps/tiled.hpp"

namespace mmc3kit::pipeline {

/// A .tmx or a .tmj.
bool is_tiled_map(std::string_view path);

class MapFiles {
public:
    /// Fetches a file that is not among those that were given.
    using Reader = std::function<ArtFile(const std::string& path)>;

    /// `files` must outlive it. `unread` are further paths at which `read` will find something.
    explicit MapFiles(const std::vector<ArtFile>& files,
                      const std::vector<std::string>& unread = {}, Reader read = {});

    /// Case is ignored if no file has the very name. One that is missing has a `fault`.
    const ArtFile& find(const std::string& path);
    FileFinder finder();

    /// Throws InputError if there is none.
    const ArtFile& source_of(const MapEntry& entry);

    /// With the key colour cleared. Throws InputError.
    const Image& picture(const TiledImage& image);

    /// What `read` gave, missing files included.
    std::vector<ArtFile> take_fetched();

private:
    std::map<std::string, const ArtFile*> paths_;  // null until it is read
    std::map<std::string, std::string> path_of_lower_case_;
    Reader read_;
    std::map<std::string, ArtFile> fetched_;
    std::map<std::pair<std::string, std::string>, Image> pictures_;  // by path and key colour
    PixelBudget budget_;
};

/// The pictures of a map's tile sets and image layers. A tile set that only marks points, as a
/// sheet of enemies does, is left out: its pictures are still actors.
std::set<std::string> pictures_of(const TiledMap& map);

/// The pictures that a map's `walls` and `flags` name.
std::set<std::string> masks_of(const MapEntry& entry);

/// Reads those of the maps' files that `files` lacks, and says nothing of faults, which
/// map_sources() will meet again.
std::vector<ArtFile> read_map_files(const Manifest& manifest, const FolderListing& listing,
                                    const std::vector<ArtFile>& files);

}  // namespace mmc3kit::pipeline

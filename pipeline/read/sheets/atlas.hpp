// Makes a source of each entry of an atlas.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "pipeline/read/sheets/timeline.hpp"
#include "pipeline/read/sources.hpp"

namespace mmc3kit::pipeline {

/// An entry's name as a path within the atlas's folder. Empty if it has no name.
std::string entry_path(std::string_view name);

class AtlasUnpacker {
public:
    /// `files` are the folder's pictures. Packs often hold an atlas beside those that it was made
    /// from, and then the files are used.
    AtlasUnpacker(const std::vector<Source>& files, const std::vector<std::string>& exclude,
                  Notes& notes);

    /// `list` is the path of the atlas's description. Throws InputError past kMaxImages.
    void unpack(const std::string& list, const std::string& folder, const Source& image,
                std::vector<Timeline> timelines);

    std::vector<Source>& entries() { return entries_; }

private:
    /// What the folder's files hold of an entry.
    enum class Loose { kNothing, kName, kPath, kPicture };

    Loose loose_copy_of(const Source& entry, const Source& atlas) const;

    const std::vector<std::string>& exclude_;
    Notes& notes_;
    std::multimap<std::string, const Source*> files_by_stem_;
    std::map<std::string, Rect> entry_rects_;
    std::vector<Source> entries_;
};

}  // namespace mmc3kit::pipeline

#include "pipeline/read/folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "pipeline/manifest/names.hpp"
#include "pipeline/read/formats/format.hpp"
#include "pipeline/read/maps/map_files.hpp"
#include "pipeline/read/nexxt/file_choice.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_folder(const fs::path& path, std::string_view complaint) {
    throw InputError(fmt::format("{}: {}", printable(path_text(path)), complaint));
}

class FolderWalk {
public:
    FolderWalk(const fs::path& root, const std::vector<std::string>& exclude)
        : listing_{root}, exclude_(exclude) {}

    FolderListing run() {
        enter("", 0);
        // Links come last, so that a folder that can be reached both ways keeps its own name.
        while (!links_.empty()) {
            for (const auto& [link, depth] : std::exchange(links_, {})) enter(link, depth);
        }
        std::sort(listing_.files.begin(), listing_.files.end(), natural_less);
        return std::move(listing_);
    }

private:
    void enter(const std::string& folder, int depth) {
        const fs::path path =
            folder.empty() ? listing_.root : listing_.root / path_from_text(folder);
        if (depth > kMaxFolderDepth) {
            refuse_folder(path, fmt::format("is over {} folders deep", kMaxFolderDepth));
        }
        std::error_code error;
        if (!seen_.insert(fs::canonical(path, error)).second) return;
        listing_.folders.push_back(folder);
        for (const std::string& name : names_in(path)) {
            const std::string relative = folder.empty() ? name : fmt::format("{}/{}", folder, name);
            if (matches_any(exclude_, relative)) continue;
            const fs::path entry = path / path_from_text(name);
            if (!fs::is_directory(entry, error)) {
                add_file(relative);
            } else if (fs::is_symlink(entry, error)) {
                links_.emplace_back(relative, depth + 1);
            } else {
                enter(relative, depth + 1);
            }
        }
    }

    std::vector<std::string> names_in(const fs::path& path) {
        std::vector<std::string> names;
        std::error_code error;
        for (fs::directory_iterator it(path, error), end; !error && it != end;
             it.increment(error)) {
            if (++entries_ > kMaxFolderEntries) {
                refuse_folder(listing_.root, fmt::format("holds over {} files; name the folder of "
                                                         "the sprites alone",
                                                         kMaxFolderEntries));
            }
            std::string name = path_text(it->path().filename());
            if (!name.starts_with('.') && name != "__MACOSX") names.push_back(std::move(name));
        }
        if (error) refuse_folder(path, "cannot be listed: " + error.message());
        std::sort(names.begin(), names.end());
        return names;
    }

    bool is_our_output(const std::string& relative) const {
        std::error_code error;
        return has_extension(relative, ".chr") &&
               fs::exists(
                   (listing_.root / path_from_text(relative)).replace_extension(".layout.json"),
                   error);
    }

    void add_file(const std::string& relative) {
        if (is_picture(relative) && ++images_ > kMaxImages) {
            refuse_folder(listing_.root,
                          fmt::format("holds over {} images; pack part of it, or use "
                                      "`exclude`",
                                      kMaxImages));
        }
        if (format_of(relative) != nullptr) listing_.files.push_back(relative);
        if (is_nexxt_file(relative) && !is_our_output(relative)) listing_.nexxt.push_back(relative);
        if (is_tiled_map(relative)) listing_.maps.push_back(relative);
        if (is_unread_art(relative)) listing_.others.push_back(relative);
    }

    FolderListing listing_;
    const std::vector<std::string>& exclude_;
    std::set<fs::path> seen_;
    std::vector<std::pair<std::string, int>> links_;
    std::size_t entries_ = 0;
    std::size_t images_ = 0;
};

}  // namespace

bool has_extension(std::string_view path, std::string_view lower_case_extension) {
    return to_lower(path).ends_with(lower_case_extension);
}

FolderListing list_folder(const fs::path& source, const std::vector<std::string>& exclude) {
    std::error_code error;
    const fs::file_status status = fs::status(source, error);
    if (fs::is_directory(status)) return FolderWalk(source, exclude).run();
    if (status.type() == fs::file_type::not_found) refuse_folder(source, "no such folder");
    if (error) refuse_folder(source, error.message());
    const std::string name = path_text(source.filename());
    if (is_tiled_map(name)) {
        refuse_folder(source, fmt::format("is a map; write [maps.{}] in a {} beside it, and name "
                                          "their folder",
                                          identifier(without_extension(name)), kManifestName));
    }
    if (!is_picture(name)) {
        refuse_folder(source, "is neither a folder nor a PNG or other picture that chrpack reads");
    }
    FolderListing listing{source.parent_path(), {name}};
    for (const SourceFormat& format : source_formats()) {
        const fs::path sheet = fs::path(source).replace_extension(format.extensions[0]);
        if (format.describe != nullptr && has_extension(name, ".png") && fs::exists(sheet, error)) {
            listing.files.push_back(path_text(sheet.filename()));
        }
    }
    return listing;
}

std::vector<ArtFile> read_files(const FolderListing& listing) {
    std::vector<ArtFile> files;
    std::size_t total = 0;
    for (const std::string& name : listing.files) {
        ArtFile& file = files.emplace_back(ArtFile{name});
        const fs::path path = listing.root / path_from_text(name);
        std::error_code error;
        try {
            // Opening a named pipe would wait for ever.
            if (fs::is_other(path, error)) refuse_folder(path, "is not an ordinary file");
            file.bytes = read_file(path, kMaxFolderBytes, "an image");
        } catch (const InputError& fault) {
            file.fault = fault.what();
        }
        total += file.bytes.size();
        if (total > kMaxFolderBytes) {
            refuse_folder(listing.root, fmt::format("holds over {} MiB of images; pack part of it",
                                                    kMaxFolderBytes / kMiB));
        }
    }
    return files;
}

}  // namespace mmc3kit::pipeline

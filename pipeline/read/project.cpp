#include "pipeline/read/project.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "pipeline/manifest/names.hpp"
#include "pipeline/read/formats/format.hpp"
#include "pipeline/read/maps/map_files.hpp"
#include "pipeline/read/maps/maps.hpp"
#include "pipeline/read/nexxt/file_choice.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kMaxColourTableBytes = 64 * kKiB;

Manifest read_manifest(const ProjectRequest& request, ProjectPaths& paths) {
    const std::filesystem::path path =
        request.manifest.empty() ? request.source / kManifestName : request.manifest;
    std::error_code error;
    if (request.ignore_manifest ||
        (request.manifest.empty() &&
         !std::filesystem::exists(std::filesystem::symlink_status(path, error))))
        return {};
    paths.files.push_back(path);
    return parse_manifest(as_text(read_file(path, kMaxManifestBytes, "a manifest")),
                          printable(path_text(path)));
}

/// Art in another format is most likely the original of a picture that is named like it.
void tell_of_other_formats(const FolderListing& listing, Notes& notes) {
    std::set<std::string> stems;
    for (const std::string& file : listing.files) stems.insert(to_lower(without_extension(file)));
    for (const std::string& other : listing.others) {
        const bool exported = stems.contains(to_lower(without_extension(other)));
        if (has_extension(other, ".atlas") || has_extension(other, ".plist")) {
            if (exported)
                notes.warn(
                    other,
                    "is a kind of atlas that chrpack does not read; export it as JSON or XML");
        } else if (exported) {
            notes.assume(other, "passed over for the picture of the same name");
        } else {
            notes.warn(
                other,
                "is in a format that chrpack does not read, and was left out; export it as PNG");
        }
    }
}

/// Adds those that a background needs to the files to read, and returns whether there are any.
bool take_nexxt_files(FolderListing& listing, const Manifest& manifest, Notes& notes) {
    if (listing.nexxt.empty()) return false;
    std::vector<std::string> all = listing.files;
    all.insert(all.end(), listing.nexxt.begin(), listing.nexxt.end());
    std::set<std::string> needed;
    for (const BackgroundEntry& entry : manifest.backgrounds) {
        if (const auto files = nexxt_files_of(entry, manifest, all))
            needed.insert({files->source, files->chr, files->pal});
    }
    std::set<std::string_view> stems;
    for (const std::string& path : listing.nexxt) {
        if (needed.contains(path)) listing.files.push_back(path);
    }
    for (const std::string& path : listing.files) stems.insert(without_extension(path));
    for (const std::string& path : listing.nexxt) {
        if (is_nexxt_screen(path) && !stems.contains(without_extension(path)))
            notes.assume(path, "is packed only if chrpack.toml names it as a background");
    }
    return !needed.empty();
}

/// Without a manifest to go by, each of Tiled's maps that can be read and fits is one.
void add_usable_maps(Manifest& manifest, const FolderListing& listing, Notes& notes) {
    std::set<std::string> names;
    for (const std::string& path : listing.maps) {
        Manifest trial;
        MapEntry& entry = trial.maps.emplace_back();
        entry.name = identifier(path_text(path_from_text(path).stem()));
        if (names.contains(entry.name)) entry.name = identifier(path);
        entry.place = kManifestName;
        entry.source = path;
        try {
            Notes unsaid;
            map_sources(read_map_files(trial, listing, {}), trial, unsaid);
            if (!entry.name.empty() && names.insert(entry.name).second)
                manifest.maps.push_back(entry);
        } catch (const std::runtime_error& error) {
            notes.warn(path, fmt::format("was left out: {}", error.what()));
        }
    }
}

void add_map_files(Project& project, const FolderListing& listing, ProjectPaths& paths,
                   Notes& notes) {
    std::set<std::string> unread(listing.maps.begin(), listing.maps.end());
    for (ArtFile& file : read_map_files(project.manifest, listing, project.files)) {
        unread.erase(file.path);
        paths.files.push_back(listing.root / path_from_text(file.path));
        project.files.push_back(std::move(file));
    }
    for (const std::string& path : unread)
        notes.assume(path, "is packed only if chrpack.toml names it as a map");
}

}  // namespace

ColourTable read_colour_table(const std::filesystem::path& path) {
    return parse_colour_table(read_file(path, kMaxColourTableBytes, "a colour table"),
                              printable(path_text(path)));
}

Project read_project(const ProjectRequest& request, ProjectPaths& paths, Notes& notes) {
    Project project{read_manifest(request, paths)};
    Manifest& manifest = project.manifest;
    manifest.pack = request.pack.over(manifest.pack);
    manifest.defaults = request.actors.over(manifest.defaults);
    for (const std::string& pattern : request.exclude)
        manifest.exclude.push_back(tidy_path(pattern));

    FolderListing listing = list_folder(request.source, manifest.exclude);
    if (request.ignore_manifest) add_usable_maps(manifest, listing, notes);
    const bool from_nexxt = take_nexxt_files(listing, manifest, notes);
    for (const std::string& folder : listing.folders)
        paths.folders.push_back(folder.empty() ? listing.root
                                               : listing.root / path_from_text(folder));
    for (const std::string& file : listing.files)
        paths.files.push_back(listing.root / path_from_text(file));
    tell_of_other_formats(listing, notes);
    if (!from_nexxt && manifest.maps.empty() && std::ranges::none_of(listing.files, is_picture)) {
        if (const auto screen = std::ranges::find_if(listing.nexxt, is_nexxt_screen);
            screen != listing.nexxt.end()) {
            throw InputError(
                fmt::format("{}: holds no sprites; to pack {}, write [backgrounds.{}] in {}",
                            printable(path_text(request.source)), printable(*screen),
                            identifier(path_text(path_from_text(*screen).stem())), kManifestName));
        }
        if (!listing.maps.empty() && !request.ignore_manifest) {
            throw InputError(
                fmt::format("{}: holds no sprites; to pack {}, run `chrpack init` on it",
                            printable(path_text(request.source)), printable(listing.maps[0])));
        }
        throw InputError(
            fmt::format("{}: holds no PNG or other picture that chrpack reads{}; put sprites "
                        "there, or name another folder",
                        printable(path_text(request.source)),
                        manifest.exclude.empty() ? "" : " and that is not excluded"));
    }

    std::filesystem::path table = request.nes_palette;
    if (table.empty() && !manifest.nes_palette.empty())
        table = listing.root / path_from_text(manifest.nes_palette);
    if (!table.empty()) {
        paths.files.push_back(table);
        project.colours = read_colour_table(table);
    }
    project.files = read_files(listing);
    // What an earlier run wrote into the folder is no input, and so may be replaced.
    std::erase_if(project.files, [&](const ArtFile& file) {
        const bool ours =
            has_chrpack_mark(file.bytes) ||
            as_text(file.bytes).substr(0, 128).find(kLayoutMark) != std::string_view::npos;
        if (ours) std::erase(paths.files, listing.root / path_from_text(file.path));
        return ours;
    });
    add_map_files(project, listing, paths, notes);
    return project;
}

}  // namespace mmc3kit::pipeline

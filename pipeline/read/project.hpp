// All that one run reads from disk: the manifest, the colour table and the art.
#pragma once

#include <filesystem>
#include <vector>

#include "pipeline/nes/nes_colours.hpp"
#include "pipeline/read/folder.hpp"

namespace mmc3kit::pipeline {

/// What the command line says. Its settings beat those at the top of the manifest.
struct ProjectRequest {
    std::filesystem::path source;       ///< A folder, or one picture.
    std::filesystem::path manifest;     ///< Empty for the folder's own, if it has one.
    std::filesystem::path nes_palette;  ///< Empty for the manifest's, or the built-in one.
    std::vector<std::string> exclude;
    PackSettings pack;
    ActorSettings actors;
    bool ignore_manifest = false;
};

struct Project {
    Manifest manifest;  ///< With the request's settings merged in.
    std::vector<ArtFile> files;
    ColourTable colours = usual_colour_tables().front();
};

/// The paths on which a project depends.
struct ProjectPaths {
    std::vector<std::filesystem::path> files;
    std::vector<std::filesystem::path> folders;
};

/// Reads a .pal file. Throws InputError.
ColourTable read_colour_table(const std::filesystem::path& path);

/// Throws InputError. `paths` is filled as far as reading came, so that a watcher knows what to
/// watch after a fault too.
Project read_project(const ProjectRequest& request, ProjectPaths& paths, Notes& notes);

}  // namespace mmc3kit::pipeline

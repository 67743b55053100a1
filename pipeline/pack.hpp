// The whole pipeline, from files in memory to CHR data and its layout.
//
//     Notes notes;
//     ProjectPaths paths;
//     const Pack pack = pack_project(read_project({"sprites"}, paths, notes), notes);
//     write_file("banks.chr", pack.chr);
//     write_file("banks.s", tables_source(pack.layout));
#pragma once

#include <memory>
#include <vector>

#include "pipeline/colour/actor_loss.hpp"
#include "pipeline/read/project.hpp"
#include "pipeline/slice/sheet.hpp"

namespace mmc3kit::pipeline {

struct Pack {
    Layout layout;
    Bytes chr;
    ColourTable colours;
    int capacity_kib = 0;  ///< What the board leaves for the file.

    /// What each frame of each actor, and each background, was made from.
    std::vector<std::vector<SourceFrame>> actor_frames;
    std::vector<SourceFrame> background_frames;
    std::shared_ptr<const std::vector<Source>> sources;  ///< Those frames point into it.

    std::vector<ActorLoss>
        lost_most;  ///< The actors that have lost enough to show, the worst first.
    std::vector<SourceFrame> map_frames;  ///< Each map's column of blocks.
};

/// The same project gives the same pack. Throws InputError for files and settings that cannot be
/// understood, and Failure for art that cannot fit.
Pack pack_project(const Project& project, Notes& notes, const Progress& progress = {});

}  // namespace mmc3kit::pipeline

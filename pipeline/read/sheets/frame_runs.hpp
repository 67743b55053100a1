// Sorts the frames of an exported sheet by what their names say: "TITLE (LAYER) #TAG NUMBER.ase".
#pragma once

#include <map>
#include <string>
#include <vector>

#include "pipeline/read/sheets/timeline.hpp"

namespace mmc3kit::pipeline {

/// Frames whose names differ only by layer and number.
struct FrameRun {
    std::string title;
    std::string tag;
    std::map<int, FrameLayers> frames;  ///< By number; a name without one is frame 0.

    int count() const { return static_cast<int>(frames.size()); }
    int first() const { return frames.begin()->first; }
    int last() const { return frames.rbegin()->first; }
};

struct FrameRuns {
    std::vector<FrameRun> runs;       ///< In the order listed. None if two frames have one name.
    std::vector<std::string> layers;  ///< Those that were joined.
};

FrameRuns sort_into_runs(const SheetDescription& description, const SheetPage& page);

}  // namespace mmc3kit::pipeline

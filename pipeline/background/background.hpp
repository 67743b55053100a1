// The background stage: tile sets, screens and maps become tiles in the 2 KiB banks of R0 and R1.
#pragma once

#include <vector>

#include "pipeline/bank/chr_space.hpp"
#include "pipeline/context.hpp"

namespace mmc3kit::pipeline {

/// Backgrounds and maps that share their banks, backdrop and palettes.
struct BackgroundFamily {
    std::vector<Background> members;  ///< Their `bank` is not set yet.
    std::vector<SourceFrame> frames;  ///< What each was made from.
    BankRun run;
    std::vector<Map> maps;                ///< Nor is theirs.
    std::vector<SourceFrame> map_frames;  ///< Each map's column of blocks.
};

/// Throws InputError for entries that make no sense, and Failure for art of too many tiles.
std::vector<BackgroundFamily> build_backgrounds(const std::vector<Source>& sources,
                                                const Manifest& manifest, const Context& context);

}  // namespace mmc3kit::pipeline

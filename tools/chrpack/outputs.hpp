// The files that one run of chrpack writes.
#pragma once

#include <filesystem>

#include "pipeline/pack.hpp"

namespace mmc3kit::cli {

/// An empty path is not written.
struct OutputPaths {
    std::filesystem::path chr, include, source, header, layout;
    std::filesystem::path palettes, preview, html, depfile, neslib, rom;

    std::vector<std::filesystem::path> all() const;
    const std::filesystem::path& main() const { return chr.empty() ? rom : chr; }
};

/// Names the side files that no flag named after the CHR file, unless that is a pipe or a device.
/// Throws InputError if one of those exists and chrpack did not write it.
OutputPaths with_side_files(OutputPaths paths);

/// Replaces all the files or none, and never an input.
void write_outputs(const OutputPaths& paths, const pipeline::Pack& pack, pipeline::Notes& notes,
                   const pipeline::ProjectPaths& inputs);

}  // namespace mmc3kit::cli

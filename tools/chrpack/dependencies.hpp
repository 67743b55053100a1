// What a depfile says that the CHR file was made from.
#pragma once

#include <filesystem>
#include <vector>

#include "tools/chrpack/outputs.hpp"

namespace mmc3kit::cli {

/// The inputs, under names that Make and Ninja can read. One that has no such name is reached
/// through a symbolic link, which this keeps in a hidden folder beside the depfile.
std::vector<std::filesystem::path> dependencies_of(const OutputPaths& paths,
                                                   const pipeline::ProjectPaths& inputs,
                                                   pipeline::Notes& notes);

}  // namespace mmc3kit::cli

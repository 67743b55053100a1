// The first stage, and the only one that reads files: a sprites folder as bytes in memory.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "pipeline/manifest/manifest.hpp"
#include "pipeline/notes.hpp"
#include "support/bytes.hpp"

namespace mmc3kit::pipeline {

inline constexpr std::size_t kMaxImages = 20'000;
inline constexpr std::size_t kMaxFolderEntries = 200'000;
inline constexpr int kMaxFolderDepth = 64;
inline constexpr std::size_t kMaxFolderBytes = 256 * kMiB;
inline constexpr std::int64_t kMaxFolderPixels = 128'000'000;

struct ArtFile {
    std::string path;  ///< Relative to the sprites folder, with forward slashes.
    Bytes bytes;
    std::string fault;  ///< Why it could not be read, if it could not.
};

struct FolderListing {
    std::filesystem::path root;
    std::vector<std::string> files;    ///< Sources, relative to `root`, in natural order.
    std::vector<std::string> folders;  ///< Those that were searched; "" is the root.
    std::vector<std::string> others;   ///< Art in formats that chrpack does not read.
    std::vector<std::string> nexxt;    ///< Files that are read only if a background needs them.
    std::vector<std::string> maps;     ///< Tiled's, which are read only if the manifest names them.
};

/// `source` is a folder, or one picture. Hidden files and what `exclude` matches are passed over,
/// and links are followed, each folder once. Throws InputError for no such folder and past the
/// limits.
FolderListing list_folder(const std::filesystem::path& source,
                          const std::vector<std::string>& exclude);

/// A file that cannot be read comes back with its `fault`, to be listed with the broken ones.
std::vector<ArtFile> read_files(const FolderListing& listing);

bool has_extension(std::string_view path, std::string_view lower_case_extension);

}  // namespace mmc3kit::pipeline

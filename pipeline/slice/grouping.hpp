// Sorts files into actors and animations by their names and folders. docs/chrpack.md has the rules.
#pragma once

#include <string>
#include <vector>

#include "pipeline/layout/geometry.hpp"
#include "pipeline/notes.hpp"

namespace mmc3kit::pipeline {

struct NamedFile {
    std::string path;
    bool sheet = false;  ///< It holds several frames, so a number in its name is no frame number.
    bool apart = false;  ///< Nor is it for this still, which is unlike those numbered with it.
    Size cell;           ///< Of its frames, if that is known.
};

enum class NameRules {
    kByWordsAndArt,
    kByWords,  ///< A manifest may also call an actor by the name that the words alone give it.
};

struct FileRun {
    std::string name;        ///< Empty if the files name no animation.
    std::vector<int> files;  ///< One sheet, one still, or numbered frames in order.
    bool still = false;
};

struct FileGroup {
    std::string name;  ///< A unique identifier.
    std::vector<FileRun> runs;
};

/// Groups come in the order of their first files. Files that cannot be told apart go to `faults`.
std::vector<FileGroup> group_files(const std::vector<NamedFile>& files, Faults& faults);
std::vector<FileGroup> group_files(const std::vector<NamedFile>& files, NameRules rules,
                                   Faults& faults);

}  // namespace mmc3kit::pipeline

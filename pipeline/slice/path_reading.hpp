// Reads an actor and an animation out of each file's path. docs/chrpack.md has the rules.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "pipeline/read/file_name.hpp"
#include "pipeline/slice/grouping.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {

/// What one file is taken for.
struct PathReading {
    Words folders;  ///< Outermost first; each as one identifier, and none that is mere filler.
    Words words;
    std::optional<int> frame;
    bool sheet = false;
    Size cell;
    Words actor;
    Words animation;

    bool moves() const { return sheet || frame; }
    std::string folder() const { return join(folders, "/"); }
};

/// One for each file, left with only the folders that its actor's name does not use.
std::vector<PathReading> read_paths(const std::vector<NamedFile>& files, NameRules rules);

/// The words of an identifier.
Words words_of(const std::string& name);

/// An action or a direction.
bool is_animation_word(const std::string& word);

/// As "run_left_2" does, and "knight_run" does not.
bool names_only_animation(const Words& words);

}  // namespace mmc3kit::pipeline

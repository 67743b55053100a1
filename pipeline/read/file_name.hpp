// What a file's name says of it. "Knight Run_f2 (16 x 16).png" has the words knight and run, the
// frame number 2, and a cell of 16x16.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/layout/geometry.hpp"

namespace mmc3kit::pipeline {

using Words = std::vector<std::string>;

struct NameParts {
    Words words;  ///< Lower case, and without filler such as "anim" and "sheet".
    std::optional<int> number;
    std::optional<Size> cell;
    std::optional<int> strip;  ///< The frame count of GameMaker's "_strip4".
};

/// A path up to and with its last slash; empty if it has none.
inline std::string_view folder_part(std::string_view path) {
    return path.substr(0, path.rfind('/') + 1);
}

/// What follows the last slash.
inline std::string_view name_part(std::string_view path) {
    return path.substr(path.rfind('/') + 1);
}

/// For one name, without folders and extension.
NameParts parse_name(std::string_view name);

/// For the last name in a path, whose extension is dropped.
NameParts parse_file_name(std::string_view path);

/// Such as "idle" and "attack".
bool is_action_word(std::string_view word);

/// Such as "left" and "up".
bool is_direction_word(std::string_view word);

}  // namespace mmc3kit::pipeline

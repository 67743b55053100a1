// Makes a manifest's text ready for the TOML parser.
#pragma once

#include <string>
#include <string_view>

namespace mmc3kit::pipeline {

/// Valid UTF-8 with the same lines, in which the backslashes of quoted paths are forward slashes:
/// in "art\bat.png" nobody means a backspace. Throws InputError past the size and nesting limits.
std::string prepare_toml(std::string_view text, std::string_view file_name);

/// What is wrong with a line of prepared text that TOML refused, if it is a usual slip of those who
/// know other formats, such as text without quotes. Otherwise empty.
std::string explain_toml_slip(std::string_view line);

}  // namespace mmc3kit::pipeline

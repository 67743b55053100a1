// The names of the files that the window keeps beside a ROM.
#pragma once

#include <filesystem>
#include <string>

namespace mmc3kit::window {

// game.state1
std::filesystem::path state_path(const std::filesystem::path& rom, int slot);
// The first of game-1.png, game-2.png and so on that is not there.
std::filesystem::path unused_path(const std::filesystem::path& rom, const char* extension);

bool is_present(const std::filesystem::path& path);
// Without its folders, for notices.
std::string file_name_of(const std::filesystem::path& path);

}  // namespace mmc3kit::window

#include "tools/nesinspect/window/model/game_paths.hpp"

#include <fmt/core.h>

#include "support/files.hpp"

namespace mmc3kit::window {

std::filesystem::path state_path(const std::filesystem::path& rom, int slot) {
    return std::filesystem::path(rom).replace_extension(fmt::format(".state{}", slot));
}

std::filesystem::path unused_path(const std::filesystem::path& rom, const char* extension) {
    for (int number = 1;; ++number) {
        std::filesystem::path path = std::filesystem::path(rom).replace_extension();
        path += fmt::format("-{}{}", number, extension);
        if (!is_present(path)) return path;
    }
}

std::string file_name_of(const std::filesystem::path& path) { return path_text(path.filename()); }

bool is_present(const std::filesystem::path& path) {
    std::error_code error;
    return std::filesystem::exists(path, error);
}

}  // namespace mmc3kit::window

#include <algorithm>
#include <filesystem>
#include <span>
#include <string_view>

#include "tools/chrpack/commands.hpp"

namespace {

// Version 0.1.0 had no command `music`, so `chrpack music -o banks.chr` packs a folder of that
// name.
bool packs_folder_named_music(std::span<char*> words) {
    std::error_code missing;
    return words.size() > 1 && std::string_view(words[1]) == "music" &&
           std::filesystem::is_directory("music", missing) &&
           std::ranges::any_of(words, [](std::string_view word) { return word.ends_with(".chr"); });
}

}  // namespace

int main(int argc, char** argv) {
    namespace cli = mmc3kit::cli;
    cli::Command program = cli::pack_command();
    program.subcommands = {cli::init_command(), cli::unpack_command()};
    if (!packs_folder_named_music({argv, argv + argc}))
        program.subcommands.push_back(cli::music_command());
    return cli::run_program(program, argc, argv);
}

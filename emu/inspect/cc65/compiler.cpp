#include "emu/inspect/cc65/compiler.hpp"

#include <fmt/format.h>

#include <utility>

#include "emu/inspect/cc65/tokens.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/subprocess.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {

Compiler::Compiler(std::filesystem::path program, const std::vector<std::string>& options,
                   const std::filesystem::path& scratch)
    : program_(std::move(program)) {
    for (auto option = options.begin(); option != options.end(); ++option) {
        const bool names_output =
            *option == "-o" || *option == "--create-dep" || *option == "--create-full-dep";
        if (names_output && option + 1 != options.end()) {
            ++option;
        } else if (!option->starts_with("-o")) {
            options_.push_back(*option);
        }
    }
    std::error_code error;
    for (int number = 0;; ++number) {
        folder_ = path_from_text(fmt::format("{}.tmp{}", path_text(scratch), number));
        if (std::filesystem::create_directory(folder_, error)) return;
        if (error && error != std::errc::file_exists) {
            throw InputError(fmt::format("{}: cannot make this folder: {}",
                                         printable(path_text(folder_)), error.message()));
        }
    }
}

Compiler::~Compiler() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

Compiler::Result Compiler::preprocess(const std::filesystem::path& source) const {
    return run({"-E"}, source);
}

Compiler::Result Compiler::compile(std::string_view text) const {
    const std::filesystem::path source = folder_ / "unit.c";
    OutputFile file(source, OutputFile::Worth::kCanBeMadeAgain);
    file.write(text);
    file.commit();
    return run({"-g"}, source);
}

Compiler::Result Compiler::run(const std::vector<std::string>& own_options,
                               const std::filesystem::path& source) const {
    const std::filesystem::path output = folder_ / "output";
    const std::filesystem::path messages = folder_ / "messages";
    std::vector<std::string> arguments = options_;
    arguments.insert(arguments.end(), own_options.begin(), own_options.end());
    arguments.insert(arguments.end(), {"-W", "-error", "-o", path_text(output), path_text(source)});
    std::error_code error;
    Result result;
    result.succeeded = platform::run_and_wait(program_, arguments, messages, error) == 0;
    if (error) {
        throw Failure(fmt::format("{}: cannot start it: {}; install cc65, or name it with --cc65",
                                  printable(path_text(program_)), error.message()));
    }
    const auto text_of = [](const std::filesystem::path& path) {
        std::string text(as_text(read_file(path, kMaxPreprocessedBytes, "cc65's output")));
        std::erase(text, '\r');
        return text;
    };
    result.messages = text_of(messages);
    if (result.succeeded) result.output = text_of(output);
    return result;
}

}  // namespace mmc3kit::inspect

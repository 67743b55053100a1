// Runs cc65 with a game's own options.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace mmc3kit::inspect {

class Compiler {
public:
    struct Result {
        bool succeeded = false;
        std::string output;
        std::string messages;
    };

    // Its files go into a new folder whose name starts with `scratch`, until it is destroyed.
    // Options that name an output are dropped.
    Compiler(std::filesystem::path program, const std::vector<std::string>& options,
             const std::filesystem::path& scratch);
    Compiler(const Compiler&) = delete;
    Compiler& operator=(const Compiler&) = delete;
    ~Compiler();

    // Both throw Failure if the program cannot be started.
    Result preprocess(const std::filesystem::path& source) const;
    Result compile(std::string_view text) const;

private:
    Result run(const std::vector<std::string>& own_options,
               const std::filesystem::path& source) const;

    std::filesystem::path program_;
    std::vector<std::string> options_;
    std::filesystem::path folder_;
};

}  // namespace mmc3kit::inspect

// Running another program, with no shell between. platform.cpp holds the code.
#pragma once

#include <filesystem>
#include <string>
#include <system_error>
#include <vector>

namespace mmc3kit::platform {

// Gives its exit status, or -1 if it ended in another way. A bare name is looked for on the PATH.
// All that it prints goes into the file `messages`. Sets `error` if it cannot be started.
int run_and_wait(const std::filesystem::path& program, const std::vector<std::string>& arguments,
                 const std::filesystem::path& messages, std::error_code& error);

}  // namespace mmc3kit::platform

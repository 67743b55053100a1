// The rule by which Make and Ninja know when to pack again.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace mmc3kit::pipeline {

/// Whether there is a way to write the path that both Make and Ninja read rightly.
bool is_plain_for_depfile(const std::filesystem::path& path);
/// Whether it can be written at all, without breaking the whole rule.
bool depfile_can_hold(const std::filesystem::path& path);

/// Each input also gets an empty rule, so that Make goes on when one is deleted. Those that it
/// cannot hold are left out.
std::string depfile_text(const std::filesystem::path& target,
                         const std::vector<std::filesystem::path>& inputs);

}  // namespace mmc3kit::pipeline

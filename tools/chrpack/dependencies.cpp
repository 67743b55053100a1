#include "tools/chrpack/dependencies.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "pipeline/write/depfile.hpp"
#include "support/files.hpp"

namespace mmc3kit::cli {
namespace {

namespace fs = std::filesystem;

/// Make and Ninja take the time of what a link leads to, and one that leads nowhere as deleted.
class StandInLinks {
public:
    explicit StandInLinks(const fs::path& depfile) {
        if (!is_stream(depfile))
            folder_ = depfile.parent_path() /
                      path_from_text("." + path_text(depfile.filename()) + ".links");
    }

    /// Empty if no link can be made.
    fs::path name_for(const fs::path& input) {
        if (pipeline::is_plain_for_depfile(input)) return input;
        // One link to a folder serves all the plain names in it.
        const fs::path name = input.filename();
        std::error_code error;
        if (fs::is_directory(input, error) ||
            !pipeline::is_plain_for_depfile(input.root_path() / name))
            return link_to(fs::absolute(input));
        const fs::path link = link_to(fs::absolute(input).parent_path());
        return link.empty() ? link : link / name;
    }

    void remove_unused() const {
        std::error_code error;
        std::vector<fs::path> unused;
        for (fs::directory_iterator it(folder_, error), end; !error && it != end;
             it.increment(error)) {
            if (fs::is_symlink(it->symlink_status(error)) && !used_.contains(it->path()))
                unused.push_back(it->path());
        }
        for (const fs::path& link : unused) fs::remove(link, error);
        if (!unused.empty()) fs::remove(folder_, error);  // which fails unless it is empty
    }

private:
    fs::path link_to(const fs::path& target) {
        if (folder_.empty()) return {};
        const std::string text = path_text(target);
        fs::path link = folder_ / fmt::format("{:08x}", pipeline::chr_checksum(as_bytes(text)));
        // Awkward marks in the build folder's own path are the target's too, and CMake drops them.
        if (!pipeline::depfile_can_hold(link)) return {};
        std::error_code error;
        if (!fs::is_symlink(link, error)) {
            fs::create_directory(folder_, error);
            if (fs::is_directory(target, error)) {
                fs::create_directory_symlink(target, link, error);
            } else {
                fs::create_symlink(target, link, error);
            }
        }
        if (fs::read_symlink(link, error) != target) return {};
        used_.insert(link);
        return link;
    }

    fs::path folder_;
    std::set<fs::path> used_;
};

/// Make's built-in rules would link a program named `sprites` from a newer sprites.s or sprites.c.
bool looks_like_a_program(const fs::path& folder, const std::vector<fs::path>& outputs) {
    constexpr std::array kSources{".c", ".cc", ".cpp", ".o", ".s", ".S", ".sh"};
    return std::any_of(kSources.begin(), kSources.end(), [&](const char* extension) {
        const fs::path source = fs::path(folder) += extension;
        std::error_code error;
        return fs::exists(source, error) ||
               std::any_of(outputs.begin(), outputs.end(), [&](const fs::path& output) {
                   return output.filename() == source.filename();
               });
    });
}

}  // namespace

std::vector<fs::path> dependencies_of(const OutputPaths& paths,
                                      const pipeline::ProjectPaths& inputs,
                                      pipeline::Notes& notes) {
    const std::vector<fs::path> outputs = paths.all();
    std::vector<fs::path> watched = inputs.files;
    // A map may name a missing file that it does not need, and that would be stale for ever.
    std::erase_if(watched, [](const fs::path& file) {
        std::error_code error;
        return !fs::exists(file, error);
    });
    for (const fs::path& folder : inputs.folders) {
        // A folder that an output lies in changes with every run, and would be stale for ever.
        const bool written =
            std::any_of(outputs.begin(), outputs.end(), [&](const fs::path& output) {
                return same_file(folder, fs::absolute(output).parent_path());
            });
        if (!written)
            watched.push_back(looks_like_a_program(folder, outputs) ? folder / "." : folder);
    }
    StandInLinks links(paths.depfile);
    std::vector<fs::path> names;
    for (const fs::path& input : watched) {
        names.push_back(links.name_for(input));
        if (!names.back().empty()) continue;
        names.pop_back();
        notes.warn(
            path_text(input),
            "has a path that Make or Ninja would misread, so the depfile leaves it out and a "
            "change to it may be missed; take the punctuation out of the path");
    }
    links.remove_unused();
    return names;
}

}  // namespace mmc3kit::cli

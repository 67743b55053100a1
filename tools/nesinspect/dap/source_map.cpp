#include "tools/nesinspect/dap/source_map.hpp"

#include <algorithm>

#include "support/files.hpp"

namespace mmc3kit::dap {
namespace {

// How many folders and names two paths have in common at their ends.
std::size_t shared_tail(const std::filesystem::path& path, std::string name) {
    std::replace(name.begin(), name.end(), '\\', '/');
    const std::filesystem::path other = path_from_text(name).lexically_normal();
    std::size_t parts = 0;
    for (auto a = path.end(), b = other.end(); a != path.begin() && b != other.begin(); ++parts) {
        if (*--a != *--b) break;
    }
    return parts;
}

}  // namespace

std::vector<std::size_t> SourceMap::files_at(const std::filesystem::path& path) {
    const auto files = symbols_.files();
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < files.size(); ++index) {
        if (!files[index].path.empty() && same_file(files[index].path, path))
            found.push_back(index);
    }
    // The ROM may have been built elsewhere. Of the files that were not found, one may be this.
    if (found.empty()) {
        std::size_t longest = 1;
        for (std::size_t index = 0; index < files.size(); ++index) {
            const std::size_t tail =
                files[index].path.empty() ? shared_tail(path, files[index].name) : 0;
            if (tail > longest) found.clear();
            if (tail >= longest) found.push_back(index);
            longest = std::max(longest, tail);
        }
        if (found.size() > 1) return {};
    }
    for (const std::size_t index : found) editor_paths_[index] = path;
    return found;
}

const std::filesystem::path& SourceMap::path_of(std::size_t file) const {
    const auto known = editor_paths_.find(file);
    return known != editor_paths_.end() ? known->second : symbols_.files()[file].path;
}

std::optional<inspect::SourceLine> SourceMap::line_at(inspect::CodeAddress code) const {
    for (const inspect::SourceLine& line : symbols_.lines_at(code)) {
        if (can_show(line)) return line;
    }
    return std::nullopt;
}

void SourceMap::add_place(Object& object, const inspect::SourceLine& line, const char* key) const {
    const std::filesystem::path& path = path_of(line.file);
    object.add(key, Object{{"name", path_text(path.filename())}, {"path", client_.path_for(path)}});
    object.add("line", client_.line_for(line.line)).add("column", client_.first_column());
}

}  // namespace mmc3kit::dap

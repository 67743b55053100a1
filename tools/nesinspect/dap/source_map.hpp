// Which of the editor's files are which of the .dbg file's.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <vector>

#include "emu/inspect/symbols/symbols.hpp"
#include "tools/nesinspect/dap/client.hpp"

namespace mmc3kit::dap {

class SourceMap {
public:
    // Both must outlive it.
    SourceMap(const Client& client, const inspect::Symbols& symbols)
        : client_(client), symbols_(symbols) {}

    // Into Symbols::files(), which may list a file under several names. From then on the editor
    // gets the path as it wrote it, or a link to the project would open each file twice.
    std::vector<std::size_t> files_at(const std::filesystem::path& path);

    // The outermost line that made the code, of those whose files are there to be shown.
    std::optional<inspect::SourceLine> line_at(inspect::CodeAddress code) const;
    bool can_show(const inspect::SourceLine& line) const { return !path_of(line.file).empty(); }
    // Adds the source under `key`, with `line` and `column`.
    void add_place(Object& object, const inspect::SourceLine& line,
                   const char* key = "source") const;

private:
    const std::filesystem::path& path_of(std::size_t file) const;

    const Client& client_;
    const inspect::Symbols& symbols_;
    std::map<std::size_t, std::filesystem::path> editor_paths_;
};

}  // namespace mmc3kit::dap

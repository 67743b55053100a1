#include "tools/chrpack/outputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>

#include "pipeline/report/html.hpp"
#include "pipeline/report/preview.hpp"
#include "pipeline/viewer/viewer_rom.hpp"
#include "pipeline/write/depfile.hpp"
#include "pipeline/write/neslib.hpp"
#include "pipeline/write/records.hpp"
#include "pipeline/write/tables.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "tools/chrpack/dependencies.hpp"

namespace mmc3kit::cli {
namespace {

namespace fs = std::filesystem;

bool is_foreign(const fs::path& path, std::string_view mark) {
    std::error_code error;
    if (!fs::exists(path, error)) return false;
    if (!fs::is_regular_file(path, error)) return true;
    std::string start(128, '\0');
    std::ifstream file(path, std::ios::binary);
    file.read(start.data(), std::ssize(start));
    return fs::file_size(path, error) != 0 && start.find(mark) == std::string::npos;
}

}  // namespace

std::vector<fs::path> OutputPaths::all() const {
    std::vector<fs::path> paths{chr,     include, source,  header, layout, palettes,
                                preview, html,    depfile, neslib, rom};
    std::erase(paths, fs::path());
    return paths;
}

OutputPaths with_side_files(OutputPaths paths) {
    if (paths.main().empty()) {
        throw InputError(
            "-o,--output is missing; name a file for the banks, or give --rom FILE.nes to try the "
            "art");
    }
    if (paths.chr.empty() || is_stream(paths.chr)) return paths;
    pipeline::Faults faults;
    const auto name = [&](fs::path& path, const char* extension, std::string_view mark,
                          const char* flag) {
        if (!path.empty()) return;
        path = fs::path(paths.chr).replace_extension(extension);
        // `-o art.chr --neslib art.h` is the natural way to ask, and needs no other header.
        if (!paths.neslib.empty() && same_file(path, paths.neslib)) path.clear();
        if (!is_foreign(path, mark)) return;
        faults.add(
            fmt::format("{}: chrpack did not write this file, and will not replace it; move it, or "
                        "name another with -o or {}",
                        printable(path_text(path)), flag));
    };
    name(paths.include, ".inc", pipeline::kGeneratedMark, "--inc");
    name(paths.source, ".s", pipeline::kGeneratedMark, "--asm");
    name(paths.header, ".h", pipeline::kGeneratedMark, "--header");
    name(paths.layout, ".layout.json", pipeline::kLayoutMark, "--layout");
    faults.raise<InputError>();
    return paths;
}

void write_outputs(const OutputPaths& paths, const pipeline::Pack& pack, pipeline::Notes& notes,
                   const pipeline::ProjectPaths& inputs) {
    OutputSet outputs;
    for (const fs::path& input : inputs.files) outputs.protect(input);
    const auto add = [&](const fs::path& path, auto make) {
        if (!path.empty()) outputs.add(path, make());
    };
    add(paths.chr, [&] { return pack.chr; });
    add(paths.include, [&] { return pipeline::tables_include(pack.layout); });
    add(paths.source, [&] { return pipeline::tables_source(pack.layout); });
    add(paths.header, [&] { return pipeline::tables_c_header(pack.layout); });
    add(paths.layout, [&] { return pipeline::layout_json(pack.layout); });
    add(paths.palettes, [&] { return pipeline::palette_bytes(pack.layout.palettes); });
    add(paths.neslib, [&] { return pipeline::neslib_header(pack.layout, notes); });
    add(paths.rom, [&] { return pipeline::viewer_rom(pack); });
    add(paths.preview, [&] { return pipeline::preview_png(pack); });
    add(paths.html,
        [&] { return pipeline::html_report(pack, notes, path_text(paths.main().filename())); });
    add(paths.depfile, [&] {
        return pipeline::depfile_text(paths.main(), dependencies_of(paths, inputs, notes));
    });
    outputs.commit();
}

}  // namespace mmc3kit::cli

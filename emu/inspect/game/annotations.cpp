#include "emu/inspect/game/annotations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "emu/core/boards/wiring.hpp"
#include "emu/inspect/c/types_file.hpp"
#include "emu/inspect/cc65/linked_module.hpp"
#include "emu/inspect/cc65/untyped_globals.hpp"
#include "emu/inspect/game/label_files.hpp"
#include "emu/inspect/symbols/debug_file.hpp"
#include "emu/inspect/symbols/rom_match.hpp"
#include "emu/inspect/symbols/split_output.hpp"
#include "pipeline/layout/layout.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace mmc3kit::inspect {
namespace {

namespace fs = std::filesystem;

bool is_present(const fs::path& path) {
    std::error_code ignored;
    return fs::exists(fs::symlink_status(path, ignored));
}

fs::path folder_of(const fs::path& file) {
    return file.has_parent_path() ? file.parent_path() : fs::path(".");
}

// game.NAME.layout.json, unless there is a game.NAME.nes for it to belong to.
std::vector<fs::path> further_layouts(const fs::path& rom_path) {
    constexpr std::string_view kEnding = ".layout.json";
    const std::string opening = path_text(rom_path.stem()) + ".";
    std::vector<fs::path> found;
    std::error_code error;
    for (fs::directory_iterator entry(folder_of(rom_path), error), end; !error && entry != end;
         entry.increment(error)) {
        const std::string name = path_text(entry->path().filename());
        if (name.size() <= opening.size() + kEnding.size() || !name.starts_with(opening) ||
            !name.ends_with(kEnding)) {
            continue;
        }
        const std::string own_rom = name.substr(0, name.size() - kEnding.size()) + ".nes";
        if (!is_present(rom_path.parent_path() / path_from_text(own_rom))) {
            found.push_back(rom_path.parent_path() / entry->path().filename());
        }
    }
    std::sort(found.begin(), found.end());
    return found;
}

class AnnotationLoader {
public:
    AnnotationLoader(const fs::path& rom_path, const RomContents& rom)
        : rom_path_(rom_path), rom_(rom) {}

    Annotations load(const AnnotationPaths& paths) {
        fs::path dbg = paths.dbg;
        std::vector<fs::path> lists;
        for (const fs::path& path : paths.symbols) {
            if (!is_debug_file(path)) {
                lists.push_back(path);
            } else if (dbg.empty() || same_file(dbg, path)) {
                dbg = path;
            } else {
                throw InputError(
                    fmt::format("{} and {} are both debug files; name only the ROM's own",
                                printable(path_text(dbg)), printable(path_text(path))));
            }
        }
        if (dbg.empty()) {
            pick_up(beside_rom(".dbg"), &AnnotationLoader::read_symbols, "symbols");
        } else {
            result_.files.push_back(dbg);
            read_symbols(dbg);
        }
        add_label_files(result_, rom_path_, rom_, lists);
        if (paths.layouts.empty()) {
            pick_up(beside_rom(".layout.json"), &AnnotationLoader::read_layout, "this layout");
            for (const fs::path& path : further_layouts(rom_path_)) {
                pick_up(path, &AnnotationLoader::read_layout, "this layout");
            }
        }
        for (auto path = paths.layouts.begin(); path != paths.layouts.end(); ++path) {
            const auto is_same = [&](const fs::path& other) { return same_file(*path, other); };
            if (std::any_of(paths.layouts.begin(), path, is_same)) continue;
            result_.files.push_back(*path);
            read_layout(*path);
        }
        return std::move(result_);
    }

private:
    using Reader = void (AnnotationLoader::*)(const fs::path&);

    fs::path beside_rom(std::string_view extension) const {
        return fs::path(rom_path_).replace_extension(extension);
    }

    void pick_up(const fs::path& path, Reader read, std::string_view what) {
        result_.files.push_back(path);
        if (!is_present(path)) return;
        try {
            (this->*read)(path);
        } catch (const InputError& error) {
            result_.warnings.push_back(fmt::format("{} (going on without {})", error.what(), what));
        }
    }

    void read_symbols(const fs::path& path) {
        const std::string name = printable(path_text(path));
        DebugFile file =
            parse_debug_file(as_text(read_file(path, DebugFile::kMaxBytes, "a debug file")), name);
        join_outputs(file, rom_.prg, rom_.prg_file_offset);
        const RomMatch match = match_debug_file(file, rom_.prg, rom_.prg_file_offset);
        if (match.verdict == RomMatch::Verdict::kUnplaced) {
            throw InputError(name +
                             " has no segment at $8000-$FFFF, so its names have no bank; place "
                             "code with the linker config instead of .org, or name the right file");
        }
        if (match.verdict != RomMatch::Verdict::kMatches) {
            // Games on one engine share much code, so a near match may still be another's.
            const bool alike = match.verdict == RomMatch::Verdict::kStale;
            throw InputError(fmt::format(
                "{} is {}; it does not describe {}: {}; link the ROM again with --dbgfile", name,
                alike ? "stale, or from another ROM" : "from another ROM, or very stale",
                printable(path_text(rom_path_.filename())), printable(match.evidence)));
        }
        result_.symbols = Symbols(file, rom_.prg_file_offset, rom_.prg.size());
        if (file.symbols.empty() && file.spans.empty()) {
            result_.warnings.push_back(name + " holds no symbols or lines; assemble with ca65 -g");
        }
        locate_sources(path, name);
        if (!c_sources_by_module(file).empty()) load_c(file);
    }

    void load_c(const DebugFile& debug) {
        c_build_ = build_checksum(rom_.prg, debug);
        pick_up(beside_rom(kTypesExtension), &AnnotationLoader::read_types, "C's types");
        add_untyped_globals(c_program_, debug, rom_.prg, rom_.prg_file_offset);
        result_.symbols.set_c_program(std::make_shared<const CProgram>(std::move(c_program_)));
    }

    void read_types(const fs::path& path) {
        const std::string name = printable(path_text(path));
        TypesFile file =
            parse_types_file(read_text_file(path, TypesFile::kMaxBytes, "a types file"), name);
        if (file.build != c_build_) {
            throw InputError(
                name + " is stale, or from another ROM; run `nesinspect types` after each link");
        }
        c_program_ = std::move(file.program);
    }

    // Sources are named from where the assembler ran: as a rule here, beside the file or above it.
    void locate_sources(const fs::path& path, const std::string& name) {
        const fs::path folder = folder_of(path);
        const std::vector<fs::path> folders{folder, ".", folder / "..", folder / "../.."};
        result_.symbols.locate_sources(folders);
        const auto files = result_.symbols.files();
        const auto changed = std::find_if(files.begin(), files.end(), [&](const SourceFile& file) {
            return file.changed && is_newer(file.path, path);
        });
        if (changed == files.end()) return;
        result_.warnings.push_back(
            fmt::format("{} has changed since {} was written, so line numbers may be stale; build "
                        "the ROM again",
                        printable(changed->name), name));
    }

    static bool is_newer(const fs::path& file, const fs::path& other) {
        std::error_code ignored;
        return fs::last_write_time(file, ignored) >= fs::last_write_time(other, ignored);
    }

    void read_layout(const fs::path& path) {
        const Bytes bytes = read_file(path, pipeline::kMaxLayoutBytes, "a layout");
        result_.art.add(pipeline::parse_layout(as_text(bytes), printable(path_text(path))),
                        printable(path_text(path.filename())), rom_.chr);
    }

    const fs::path& rom_path_;
    const RomContents& rom_;
    Annotations result_;
    std::uint32_t c_build_ = 0;
    CProgram c_program_;
};

}  // namespace

RomContents contents_of(const core::Rom& rom) {
    const core::BoardFacts board = core::board_facts(rom);
    return {
        rom.prg, rom.chr, rom.prg_file_offset, {board.prg_window_bytes, board.first_fixed_address}};
}

Annotations load_annotations(const std::filesystem::path& rom_path, const RomContents& rom,
                             const AnnotationPaths& paths) {
    return AnnotationLoader(rom_path, rom).load(paths);
}

}  // namespace mmc3kit::inspect

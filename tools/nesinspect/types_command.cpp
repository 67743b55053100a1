#include "tools/nesinspect/types_command.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <memory>

#include "emu/host/core_files.hpp"
#include "emu/inspect/c/types_file.hpp"
#include "emu/inspect/cc65/describe.hpp"
#include "emu/inspect/symbols/rom_match.hpp"
#include "emu/inspect/symbols/split_output.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace mmc3kit::cli {
namespace {

struct TypesOptions {
    std::filesystem::path rom;
    std::filesystem::path dbg;
    std::filesystem::path cc65 = "cc65";
    std::vector<std::string> cc65_options;
    bool quiet = false;
    bool strict = false;
};

inspect::CDescription describe_linked_c(const TypesOptions& options, const core::Rom& rom,
                                        const inspect::DebugFile& debug,
                                        const std::string& debug_name,
                                        const std::filesystem::path& output) {
    // The other commands would not use such a debug file either, but a build need not stop for it.
    if (inspect::match_debug_file(debug, rom.prg, rom.prg_file_offset).verdict !=
        inspect::RomMatch::Verdict::kMatches) {
        return {
            .warnings = {debug_name + " does not describe this ROM; link it again with --dbgfile"}};
    }
    inspect::CDescription found =
        inspect::describe_c(debug, rom.prg, rom.prg_file_offset,
                            inspect::Compiler(options.cc65, options.cc65_options, output));
    if (found.files == 0 && found.warnings.empty()) {
        found.warnings.push_back(debug_name +
                                 " names no C file of the game; give -g to both cc65 and ca65");
    }
    return found;
}

int write_c_types(const TypesOptions& options) {
    namespace fs = std::filesystem;
    const auto rom = host::load_rom(options.rom);
    const fs::path dbg =
        options.dbg.empty() ? fs::path(options.rom).replace_extension(".dbg") : options.dbg;
    const fs::path output = fs::path(options.rom).replace_extension(inspect::kTypesExtension);
    require_distinct({options.rom, dbg}, {output});
    const std::string name = printable(path_text(dbg));
    inspect::DebugFile debug = inspect::parse_debug_file(
        as_text(read_file(dbg, inspect::DebugFile::kMaxBytes, "a debug file")), name);
    inspect::join_outputs(debug, rom->prg, rom->prg_file_offset);

    const inspect::CDescription found = describe_linked_c(options, *rom, debug, name, output);
    for (const std::string& warning : found.warnings) {
        fmt::print(stderr, "nesinspect: warning: {}\n", warning);
    }
    OutputFile file(output, OutputFile::Worth::kCanBeMadeAgain);
    file.write(
        inspect::format_types_file({inspect::build_checksum(rom->prg, debug), found.program}));
    file.commit();
    if (!options.quiet) {
        fmt::print("{}: C files {}, functions {}, globals and enumerators {}\n",
                   printable(path_text(output)), found.files, found.program.functions.size(),
                   found.program.globals.size());
    }
    return options.strict && !found.warnings.empty() ? kExitFailure : kExitSuccess;
}

}  // namespace

Command types_command() {
    Command command{
        .name = "types",
        .summary = "Write the types of a game's C variables beside its ROM",
        .details =
            "The debug file of cc65 names variables but not their types. This compiles each C file "
            "of the game again to learn them, and writes ROM's name with .types.json, which "
            "watches, conditions and --expect then use. Run it after linking, in the folder where "
            "cc65 was run. mmc3_add_rom() runs it by itself.",
        .example = "nesinspect types game.nes -- -t none -Oirs -I include"};
    const auto options = std::make_shared<TypesOptions>();
    command.argument("ROM", "The linked game", options->rom);
    command.argument("OPTIONS", "After --, the options that cc65 was given", options->cc65_options)
        .required = false;
    command.option("--dbg", "FILE", "The debug file, if it is not beside the ROM", options->dbg);
    command.option("--cc65", "PROGRAM", "The compiler, if it is not the cc65 on the PATH",
                   options->cc65);
    command.flag("--strict", "Exit with 1 if a file or a variable gets no type", options->strict);
    command.flag("-q,--quiet", "Print only warnings and errors", options->quiet);
    command.run = [options] {
        try {
            return write_c_types(*options);
        } catch (const Failure& error) {
            throw InputError(error.what());
        }
    };
    return command;
}

}  // namespace mmc3kit::cli

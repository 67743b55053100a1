#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "pipeline/report/summary.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "tools/chrpack/commands.hpp"
#include "tools/chrpack/outputs.hpp"
#include "tools/chrpack/terminal.hpp"
#include "tools/chrpack/watch.hpp"

namespace mmc3kit::cli {
namespace {

struct PackOptions {
    pipeline::ProjectRequest request;
    OutputPaths outputs;
    bool watch = false;
    bool quiet = false;
    bool verbose = false;

    Verbosity verbosity() const {
        if (quiet) return Verbosity::kQuiet;
        return verbose ? Verbosity::kVerbose : Verbosity::kNormal;
    }
};

void pack_once(const PackOptions& options, pipeline::ProjectPaths& inputs) {
    const OutputPaths outputs = with_side_files(options.outputs);
    pipeline::Notes notes;
    pipeline::Pack pack;
    try {
        ProgressLine progress(options.verbosity());
        pack = pipeline::pack_project(pipeline::read_project(options.request, inputs, notes), notes,
                                      progress.callback());
    } catch (const Failure&) {
        // A wrong guess is often why art does not fit.
        print_notes(notes, Verbosity::kQuiet);
        throw;
    }
    write_outputs(outputs, pack, notes, inputs);
    print_notes(notes, options.verbosity());
    if (options.quiet) return;
    const auto paths = outputs.all();
    const bool stdout_taken = std::any_of(paths.begin(), paths.end(), [](const auto& path) {
        return is_stream(path) && path != "/dev/null";
    });
    fmt::print(stdout_taken ? stderr : stdout, "{}", pipeline::summary_text(pack, options.verbose));
}

}  // namespace

Command pack_command() {
    Command command{
        .name = "chrpack",
        .summary = "Turn a folder of PNG sprites into MMC3 CHR banks and the tables that draw them",
        .details =
            "Frames, strips, grids, Aseprite files, GIFs and atlases are sorted into actors and "
            "animations, "
            "shrunk, fitted to four "
            "palettes, covered with hardware sprites and packed into banks. Beside banks.chr go "
            "banks.inc, banks.s, "
            "banks.h and banks.layout.json.\n\n"
            "SPRITES/chrpack.toml, if present, says the same as the flags and more: backgrounds, "
            "scenes, and settings "
            "for each actor. A setting for one actor beats a flag, and a flag beats the top of "
            "that file.",
        .example =
            "chrpack sprites/ -o banks.chr\nchrpack sprites/ --rom try.nes\nchrpack sprites/ -o "
            "banks.chr --size keep "
            "--sprite-size 8x16 --preview preview.png"};
    const auto options = std::make_shared<PackOptions>();
    OutputPaths& outputs = options->outputs;
    command.argument("SPRITES", "A folder of PNG, Aseprite, GIF or BMP files, or one of them",
                     options->request.source);
    command.option("-o,--output", "FILE", "Where the banks go; - is standard output", outputs.chr);
    command.option("--rom", "FILE.nes", "Write a ROM in which to try the art; -o is then optional",
                   outputs.rom);
    add_sheet_options(command, options->request);
    add_packing_options(command, options->request);
    command.option("--nes-palette", "FILE.pal", "The RGB of the 64 NES colours (default: built in)",
                   options->request.nes_palette);
    command.option("--manifest", "FILE", "Read this instead of SPRITES/chrpack.toml",
                   options->request.manifest);
    command.option("--inc", "FILE", "Where the ca65 names go", outputs.include);
    command.option("--asm", "FILE", "Where the tables go", outputs.source);
    command.option("--header", "FILE", "Where the cc65 names go", outputs.header);
    command.option("--layout", "FILE", "Where the layout goes", outputs.layout);
    command.option("--neslib", "FILE.h", "Write metasprites and palettes for a C game on neslib",
                   outputs.neslib);
    command.option("--pal", "FILE", "Write the sprite palettes as 16 bytes", outputs.palettes);
    command.option("--preview", "FILE.png", "Draw each source beside its result, and the banks",
                   outputs.preview);
    command.option("--html", "FILE", "Write a page with every animation playing", outputs.html);
    command.option("--depfile", "FILE", "Write the inputs as a rule for Make or Ninja",
                   outputs.depfile);
    command.flag("--watch", "Pack again whenever the art changes", options->watch);
    command.flag("-q,--quiet", "Print only warnings and errors", options->quiet);
    command.flag("-v,--verbose", "List every note, file and bank", options->verbose);
    command.run = [options] {
        if (options->watch) {
            watch(options->request, with_side_files(options->outputs).all(),
                  [&](pipeline::ProjectPaths& inputs) { pack_once(*options, inputs); });
        }
        pipeline::ProjectPaths inputs;
        pack_once(*options, inputs);
        return kExitSuccess;
    };
    return command;
}

}  // namespace mmc3kit::cli

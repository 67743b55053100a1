#include <fmt/format.h>

#include <memory>

#include "pipeline/write/inferred_manifest.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "tools/chrpack/commands.hpp"
#include "tools/chrpack/terminal.hpp"

namespace mmc3kit::cli {
namespace {

struct InitOptions {
    pipeline::ProjectRequest request{.ignore_manifest = true};
    std::filesystem::path output;
};

int write_manifest(const InitOptions& options) {
    const std::filesystem::path& source = options.request.source;
    const std::filesystem::path output =
        options.output.empty() ? source / pipeline::kManifestName : options.output;
    std::error_code error;
    if (options.output.empty() && std::filesystem::is_regular_file(source, error)) {
        throw InputError(printable(path_text(source)) + ": is a file; name its folder");
    }
    if (!is_stream(output) && std::filesystem::exists(output, error)) {
        throw InputError(
            printable(path_text(output)) +
            ": exists, and init replaces nothing; delete it, or use -o - to print a new one");
    }
    pipeline::Notes notes;
    pipeline::ProjectPaths inputs;
    std::string text;
    {
        ProgressLine progress(Verbosity::kNormal);
        text = pipeline::inferred_manifest(pipeline::read_project(options.request, inputs, notes),
                                           notes, progress.callback());
    }
    if (text.size() > pipeline::kMaxManifestBytes)
        throw Failure(
            "the manifest would be over the 1 MiB that one may have; use --exclude, or pack "
            "without one");
    write_file(output, text);
    print_notes(notes, Verbosity::kNormal);
    if (!is_stream(output)) fmt::print("wrote {}\n", printable(path_text(output)));
    return kExitSuccess;
}

}  // namespace

Command init_command() {
    Command command{.name = "init",
                    .summary = "Write a chrpack.toml that spells out what chrpack infers",
                    .example = "chrpack init sprites/"};
    const auto options = std::make_shared<InitOptions>();
    command.argument("SPRITES", "A folder of PNG, Aseprite, GIF or BMP files",
                     options->request.source);
    command.option("-o,--output", "FILE", "Instead of SPRITES/chrpack.toml; - is standard output",
                   options->output);
    add_sheet_options(command, options->request);
    command.run = [options] { return write_manifest(*options); };
    return command;
}

}  // namespace mmc3kit::cli

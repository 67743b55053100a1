#include "tools/nesinspect/window_command.hpp"

#include <memory>

#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/play_options.hpp"

namespace mmc3kit::cli {
namespace {

void read_window_size(const std::string& text, window::Options& options) {
    constexpr int kSmallestSide = 200;
    constexpr int kLargestSide = 8192;
    const std::string lower = to_lower(text);
    const auto sides = split(lower, 'x');
    if (sides.size() != 2) throw InputError(quote(text) + " is not a size such as 1280x720");
    const auto side = [](std::string_view number) {
        return static_cast<int>(number_in_range(std::string(number), kSmallestSide, kLargestSide));
    };
    options.width = side(sides[0]);
    options.height = side(sides[1]);
}

void add_silencing_options(Command& command, inspect::Suppressions& rules) {
    const auto add_rules = [&rules](const std::string& text) { rules.add(text); };
    command.option("--ignore", "RULES", "Silence checks, as for 'nesinspect check'", add_rules)
        .repeatable = true;
    Option& file = command.option(
        "--ignore-file", "FILE", "Such rules, one a line", [&rules](const std::string& name) {
            const Bytes bytes =
                read_file(name, inspect::Suppressions::kMaxFileBytes, "a file of rules");
            rules.add_file(as_text(bytes), printable(name));
        });
    file.repeatable = file.takes_path = true;
}

}  // namespace

Command window_command(std::function<int(const window::Options&)> open_window) {
    Command command{
        .name = "nesinspect",
        .summary = "Play, inspect and check NES games on the MMC3 mapper",
        .details =
            "Without a command it opens the window, where the game plays beside its banks, "
            "sprites, IRQs and findings. The options below are the window's.",
        .example =
            "nesinspect game.nes\n"
            "nesinspect check game.nes --input game.input --html report.html"};
    const auto options = std::make_shared<window::Options>();
    command.argument("ROM", "An iNES or NES 2.0 file; or drop one on the window", options->rom)
        .required = false;
    add_annotation_options(command, options->dbg, options->layouts, options->symbols);
    command.option("--input", "FILE", "Play an input script or .fm2 movie until a pad is touched",
                   options->input);
    command.option("--record", "FILE", "Record an input script from power-on", options->record);
    add_console_options(command, options->console, options->nes_palette);
    add_silencing_options(command, options->suppressions);
    command.option("--break", "WHERE", "A breakpoint, as typed in the Breakpoints panel",
                   options->breakpoints);
    command.option("--pause-at", "FRAME", "Run at full speed to this frame, and pause",
                   options->pause_at);
    command.option("--window-size", "WxH", "In pixels (default: as it was last time)",
                   [options](const std::string& text) { read_window_size(text, *options); });
    command.option("--status-file", "FILE", "Keep what the window shows in this JSON file",
                   options->status_file);
    command.run = [options, open = std::move(open_window)] { return open(*options); };
    return command;
}

}  // namespace mmc3kit::cli

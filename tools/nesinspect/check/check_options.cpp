#include "tools/nesinspect/check/check_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <iterator>

#include "emu/inspect/history/frame_album.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace mmc3kit::cli {
namespace {

constexpr std::uint32_t kMaxCheckJobs = 256;

template <class Count>
auto count_up_to(std::uint32_t most, Count& target) {
    return [most, &target](const std::string& text) {
        target = static_cast<std::uint32_t>(number_in_range(text, 1, most));
    };
}

std::string as_shell_word(const std::string& word) {
    const auto is_plain = [](unsigned char c) {
        return std::isalnum(c) != 0 ||
               std::string_view("_-./:,").find(static_cast<char>(c)) != std::string_view::npos;
    };
    if (!word.empty() && std::all_of(word.begin(), word.end(), is_plain)) return word;
    std::string quoted = "'";
    for (const char c : word) quoted += c == '\'' ? "'\\''" : std::string(1, c);
    return quoted + "'";
}

void add_judging_options(Command& command, CheckOptions& options) {
    command.flag("--strict", "Fail on a warning too", options.strict);
    command.option("--ignore", "RULES", "Silence CHECK, CHECK:SYMBOL or *:SYMBOL; commas between",
                   options.ignored);
    command.option("--ignore-file", "FILE", "Such rules, one a line", options.ignore_files);
    command.option("--write-ignore-file", "FILE",
                   "Add rules for today's findings, so that only new ones fail",
                   options.adopted_rules);
    command.option("--starved-frames", "N",
                   "Frames hidden before sprite-starved trips (default 30)",
                   count_up_to(host::kMaxFrame, options.starved_frames));
    command.option("--expect", "TEXT", "Assert on a symbol or a summary figure: 'lives == 3 @ 120'",
                   options.expectations);
    command.option("--expect-file", "FILE", "Such expectations, one a line", options.expect_files);
}

void add_exploring_options(Command& command, CheckOptions& options) {
    command.option("--seeds", "N", "Repeat the run from N power-on states, on both MMC3 revisions",
                   count_up_to(CheckOptions::kMaxSeeds, options.seeds));
    command.option("--jobs", "N", "Runs at once for --seeds (default: one on each core)",
                   count_up_to(kMaxCheckJobs, options.jobs));
    command.option("--monkey", "SEED", "Play with random input, after the end of any --input",
                   options.monkey);
    command.option("--save-input", "FILE",
                   "Where the monkey's input goes (default: GAME.monkey-SEED.input, if it finds "
                   "a fault)",
                   options.save_input);
}

void add_report_options(Command& command, CheckOptions& options) {
    command.flag("-q,--quiet", "Print only the findings and the verdict", options.quiet);
    command.option("--json", "FILE", "Write the report for programs", options.json);
    command.option("--html", "FILE", "Write the report as one page", options.html);
    command.option("--keep-frame", "N", "Keep this frame whole in the page", options.kept_frames);
    command.option("--trace", "FILE", "Write events as JSON Lines", options.trace);
    command
        .option("--trace-kinds", "KINDS",
                "Only these: banks, interrupts, ppu, all, or single kinds",
                [&options](const std::string& text) {
                    options.trace_filter.add_kinds(text);
                    options.trace_filtered = true;
                })
        .repeatable = true;
    command
        .option("--trace-frames", "RANGES", "Only these frames: 10, 10-20, 100-",
                [&options](const std::string& text) {
                    options.trace_filter.add_frames(text);
                    options.trace_filtered = true;
                })
        .repeatable = true;
    command.option("--screenshot", "FILE.png", "Write the last frame", options.screenshot);
    command.option("--indices", "FILE", "Write the last frame as 61,440 colour numbers",
                   options.indices);
    command.option("--dump-ram", "FILE", "Write the 2 KiB of RAM", options.ram);
}

}  // namespace

void add_check_options(Command& command, CheckOptions& options) {
    add_play_options(command, options.play);
    add_annotation_options(command, options.annotations.dbg, options.annotations.layouts,
                           options.annotations.symbols);
    add_judging_options(command, options);
    add_exploring_options(command, options);
    add_report_options(command, options);
}

void CheckOptions::require_consistent() const {
    if (trace_filtered && trace.empty()) {
        throw InputError("--trace-kinds and --trace-frames need --trace FILE, or --trace -");
    }
    if (const auto outputs = output_files(); std::count(outputs.begin(), outputs.end(), "-") > 1) {
        throw InputError("only one output can go to standard output; give the others file names");
    }
    if (!save_input.empty() && !monkey) throw InputError("--save-input needs --monkey SEED");
    if (!kept_frames.empty() && html.empty()) throw InputError("--keep-frame needs --html FILE");
    if (kept_frames.size() > inspect::FrameAlbum::kMaxWantedFrames) {
        throw InputError(fmt::format("--keep-frame may be given up to {} times",
                                     inspect::FrameAlbum::kMaxWantedFrames));
    }
    for (const std::uint32_t frame : kept_frames) {
        if (frame < play.frames) continue;
        throw InputError(fmt::format("--keep-frame {}: the run ends with frame {}; raise --frames",
                                     frame, play.frames - 1));
    }
}

std::filesystem::path CheckOptions::monkey_script() const {
    if (!monkey || !save_input.empty()) return save_input;
    return path_from_text(fmt::format("{}.monkey-{}.input", path_text(play.rom.stem()), *monkey));
}

std::vector<std::filesystem::path> CheckOptions::input_files() const {
    std::vector<std::filesystem::path> files = play.input_files();
    std::ranges::copy_if(ignore_files, std::back_inserter(files), [&](const auto& path) {
        return adopted_rules.empty() || !same_file(path, adopted_rules);
    });
    files.insert(files.end(), expect_files.begin(), expect_files.end());
    return files;
}

std::vector<std::filesystem::path> CheckOptions::output_files() const {
    return {json, html, trace, screenshot, indices, ram, monkey_script(), adopted_rules};
}

// The script itself holds the resets and the console's settings.
std::string CheckOptions::replay_command() const {
    std::string command = "nesinspect check " + as_shell_word(path_text(play.rom));
    const auto add = [&](std::string_view flag, const std::string& value) {
        command += fmt::format(" {} {}", flag, as_shell_word(value));
    };
    add("--input", path_text(monkey_script()));
    add("--frames", std::to_string(play.frames));
    if (!annotations.dbg.empty()) add("--dbg", path_text(annotations.dbg));
    for (const auto& path : annotations.symbols) add("--symbols", path_text(path));
    for (const auto& path : annotations.layouts) add("--layout", path_text(path));
    for (const std::string& rules : ignored) add("--ignore", rules);
    for (const auto& path : ignore_files) add("--ignore-file", path_text(path));
    if (!adopted_rules.empty()) add("--ignore-file", path_text(adopted_rules));
    for (const std::string& text : expectations) add("--expect", text);
    for (const auto& path : expect_files) add("--expect-file", path_text(path));
    if (starved_frames) add("--starved-frames", std::to_string(*starved_frames));
    if (seeds > 0) add("--seeds", std::to_string(seeds));
    return strict ? command + " --strict" : command;
}

}  // namespace mmc3kit::cli

#include "tools/nesinspect/check/check_command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>

#include "emu/host/core_files.hpp"
#include "emu/host/picture.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/platform.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/check/adopted_rules.hpp"
#include "tools/nesinspect/check/check_options.hpp"
#include "tools/nesinspect/check/checked_run.hpp"
#include "tools/nesinspect/check/monkey.hpp"
#include "tools/nesinspect/check/seed_runs.hpp"

namespace mmc3kit::cli {
namespace {

// Opened before the run, so that a bad path costs no time, and replaced together after it.
class CheckOutputs {
public:
    explicit CheckOutputs(const CheckOptions& options) {
        for (const auto& path :
             {options.json, options.html, options.trace, options.screenshot, options.indices,
              options.ram, options.save_input, options.adopted_rules}) {
            if (!path.empty()) open(path);
        }
    }

    OutputFile& open(const std::filesystem::path& path) {
        return files_.try_emplace(path, path).first->second;
    }

    template <class Make>
    void write_if_named(const std::filesystem::path& path, Make make) {
        if (!path.empty()) open(path).write(make());
    }

    bool takes_standard_output() const {
        return std::any_of(files_.begin(), files_.end(), [](const auto& entry) {
            return entry.first == "-" || entry.first == "/dev/stdout";
        });
    }

    void commit() {
        for (auto& [path, file] : files_) file.finish();
        const platform::DeferInterrupts whole;
        for (auto& [path, file] : files_) file.commit();
    }

private:
    std::map<std::filesystem::path, OutputFile> files_;
};

template <class Read>
void read_flag_value(std::string_view flag, Read read) {
    try {
        read();
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", flag, error.what()));
    }
}

CheckPlan plan_check(const CheckOptions& options, const Play& play,
                     const inspect::Annotations& names) {
    const std::uint32_t frames = options.play.frames;
    CheckPlan plan{play, names, frames, {}, inspect::Expectations(names.symbols, frames)};
    if (options.starved_frames) {
        plan.inspection.starved_frames = static_cast<int>(*options.starved_frames);
    }
    for (const std::string& rules : options.ignored) {
        read_flag_value("--ignore", [&] { plan.inspection.suppressions.add(rules); });
    }
    for (const auto& path : options.ignore_files) {
        if (!options.adopted_rules.empty() && same_file(path, options.adopted_rules)) continue;
        const Bytes bytes =
            read_file(path, inspect::Suppressions::kMaxFileBytes, "a file of rules");
        plan.inspection.suppressions.add_file(as_text(bytes), printable(path_text(path)));
    }
    for (const std::string& text : options.expectations) {
        read_flag_value("--expect", [&] { plan.expectations.add(text); });
    }
    for (const auto& path : options.expect_files) {
        const Bytes bytes =
            read_file(path, inspect::Expectations::kMaxFileBytes, "a file of expectations");
        plan.expectations.add_file(as_text(bytes), printable(path_text(path)));
    }
    for (const inspect::ExpectationResult& result : plan.expectations.results()) {
        for (const std::string& warning : result.expectation.warnings) {
            fmt::print(stderr, "nesinspect: warning: {}\n", warning);
        }
    }
    return plan;
}

// Returns the digests of its pictures, if --seeds will need them.
std::vector<std::uint64_t> play_main_run(CheckedRun& run, const CheckOptions& options,
                                         CheckOutputs& outputs, const inspect::Annotations& names) {
    std::optional<inspect::TraceWriter> trace;
    if (!options.trace.empty()) {
        OutputFile& file = outputs.open(options.trace);
        trace.emplace(options.trace_filter, names,
                      [&file](std::string_view text) { file.write(text); });
    }
    std::vector<std::uint64_t> digests;
    const inspect::Inspection& seen = run.inspection();
    while (run.play_frame()) {
        if (trace) trace->add(seen.last_frame(), seen.objects(), seen.findings().all());
        if (options.seeds > 0) digests.push_back(picture_digest(run));
    }
    return digests;
}

// The script is kept if it was asked for, or if there is something to reproduce.
void add_monkey_run(inspect::CheckReport& report, const CheckOptions& options, const Play& play,
                    CheckOutputs& outputs) {
    if (!options.monkey) return;
    inspect::MonkeyRun& monkey = report.monkey.emplace(inspect::MonkeyRun{*options.monkey});
    if (options.save_input.empty() && report.clean()) return;
    host::InputScript script = play.script;
    script.seed = play.console.power_on_seed;
    script.region = play.console.region;
    script.mmc3_revision = play.console.mmc3_revision;
    script.oam_decay = play.console.oam_decay;
    outputs.open(options.monkey_script()).write(host::format_input_script(script));
    monkey.script = path_text(options.monkey_script());
    monkey.replay = options.replay_command();
}

void write_check_outputs(const inspect::CheckReport& report, const CheckOptions& options,
                         const core::Console& console, const core::RgbTable& colours,
                         CheckOutputs& outputs) {
    outputs.write_if_named(options.json, [&] { return inspect::json_report(report); });
    outputs.write_if_named(options.html, [&] { return inspect::html_report(report); });
    outputs.write_if_named(options.screenshot,
                           [&] { return host::screenshot_png(console.picture(), colours); });
    outputs.write_if_named(options.indices,
                           [&] { return host::colour_indices(console.picture()); });
    outputs.write_if_named(options.ram, [&] { return console.memory(core::Memory::kRam); });
    outputs.commit();

    const bool aside = outputs.takes_standard_output();
    const bool terminal = aside ? platform::stderr_is_terminal() : platform::stdout_is_terminal();
    const bool colour =
        terminal && !platform::environment("NO_COLOR") && platform::environment("TERM") != "dumb";
    const std::string text = inspect::text_report(report, !options.quiet, colour);
    std::fwrite(text.data(), 1, text.size(), aside ? stderr : stdout);
}

int check_rom(const CheckOptions& options) {
    options.require_consistent();
    Play play = load_play(options.play);
    if (options.monkey && !add_monkey_input(play.script, *options.monkey, options.play.frames)) {
        fmt::print(stderr,
                   "nesinspect: warning: the run ends before the script does, so the monkey "
                   "never plays; raise --frames\n");
    }
    const core::RgbTable colours = host::load_palette(options.play.nes_palette);
    const inspect::Annotations names = inspect::load_annotations(
        options.play.rom, inspect::contents_of(*play.rom), options.annotations);
    for (const std::string& warning : names.warnings) {
        fmt::print(stderr, "nesinspect: warning: {}\n", warning);
    }
    CheckPlan plan = plan_check(options, play, names);

    std::vector<std::filesystem::path> inputs = options.input_files();
    inputs.insert(inputs.end(), names.files.begin(), names.files.end());
    require_distinct(inputs, options.output_files());
    CheckOutputs outputs(options);
    std::optional<AdoptedRules> adopted;
    if (!options.adopted_rules.empty()) {
        adopted = adopt_findings(plan, options);
        outputs.open(options.adopted_rules).write(adopted->text);
    }

    std::optional<inspect::FrameAlbum> album;
    if (!options.html.empty()) album.emplace(plan.frames, options.kept_frames);
    CheckedRun run(plan, play.console, std::move(album));
    const std::vector<std::uint64_t> digests = play_main_run(run, options, outputs, names);

    inspect::CheckReport report = run.report(path_text(options.play.rom));
    report.strict = options.strict;
    for (const core::Rgb& colour : colours) {
        report.colours.push_back({colour.red, colour.green, colour.blue, 255});
    }
    if (options.seeds > 0) add_seed_runs(report, plan, digests, options.seeds, options.jobs);
    add_monkey_run(report, options, play, outputs);
    write_check_outputs(report, options, run.console(), colours, outputs);
    if (adopted) fmt::print(stderr, "nesinspect: {}\n", adopted->summary);
    return report.passed() ? kExitSuccess : kExitFailure;
}

}  // namespace

Command check_command() {
    Command command{
        .name = "check",
        .summary = "Play a ROM and report its bank, flicker and IRQ mistakes",
        .details =
            "Exits 1 on an error or a failed expectation, and with --strict on a warning "
            "too. Reports are written all the same. An output named - goes to standard "
            "output, and the text then to standard error. 'nesinspect explain' lists the "
            "checks.",
        .example =
            "nesinspect check game.nes --input game.input --frames 3600 --html report.html\n"
            "nesinspect check game.nes --strict --seeds 8 --monkey 1\n"
            "nesinspect check game.nes -q --expect 'lives == 3 @ 120-'"};
    const auto options = std::make_shared<CheckOptions>();
    add_check_options(command, *options);
    command.run = [options] { return check_rom(*options); };
    return command;
}

}  // namespace mmc3kit::cli

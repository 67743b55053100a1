#include "tools/nesinspect/run_command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <optional>

#include "emu/host/battery_file.hpp"
#include "emu/host/blargg.hpp"
#include "emu/host/core_files.hpp"
#include "emu/host/picture.hpp"
#include "emu/host/playback.hpp"
#include "emu/host/wav_file.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/play_options.hpp"

namespace mmc3kit::cli {
namespace {

constexpr int kWavSampleRate = 48'000;

struct RunOptions {
    PlayOptions play;
    std::filesystem::path screenshot, wav, indices, dump_ram, load_state, save_state, battery;
    bool blargg = false;

    std::vector<std::filesystem::path> output_files() const {
        return {screenshot, wav, indices, dump_ram, save_state, battery};
    }
};

// Before the run, which may be long.
void check_run_outputs(const RunOptions& options) {
    std::vector<std::filesystem::path> inputs = options.play.input_files();
    inputs.push_back(options.load_state);
    require_distinct(inputs, options.output_files());
    for (const std::filesystem::path& output : options.output_files()) require_writable(output);
}

void write_run_outputs(const RunOptions& options, const core::Console& console,
                       const std::optional<core::RgbTable>& colours,
                       std::optional<host::WavFile>& wav) {
    OutputSet outputs;
    if (!options.screenshot.empty()) {
        outputs.add(options.screenshot, host::screenshot_png(console.picture(), *colours));
    }
    if (!options.indices.empty()) {
        outputs.add(options.indices, host::colour_indices(console.picture()));
    }
    if (!options.dump_ram.empty()) {
        outputs.add(options.dump_ram, console.memory(core::Memory::kRam));
    }
    if (!options.save_state.empty()) outputs.add(options.save_state, console.save_state());
    if (wav) wav->finish();
    outputs.commit();
    if (wav) wav->commit();
}

void report_blargg_test(const RunOptions& options, const core::Console& console,
                        std::optional<std::uint8_t> result) {
    const std::string text = host::BlarggTest::text(console);
    if (!trim(text).empty()) {
        const bool is_taken = std::ranges::any_of(options.output_files(), is_standard_output);
        fmt::print(is_taken ? stderr : stdout, "{}{}", text, text.ends_with('\n') ? "" : "\n");
    }
    const std::string rom = path_text(options.play.rom);
    if (!host::BlarggTest::has_started(console)) {
        throw Failure(
            fmt::format("{}: no test had started at $6000 after {} frames; "
                        "does this ROM report only on the screen?",
                        rom, options.play.frames));
    }
    if (!result) {
        throw Failure(fmt::format("{}: the test had not ended after {} frames; raise --frames", rom,
                                  options.play.frames));
    }
    if (*result != 0) throw Failure(fmt::format("{}: the test failed with code {}", rom, *result));
}

int run_rom(const RunOptions& options) {
    Play play = load_play(options.play);
    std::optional<core::RgbTable> colours;
    if (!options.screenshot.empty() || !options.play.nes_palette.empty()) {
        colours = host::load_palette(options.play.nes_palette);
    }
    if (!options.wav.empty()) play.console.sample_rate = kWavSampleRate;
    core::Console console(play.rom, play.console);
    check_run_outputs(options);

    std::optional<host::BatteryFile> battery;
    if (!options.battery.empty()) {
        if (console.battery_ram().empty() && console.flash().empty()) {
            throw InputError(
                fmt::format("{}: its header gives it no battery, so --battery has "
                            "nothing to keep; set bit 1 of byte 6",
                            path_text(options.play.rom)));
        }
        battery.emplace(options.battery, console);
    }
    if (!options.load_state.empty()) host::load_state_file(options.load_state, console);
    std::optional<host::WavFile> wav;
    if (!options.wav.empty()) wav.emplace(options.wav, kWavSampleRate);

    host::BlarggTest test;
    std::optional<std::uint8_t> result;
    for (std::uint32_t frame = 0; frame < options.play.frames && !result; ++frame) {
        host::apply_input(play.script, console);
        console.run_frame();
        if (wav) wav->append(console.take_samples());
        if (options.blargg) result = test.follow(console);
    }

    if (battery) battery->save(console);
    write_run_outputs(options, console, colours, wav);
    if (console.jammed()) {
        fmt::print(stderr,
                   "nesinspect: warning: the CPU has jammed near ${:04X}; "
                   "'nesinspect check' tells how it got there\n",
                   console.cpu().pc);
    }
    if (options.blargg) report_blargg_test(options, console, result);
    return kExitSuccess;
}

}  // namespace

Command run_command() {
    Command command{
        .name = "run",
        .summary = "Run a ROM without a window, and write its picture, sound or memory",
        .details =
            "Every frame is emulated and drawn, and the same flags give the same bytes. "
            "An output named - goes to standard output.",
        .example = "nesinspect run game.nes --frames 300 --input game.input --screenshot shot.png"};
    const auto options = std::make_shared<RunOptions>();
    add_play_options(command, options->play);
    command.option("--screenshot", "FILE.png", "The last frame", options->screenshot);
    command.option("--wav", "FILE.wav", "All sound: mono, 16 bits, 48 kHz", options->wav);
    command.option("--indices", "FILE", "The last frame as 61,440 six-bit colour numbers",
                   options->indices);
    command.option("--dump-ram", "FILE", "The 2 KiB of RAM at the end", options->dump_ram);
    command.option("--load-state", "FILE", "Start from this save state, and its frame number",
                   options->load_state);
    command.option("--save-state", "FILE", "The save state at the end", options->save_state);
    command.option("--battery", "FILE.sav",
                   "Load battery RAM or flash from this file if it exists, and save changes to it",
                   options->battery);
    command.flag("--blargg",
                 "Follow the $6000 test protocol, stop at the result, and exit 1 unless it passed",
                 options->blargg);
    command.run = [options] { return run_rom(*options); };
    return command;
}

}  // namespace mmc3kit::cli

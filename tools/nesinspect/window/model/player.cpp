#include "tools/nesinspect/window/model/player.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <utility>

#include "emu/host/core_files.hpp"
#include "emu/host/picture.hpp"
#include "emu/host/playback.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "tools/nesinspect/window/model/game_paths.hpp"
#include "tools/nesinspect/window/model/saved_debugging.hpp"

namespace mmc3kit::window {
namespace {

constexpr double kBatterySeconds = 2;

}  // namespace

Player::Player(Options options, Settings& settings)
    : options_(std::move(options)),
      settings_(settings),
      palette_(host::load_palette(options_.nes_palette)) {
    std::transform(palette_.begin(), palette_.end(), colors_.begin(), [](core::Rgb rgb) {
        return 0xFF000000U | rgb.blue << 16 | rgb.green << 8 | rgb.red;
    });
    if (options_.rom.empty()) {
        if (!options_.input.empty() || !options_.record.empty() || options_.pause_at ||
            !options_.breakpoints.empty()) {
            throw InputError("--input, --record, --break and --pause-at need a ROM; name one");
        }
        return;
    }
    std::vector<std::filesystem::path> inputs = options_.layouts;
    inputs.insert(inputs.end(), options_.symbols.begin(), options_.symbols.end());
    inputs.insert(inputs.end(), {options_.rom, options_.dbg, options_.input, options_.nes_palette});
    require_distinct(inputs, {options_.record, options_.status_file});
    if (!options_.record.empty())
        OutputFile{options_.record};  // fails now, not after an hour's play
    if (!options_.input.empty()) opening_script_ = host::load_input_script(options_.input);
    // A script is made for a blank cartridge, which is what `check` gives it.
    load(options_, opening_script_, options_.input.empty() && options_.record.empty());
    recording_ = options_.record;
    for (const std::string& text : options_.breakpoints) {
        const std::string error = session_->add_breakpoint(text);
        if (!error.empty()) throw InputError(fmt::format("--break {}: {}", quote(text), error));
        for (const std::string& warning : session_->breakpoints().back().warnings()) {
            fmt::print(stderr, "nesinspect: warning: in {}, {}\n", quote(text), printable(warning));
        }
    }
    if (options_.pause_at) {
        hurry_to_ = *options_.pause_at + 1;
        pause_on_arrival_ = true;
    }
}

// Changes nothing of the game in play until the new one has been read whole.
void Player::load(const Options& options, const host::InputScript& script, bool use_battery) {
    const auto rom = host::load_rom(options.rom);
    inspect::Annotations annotations = inspect::load_annotations(
        options.rom, inspect::contents_of(*rom), {options.dbg, options.layouts, options.symbols});
    core::Options made = host::with_script_settings(options.console, script);
    made.sample_rate = kSampleRate;
    core::Console console(rom, made);

    save_battery();
    save_recording();
    remember_debugging();
    battery_.reset();
    began_with_save_ = false;
    if (use_battery && (rom->battery || rom->flash)) {
        const std::filesystem::path path = host::BatteryFile::beside(options.rom);
        try {
            battery_.emplace(path, console);
            began_with_save_ = is_present(path);
        } catch (const InputError& error) {
            annotations.warnings.push_back(
                fmt::format("{}. It is left as it is, and this game is not saved.", error.what()));
        }
    }
    std::vector<std::filesystem::path> files = annotations.files;
    files.push_back(options.rom);
    files_ = FileWatch(std::move(files));

    // The header is what a recording needs in order to replay on the same console.
    host::InputScript input = host::script_for(made);
    input.changes = script.changes;
    input.late_changes = script.late_changes;
    input.resets = script.resets;
    input.power_cycles = script.power_cycles;
    session_ = std::make_unique<inspect::Session>(
        std::move(console), std::move(annotations),
        inspect::TimelineOptions{{options.suppressions}, std::move(input)});
    options_ = options;
    hurry_to_.reset();
    ++loads_;
    std::error_code error;
    game_key_ = path_text(std::filesystem::weakly_canonical(options_.rom, error));
    if (!options_.for_editor) restore_debugging(settings_.touch_game(game_key_), *session_);
}

void Player::remember_debugging() {
    if (session_ && !options_.for_editor)
        store_debugging(*session_, settings_.touch_game(game_key_));
}

void Player::warn(const std::vector<std::string>& warnings) {
    if (!warnings.empty()) complain("Warning: " + join(warnings, ". "));
}

bool Player::attempt(const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const InputError& error) {
        complain(error.what());
        return false;
    }
}

double Player::frames_per_second() const {
    return core::timing_of(session_->console().region()).frames_per_second();
}

void Player::start_again(const Options& options) {
    host::InputScript script;
    if (!options.input.empty()) script = host::load_input_script(options.input);
    load(options, script, options.input.empty());
    opening_script_ = std::move(script);
}

void Player::open(const std::filesystem::path& rom) {
    Options options = options_;
    options.rom = rom;
    options.dbg.clear();
    options.layouts.clear();
    options.symbols.clear();
    options.input.clear();
    attempt([&] {
        load(options, {}, true);
        opening_script_ = {};
        notices_.show("Opened " + file_name_of(rom));
    });
}

void Player::reload() {
    const bool replay = settings_.replay_on_reload && !session_->edited();
    const std::uint32_t frames = session_->frames_done();
    const bool paused = !session_->running();
    const bool was_recording = recording();
    const bool use_battery = replay ? battery_.has_value() : options_.input.empty();
    try {
        load(Options(options_), replay ? session_->input_so_far() : opening_script_, use_battery);
    } catch (const InputError& error) {
        return complain(fmt::format("Not reloaded: {}", error.what()));
    }
    if (replay && frames > 0) {
        hurry_to_ = frames;
        pause_on_arrival_ = paused;
    }
    notices_.show(fmt::format("Reloaded {}{}", file_name_of(options_.rom),
                              was_recording ? "; the recording was saved and has ended" : ""));
}

void Player::after_frame() {
    if (!hurry_to_ || session_->frames_done() < *hurry_to_) return;
    hurry_to_.reset();
    if (pause_on_arrival_) session_->pause();
}

bool Player::poll(double now_seconds) {
    if (session_ && files_.settled_after_change(now_seconds) && settings_.auto_reload) reload();
    if (now_seconds >= battery_saved_at_ + kBatterySeconds) {
        battery_saved_at_ = now_seconds;
        attempt([&] { save_battery(); });
    }
    return notices_.poll(now_seconds, session_ && session_->running());
}

bool Player::may_edit() {
    if (recording()) complain("An input script cannot hold that. Stop the recording first");
    return !recording();
}

void Player::poke(inspect::MemorySpace space, std::size_t address, std::uint8_t value) {
    if (may_edit() && !session_->poke(space, address, value)) {
        complain(fmt::format("${:04X} is not RAM, so it cannot be changed", address));
    }
}

void Player::set_register(inspect::CpuRegister which, std::uint16_t value) {
    if (may_edit()) session_->set_register(which, value);
}

}  // namespace mmc3kit::window

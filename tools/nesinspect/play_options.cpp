#include "tools/nesinspect/play_options.hpp"

#include "emu/host/core_files.hpp"
#include "emu/host/names.hpp"
#include "emu/host/playback.hpp"

namespace mmc3kit::cli {

void add_play_options(Command& command, PlayOptions& options) {
    command.argument("ROM", "An iNES or NES 2.0 file", options.rom);
    command.option("--frames", "N", "How many frames to run (default 600)",
                   [&options](const std::string& text) {
                       options.frames =
                           static_cast<std::uint32_t>(number_in_range(text, 1, host::kMaxFrame));
                   });
    command.option("--input", "FILE", "An input script, or an FCEUX .fm2 movie", options.input);
    command.option("--reset-at", "F", "Press reset before frame F", options.reset_at);
    add_console_options(command, options.console, options.nes_palette);
}

void add_console_options(Command& command, core::Options& console,
                         std::filesystem::path& nes_palette) {
    command.option("--power-on", "SEED",
                   "Randomise RAM, OAM, mapper registers and CPU/PPU alignment from this number",
                   console.power_on_seed);
    const auto set_region = [&console](const std::string& name) {
        console.region = host::region_named(name);
    };
    command.option("--region", "ntsc|pal|dendy", "The console (default: the header's)", set_region)
        .choices = host::region_names();
    const auto set_revision = [&console](const std::string& name) {
        console.mmc3_revision = host::mmc3_revision_named(name);
    };
    command
        .option("--mmc3-revision", "old|new", "The IRQ counter's behaviour (default: the header's)",
                set_revision)
        .choices = host::mmc3_revision_names();
    command.flag("--oam-decay", "Let OAM fade while rendering is off, as it does on hardware",
                 console.oam_decay);
    command.option("--nes-palette", "FILE.pal", "The RGB of the NES colours, for pictures",
                   nes_palette);
}

void add_annotation_options(Command& command, std::filesystem::path& dbg,
                            std::vector<std::filesystem::path>& layouts,
                            std::vector<std::filesystem::path>& symbols) {
    command.option("--dbg", "FILE", "ld65's debug file (default: GAME.dbg beside the ROM)", dbg);
    command.option("--symbols", "FILE",
                   "Labels: .mlb, .nl, .fns or ld65 -Ln (default: those beside the ROM)", symbols);
    command.option("--layout", "FILE",
                   "A layout from chrpack (default: GAME.layout.json beside the ROM)", layouts);
}

Play load_play(const PlayOptions& options) {
    Play play{.rom = host::load_rom(options.rom)};
    if (!options.input.empty()) play.script = host::load_input_script(options.input);
    play.script.resets.insert(options.reset_at.begin(), options.reset_at.end());
    play.console = host::with_script_settings(options.console, play.script);
    return play;
}

}  // namespace mmc3kit::cli

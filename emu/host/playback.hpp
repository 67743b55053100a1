// Playing an input script on a console.
//
//     core::Console console(rom, with_script_settings({}, script));
//     while (console.position().frame < 600) {
//         apply_input(script, console);
//         console.run_frame();
//     }
#pragma once

#include "emu/core/console.hpp"
#include "emu/host/input_script.hpp"

namespace mmc3kit::host {

// Fills in the script's settings, where `options` leaves them open.
core::Options with_script_settings(core::Options options, const InputScript& script);
// For recording: an empty script that will play back on a console made with `options`.
InputScript script_for(const core::Options& options);

// Presses what the script has for the console's own frame number: power, then reset, then the
// pads. Call it once, before each frame.
void apply_input(const InputScript& script, core::Console& console);

}  // namespace mmc3kit::host

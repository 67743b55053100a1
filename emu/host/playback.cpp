#include "emu/host/playback.hpp"

namespace mmc3kit::host {

core::Options with_script_settings(core::Options options, const InputScript& script) {
    if (!options.power_on_seed) options.power_on_seed = script.seed;
    if (!options.region) options.region = script.region;
    if (!options.mmc3_revision) options.mmc3_revision = script.mmc3_revision;
    options.oam_decay = options.oam_decay || script.oam_decay;
    options.starts_as_fceux = options.starts_as_fceux || script.starts_as_fceux;
    if (options.ram_pattern == 0) options.ram_pattern = script.ram_pattern;
    return options;
}

InputScript script_for(const core::Options& options) {
    return {.seed = options.power_on_seed,
            .region = options.region,
            .mmc3_revision = options.mmc3_revision,
            .oam_decay = options.oam_decay,
            .starts_as_fceux = options.starts_as_fceux,
            .ram_pattern = options.ram_pattern};
}

void apply_input(const InputScript& script, core::Console& console) {
    const std::uint32_t frame = console.position().frame;
    if (script.power_cycles.contains(frame)) console.power_cycle();
    if (script.resets.contains(frame)) console.press_reset();
    const Pads pads = script.pads_at(frame);
    console.set_pad(0, pads[0]);
    console.set_pad(1, pads[1]);
    if (const auto late = script.late_changes.find(frame); late != script.late_changes.end()) {
        console.set_late_pads(late->second);
    }
}

}  // namespace mmc3kit::host

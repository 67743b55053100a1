// What `nesinspect check` adds to a plain run. It plays `survivor`, or the ROM and the input script
// that MMC3KIT_BENCH_ROM and MMC3KIT_BENCH_INPUT name.
#include <benchmark/benchmark.h>

#include <optional>

#include "emu/host/core_files.hpp"
#include "emu/host/playback.hpp"
#include "emu/inspect/game/annotations.hpp"
#include "emu/inspect/history/run_history.hpp"
#include "emu/inspect/run/inspection.hpp"
#include "support/platform.hpp"

namespace mmc3kit {
namespace {

constexpr std::uint32_t kFrames = 2400;

enum class Depth : std::uint8_t { kPlain, kChecks, kChecksAndHistory };

void play(benchmark::State& state, Depth depth) {
    const std::string stem = MMC3KIT_BUILD_DIR "/roms/survivor";
    const auto named = platform::environment("MMC3KIT_BENCH_ROM");
    const std::string path = named.value_or(stem + ".nes");
    const std::string input =
        platform::environment("MMC3KIT_BENCH_INPUT").value_or(named ? "" : stem + ".input");
    const auto rom = host::load_rom(path);
    const auto script = input.empty() ? host::InputScript() : host::load_input_script(input);
    const auto names = inspect::load_annotations(path, {rom->prg, rom->chr, rom->prg_file_offset});

    while (state.KeepRunning()) {
        core::Console console(rom, host::with_script_settings({}, script));
        std::optional<inspect::Inspection> inspection;
        if (depth != Depth::kPlain) inspection.emplace(console, names.symbols, names.art);
        inspect::RunHistory history(rom->prg.size() / core::kPrgBankBytes,
                                    console.memory(core::Memory::kChr).size() / core::kChrBankBytes,
                                    inspect::FrameAlbum(kFrames, {}));
        while (console.position().frame < kFrames) {
            host::apply_input(script, console);
            console.run_frame();
            if (!inspection || depth != Depth::kChecksAndHistory) continue;
            history.add({inspection->last_frame(), inspection->objects(), console.picture()},
                        inspection->findings().all());
        }
    }
    state.counters["frames/s"] =
        benchmark::Counter(kFrames, benchmark::Counter::kIsIterationInvariantRate);
}

BENCHMARK_CAPTURE(play, plain, Depth::kPlain)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(play, checks, Depth::kChecks)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(play, checks_and_history, Depth::kChecksAndHistory)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace mmc3kit

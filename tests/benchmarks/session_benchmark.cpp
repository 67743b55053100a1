// The debugger without a window: play with no breakpoint, and going back after ten minutes. They
// run on `survivor`, or on the ROM and the script that MMC3KIT_BENCH_ROM and MMC3KIT_BENCH_INPUT
// name.
//
// This file also builds against an installed version 0.1.0, where it has only the first benchmark,
// so that the two can be compared side by side.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdint>
#include <ctime>
#include <memory>
#include <string>
#include <utility>

#include "emu/host/core_files.hpp"
#include "emu/inspect/debugger/session.hpp"
#include "support/platform.hpp"

namespace mmc3kit::inspect {
namespace {

constexpr int kFramesInAMinute = 3606;

std::unique_ptr<Session> open_benchmark_session() {
    const std::string stem = MMC3KIT_BUILD_DIR "/roms/survivor";
    const auto named = platform::environment("MMC3KIT_BENCH_ROM");
    const std::string path = named.value_or(stem + ".nes");
    const std::string input =
        platform::environment("MMC3KIT_BENCH_INPUT").value_or(named ? "" : stem + ".input");
    const auto rom = host::load_rom(path);
    TimelineOptions options;
    if (!input.empty()) options.script = host::load_input_script(input);
    return std::make_unique<Session>(
        core::Console(rom, {.sample_rate = 48000}),
        load_annotations(path, {rom->prg, rom->chr, rom->prg_file_offset}), std::move(options));
}

// Emulation, sound, inspection and keyframes.
void frame_with_no_breakpoint(benchmark::State& state) {
    const auto session = open_benchmark_session();
    for ([[maybe_unused]] const auto iteration : state) session->advance();
}
BENCHMARK(frame_with_no_breakpoint)->Iterations(kFramesInAMinute)->Unit(benchmark::kMicrosecond);

#if __has_include("emu/inspect/debugger/stop.hpp")

double milliseconds_to_stop(Session& session) {
    const std::clock_t start = std::clock();
    while (session.running()) session.advance();
    return 1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

// The counters are the slowest of each kind of step, in ms of CPU time. Each is taken at places
// that no step has been near: at the end of the run, and spread over all of it.
void step_back_after_ten_minutes(benchmark::State& state) {
    constexpr std::uint32_t kFrames = 10 * kFramesInAMinute;
    constexpr std::uint32_t kPlaces = 12;
    const auto session = open_benchmark_session();
    struct Kind {
        const char* name;
        Step step;
        bool by_source;
    };
    const auto time_step = [&](const Kind& kind) {
        session->step(Step::kLine);
        milliseconds_to_stop(*session);
        session->step_back(kind.step, kind.by_source);
        double& slowest = state.counters[std::string(kind.name) + "_ms"].value;
        slowest = std::max(slowest, milliseconds_to_stop(*session));
    };
    const auto kinds = {Kind{"instruction", Step::kInto, false}, Kind{"line", Step::kOver, true},
                        Kind{"scanline", Step::kLine, false}, Kind{"frame", Step::kFrame, false}};
    const auto play_to = [&](std::uint32_t frames) {
        for (session->resume(); session->frames_done() < frames;) session->advance();
    };
    play_to(kFrames);
    state.counters["MiB"] = static_cast<double>(session->rewind_bytes()) / kMiB;
    for ([[maybe_unused]] const auto iteration : state) {
        // The last frame before a keyframe is the furthest from one.
        std::uint32_t end = kFrames - kFrames % Timeline::kKeyframeInterval - 1;
        for (const Kind& kind : kinds) {
            play_to(end += 2 * Timeline::kKeyframeInterval);
            time_step(kind);
        }
        for (std::uint32_t place = 0; place < kPlaces; ++place) {
            session->seek(kFrames * (place + 1) / (kPlaces + 1));
            time_step(kinds.begin()[place % kinds.size()]);
        }
    }
    // Nothing writes there, so the whole run is searched.
    session->go_to(session->history_end());
    session->who_wrote({MemorySpace::kCpu, 0x5123});
    state.counters["longest_who_wrote_ms"] = milliseconds_to_stop(*session);
}
BENCHMARK(step_back_after_ten_minutes)->Iterations(1)->Unit(benchmark::kMillisecond);

#endif

}  // namespace
}  // namespace mmc3kit::inspect

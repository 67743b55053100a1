// A frame of the inspector's window, and its rewind. They run on `survivor`, or on the ROM and the
// input script that MMC3KIT_BENCH_ROM and MMC3KIT_BENCH_INPUT name.
#if __has_include(<imgui.h>)

#include <SDL.h>
#include <benchmark/benchmark.h>

#include <memory>

#include "support/platform.hpp"
#include "tools/nesinspect/window/inspector.hpp"

namespace mmc3kit::window {
namespace {

constexpr int kMinute = 3606;  // frames
constexpr int kWidth = 1920;
constexpr int kHeight = 1080;

Options benchmark_game() {
    Options options;
    const std::string stem = MMC3KIT_BUILD_DIR "/roms/survivor";
    const auto rom = platform::environment("MMC3KIT_BENCH_ROM");
    options.rom = rom.value_or(stem + ".nes");
    options.input =
        platform::environment("MMC3KIT_BENCH_INPUT").value_or(rom ? "" : stem + ".input");
    return options;
}

// Emulation, inspection, sound, keyframes, and all twenty panels at once, each in a quarter of a
// 1920x1080 window. It ends with Dear ImGui's draw lists; filling pixels is the graphics card's.
void frame_with_all_panels(benchmark::State& state) {
    const std::unique_ptr<SDL_Surface, void (*)(SDL_Surface*)> surface(
        SDL_CreateRGBSurfaceWithFormat(0, 1, 1, 32, SDL_PIXELFORMAT_ABGR8888), SDL_FreeSurface);
    const std::unique_ptr<SDL_Renderer, void (*)(SDL_Renderer*)> renderer(
        SDL_CreateSoftwareRenderer(surface.get()), SDL_DestroyRenderer);
    Canvas canvas(renderer.get());
    canvas.set_text_size(text_size_for(kWidth, kHeight));
    ImGui::GetIO().DisplaySize = point(kWidth, kHeight);
    Settings settings;
    Player player(benchmark_game(), settings);
    Inspector inspector(settings, player, renderer.get());
    // One that never stops, so that every instruction and access is looked at.
    if (state.range(0) != 0) player.session()->add_breakpoint("write $07FF if 0");

    for ([[maybe_unused]] const auto iteration : state) {
        benchmark::DoNotOptimize(inspector.tick());
        ImGui::NewFrame();
        inspector.ui().tiles.update(player);
        for (const PanelKind& panel : kPanels) {
            ImGui::SetNextWindowPos({0, 0});
            ImGui::SetNextWindowSize(point(kWidth / 2, kHeight / 2));
            ImGui::Begin(panel.title);
            inspector.workspace().draw_panel(inspector.ui(), panel.id);
            ImGui::End();
        }
        ImGui::Render();
    }
}
BENCHMARK(frame_with_all_panels)
    ->ArgName("breakpoint")
    ->Arg(0)
    ->Arg(1)
    ->Iterations(kMinute)
    ->Unit(benchmark::kMillisecond);

// Plays a minute, then goes back through all of it frame by frame.
void rewind_a_minute(benchmark::State& state) {
    Settings settings;
    const Player player(benchmark_game(), settings);
    inspect::Session& session = *player.session();
    for (int frame = 0; frame <= kMinute; ++frame) session.advance();
    state.counters["MiB_for_60_s"] = static_cast<double>(session.rewind_bytes()) / kMiB;
    for ([[maybe_unused]] const auto iteration : state) session.step_back();
    state.counters["MiB_after_rewind"] = static_cast<double>(session.rewind_bytes()) / kMiB;
    if (session.frames_done() != 1) state.SkipWithError("the rewind did not reach the first frame");
}
BENCHMARK(rewind_a_minute)->Iterations(kMinute)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace mmc3kit::window

#endif

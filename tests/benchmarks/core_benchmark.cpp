// The cost of the MMC3's own operations, and of the fast paths against the dot path.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <utility>

#include "emu/core/boards/mmc3.hpp"
#include "emu/core/console.hpp"
#include "emu/host/core_files.hpp"
#include "tests/emu/core/program.hpp"

namespace mmc3kit {
namespace {

struct FullBoard {
    static std::shared_ptr<const core::Rom> largest_rom() {
        core::Rom rom{.mapper = 4, .board = core::BoardKind::kMmc3, .prg_ram_bytes = 0x2000};
        rom.prg.resize(std::size_t{512} << 10);
        rom.chr.resize(std::size_t{256} << 10);
        return std::make_shared<const core::Rom>(std::move(rom));
    }

    FullBoard() { board->remap(); }

    core::Cartridge cartridge{largest_rom()};
    std::unique_ptr<core::Board> board = core::make_board(cartridge);
};

void mmc3_prg_read(benchmark::State& state) {
    const FullBoard full;
    std::uint16_t address = 0x8000;
    while (state.KeepRunning()) {
        address = (address + 0x1357) | 0x8000;
        std::uint8_t value =
            full.cartridge
                .cpu_read_pages[address >> core::kCpuPageBits][address % core::kCpuPageBytes];
        benchmark::DoNotOptimize(value);
    }
    // All but the ROM itself, which consoles share.
    state.counters["board_bytes"] =
        static_cast<double>(sizeof(core::Cartridge) + sizeof(core::Mmc3) +
                            full.cartridge.prg_ram.size() + full.cartridge.nametables.size());
}
BENCHMARK(mmc3_prg_read);

void mmc3_chr_read(benchmark::State& state) {
    const FullBoard full;
    std::uint16_t address = 0;
    while (state.KeepRunning()) {
        address = (address + 0x0357) & 0x1FFF;
        std::uint8_t value = full.cartridge.read_ppu(address);
        benchmark::DoNotOptimize(value);
    }
}
BENCHMARK(mmc3_chr_read);

void mmc3_bank_calculation(benchmark::State& state) {
    FullBoard full;
    std::uint8_t bank = 0;
    while (state.KeepRunning()) {
        ++bank;
        full.cartridge.map_prg(bank & 1, bank);
        benchmark::ClobberMemory();
    }
}
BENCHMARK(mmc3_bank_calculation);

// Selects and data in turn, through all eight registers.
void mmc3_register_write(benchmark::State& state) {
    const FullBoard full;
    std::uint8_t count = 0;
    while (state.KeepRunning()) {
        ++count;
        full.board->write(0x8000 | (count & 1), (count & 1) != 0 ? count : count >> 1 & 7, 0);
    }
}
BENCHMARK(mmc3_register_write);

// A fall and a rise of A12, through the filter to the counter.
void mmc3_irq_clock(benchmark::State& state) {
    const core::Clock clock;
    core::ScanlineCounter counter{.latch = 7, .enabled = true};
    core::Dots now = 0;
    while (state.KeepRunning()) {
        now += core::kDotsPerLine;
        counter.a12.drive(false, now, clock);
        if (counter.a12.drive(true, now + 281, clock)) counter.clock();
        benchmark::DoNotOptimize(counter);
    }
}
BENCHMARK(mmc3_irq_clock);

// Polls $2002 until sprite 0 hits on line 100. Below that it writes the scroll and a CHR bank about
// once a line, at dots that drift all along the line.
std::shared_ptr<const core::Rom> raster_rom() {
    constexpr int kStart = 0xE000;
    testing::Program code;
    code.warm_up().write(0x2003, 0).write(0x2004, 99).write(0x2004, 0).write(0x2004, 0);
    code.write(0x2004, 128).write(0x2003, 0).write(0x2001, 0x1E);
    const int frame = kStart + static_cast<int>(code.bytes.size());
    code.absolute(0x2C, 0x2002).raw({0x70, 0xFB});  // bit, bvs
    code.absolute(0x2C, 0x2002).raw({0x50, 0xFB});  // bit, bvc
    code.raw({0xA0, 130});                          // ldy
    code.absolute(0x8C, 0x2005).absolute(0x8C, 0x2005).absolute(0x8C, 0x8001).wait(20);
    code.raw({0x88, 0xD0, 0xEF}).absolute(0x4C, frame);  // dey, bne, jmp

    core::Rom rom{.mapper = 4, .board = core::BoardKind::kMmc3};
    rom.prg.resize(0x8000);
    std::ranges::copy(code.bytes, rom.prg.begin() + (kStart - 0x8000));
    rom.prg[0x7FFD] = kStart >> 8;
    rom.chr.assign(0x8000, 0x5A);
    return std::make_shared<const core::Rom>(std::move(rom));
}

void run_frames(benchmark::State& state, std::shared_ptr<const core::Rom> rom) {
    core::Console console(std::move(rom),
                          {.sample_rate = 48'000, .dot_by_dot = state.range(0) != 0});
    while (state.KeepRunning()) {
        console.run_frame();
        benchmark::DoNotOptimize(console.take_samples().data());
    }
}

void on_both_paths(benchmark::internal::Benchmark* frames) {
    frames->ArgName("dot_by_dot")->Arg(0)->Arg(1)->Iterations(600)->Unit(benchmark::kMicrosecond);
}

void console_frame(benchmark::State& state) {
    const char* named = std::getenv("MMC3KIT_BENCH_ROM");
    run_frames(state,
               host::load_rom(named != nullptr ? named : MMC3KIT_BUILD_DIR "/roms/survivor.nes"));
}
BENCHMARK(console_frame)->Apply(on_both_paths);

void raster_frame(benchmark::State& state) { run_frames(state, raster_rom()); }
BENCHMARK(raster_frame)->Apply(on_both_paths);

}  // namespace
}  // namespace mmc3kit

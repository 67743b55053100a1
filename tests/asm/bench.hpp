// The runtime in our emulator, with its routines and variables at hand by name.
//
//     Tables tables(kTsrom.sprite_height);
//     const int bat = tables.add_frame(grid_frame(2, 2, 8));
//     Bench bench(kTsrom, tables);
//     const int entity = bench.spawn(bat, 100, 80);
//     const int cycles = bench.call("entities_draw_cheap").cycles;
#pragma once

#include <array>
#include <compare>
#include <functional>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "emu/core/console.hpp"
#include "tests/asm/tables.hpp"

namespace mmc3kit::inspect {
class Symbols;
}

namespace mmc3kit::testing {

// A build of roms/driver.s, as CMakeLists.txt makes it.
struct Build {
    const char* name;
    int sprite_height;
    int max_entities;
    int pinned;
    int max_splits;
};
inline constexpr Build kTlrom{"tlrom", 8, 32, 2, 4};
inline constexpr Build kTsrom{"tsrom", 8, 128, 1, 8};
inline constexpr Build kTkrom{"tkrom", 16, 128, 1, 4};
inline constexpr Build kTlsrom{"tlsrom", 16, 22, 1, 4};
inline constexpr Build kZone8{"zone-8", 8, 32, 1, 8};
inline constexpr Build kZone16{"zone-16", 16, 32, 1, 8};
inline constexpr std::array kBuilds{kTlrom, kTsrom, kTkrom, kTlsrom};

inline constexpr int kFlipH = 0x40;
inline constexpr int kFlipV = 0x80;
inline constexpr int kHidden = 0x04;
inline constexpr int kMaskAll = 0x1E;

struct Arguments {
    int a = 0;
    int x = 0;
    int y = 0;
    bool carry = false;
};

inline Arguments address_in_ay(int address, int x = 0) { return {address & 0xFF, x, address >> 8}; }

struct Returned : Arguments {
    int cycles = 0;  // with the JSR and the RTS, and without interrupt handlers
};

struct OamEntry {
    int y = 0;
    int tile = 0;
    int attributes = 0;
    int x = 0;
    auto operator<=>(const OamEntry&) const = default;
};

class Bench {
public:
    // Runs start-up, until `main`.
    Bench(const Build& build, const Tables& tables, const core::Options& options = {},
          const std::function<void(core::Rom&)>& change_rom = {});
    explicit Bench(const Build& build, const core::Options& options = {})
        : Bench(build, Tables(build.sprite_height), options) {}

    core::Console& console() { return console_; }
    int address(std::string_view symbol) const;

    int get(std::string_view symbol, int index = 0) const;
    int get_word(std::string_view symbol) const { return get(symbol) | get(symbol, 1) << 8; }
    void set(std::string_view symbol, int value) { set(symbol, 0, value); }
    void set(std::string_view symbol, int index, int value);
    void set_word(std::string_view symbol, int value);

    void run_to(std::string_view label);
    Returned call(std::string_view routine, const Arguments& arguments = {},
                  const std::function<void()>& after_each_instruction = {});
    // Enters a routine that never returns; the test then runs the console itself.
    void jump(std::string_view routine);

    // The entity, or -1 if refused.
    int spawn(int animation, int x, int y, std::string_view routine = "entity_spawn",
              int entity = 0);
    int spawn_pinned(int entity, int animation, int x, int y) {
        return spawn(animation, x, y, "entity_spawn_pinned", entity);
    }
    int x_of(int entity) const;
    int y_of(int entity) const;
    int frame_of(int entity) const;

    // The entries of oam_buffer that this frame has used so far.
    std::vector<OamEntry> drawn() const;
    // Tile numbers as characters.
    std::string nametable_text(int address, int length) const;

private:
    void step_in_main_thread();

    const inspect::Symbols* symbols_;
    core::Console console_;
    int nmi_;
    int irq_;
    std::uint64_t handler_cycles_ = 0;
};

// The same numbers with every standard library, which the distributions of <random> do not promise.
class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}
    int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
    bool one_in(int count) { return between(1, count) == 1; }

private:
    std::mt19937 engine_;
};

}  // namespace mmc3kit::testing

// A Bench with a crowd, played frame by frame without waiting for the PPU.
#pragma once

#include <utility>
#include <vector>

#include "tests/asm/bench.hpp"

namespace mmc3kit::testing {

// Builds of roms/crowd.s.
inline constexpr Build kLargeCrowd{"crowd-large", 16, 128, 1, 4};
inline constexpr Build kSmallCrowd{"crowd-small", 8, 24, 2, 4};
inline constexpr Build kSlowCrowd{"crowd-slow", 16, 41, 1, 4};  // MMC3_CROWD_FRAMES is 32

inline constexpr int kChasers = 0x01;

struct Pixels {
    int x = 0;
    int y = 0;
    bool operator==(const Pixels&) const = default;
};

class CrowdBench : public Bench {
public:
    using Bench::Bench;
    explicit CrowdBench(Bench bench) : Bench(std::move(bench)) {}

    int add(int animation, Pixels spot, int group, int speed = 0);
    Pixels spot_of(int entity) const { return {x_of(entity), y_of(entity)}; }
    Pixels velocity_of(int entity) const;
    int budget() const;

    // Each returns its cycles.
    int move(Pixels camera = {}) { return call("entities_move", {camera.x, 0, camera.y}).cycles; }
    int chase(Pixels point) { return call("crowd_chase", {kChasers, point.x, point.y}).cycles; }
    int end_frame() { return call("mmc3_on_frame_end").cycles; }

    void play(Pixels point, int frames);
    // What crowd_spawn returns.
    Returned spawn_member(int animation, int speed);
    // All the results of a search that begins with `routine`.
    std::vector<int> search(std::string_view routine, const Arguments& arguments,
                            const std::function<void(int target)>& on_hit = {});
    // How many lie within 3 pixels of an earlier one, and so look like one with it.
    int stacked(const std::vector<int>& entities) const;
};

int steps_between(Pixels a, Pixels b);  // the longer side

}  // namespace mmc3kit::testing

#include "tests/asm/crowd_bench.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>

namespace mmc3kit::testing {

int CrowdBench::add(int animation, Pixels spot, int group, int speed) {
    const int entity = spawn(animation, spot.x, spot.y);
    if (entity < 0) throw std::runtime_error("the pool refused a spawn");
    set("entity_group", entity, group);
    set("crowd_speed", entity, speed);
    end_frame();  // so that a test can set up any number without using up the budget
    return entity;
}

Pixels CrowdBench::velocity_of(int entity) const {
    const auto with_sign = [](int byte) { return byte < 128 ? byte : byte - 256; };
    return {with_sign(get("entity_vx", entity)), with_sign(get("entity_vy", entity))};
}

int CrowdBench::budget() const { return static_cast<std::int16_t>(get_word("budget_left")); }

void CrowdBench::play(Pixels point, int frames) {
    for (int frame = 0; frame < frames; ++frame) {
        move();
        chase(point);
        end_frame();
    }
}

Returned CrowdBench::spawn_member(int animation, int speed) {
    set("spawn_type", 1);
    set("spawn_group", kChasers);
    set("spawn_speed", speed);
    return call("crowd_spawn", address_in_ay(animation));
}

std::vector<int> CrowdBench::search(std::string_view routine, const Arguments& arguments,
                                    const std::function<void(int)>& on_hit) {
    std::vector<int> targets;
    for (Returned hit = call(routine, arguments); !hit.carry; hit = call("crowd_next")) {
        if (targets.size() > 1000) throw std::runtime_error("the search does not end");
        targets.push_back(hit.x);
        if (on_hit) on_hit(hit.x);
    }
    return targets;
}

int CrowdBench::stacked(const std::vector<int>& entities) const {
    std::vector<Pixels> earlier;
    int count = 0;
    for (const int entity : entities) {
        const Pixels spot = spot_of(entity);
        count += std::ranges::any_of(earlier,
                                     [&](Pixels other) { return steps_between(spot, other) <= 3; });
        earlier.push_back(spot);
    }
    return count;
}

int steps_between(Pixels a, Pixels b) { return std::max(std::abs(a.x - b.x), std::abs(a.y - b.y)); }

}  // namespace mmc3kit::testing

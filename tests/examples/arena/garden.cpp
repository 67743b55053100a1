#include "tests/examples/arena/garden.hpp"

namespace mmc3kit::arena {

int Garden::word(std::string_view name) const {
    return static_cast<int>(byte(name) | byte(name, 1) << 8);
}

std::vector<Entity> Garden::entities_in_world() const {
    std::vector<Entity> all = entities();
    const int left = static_cast<std::int16_t>(word("camera_x"));
    const int top = static_cast<std::int16_t>(word("camera_y"));
    for (Entity& entity : all) {
        entity.x += left;
        entity.y += top;
    }
    return all;
}

void Garden::hold(std::uint8_t buttons, int frames) {
    for (int held = 0; held < frames; ++held) step(buttons);
}

void Garden::start() {
    hold(0, 20);
    hold(core::kButtonStart, 2);
    hold(0, 40);
}

}  // namespace mmc3kit::arena

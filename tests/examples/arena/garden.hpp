// Gnome Guard (examples/arena-c) running in the core.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "tests/examples/survivor/game.hpp"

namespace mmc3kit::arena {

using survivor::Entity;

constexpr std::uint32_t kScriptFrames = 7200;

// From game.h.
enum Type { kAnt = 1, kToad = 5, kCrow = 8, kHero, kPebble, kDaisy, kBerry, kHeart };
constexpr unsigned kGaugeCells = 8;
constexpr int kBarLines = 32;

inline bool is_pest(const Entity& entity) { return entity.type <= kCrow; }
inline bool is_large_pest(const Entity& entity) { return is_pest(entity) && entity.type >= kToad; }
inline bool is_on_screen(const Entity& entity) {
    return entity.x >= 0 && entity.x < 256 && entity.y >= kBarLines && entity.y < 240;
}

class Garden : public survivor::Game {
public:
    using Game::Game;

    int word(std::string_view name) const;
    // With their places in the map, and not on the screen.
    std::vector<Entity> entities_in_world() const;
    bool offers_gifts() const { return byte("gauge") == kGaugeCells; }

    void hold(std::uint8_t buttons, int frames);
    // From power-on to the first frames of play.
    void start();
};

}  // namespace mmc3kit::arena

// The garden's walls, read from its Tiled files and not from the ROM, so that chrpack is tested
// too.
#pragma once

#include <vector>

#include "tests/examples/arena/garden.hpp"

namespace mmc3kit::arena {

class Walls {
public:
    Walls();

    // Whether the gnome's or a pest's body, at its place in the world, overlaps a wall.
    bool overlap(const Entity& entity) const;
    // Whether one lies within a pixel of the body.
    bool touch(const Entity& entity) const;

private:
    bool within(const Entity& entity, int reach) const;

    int columns_ = 0;
    std::vector<bool> cells_;
};

}  // namespace mmc3kit::arena

// The model that both kinds of search are compared with.
#pragma once

#include <algorithm>

#include "tests/asm/bench.hpp"

namespace mmc3kit::testing {

inline Box placed_hitbox(Box box, int x, int y, int flags) {
    box.left = x + ((flags & kFlipH) != 0 ? -box.left - box.width : box.left);
    box.top = y + ((flags & kFlipV) != 0 ? -box.top - box.height : box.top);
    return box;
}

inline bool overlap(const Box& a, const Box& b) {
    return std::max(a.left, b.left) < std::min(a.left + a.width, b.left + b.width) &&
           std::max(a.top, b.top) < std::min(a.top + a.height, b.top + b.height);
}

}  // namespace mmc3kit::testing

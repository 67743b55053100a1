// Rectangles and sets of OAM entries, as the trackers use them.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "emu/inspect/model/place.hpp"

namespace mmc3kit::inspect {

// The smallest rectangle around both. `box` may be empty.
inline Rectangle enclosing(const Rectangle& box, const Rectangle& added) {
    if (box.width == 0) return added;
    const int x = std::min(box.x, added.x);
    const int y = std::min(box.y, added.y);
    return {x, y, std::max(box.x + box.width, added.x + added.width) - x,
            std::max(box.y + box.height, added.y + added.height) - y};
}

constexpr std::uint64_t oam_bit(int entry) { return std::uint64_t{1} << entry; }

template <class Visit>
void for_each_entry(std::uint64_t entries, Visit visit) {
    for (; entries != 0; entries &= entries - 1) visit(std::countr_zero(entries));
}

}  // namespace mmc3kit::inspect

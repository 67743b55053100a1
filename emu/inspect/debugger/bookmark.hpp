// A place in a run, between two instructions, to which a Timeline can return.
#pragma once

#include <cstdint>

namespace mmc3kit::inspect {

struct Bookmark {
    std::uint64_t cycle = 0;
    std::uint32_t frames_done = 0;
    bool mid_frame = false;  // the next frame has been given its buttons

    bool operator==(const Bookmark&) const = default;
};

}  // namespace mmc3kit::inspect

// Frames as flags name them: "10", "10-20", or "10-" for all from 10 on.
#pragma once

#include <cstdint>
#include <string_view>

namespace mmc3kit::inspect {

struct FrameRange {
    static constexpr std::uint32_t kOpenEnd = UINT32_MAX;

    std::uint32_t first = 0;
    std::uint32_t last = kOpenEnd;  // included

    bool contains(std::uint32_t frame) const { return frame >= first && frame <= last; }
};

// Throws InputError.
FrameRange parse_frame_range(std::string_view text);

}  // namespace mmc3kit::inspect

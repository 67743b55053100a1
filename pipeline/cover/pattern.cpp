#include "pipeline/cover/pattern.hpp"

#include <algorithm>

namespace mmc3kit::pipeline {

Pattern Pattern::cut(const Raster<std::uint8_t>& values, Point at, int height) {
    Pattern pattern;
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < 8; ++x) {
            const std::uint64_t value = values.at_or_clear(at.x + x, at.y + y);
            pattern.planes[y / 8 * 2] |= (value & 1) << (y % 8 * 8 + x);
            pattern.planes[y / 8 * 2 + 1] |= (value >> 1) << (y % 8 * 8 + x);
        }
    }
    return pattern;
}

Pattern Pattern::read(std::span<const std::uint8_t> chr, int tile) {
    Pattern pattern;
    for (int i = 0; i < 16; ++i)
        pattern.planes[i / 8] |= mirror_columns(chr[static_cast<std::size_t>(tile) * 16 + i])
                                 << (i % 8 * 8);
    return pattern;
}

Pattern Pattern::flipped(Flips flips, int height) const {
    Pattern result;
    const int swap = (flips & kFlipV) != 0 && height == 16 ? 2 : 0;
    for (int i = 0; i < height / 4; ++i) {
        std::uint64_t plane = planes[i ^ swap];
        if ((flips & kFlipH) != 0) plane = mirror_columns(plane);
        result.planes[i] = (flips & kFlipV) != 0 ? mirror_rows(plane) : plane;
    }
    return result;
}

Pattern Pattern::canonical(int height) const {
    const Pattern mirrored = flipped(kFlipH, height);
    return std::min({*this, mirrored, flipped(kFlipV, height), mirrored.flipped(kFlipV, height)});
}

void Pattern::write(std::span<std::uint8_t> chr, int height) const {
    for (int i = 0; i < 2 * height; ++i) {
        chr[i] = static_cast<std::uint8_t>(mirror_columns(planes[i / 8]) >> (i % 8 * 8));
    }
}

}  // namespace mmc3kit::pipeline

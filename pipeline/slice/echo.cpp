#include "pipeline/slice/echo.hpp"

#include <bit>

namespace mmc3kit::pipeline {

Echo::Echo(const Image& image, Rgba ground) : words_(divide_up(image.width, 64), image.height) {
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const Rgba pixel = image.at(x, y);
            if (pixel == ground) continue;
            Planes& planes = words_.at(x / 64, y);
            if (planes[0] == 0) drawn_.push_back({x / 64, y});
            const std::uint64_t bits =
                (std::bit_cast<std::uint32_t>(pixel) * 0x9E3779B1U) >> 27 | 1;
            for (std::size_t i = 0; i < planes.size(); ++i) planes[i] |= (bits >> i & 1) << x % 64;
        }
    }
}

Echo::Planes Echo::span_at(int x, int y) const {
    Planes planes = words_.at_or_clear(x / 64, y);
    if (const int shift = x % 64; shift != 0) {
        const Planes next = words_.at_or_clear(x / 64 + 1, y);
        for (std::size_t i = 0; i < planes.size(); ++i)
            planes[i] = planes[i] >> shift | next[i] << (64 - shift);
    }
    return planes;
}

Overlap Echo::at(int distance, bool across) {
    const auto [entry, added] = known_.try_emplace({distance, across});
    Overlap& overlap = entry->second;
    if (!added) return overlap;
    for (const auto [word, y] : drawn_) {
        const Planes& here = words_.at(word, y);
        const Planes there =
            across ? span_at(word * 64 + distance, y) : span_at(word * 64, y + distance);
        std::uint64_t both = here[0] & there[0];
        if (both == 0) continue;
        overlap.shape += std::popcount(both);
        for (std::size_t i = 1; i < here.size(); ++i) both &= ~(here[i] ^ there[i]);
        overlap.colour += std::popcount(both);
    }
    return overlap;
}

}  // namespace mmc3kit::pipeline

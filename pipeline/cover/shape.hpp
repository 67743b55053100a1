// A tile that an actor already has, and the places where a picture could use it again.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "pipeline/cover/window_table.hpp"

namespace mmc3kit::pipeline {

/// One flip of a tile. It may stand wherever its opaque pixels agree with the picture's.
template <int Height>
class Shape {
public:
    Shape(const Pattern& drawn, int number) : pattern(drawn), tile(number) {
        std::uint64_t columns = drawn.opaque(0) | drawn.opaque(1);
        for (const int shift : {32, 16, 8}) columns |= columns >> shift;
        left_ = std::countr_zero(columns);
        // The first and last pixel of each value are far apart and unlike, so few places pass them.
        std::size_t found = 0;
        for (int value = 1; value <= 3; ++value) {
            std::array<std::uint64_t, 2> has{};
            for (std::size_t half = 0; half < 2; ++half) {
                const std::uint64_t low = drawn.planes[2 * half];
                const std::uint64_t high = drawn.planes[2 * half + 1];
                has[half] = ((value & 1) != 0 ? low : ~low) & ((value & 2) != 0 ? high : ~high);
            }
            if ((has[0] | has[1]) == 0) continue;
            const int first =
                has[0] != 0 ? std::countr_zero(has[0]) : 64 + std::countr_zero(has[1]);
            const int last =
                has[1] != 0 ? 127 - std::countl_zero(has[1]) : 63 - std::countl_zero(has[0]);
            for (const int bit : {first, last})
                probes_[found++] = {bit % 8 - left_, bit / 8, value};
            top_ = std::min(top_, first / 8);
            bottom_ = std::max(bottom_, last / 8);
        }
        for (std::size_t i = found; i < probes_.size(); ++i) probes_[i] = probes_[0];
    }

    /// Calls `found(at)` for each place.
    template <class Found>
    void find_in(const WindowTable<Height>& picture, Found found) const {
        std::array<const std::uint64_t*, kProbes> rows{};
        if (bottom_ - top_ >= picture.size().height) return;
        for (std::size_t i = 0; i < kProbes; ++i)
            rows[i] = picture.rows_of(probes_[i].value) + probes_[i].y - top_;
        for (int y = 0; y < picture.size().height - (bottom_ - top_); ++y) {
            std::uint64_t xs = ~std::uint64_t{0};
#pragma GCC unroll 6
            for (std::size_t i = 0; i < kProbes; ++i) xs &= rows[i][y] >> probes_[i].x;
            for (; xs != 0; xs &= xs - 1) {
                const Point at{std::countr_zero(xs) - left_, y - top_};
                if (agrees_with(picture.pattern(at))) found(at);
            }
        }
    }

    Pattern pattern;
    int tile;

private:
    static constexpr std::size_t kProbes = 6;
    struct Probe {
        int x;  // from `left_`
        int y;
        int value;
    };

    bool agrees_with(const Pattern& window) const {
        std::uint64_t wrong = 0;
        for (int i = 0; i < Height / 4; ++i)
            wrong |= (window.planes[i] ^ pattern.planes[i]) & pattern.opaque(i / 2);
        return wrong == 0;
    }

    int left_ = 0;
    int top_ = Height;
    int bottom_ = 0;
    std::array<Probe, kProbes> probes_{};
};

}  // namespace mmc3kit::pipeline

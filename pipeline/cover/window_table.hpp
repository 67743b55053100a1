// Every place at which a sprite would overlap a picture, with the pixels that it would show.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <vector>

#include "pipeline/cover/beam.hpp"
#include "pipeline/cover/pattern.hpp"

namespace mmc3kit::pipeline {

/// A number that stands for a pattern and its flips; never 0. Two patterns may by rare chance have
/// one key, so keys only steer the search, and no pixel depends on them.
template <int Height>
std::uint64_t tile_key(const Pattern& pattern, const Pattern& mirrored) {
    const auto both_ways_up = [](const Pattern& from) {
        constexpr std::array<std::uint64_t, 4> kFactors{0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F,
                                                        0x165667B19E3779F9, 0xD6E8FEB86659FD93};
        std::uint64_t upright = 0;
        std::uint64_t turned = 0;
#pragma GCC unroll 4
        for (int i = 0; i < Height / 4; ++i) {
            upright = std::rotl(upright, 17) + from.planes[i] * kFactors[i];
            turned = std::rotl(turned, 17) +
                     mirror_rows(from.planes[i ^ (Height / 8 & 2)]) * kFactors[i];
        }
        return std::min(upright, turned);
    };
    return std::max<std::uint64_t>(1, std::min(both_ways_up(pattern), both_ways_up(mirrored)));
}

template <int Height>
class WindowTable {
public:
    static constexpr Point kFirst{-7, 1 - Height};  ///< The last is the picture's last pixel.

    /// `values` is at most kSilhouetteWidth wide.
    explicit WindowTable(const Raster<std::uint8_t>& values)
        : size_(values.size()),
          stride_(values.height + 2 * Height - 2),
          rows_of_value_(3 * static_cast<std::size_t>(values.height)),
          silhouette_(values.height),
          bytes_(static_cast<std::size_t>(values.width + 7) * kKinds * stride_) {
        for (int y = 0; y < values.height; ++y) {
            std::array<std::uint64_t, 2> planes{};
            std::uint32_t plain = 0;     // the low plane's byte, and above it the high plane's
            std::uint32_t mirrored = 0;  // the same
            for (int x = 0; x < values.width + 7; ++x) {
                std::uint8_t* out = &bytes_[x * kKinds * stride_ + y + Height - 1];
                const std::uint32_t value = x < values.width ? values.at(x, y) : 0;
                const std::uint32_t bits = (value & 1) | (value & 2) << 7;
                plain = (plain >> 1 & 0x7F7F) | bits << 7;
                mirrored = (mirrored << 1 & 0xFEFE) | bits;
                out[0] = plain;
                out[stride_] = plain >> 8;
                out[2 * stride_] = mirrored;
                out[3 * stride_] = mirrored >> 8;
                planes[0] |= std::uint64_t{value & 1} << (x & 63);
                planes[1] |= std::uint64_t{value >> 1} << (x & 63);
            }
            silhouette_[y] = planes[0] | planes[1];
            rows_of_value_[y] = planes[0] & ~planes[1];
            rows_of_value_[values.height + y] = planes[1] & ~planes[0];
            rows_of_value_[2 * values.height + y] = planes[0] & planes[1];
        }
    }

    Size size() const { return size_; }
    const Silhouette& silhouette() const { return silhouette_; }
    /// The rows of the pixels that have a value from 1 to 3.
    const std::uint64_t* rows_of(int value) const {
        return &rows_of_value_[static_cast<std::size_t>(value - 1) * size_.height];
    }

    /// Windows are numbered down each column.
    int count() const { return (size_.width + 7) * (size_.height + Height - 1); }
    int number_of(Point at) const {
        return (at.x - kFirst.x) * (size_.height + Height - 1) + at.y - kFirst.y;
    }

    Pattern pattern(Point at) const { return read(at, 0); }
    Pattern mirrored(Point at) const { return read(at, 2); }

private:
    static constexpr std::ptrdiff_t kKinds = 4;  // two planes, plain and mirrored

    Pattern read(Point at, int kind) const {
        const std::uint8_t* top =
            &bytes_[((at.x - kFirst.x) * kKinds + kind) * stride_ + at.y - kFirst.y];
        Pattern result;
#pragma GCC unroll 4
        for (int i = 0; i < Height / 4; ++i) {
            std::uint64_t plane = 0;
            std::memcpy(&plane, top + i % 2 * stride_ + (i & 2) * std::ptrdiff_t{4}, sizeof plane);
            result.planes[i] =
                std::endian::native == std::endian::little ? plane : mirror_rows(plane);
        }
        return result;
    }

    Size size_;
    std::ptrdiff_t stride_;
    std::vector<std::uint64_t> rows_of_value_;
    Silhouette silhouette_;
    // For each x and kind, a byte for each row. So eight bytes in a row are a plane of a window.
    std::vector<std::uint8_t> bytes_;
};

}  // namespace mmc3kit::pipeline

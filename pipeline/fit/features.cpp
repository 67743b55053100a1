#include "pipeline/fit/features.hpp"

#include <algorithm>

namespace mmc3kit::pipeline {
namespace {

constexpr float kDarkestFill = 42;  // the lightness below which a rim is an outline
constexpr int kThickestOutline = 12;
constexpr float kSamePatch = 10;
constexpr float kSharpContrast = 22;
// A spot's area and length, in pixels of the result.
constexpr float kSmallestSpot = 0.04F;
constexpr float kLargestSpot = 2;
constexpr double kLongestSpot = 2.2;
constexpr float kWeakestSpot = 22;
constexpr float kLightestOutline = 31;  // about that of the NES's darkest hues

/// The pixels that are joined to `seed` and look like it, which are then marked as seen.
std::vector<Point> patch_at(const InkPicture& picture, const InkDistances& apart, Point seed,
                            Raster<std::uint8_t>& seen) {
    const auto& from = apart[picture.at(seed.x, seed.y)];
    std::vector<Point> patch{seed};
    seen.at(seed.x, seed.y) = 1;
    for (std::size_t next = 0; next < patch.size(); ++next) {
        for (const Point side : kFourSides) {
            const Point at{patch[next].x + side.x, patch[next].y + side.y};
            const int ink = picture.at_or_clear(at.x, at.y);
            if (ink == 0 || from[ink] > kSamePatch || seen.at(at.x, at.y) != 0) continue;
            seen.at(at.x, at.y) = 1;
            patch.push_back(at);
        }
    }
    return patch;
}

/// Gives the spot a strength if it is one.
void weigh_spot(Spot& spot, const std::vector<Ink>& inks, const InkDistances& apart,
                const InkPicture& picture, double step) {
    const auto area = static_cast<float>(spot.pixels.size());
    const auto cells = static_cast<float>(area / (step * step));
    if (cells > kLargestSpot || cells < kSmallestSpot) return;
    Rect box;
    int sides = 0;
    int lighter = 0;
    int darker = 0;
    float contrast = 0;
    for (const Point pixel : spot.pixels) {
        box = enclose(box, {pixel.x, pixel.y, 1, 1});
        spot.x += (static_cast<float>(pixel.x) + 0.5F) / area;
        spot.y += (static_cast<float>(pixel.y) + 0.5F) / area;
        for (const Point side : kFourSides) {
            const int ink = picture.at_or_clear(pixel.x + side.x, pixel.y + side.y);
            if (ink == 0) return;
            if (apart[spot.ink][ink] <= kSamePatch) continue;
            ++sides;
            contrast += apart[spot.ink][ink];
            if (apart[spot.ink][ink] < kSharpContrast) continue;
            ++(inks[ink].lab.l > inks[spot.ink].lab.l ? lighter : darker);
        }
    }
    const int longer = std::max(box.width, box.height);
    if (longer > kLongestSpot * step || 4 * std::max(lighter, darker) < 3 * sides || sides == 0)
        return;
    spot.dark = lighter > darker;
    // A round spot is an eye, where a long one is only a crease.
    const float roundness = area / static_cast<float>(longer * longer);
    spot.strength = contrast / static_cast<float>(sides) *
                    std::sqrt(std::sqrt(std::min(cells, 1.0F) * roundness));
}

}  // namespace

Raster<std::uint8_t> depths_of(const InkPicture& picture) {
    Raster<std::uint8_t> depths(picture.width, picture.height);
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            if (picture.at(x, y) == 0) continue;
            const int nearest =
                x == 0 || y == 0 ? 0 : std::min(depths.at(x - 1, y), depths.at(x, y - 1));
            depths.at(x, y) = static_cast<std::uint8_t>(std::min(nearest + 1, 255));
        }
    }
    for (int y = picture.height; y-- > 0;) {
        for (int x = picture.width; x-- > 0;) {
            if (depths.at(x, y) <= 1) continue;
            const int nearest =
                std::min(depths.at_or_clear(x + 1, y), depths.at_or_clear(x, y + 1));
            depths.at(x, y) =
                static_cast<std::uint8_t>(std::min<int>(depths.at(x, y), nearest + 1));
        }
    }
    return depths;
}

Outline find_outline(const std::vector<Ink>& inks, const InkPicture& picture) {
    const Raster<std::uint8_t> depths = depths_of(picture);
    std::array<std::array<int, kMaxInks>, kThickestOutline + 2> layers{};
    for (std::size_t i = 0; i < picture.pixels.size(); ++i)
        ++layers[std::min<int>(depths.pixels[i], kThickestOutline + 1)][picture.pixels[i]];
    Outline outline;
    outline.ink =
        static_cast<int>(std::max_element(layers[1].begin(), layers[1].end()) - layers[1].begin());
    if (outline.ink == 0 || inks[outline.ink].lab.l >= kDarkestFill) return {};
    for (std::size_t ink = 1; ink < inks.size(); ++ink) {
        if (distance(inks[ink].lab, inks[outline.ink].lab) <= kSamePatch)
            outline.inks |= std::uint64_t{1} << ink;
    }
    for (; outline.thickness < kThickestOutline; ++outline.thickness) {
        int all = 0;
        int lined = 0;
        for (std::size_t ink = 1; ink < inks.size(); ++ink) {
            all += layers[outline.thickness + 1][ink];
            if (outline.has(ink)) lined += layers[outline.thickness + 1][ink];
        }
        if (all == 0) return {};  // a dark figure, not a dark line
        if (lined * 10 < all * 6) break;
    }
    return outline.thickness == 0 || outline.thickness == kThickestOutline ? Outline{} : outline;
}

Lab softened_outline(const std::vector<Ink>& inks, const InkPicture& picture,
                     const Outline& outline, double step) {
    Lab sum;
    float pixels = 0;
    for (const int ink : picture.pixels) {
        if (ink == 0 || outline.has(ink)) continue;
        sum = {sum.l + inks[ink].lab.l, sum.a + inks[ink].lab.a, sum.b + inks[ink].lab.b};
        ++pixels;
    }
    const Lab& line = inks[outline.ink].lab;
    const float body = std::max(0.0F, 1 - static_cast<float>(outline.thickness / step));
    if (pixels == 0) return line;
    const auto mixed = [&](float own, float total) { return own + body * (total / pixels - own); };
    return {std::max(line.l, std::min(mixed(line.l, sum.l), kLightestOutline)),
            mixed(line.a, sum.a), mixed(line.b, sum.b)};
}

std::vector<Spot> find_spots(const std::vector<Ink>& inks, const InkDistances& apart,
                             const InkPicture& picture, double step) {
    std::vector<Spot> spots;
    Raster<std::uint8_t> seen(picture.width, picture.height);
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            if (picture.at(x, y) == 0 || seen.at(x, y) != 0) continue;
            Spot spot{.ink = picture.at(x, y), .pixels = patch_at(picture, apart, {x, y}, seen)};
            weigh_spot(spot, inks, apart, picture, step);
            if (spot.strength > kWeakestSpot) spots.push_back(std::move(spot));
        }
    }
    std::stable_sort(spots.begin(), spots.end(),
                     [](const Spot& a, const Spot& b) { return a.strength > b.strength; });
    return spots;
}

}  // namespace mmc3kit::pipeline

#include "pipeline/fit/redraw.hpp"

#include <algorithm>
#include <optional>

namespace mmc3kit::pipeline {
namespace {

constexpr float kThinnestLimb = 0.45F;
// The outline may spread into a cell that it only grazed, which saves a pixel of the body.
constexpr float kLeastOutline = 0.18F;
// In pixels: how far a spot may step aside, and what it is worth not to touch its like.
constexpr float kFurthestAside = 1.5F;
constexpr float kTouchingTheRim = 0.8F;
constexpr float kTouchingASpot = 1;

enum class Mark : std::uint8_t { kNone, kOutline, kDarkSpot, kLightSpot };

int clear_sides(const InkPicture& shape, int x, int y) {
    return static_cast<int>(std::count_if(kFourSides.begin(), kFourSides.end(), [&](Point side) {
        return shape.at_or_clear(x + side.x, y + side.y) == 0;
    }));
}

template <class Test>
bool any_within(int x, int y, int reach, Test test) {
    for (int dy = -reach; dy <= reach; ++dy) {
        for (int dx = -reach; dx <= reach; ++dx) {
            if (test(x + dx, y + dy)) return true;
        }
    }
    return false;
}

/// A limb too thin to have an inside keeps its colour: all outline, it would be a dark smudge.
void redraw_outline(Sketch& sketch, int ink, Raster<Mark>& marks) {
    const InkPicture shape = sketch.picture;
    InkPicture body = shape;
    for (int y = 0; y < shape.height; ++y) {
        for (int x = 0; x < shape.width; ++x) {
            if (sketch.fill.at(x, y) < 0.5F && !is_ridge(sketch.fill, x, y, kThinnestLimb))
                body.at(x, y) = 0;
        }
    }
    const Raster<std::uint8_t> depths = depths_of(body);
    const auto is_inside = [&](int x, int y) { return depths.at_or_clear(x, y) >= 2; };
    const auto draw_where = [&](auto wanted) {
        for (int y = 0; y < shape.height; ++y) {
            for (int x = 0; x < shape.width; ++x) {
                if (!wanted(x, y)) continue;
                sketch.picture.at(x, y) = static_cast<std::uint8_t>(ink);
                marks.at(x, y) = Mark::kOutline;
            }
        }
    };
    // First round the body, but not across a gap such as that between two legs.
    draw_where([&](int x, int y) {
        if (shape.at(x, y) != 0) return body.at(x, y) == 0;
        const auto between = [&](int dx, int dy) {
            return shape.at_or_clear(x - dx, y - dy) != 0 && shape.at_or_clear(x + dx, y + dy) != 0;
        };
        return sketch.line.at(x, y) >= kLeastOutline && clear_sides(body, x, y) < 4 &&
               !between(1, 0) && !between(0, 1) && any_within(x, y, 2, is_inside);
    });
    // Then on its rim, where that is still open.
    draw_where([&](int x, int y) {
        const auto had_outline = [&](int nx, int ny) {
            return ((nx == x && ny == y) || shape.at_or_clear(nx, ny) == 0) &&
                   sketch.line.at_or_clear(nx, ny) > 0;
        };
        return body.at(x, y) != 0 && clear_sides(sketch.picture, x, y) > 0 &&
               any_within(x, y, 1, had_outline) && any_within(x, y, 1, is_inside);
    });
}

/// The place of a source coordinate among the cells, with its fraction.
float place_among(const std::vector<int>& borders, float at) {
    const auto after = std::upper_bound(
        borders.begin() + 1, borders.end() - 1, at,
        [](float place, int border) { return place < static_cast<float>(border); });
    return static_cast<float>(after - borders.begin() - 1) +
           (at - static_cast<float>(after[-1])) / static_cast<float>(*after - after[-1]);
}

/// A spot steps aside where it would melt into the outline or into another like it.
void redraw_spot(Sketch& sketch, const Spot& spot, Raster<Mark>& marks) {
    const float x = place_among(sketch.xs, spot.x);
    const float y = place_among(sketch.ys, spot.y);
    const Point home{static_cast<int>(x), static_cast<int>(y)};
    const Mark kind = spot.dark ? Mark::kDarkSpot : Mark::kLightSpot;
    if (marks.at_or_clear(home.x, home.y) == kind) return;
    const auto is_free = [&](Point at) {
        return sketch.picture.at_or_clear(at.x, at.y) != 0 && marks.at(at.x, at.y) == Mark::kNone;
    };
    Point best = home;
    float least = kFurthestAside;
    for (int i = 0; i < 9; ++i) {
        const Point at{home.x + i % 3 - 1, home.y + i / 3 - 1};
        if (!is_free(at)) continue;
        const float dx = static_cast<float>(at.x) + 0.5F - x;
        const float dy = static_cast<float>(at.y) + 0.5F - y;
        float cost = std::sqrt(dx * dx + dy * dy);
        for (const Point side : kFourSides) {
            const Mark mark = marks.at_or_clear(at.x + side.x, at.y + side.y);
            if (mark == kind) cost += kTouchingASpot;
            if (sketch.picture.at_or_clear(at.x + side.x, at.y + side.y) == 0 ||
                (spot.dark && mark == Mark::kOutline))
                cost += kTouchingTheRim;
        }
        if (cost >= least) continue;
        best = at;
        least = cost;
    }
    if (!is_free(best)) return;
    sketch.picture.at(best.x, best.y) = static_cast<std::uint8_t>(spot.ink);
    marks.at(best.x, best.y) = kind;
}

}  // namespace

bool is_ridge(const Raster<float>& shares, int x, int y, float least) {
    const float share = shares.at(x, y);
    const auto along_axis = [&](int dx, int dy) {
        const float before = shares.at_or_clear(x - dx, y - dy);
        const float after = shares.at_or_clear(x + dx, y + dy);
        return share > before && share >= after && share + std::max(before, after) >= least;
    };
    return along_axis(1, 0) || along_axis(0, 1);
}

void redraw_features(Sketch& sketch, int outline_ink, const std::vector<Spot>& spots) {
    Raster<Mark> marks(sketch.picture.width, sketch.picture.height);
    if (outline_ink != 0) redraw_outline(sketch, outline_ink, marks);
    for (const Spot& spot : spots) redraw_spot(sketch, spot, marks);
}

}  // namespace mmc3kit::pipeline

#include "pipeline/fit/oversize.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

namespace mmc3kit::pipeline {
namespace {

constexpr std::array kBothAxes{Axis::kX, Axis::kY};
// A frame that is too large by up to this share loses a line or two, which hardly shows.
constexpr int kFoldedOneIn = 8;
// A body that is squeezed on one axis by more than this is clipped instead, or shrinks on both.
constexpr double kMostDistortion = 0.75;

std::vector<int> filled_lines(const InkPicture& picture, const Rect& box, Axis axis) {
    std::vector<int> filled(extent_of(box, axis).length);
    for (int y = 0; y < box.height; ++y) {
        for (int x = 0; x < box.width; ++x)
            filled[along(Point{x, y}, axis)] += picture.at(box.x + x, box.y + y) != 0 ? 1 : 0;
    }
    return filled;
}

/// The mean, over the frame's pixels, of `value(cell)` for the cell that each is in.
template <class Value>
double mean_over(const CutLines& lines, const std::vector<int>& filled, int origin, Value value) {
    double sum = 0;
    int cell = 0;
    for (int line = 0; line < std::ssize(filled); ++line) {
        while (cell + 1 < lines.count() && lines.borders[cell + 1] <= origin + line) ++cell;
        sum += filled[line] * value(cell);
    }
    return sum / std::accumulate(filled.begin(), filled.end(), 0);
}

/// Brings the lines of axis `a` down to `count` cells, by folding or, given a `step`, by squeezing.
/// Returns by what factor the body shrank.
double reduce_lines(FrameCut& cut, std::size_t a, int count, std::optional<double> step,
                    const InkDistances& apart) {
    const Axis axis = kBothAxes[a];
    const Extent extent = extent_of(cut.box, axis);
    std::vector<double> changes(extent.length + 1);
    add_line_changes(changes, *cut.picture, cut.box, axis, apart);
    const std::vector<int> filled = filled_lines(*cut.picture, cut.box, axis);
    CutLines& lines = cut.lines[a];
    const CutLines before = lines;
    if (step) {
        lines.borders = squeezed_borders(changes, filled, std::min(count, extent.length), *step);
        for (int& border : lines.borders) border += extent.start;
    } else {
        fold(lines, count, changes, extent.start);
    }
    const auto centre = [&](const CutLines& of) {
        return mean_over(of, filled, extent.start, [](int cell) { return 1.0 * cell; });
    };
    lines.first += axis == Axis::kY && cut.standing
                       ? before.count() - lines.count()
                       : static_cast<int>(std::lround(centre(before) - centre(lines)));
    return mean_over(lines, filled, extent.start, [&](int cell) {
        return cut.step / (lines.borders[cell + 1] - lines.borders[cell]);
    });
}

ShrunkFrame resampled(const FrameCut& cut, const Resampler& resampler, bool squeezed) {
    return {resampler.resample(*cut.picture, cut.lines[0].borders, cut.lines[1].borders),
            {cut.lines[0].first, cut.lines[1].first},
            squeezed};
}

/// The window of at most `size` that holds most pixels.
Rect fullest_window(const InkPicture& picture, Size size) {
    Raster<int> before(picture.width + 1, picture.height + 1);  // pixels above and to the left
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x)
            before.at(x + 1, y + 1) = before.at(x, y + 1) + before.at(x + 1, y) - before.at(x, y) +
                                      (picture.at(x, y) != 0 ? 1 : 0);
    }
    Rect window{0, 0, std::min(size.width, picture.width), std::min(size.height, picture.height)};
    Rect best = window;
    int most = 0;
    for (window.y = 0; window.bottom() <= picture.height; ++window.y) {
        for (window.x = 0; window.right() <= picture.width; ++window.x) {
            const int held = before.at(window.right(), window.bottom()) -
                             before.at(window.x, window.bottom()) -
                             before.at(window.right(), window.y) + before.at(window.x, window.y);
            if (held > most) best = window;
            most = std::max(most, held);
        }
    }
    return best;
}

/// The fullest part of the frame, if that has much of it and its edge cuts through little.
std::optional<ShrunkFrame> clipped(const ShrunkFrame& whole, Size max_size) {
    const InkPicture& picture = whole.picture;
    const Rect window = fullest_window(picture, max_size);
    int inside = 0;
    int outside = 0;
    int severed = 0;
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            if (picture.at(x, y) == 0) continue;
            ++(window.contains(x, y) ? inside : outside);
            for (const Point side : kFourSides) {
                const Point next{x + side.x, y + side.y};
                if (window.contains(x, y) && !window.contains(next.x, next.y) &&
                    picture.at_or_clear(next.x, next.y) != 0)
                    ++severed;
            }
        }
    }
    if (2 * inside < outside || 3 * severed > window.width + window.height) return std::nullopt;
    return ShrunkFrame{picture.crop(window), {whole.at.x + window.x, whole.at.y + window.y}, true};
}

}  // namespace

ShrunkFrame resample_within(const FrameCut& cut, Size max_size, const InkDistances& apart,
                            const Resampler& resampler) {
    // What is too large both ways keeps its shape as far as it can.
    const double step = std::max(cut.step, std::min(1.0 * cut.box.width / max_size.width,
                                                    1.0 * cut.box.height / max_size.height));
    FrameCut reduced = cut;
    std::array<double, 2> body{1, 1};
    bool squeezed = false;
    for (std::size_t a = 0; a < 2; ++a) {
        const int most = along(max_size, kBothAxes[a]);
        const int excess = cut.lines[a].count() - most;
        if (excess <= 0) continue;
        const bool far = excess > std::max(1, most / kFoldedOneIn);
        body[a] = reduce_lines(reduced, a, most, far ? std::optional(step) : std::nullopt, apart);
        squeezed = squeezed || far;
    }
    if (squeezed && std::min(body[0], body[1]) < kMostDistortion) {
        if (auto part = clipped(resampled(cut, resampler, true), max_size)) return std::move(*part);
        const std::size_t fatter = body[0] > body[1] ? 0 : 1;
        const double factor = body[1 - fatter] / kMostDistortion / body[fatter];
        const int had = reduced.lines[fatter].count();
        const int count = std::max(1, static_cast<int>(std::lround(had * factor)));
        if (count < had) reduce_lines(reduced, fatter, count, step, apart);
    }
    return resampled(reduced, resampler, squeezed);
}

}  // namespace mmc3kit::pipeline

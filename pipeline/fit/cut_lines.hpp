// Where a picture is cut into the cells that each become one pixel. Lines that are alike fall into
// one cell, so that edges stay sharp.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "pipeline/fit/inks.hpp"

namespace mmc3kit::pipeline {

enum class Axis { kX, kY };

struct Extent {
    int start = 0;
    int length = 0;

    int end() const { return start + length; }
};

inline Extent extent_of(const Rect& box, Axis axis) {
    return axis == Axis::kX ? Extent{box.x, box.width} : Extent{box.y, box.height};
}

inline int along(Point point, Axis axis) { return axis == Axis::kX ? point.x : point.y; }
inline int along(Size size, Axis axis) { return axis == Axis::kX ? size.width : size.height; }

/// How different each two inks look. A clear pixel is fairly different from all.
using InkDistances = std::array<std::array<float, kMaxInks>, kMaxInks>;
InkDistances ink_distances(const std::vector<Ink>& inks);

/// Along one axis, cell N runs from `borders[N]` up to `borders[N + 1]`, and becomes pixel
/// `first + N`.
struct CutLines {
    std::vector<int> borders;
    int first = 0;

    int count() const { return static_cast<int>(borders.size()) - 1; }
};

/// Adds to `changes[N]` how much line N of `area` differs from the one before it.
void add_line_changes(std::span<double> changes, const InkPicture& picture, const Rect& area,
                      Axis axis, const InkDistances& apart);

/// `count` + 1 borders from 0 to the last of `changes`, about evenly spaced, on the large changes.
std::vector<int> even_borders(const std::vector<double>& changes, int count);

/// The same for a symmetric figure, or one eye would come out larger than the other. There may be
/// one cell less.
std::vector<int> mirrored_borders(std::vector<double> changes, int count);

/// Whether the silhouette in `area` is the same from left to right as from right to left.
bool is_mirrored(const InkPicture& picture, const Rect& area);

/// Adds cells of `step` pixels at both ends, until the lines reach from `from` to `to`.
void extend(CutLines& lines, int from, int to, double step);

/// The cells that are mostly within `from` to `to`, and at least one.
CutLines lines_within(const CutLines& lines, int from, int to);

/// Joins the cells that are most alike, until `count` are left. `changes` starts at line `origin`.
void fold(CutLines& lines, int count, const std::vector<double>& changes, int origin);

/// Borders for `count` cells of at least `step` pixels. Sparse lines give way first, so a sword
/// gets shorter before its bearer gets thinner. `filled` counts each line's opaque pixels.
std::vector<int> squeezed_borders(const std::vector<double>& changes,
                                  const std::vector<int>& filled, int count, double step);

}  // namespace mmc3kit::pipeline

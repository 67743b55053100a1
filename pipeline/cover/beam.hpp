// The search under the cover stage: a beam search for pieces that together cover a silhouette.
//
// Some piece must cover the first uncovered pixel in reading order, so each step branches only on
// those that do. A search that never had to drop a state for lack of room has proved its result.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "pipeline/layout/geometry.hpp"

namespace mmc3kit::pipeline {

inline constexpr int kSilhouetteWidth = 64;

/// A row to a word; pixel X is bit X.
using Silhouette = std::vector<std::uint64_t>;

/// A hardware sprite at a place.
struct Piece {
    Point at;
    std::array<std::uint64_t, 2> covers{~std::uint64_t{0}, ~std::uint64_t{0}};  ///< As in Pattern.
    float cost = 0;  ///< Paid once for all the pieces of one `tile`.
    int tile = -1;
    int flips = 0;

    bool covers_pixel(Point pixel) const {
        const int y = pixel.y - at.y;
        return (covers[y / 8] >> (y % 8 * 8 + pixel.x - at.x) & 1) != 0;
    }
    void erase_from(std::span<std::uint64_t> rows, int height) const;
};

/// Less is better.
struct CoverGrade {
    int count = 0;
    int on_a_line = 0;
    float cost = 0;

    bool operator<(const CoverGrade& other) const {
        return std::tuple(count, on_a_line, cost + 1e-3F) <
               std::tuple(other.count, other.on_a_line, other.cost);
    }
};

CoverGrade grade_of(std::span<const Piece> pieces, int height);

/// No cover has fewer pieces: this many of its pixels lie too far apart to share one.
int fewest_possible(std::span<const std::uint64_t> rows, int height);

/// No cover has fewer pieces on its fullest line.
int fewest_on_a_line(std::span<const std::uint64_t> rows);

struct BeamSearch {
    int height = 8;
    std::size_t width = 8;
    /// Adds the pieces worth trying for the first uncovered pixel of `rows`.
    std::function<void(Point pixel, std::span<const std::uint64_t> rows,
                       std::vector<Piece>& pieces)>
        offer;
    bool tied = false;        ///< No smaller count is expected, so the rest of the bar must be met.
    bool exhaustive = false;  ///< Set by run().

    /// `fixed` and more pieces that cover `rows`, if it finds some with a grade better than `bar`.
    std::optional<std::vector<Piece>> run(Silhouette rows, std::span<const Piece> fixed,
                                          CoverGrade bar);
};

/// Adds the full windows with their top on `pixel`'s row that no other such window outdoes.
void offer_windows(Point pixel, std::span<const std::uint64_t> rows, int height,
                   std::vector<Piece>& pieces);

/// The fewest 8 x `height` windows found to cover `rows`, and of those the fewest on a line.
std::vector<Piece> fewest_windows(const Silhouette& rows, int height);

}  // namespace mmc3kit::pipeline

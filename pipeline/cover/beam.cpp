#include "pipeline/cover/beam.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "pipeline/cover/stepped_beam.hpp"

namespace mmc3kit::pipeline {
namespace {

std::uint64_t shifted(std::uint64_t bits, int x) { return x < 0 ? bits >> -x : bits << x; }

template <int Height>
std::optional<std::vector<Piece>> run_beam(BeamSearch& search, Silhouette rows,
                                           std::span<const Piece> fixed, CoverGrade bar) {
    SteppedBeam<Height> beam;
    beam.start(rows, fixed, bar, search.width, search.tied);
    std::vector<Piece> pieces;
    while (const Frontier<Height>* left = beam.next()) {
        for (int y = 0; y < std::ssize(rows); ++y) {
            const int down = y - left->top;
            rows[y] = down < 0 ? 0 : down < Height ? left->band[down] : beam.row(y);
        }
        pieces.clear();
        search.offer(left->first_pixel(), rows, pieces);
        for (const Piece& piece : pieces) beam.offer(piece);
    }
    search.exhaustive = beam.exhaustive();
    if (!beam.take_result(pieces)) return std::nullopt;
    return pieces;
}

}  // namespace

void Piece::erase_from(std::span<std::uint64_t> rows, int height) const {
    const int end = std::min(height, static_cast<int>(rows.size()) - at.y);
    for (int y = std::max(0, -at.y); y < end; ++y) {
        rows[at.y + y] &= ~shifted(covers[y / 8] >> (y % 8 * 8) & 0xFF, at.x);
    }
}

CoverGrade grade_of(std::span<const Piece> pieces, int height) {
    CoverGrade grade{static_cast<int>(pieces.size())};
    for (auto piece = pieces.begin(); piece != pieces.end(); ++piece) {
        // The fullest line is some piece's first.
        int crowd = 0;
        for (const Piece& other : pieces)
            crowd += piece->at.y >= other.at.y && piece->at.y < other.at.y + height ? 1 : 0;
        grade.on_a_line = std::max(grade.on_a_line, crowd);
        const auto same = [&](const Piece& other) { return other.tile == piece->tile; };
        if (piece->cost != 0 && std::none_of(pieces.begin(), piece, same))
            grade.cost += piece->cost;
    }
    return grade;
}

int fewest_possible(std::span<const std::uint64_t> rows, int height) {
    // The pixels picked within one height of each other are 8 apart, so their shadows on a row
    // are kept by row, and lifted as the scan leaves them behind.
    std::array<std::uint64_t, 16> shadows{};
    std::uint64_t shadow = 0;
    int count = 0;
    for (std::size_t y = 0; y < rows.size(); ++y) {
        std::uint64_t& own = shadows[y & (height - 1)];
        if (std::exchange(own, 0) != 0) {
            shadow = 0;
            for (int i = 0; i < height; ++i) shadow |= shadows[i];
        }
        while ((rows[y] & ~shadow) != 0) {
            own |= reach_of_first(rows[y] & ~shadow);
            shadow |= own;
            ++count;
        }
    }
    return count;
}

int fewest_on_a_line(std::span<const std::uint64_t> rows) {
    int most = 0;
    for (std::uint64_t row : rows) {
        int count = 0;
        for (; row != 0; ++count) row &= ~reach_of_first(row);
        most = std::max(most, count);
    }
    return most;
}

std::optional<std::vector<Piece>> BeamSearch::run(Silhouette rows, std::span<const Piece> fixed,
                                                  CoverGrade bar) {
    return height == 8 ? run_beam<8>(*this, std::move(rows), fixed, bar)
                       : run_beam<16>(*this, std::move(rows), fixed, bar);
}

void offer_windows(Point pixel, std::span<const std::uint64_t> rows, int height,
                   std::vector<Piece>& pieces) {
    std::uint64_t columns = 0;
    for (int y = pixel.y; y < pixel.y + height && y < std::ssize(rows); ++y) columns |= rows[y];
    for (std::uint64_t xs = best_window_columns(pixel.x, columns); xs != 0; xs &= xs - 1)
        pieces.push_back({{std::countr_zero(xs), pixel.y}});
}

}  // namespace mmc3kit::pipeline

// What is left of a silhouette while it is covered from the top down, and guesses at how many more
// pieces that will take. Pieces so far reach only one sprite's height below the first uncovered
// row, so that band is all that a state must hold, and the guesses for the rest are made once.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "pipeline/cover/beam.hpp"
#include "pipeline/cover/pattern.hpp"

namespace mmc3kit::pipeline {

/// The pixels of a row that one sprite could cover together with the lowest pixel of `row`.
inline std::uint64_t reach_of_first(std::uint64_t row) {
    const int x = std::countr_zero(row);
    return x < 7 ? std::uint64_t{0x7FFF} >> (7 - x) : std::uint64_t{0x7FFF} << (x - 7);
}

template <int Height>
struct Frontier {
    std::array<std::uint64_t, Height> band{};  ///< From `top` on; its first row is not empty.
    int top = 0;

    bool done() const { return band[0] == 0; }
    Point first_pixel() const { return {std::countr_zero(band[0]), top}; }
    bool operator==(const Frontier& other) const {
        std::uint64_t differences = top ^ other.top;
#pragma GCC unroll 16
        for (int y = 0; y < Height; ++y) differences |= band[y] ^ other.band[y];
        return differences == 0;
    }
};

/// The silhouette over which frontiers move.
template <int Height>
class Ground {
public:
    /// Takes `rows` without the pixels of `fixed`, and returns the frontier before any other piece.
    Frontier<Height> reset(std::span<const std::uint64_t> rows, std::span<const Piece> fixed) {
        rows_.assign(rows.begin(), rows.end());
        for (const Piece& piece : fixed) piece.erase_from(rows_, Height);
        while (!rows_.empty() && rows_.back() == 0) rows_.pop_back();
        end_ = static_cast<int>(rows_.size());
        rows_.resize(end_ + 2 * Height + 2);
        const Frontier<Height> start = untouched_from(0);
        survey(start.top);
        return start;
    }

    std::uint64_t row(int y) const { return y < end_ ? rows_[y] : 0; }

    /// `piece` must cover the first pixel of `from`.
    void advance(const Frontier<Height>& from, const Piece& piece, Frontier<Height>& to) const {
        std::array<std::uint64_t, std::size_t{2} * Height> left;
        const int raised = 8 * (from.top - piece.at.y);
        const int out = std::max(0, -piece.at.x);
        const int in = std::max(0, piece.at.x);
        std::array covers{piece.covers[0], Height > 8 ? piece.covers[1] : 0};
        if (raised >= 64) {
            covers = {covers[1] >> (raised - 64), 0};
        } else if (raised > 0) {
            covers = {covers[0] >> raised | covers[1] << (64 - raised), covers[1] >> raised};
        }
        unsigned filled = 0;
#pragma GCC unroll 16
        for (int y = 0; y < Height; ++y) {
            left[y] = from.band[y] & ~((covers[y / 8] >> (y % 8 * 8) & 0xFF) >> out << in);
            filled |= unsigned{left[y] != 0} << y;
        }
        if (filled == 0) {
            to = untouched_from(from.top + Height);
            return;
        }
        const int cleared = std::countr_zero(filled);
        to.top = from.top + cleared;
        const std::uint64_t* under = &rows_[from.top + Height];
#pragma GCC unroll 16
        for (int y = 0; y < Height; ++y) left[Height + y] = under[y];
#pragma GCC unroll 16
        for (int y = 0; y < Height; ++y) to.band[y] = left[cleared + y];
    }

    /// No fewer pieces will do: this many pixels lie too far apart to share one.
    int needed(const Frontier<Height>& left) const {
        if (left.done()) return 0;
        const Below& below = below_[left.top];
        int count = below.picked;
        std::uint64_t shadow = 0;
        // Every row of the band is within a sprite's height of every other.
#pragma GCC unroll 16
        for (int y = Height - 1; y >= 0; --y)
            shadow |= pick(left.band[y] & ~(below.shadows[y] | shadow), count);
        return count;
    }

    /// If no more than `pieces` may cover `left`, each must cover one of the pixels that `needed`
    /// picks. For each x from 7 left of the first pixel, this gives the rows that a piece on that
    /// pixel must reach, counted from the top; above Height if none will do.
    std::array<int, 8> least_reach(const Frontier<Height>& left, int pieces) const {
        std::array<int, 8> reach{};
        const Below& below = below_[left.top];
        int count = below.picked;
        std::uint64_t shadow = 0;
        reach.fill(Height + 1);
        const int first = left.first_pixel().x;
        for (int y = Height - 1; y >= 0; --y) {
            const std::uint64_t row = left.band[y] & ~below.shadows[y];
            for (; (row & ~shadow) != 0; ++count) {
                const int offset = std::countr_zero(row & ~shadow) - first;
                for (int i = std::max(0, offset); i < std::min(8, offset + 8); ++i)
                    reach[i] = y + 1;
                shadow |= reach_of_first(row & ~shadow);
            }
        }
        if (count < pieces) reach.fill(1);
        return reach;
    }

    /// The area of the pixels, each grown to 4x4. Unlike a count of pixels, it is large for
    /// scattered leftovers, which take a piece each.
    int spread(const Frontier<Height>& left) const {
        std::uint64_t above = 0;
        std::uint64_t counts = 0;
#pragma GCC unroll 8
        for (int y = 0; y < Height; y += 2) {
            const std::uint64_t pair = widened(left.band[y] | left.band[y + 1]);
            counts += byte_counts(pair | above);
            above = pair;
        }
        counts += byte_counts(above | pair_at(left.top + Height));
        return 2 * (sum_of_bytes(counts) + below_[left.top].spread);
    }

private:
    /// What the rows under the band of a frontier add to the guesses.
    struct Below {
        std::array<std::uint64_t, Height> shadows{};  // in the band, of the pixels picked below
        int picked = 0;
        int spread = 0;
    };

    /// Picks pixels of a row that are 8 apart, and returns their reach.
    static std::uint64_t pick(std::uint64_t row, int& count) {
        std::uint64_t shadow = 0;
        for (; (row & ~shadow) != 0; ++count) shadow |= reach_of_first(row & ~shadow);
        return shadow;
    }

    static std::uint64_t widened(std::uint64_t row) {
        row |= row << 1;
        return row | row << 2;
    }
    std::uint64_t pair_at(int y) const { return widened(rows_[y] | rows_[y + 1]); }

    static int sum_of_bytes(std::uint64_t bytes) {
        bytes = (bytes & 0x00FF00FF00FF00FF) + (bytes >> 8 & 0x00FF00FF00FF00FF);
        return static_cast<int>(bytes * 0x0001000100010001 >> 48);
    }

    Frontier<Height> untouched_from(int top) const {
        while (top < end_ && rows_[top] == 0) ++top;
        if (top >= end_) return {};
        Frontier<Height> frontier;
        frontier.top = top;
        std::copy_n(&rows_[top], Height, frontier.band.begin());
        return frontier;
    }

    /// Pixels are picked from the bottom up, so that the picks under a band do not depend on it.
    void survey(int first) {
        below_.resize(std::max<std::size_t>(below_.size(), end_ + 2));
        below_[end_] = below_[end_ + 1] = {};
        for (int top = end_ - 1; top >= first; --top) {
            const Below& lower = below_[top + 1];
            const int y = top + Height;
            Below& below = below_[top];
            below.picked = lower.picked;
            const std::uint64_t shadow = pick(rows_[y] & ~lower.shadows.back(), below.picked);
            below.shadows[0] = 0;
            for (int i = 1; i < Height; ++i) below.shadows[i] = lower.shadows[i - 1] | shadow;
            below.spread =
                below_[top + 2].spread + sum_of_bytes(byte_counts(pair_at(y) | pair_at(y + 2)));
        }
    }

    Silhouette rows_;  // with empty ones after `end_`
    int end_ = 0;
    std::vector<Below> below_;  // by the frontier's top
};

}  // namespace mmc3kit::pipeline

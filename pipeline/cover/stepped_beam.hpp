// The beam search of beam.hpp, driven by its caller, who so learns which offers are in vain.
// One object serves many searches without allocating.
//
//     beam.start(rows, fixed, bar, width);
//     while (const Frontier<8>* left = beam.next()) beam.offer({left->first_pixel()});
//     beam.take_result(cover);
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "pipeline/cover/frontier.hpp"

namespace mmc3kit::pipeline {

template <int Height>
class SteppedBeam {
public:
    /// Looks for pieces that, with `fixed`, cover `rows` at a better grade than `bar`. If `tied`,
    /// no smaller count is expected, so the rest of the bar must be met.
    void start(std::span<const std::uint64_t> rows, std::span<const Piece> fixed, CoverGrade bar,
               std::size_t width, bool tied = false);

    /// The next state that wants pieces for its first pixel; null when the search is over.
    const Frontier<Height>* next();

    /// See Ground::least_reach.
    std::array<int, 8> least_reach() const {
        return ground_.least_reach(state_->left, bar_.count - count_ + 1);
    }

    enum class Verdict {
        kTaken,
        kTooDear,   ///< It costs too much or crowds a line.
        kHopeless,  ///< Too many pieces would have to follow it, or any part of it.
    };
    Verdict offer(const Piece& piece);
    /// False if an offer of it would be hopeless.
    bool leaves_hope(const Piece& piece) { return hopeful(outcome_of(piece)); }

    /// Replaces `cover` if a better one was found, and returns whether.
    bool take_result(std::vector<Piece>& cover) const;
    /// Whether no state was dropped for lack of room.
    bool exhaustive() const { return exhaustive_; }
    /// A row as it was before any piece but the fixed ones.
    std::uint64_t row(int y) const { return ground_.row(y); }

private:
    struct Step {
        Piece piece;
        int before = -1;
    };
    /// Some leftover pixels, and the best way found to them.
    struct State {
        Frontier<Height> left;
        int needed = 0;
        bool reached = false;
        CoverGrade grade;
        Step last;
    };
    struct Kept {
        Frontier<Height> left;
        CoverGrade grade;
        int step = -1;
    };

    bool hopeful(const State& state) const { return count_ + state.needed <= bar_.count; }
    bool meets_bar(int on_a_line, float cost) const;
    State& outcome_of(const Piece& piece);
    int crowd_with(const Piece& piece) const;
    void recall_pieces();
    void keep_best();

    Ground<Height> ground_;
    CoverGrade bar_;
    std::size_t width_ = 0;
    bool tied_ = false;
    bool exhaustive_ = true;
    bool found_ = false;
    std::optional<Step> last_found_;  // none if the fixed pieces were enough
    int count_ = 0;                   // of the pieces, with one that is offered now

    std::vector<Piece> fixed_;
    std::vector<std::uint8_t> fixed_on_line_;  // from line -2 * Height
    std::vector<Step> steps_;
    std::vector<Kept> kept_;
    std::size_t expanded_ = 0;
    std::vector<State> outcomes_;  // only grows
    std::size_t outcome_count_ = 0;
    std::vector<std::uint16_t> outcome_by_hash_ = std::vector<std::uint16_t>(1 << 12);
    std::vector<std::uint64_t> ranking_;

    const Kept* state_ = nullptr;
    std::array<std::uint8_t, std::size_t{4} * Height> on_line_{};  // from 2 * Height above its top
    std::vector<int> paid_;
};

extern template class SteppedBeam<8>;
extern template class SteppedBeam<16>;

/// A bit for the x of each window that reaches column `first`, and whose share of `columns` is not
/// part of another's.
inline std::uint64_t best_window_columns(int first, std::uint64_t columns) {
    std::uint64_t best = 0;
    std::uint64_t reached = 0;
    for (int x = std::max(0, first - 7); x <= first; ++x) {
        const std::uint64_t window = columns & std::uint64_t{0xFF} << x;
        const std::uint64_t adds = columns >> x & ((window & ~reached) != 0 ? 1 : 0);
        reached |= adds != 0 ? window : 0;
        best |= adds << x;
    }
    return best;
}

template <int Height>
std::uint64_t best_window_columns(const Frontier<Height>& left) {
    std::uint64_t columns = 0;
    for (const std::uint64_t row : left.band) columns |= row;
    return best_window_columns(left.first_pixel().x, columns);
}

/// As the other fewest_windows, with a beam to work in.
template <int Height>
std::vector<Piece> fewest_windows(const Silhouette& rows, SteppedBeam<Height>& beam);

}  // namespace mmc3kit::pipeline

#include "pipeline/cover/stepped_beam.hpp"

#include <algorithm>
#include <bit>

namespace mmc3kit::pipeline {

template <int Height>
void SteppedBeam<Height>::start(std::span<const std::uint64_t> rows, std::span<const Piece> fixed,
                                CoverGrade bar, std::size_t width, bool tied) {
    bar_ = bar;
    width_ = width;
    tied_ = tied;
    exhaustive_ = true;
    fixed_.assign(fixed.begin(), fixed.end());
    fixed_on_line_.assign(rows.size() + std::size_t{4} * Height, 0);
    for (const Piece& piece : fixed) {
        for (int y = 0; y < Height; ++y) ++fixed_on_line_[2 * Height + piece.at.y + y];
    }
    steps_.clear();
    outcome_count_ = 0;
    expanded_ = 0;
    Kept first{ground_.reset(rows, fixed), grade_of(fixed, Height)};
    // Counting from the start what must come lets the cost tell states apart from the start.
    first.grade.on_a_line = std::max(first.grade.on_a_line, fewest_on_a_line(rows));
    count_ = first.grade.count + 1;
    found_ = first.left.done() && first.grade < bar;
    last_found_.reset();
    kept_.assign(first.left.done() ? 0 : 1, first);
}

template <int Height>
const Frontier<Height>* SteppedBeam<Height>::next() {
    if (expanded_ == kept_.size()) {
        if (found_) return nullptr;
        keep_best();
        if (kept_.empty()) return nullptr;
    }
    state_ = &kept_[expanded_++];
    recall_pieces();
    return &state_->left;
}

template <int Height>
void SteppedBeam<Height>::recall_pieces() {
    const int top = state_->left.top;
    std::copy_n(&fixed_on_line_[top], on_line_.size(), on_line_.begin());
    paid_.clear();
    for (const Piece& piece : fixed_) {
        if (piece.cost > 0) paid_.push_back(piece.tile);
    }
    for (int step = state_->step; step >= 0; step = steps_[step].before) {
        const Piece& piece = steps_[step].piece;
        if (piece.cost > 0) paid_.push_back(piece.tile);
        const int line = piece.at.y - top + 2 * Height;
        for (int y = 0; y < Height && line > 0; ++y) ++on_line_[line + y];
    }
}

template <int Height>
int SteppedBeam<Height>::crowd_with(const Piece& piece) const {
    const int line = piece.at.y - state_->left.top + 2 * Height;
    std::uint8_t most = 0;
#pragma GCC unroll 16
    for (int y = 0; y < Height; ++y) most = std::max(most, on_line_[line + y]);
    return most + 1;
}

template <int Height>
bool SteppedBeam<Height>::meets_bar(int on_a_line, float cost) const {
    return CoverGrade{tied_ ? bar_.count : count_, on_a_line, cost} < bar_;
}

template <int Height>
auto SteppedBeam<Height>::outcome_of(const Piece& piece) -> State& {
    if (outcome_count_ == outcomes_.size()) outcomes_.emplace_back();
    State& fresh = outcomes_[outcome_count_];
    const Frontier<Height>& left = fresh.left;
    ground_.advance(state_->left, piece, fresh.left);
    std::uint64_t hash = left.top;
#pragma GCC unroll 16
    for (const std::uint64_t row : left.band) hash = std::rotl(hash, 11) + row;
    // An entry may be stale or overwritten, which costs only a second evaluation.
    std::uint16_t& known = outcome_by_hash_[hash * 0x9E3779B97F4A7C15 >> 52];
    if (known < outcome_count_ && outcomes_[known].left == left) return outcomes_[known];
    known = static_cast<std::uint16_t>(outcome_count_++);
    fresh.needed = ground_.needed(left);
    fresh.reached = false;
    return fresh;
}

template <int Height>
auto SteppedBeam<Height>::offer(const Piece& piece) -> Verdict {
    const bool paid =
        piece.cost == 0 || std::find(paid_.begin(), paid_.end(), piece.tile) != paid_.end();
    CoverGrade grade{count_, std::max(state_->grade.on_a_line, crowd_with(piece)),
                     state_->grade.cost + (paid ? 0 : piece.cost)};
    if (!meets_bar(grade.on_a_line, grade.cost)) return Verdict::kTooDear;
    State& outcome = outcome_of(piece);
    if (!hopeful(outcome)) return Verdict::kHopeless;
    if (!(CoverGrade{count_ + outcome.needed, grade.on_a_line, grade.cost} < bar_))
        return Verdict::kTooDear;
    if (outcome.needed == 0) {
        bar_ = grade;
        found_ = true;
        last_found_ = Step{piece, state_->step};
    } else if (!outcome.reached || grade < outcome.grade) {
        outcome.reached = true;
        outcome.grade = grade;
        outcome.last = {piece, state_->step};
    }
    return Verdict::kTaken;
}

template <int Height>
void SteppedBeam<Height>::keep_best() {
    ranking_.clear();
    for (std::size_t i = 0; i < outcome_count_; ++i) {
        if (outcomes_[i].reached) ranking_.push_back(i);
    }
    if (ranking_.size() > width_) {
        for (std::uint64_t& entry : ranking_) {
            const State& state = outcomes_[entry];
            // Two guesses at the pieces still needed: a bound, and the spread over one piece's.
            const float rank =
                static_cast<float>(ground_.spread(state.left)) / (11 * (Height + 3)) +
                (static_cast<float>(state.needed) + state.grade.cost) / 2 +
                0.02F * static_cast<float>(state.grade.on_a_line);
            entry |= static_cast<std::uint64_t>(rank * 4096) << 32;
        }
        const auto end = ranking_.begin() + static_cast<std::ptrdiff_t>(width_);
        std::nth_element(ranking_.begin(), end, ranking_.end());
        ranking_.resize(width_);
        // Every standard library must leave them in one order.
        std::sort(ranking_.begin(), ranking_.end());
        exhaustive_ = false;
    }
    kept_.clear();
    for (const std::uint64_t entry : ranking_) {
        const State& state = outcomes_[entry & 0xFFFFFFFF];
        kept_.push_back({state.left, state.grade, static_cast<int>(steps_.size())});
        steps_.push_back(state.last);
    }
    outcome_count_ = 0;
    expanded_ = 0;
    ++count_;
}

template <int Height>
bool SteppedBeam<Height>::take_result(std::vector<Piece>& cover) const {
    if (!found_) return false;
    cover.clear();
    if (last_found_) {
        cover.push_back(last_found_->piece);
        for (int step = last_found_->before; step >= 0; step = steps_[step].before)
            cover.push_back(steps_[step].piece);
    }
    cover.insert(cover.end(), fixed_.rbegin(), fixed_.rend());
    std::reverse(cover.begin(), cover.end());
    return true;
}

template class SteppedBeam<8>;
template class SteppedBeam<16>;

}  // namespace mmc3kit::pipeline

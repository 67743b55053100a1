// Every pair of divisions, one for each axis, competes with "one picture". A score is the logarithm
// of the odds against that: it adds up how little art the lines cut, how the art repeats from cell
// to cell, and what sheets are usually like. The weights are a logistic fit to sheets of known
// cells.
#include "pipeline/slice/grid.hpp"

#include <cmath>

#include "pipeline/slice/division.hpp"
#include "pipeline/slice/pixel_scale.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr int kSmallestCell = 7;
constexpr int kSmallestStripCell = 4;
constexpr int kLargestSurePicture = 24;
constexpr int kLongestCellRatio = 4;
constexpr double kWorstCut = 1.2;
constexpr double kSureShare = 0.72;  // of all the odds, for a guess that gets no warning
constexpr double kRivalGap = 2.5;

struct Candidate {
    Division across;
    Division down;
    double score = 0;
    double rhythm = 0;

    Grid grid() const {
        return {{across.cell, down.cell},
                {across.margin, down.margin},
                {across.spacing, down.spacing},
                across.count,
                down.count};
    }
    bool has_cells_of(const Candidate& other) const {
        return across.filled == other.across.filled && down.filled == other.down.filled;
    }
};

template <class Visit>
void for_each_gutter(Visit visit) {
    for (int margin = 0; margin <= kWidestGutter; ++margin) {
        for (int spacing = 0; spacing <= kWidestGutter; ++spacing) visit(margin, spacing);
    }
}

struct AxisScore {
    double score = 0;
    double peak = 0;
};

AxisScore axis_score(const SheetAxis& axis, const Division& division, Echo& echo) {
    double score = division.spare ? -4 : -3 * std::log(1.0 * division.count / division.filled);
    if (division.cell % 8 == 0) score += 0.4;
    if (division.filled < 2) return {score};
    const Rhythm rhythm = axis.rhythm(division, echo);
    score += 0.9 * std::log(division.filled) - (division.filled == 2 ? 1.3 : 0);
    score -= (5.4 - 1.8 * rhythm.peak) * division.cut + 3.7 * std::sqrt(division.cut);
    score += 2.5 * rhythm.shape + 7.4 * std::sqrt(std::max(0.0, rhythm.peak)) + 4.8 * rhythm.skip;
    // These two tell of a cell that holds several frames.
    score -= 3.3 * rhythm.finer + 6.6 * rhythm.hollow * rhythm.shape;
    score -= 1.2 * division.off_centre + 3.6 * std::sqrt(division.drift);
    return {score + (division.slack == 0 ? 1.5 : 0), rhythm.peak};
}

double shape_score(const Grid& grid) {
    const auto [width, height] = grid.cell;
    double score = 1.3 - 2.3 * std::abs(std::log2(1.0 * width / height));
    if (width == height) score += grid.rows == 1 || grid.columns == 1 ? 2.1 : 1;
    if (grid.margin.x > 0) score -= 1.8;
    if (grid.spacing.x > 0) score -= 3.3;
    return score - 0.36 * (grid.margin.x + grid.spacing.x);
}

/// The likeliest first.
std::vector<Candidate> candidates_for(const Image& image) {
    const Profiles sums = profiles_of(image);
    const SheetAxis columns(sums.columns, true);
    const SheetAxis rows(sums.rows, false);
    Echo echo(image, sums.ground);
    const int smallest =
        std::clamp(std::min(image.width, image.height), kSmallestStripCell, kSmallestCell);
    const auto divisions = [&](const SheetAxis& axis, int margin, int spacing) {
        std::vector<Division> all = axis.exact(margin, spacing, smallest, kMaxImageSide);
        if (margin + spacing == 0) std::ranges::move(axis.spare(smallest), std::back_inserter(all));
        std::erase_if(all, [](const Division& d) { return d.filled == 0 || d.cut > kWorstCut; });
        return all;
    };
    std::vector<Candidate> candidates;
    for_each_gutter([&](int margin, int spacing) {
        const std::vector<Division> downs = divisions(rows, margin, spacing);
        if (downs.empty()) return;
        std::vector<std::optional<AxisScore>> down_scores(downs.size());
        for (const Division& across : divisions(columns, margin, spacing)) {
            std::optional<AxisScore> across_score;
            for (std::size_t i = 0; i < downs.size(); ++i) {
                const auto [narrow, wide] = std::minmax(across.cell, downs[i].cell);
                if (across.filled * downs[i].filled < 2 || wide > kLongestCellRatio * narrow)
                    continue;
                if (!across_score) across_score = axis_score(columns, across, echo);
                if (!down_scores[i]) down_scores[i] = axis_score(rows, downs[i], echo);
                Candidate& added = candidates.emplace_back(Candidate{across, downs[i]});
                added.score =
                    across_score->score + down_scores[i]->score + shape_score(added.grid());
                added.rhythm = std::max(across_score->peak, down_scores[i]->peak);
            }
        }
    });
    std::stable_sort(candidates.begin(), candidates.end(),
                     [](const Candidate& a, const Candidate& b) { return a.score > b.score; });
    return candidates;
}

/// Art that fills 16x16 of every 17x17 was drawn in cells of 16x16, with a gutter after each.
const Candidate& tightest_like(const Candidate& best, const std::vector<Candidate>& all) {
    const auto snug = [](const Division& division, const Division& loose) {
        return division.count == loose.count && division.pitch() == loose.pitch() &&
               division.cell % 8 == 0 && division.slack <= 2 && division.cut <= loose.cut;
    };
    const auto found = std::find_if(all.begin(), all.end(), [&](const Candidate& other) {
        return snug(other.across, best.across) && snug(other.down, best.down);
    });
    return found == all.end() ? best : *found;
}

/// On spare canvas no edge fixes the pitch, and a figure that bobs repeats as well at one pixel
/// more or less. The true cells are those in which it stays in the middle.
const Candidate& steadiest_like(const Candidate& best, const std::vector<Candidate>& all) {
    constexpr double kCloseGap = 1;
    const auto near = [](const Division& a, const Division& b) {
        return a.margin == b.margin && a.spacing == b.spacing &&
               std::abs(a.cell - b.cell) <= (b.spare ? 1 : 0) && a.cut <= b.cut;
    };
    const auto wander = [](const Candidate& c) {
        return c.across.off_centre + c.across.drift + c.down.off_centre + c.down.drift;
    };
    const Candidate* steadiest = &best;
    for (const Candidate& other : all) {
        if (other.score < best.score - kCloseGap) break;
        if (other.has_cells_of(best) && near(other.across, best.across) &&
            near(other.down, best.down) && wander(other) < wander(*steadiest)) {
            steadiest = &other;
        }
    }
    return *steadiest;
}

GridGuess infer_unscaled(const Image& image) {
    GridGuess guess{{image.size()}};
    if (std::max(image.width, image.height) < kLargestSurePicture) return guess;
    const std::vector<Candidate> candidates = candidates_for(image);
    if (candidates.empty()) return guess;
    const Candidate& best = candidates.front();
    const bool sheet = best.score > 0;
    const double top = sheet ? best.score : 0;
    double all = std::exp(-top);
    double agreeing = sheet ? 0 : all;
    for (const Candidate& other : candidates) {
        const double odds = std::exp(other.score - top);
        all += odds;
        if (sheet && other.has_cells_of(best)) agreeing += odds;
        if (other.score > top - kRivalGap) guess.rivals.push_back(other.grid());
    }
    guess.doubtful = agreeing < kSureShare * all;
    if (!sheet) return guess;
    if (top < kRivalGap) guess.rivals.push_back(guess.grid);
    guess.grid = tightest_like(steadiest_like(best, candidates), candidates).grid();
    guess.cut = std::max(best.across.cut, best.down.cut);
    guess.rhythm = best.rhythm;
    std::erase(guess.rivals, guess.grid);
    return guess;
}

void enlarge_grid(Grid& grid, int block) {
    for (int* length : {&grid.cell.width, &grid.cell.height, &grid.margin.x, &grid.margin.y,
                        &grid.spacing.x, &grid.spacing.y}) {
        *length *= block;
    }
}

}  // namespace

GridGuess infer_grid(const Image& image) {
    const int block = block_size(image);
    if (block == 1 || std::max(image.width, image.height) / block < kSmallestDrawing)
        return infer_unscaled(image);
    GridGuess guess = infer_unscaled(reduce_blocks(image, block));
    enlarge_grid(guess.grid, block);
    for (Grid& rival : guess.rivals) enlarge_grid(rival, block);
    return guess;
}

std::optional<Grid> grid_of_cells(const Image& image, Size cell) {
    const Profiles sums = profiles_of(image);
    const SheetAxis columns(sums.columns, true);
    const SheetAxis rows(sums.rows, false);
    std::optional<Grid> best;
    double best_cut = 0;
    for_each_gutter([&](int margin, int spacing) {
        for (const Division& across : columns.exact(margin, spacing, cell.width, cell.width)) {
            for (const Division& down : rows.exact(margin, spacing, cell.height, cell.height)) {
                if (best && across.cut + down.cut > best_cut - 0.5) continue;
                best = Candidate{across, down}.grid();
                best_cut = across.cut + down.cut;
            }
        }
    });
    return best;
}

std::optional<Grid> grid_on_spare_canvas(const Image& image, Size cell) {
    constexpr double kCleanCut = 0.05;
    const Profiles sums = profiles_of(image);
    const auto across = SheetAxis(sums.columns, true).spare_of(cell.width);
    const auto down = SheetAxis(sums.rows, false).spare_of(cell.height);
    if (!across || !down || across->cut + down->cut > kCleanCut) return std::nullopt;
    return Candidate{*across, *down}.grid();
}

}  // namespace mmc3kit::pipeline

// The first step of a cover: as few full windows as will do, whatever their pixels.
#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "pipeline/cover/stepped_beam.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kQuickBeam = 4;
constexpr std::size_t kThoroughBeam = 128;

/// The search hangs each window from its highest pixel. Raising one that has clear rows to spare
/// can take it off a crowded line. Returns whether the most on a line came down.
bool stagger(std::vector<Piece>& pieces, const Silhouette& rows, int height) {
    std::vector<Piece> trial = pieces;
    const auto crowding = [&] {
        std::vector<int> on_line(rows.size() + 2 * static_cast<std::size_t>(height));
        for (const Piece& piece : trial) {
            for (int y = 0; y < height; ++y) ++on_line[piece.at.y + height + y];
        }
        const int most = *std::max_element(on_line.begin(), on_line.end());
        return std::pair(most, std::count(on_line.begin(), on_line.end(), most));
    };
    const auto before = crowding();
    auto least = before;
    for (Piece& piece : trial) {
        Silhouette own = rows;
        for (const Piece& other : trial) {
            if (&other != &piece) other.erase_from(own, height);
        }
        int bottom = piece.at.y + 1;
        for (int y = 0; y < std::ssize(own); ++y) bottom = own[y] != 0 ? y + 1 : bottom;
        int best = piece.at.y;
        while (--piece.at.y >= bottom - height) {
            if (const auto now = crowding(); now < least) {
                least = now;
                best = piece.at.y;
            }
        }
        piece.at.y = best;
    }
    if (least.first == before.first) return false;
    pieces = std::move(trial);
    return true;
}

template <int Height>
void search_windows(const Silhouette& rows, SteppedBeam<Height>& beam, std::size_t width,
                    std::vector<Piece>& best) {
    constexpr CoverGrade kAnyCover{std::numeric_limits<int>::max()};
    beam.start(rows, {}, best.empty() ? kAnyCover : grade_of(best, Height), width);
    while (const Frontier<Height>* left = beam.next()) {
        for (std::uint64_t xs = best_window_columns(*left); xs != 0; xs &= xs - 1)
            beam.offer({{std::countr_zero(xs), left->top}});
    }
    beam.take_result(best);
}

}  // namespace

template <int Height>
std::vector<Piece> fewest_windows(const Silhouette& rows, SteppedBeam<Height>& beam) {
    std::vector<Piece> best;
    search_windows(rows, beam, kQuickBeam, best);
    if (!beam.exhaustive()) search_windows(rows, beam, kThoroughBeam, best);
    const int least = fewest_on_a_line(rows);
    while (grade_of(best, Height).on_a_line > least && stagger(best, rows, Height)) {
    }
    return best;
}

template std::vector<Piece> fewest_windows(const Silhouette&, SteppedBeam<8>&);
template std::vector<Piece> fewest_windows(const Silhouette&, SteppedBeam<16>&);

std::vector<Piece> fewest_windows(const Silhouette& rows, int height) {
    if (height == 8) {
        SteppedBeam<8> beam;
        return fewest_windows(rows, beam);
    }
    SteppedBeam<16> beam;
    return fewest_windows(rows, beam);
}

}  // namespace mmc3kit::pipeline

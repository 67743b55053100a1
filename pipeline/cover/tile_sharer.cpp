// A piece may be any window of the picture, or a tile that the actor already has wherever its
// opaque pixels agree with the picture's. On the first pass a new tile is cheaper the more often
// its pixels occur among the pictures; the second pass knows what the other pictures really use.
#include "pipeline/cover/tile_sharer.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <utility>

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kReuseBeam = 6;
constexpr int kPasses = 2;
constexpr float kLeastCost = 0.1F;
constexpr float kCostElsewhere = 0.8F;
constexpr std::size_t kPiecesAtOnce = 5;
// Tiles further back than a bank's worth will be in another bank anyway.
constexpr std::size_t kTilesMatched = 96;
constexpr int kWholeWindow = -1;

}  // namespace

template <int Height>
void TileSharer<Height>::remember(const Pattern& pattern) {
    if (4 * remembered_ > elsewhere_.size()) {
        for (const Key known : std::exchange(elsewhere_, std::vector<Key>(4 * elsewhere_.size())))
            elsewhere_[entry_for_key(elsewhere_, known.key)] = known;
    }
    const std::uint64_t key = tile_key<Height>(pattern, pattern.flipped(kFlipH, Height));
    if (std::exchange(elsewhere_[entry_for_key(elsewhere_, key)].key, key) == 0) ++remembered_;
}

template <int Height>
std::vector<CoveredFrame> TileSharer<Height>::share(std::span<const Cutout> cutouts) {
    std::vector<Picture> pictures;
    pictures.reserve(cutouts.size());
    std::size_t windows = 0;
    for (const Cutout& cutout : cutouts) {
        pictures.push_back({WindowTable<Height>(cutout.values)});
        windows += pictures.back().windows.count();
    }
    tiles_.assign(std::bit_ceil(2 * windows), {});
    recent_.clear();
    shapes_.clear();
    for (std::size_t i = 0; i < pictures.size(); ++i)
        count_tiles(pictures[i], static_cast<std::uint16_t>(i));

    for (int pass = 0; pass < (cutouts.size() > 1 ? kPasses : 1); ++pass) {
        hopeful_ = pass == 0;
        for (std::size_t i = 0; i < pictures.size(); ++i) {
            Picture& picture = pictures[i];
            for (const Piece& piece : picture.cover) --tiles_[piece.tile].uses;
            for (Piece& piece : picture.cover) piece.cost = cost_of(piece.tile);
            for (std::size_t n = 0; pass == 0 && n < cutouts[i].windows.size(); ++n)
                picture.cover.push_back(window_piece(picture, cutouts[i].windows[n].at));
            if (grade_of(picture.cover, Height).cost > 0) improve(picture);
            use_tiles(picture);
        }
    }
    std::vector<CoveredFrame> frames;
    for (const Picture& picture : pictures) {
        CoveredFrame& frame = frames.emplace_back();
        frame.reserve(picture.cover.size());
        for (const Piece& piece : picture.cover)
            frame.push_back({piece.at, 0, pattern_of(picture, piece)});
    }
    return frames;
}

template <int Height>
void TileSharer<Height>::count_tiles(Picture& picture, std::uint16_t index) {
    const WindowTable<Height>& windows = picture.windows;
    picture.tiles.assign(windows.count(), -1);
    auto number = picture.tiles.begin();
    for (int x = windows.kFirst.x; x < windows.size().width; ++x) {
        for (int y = windows.kFirst.y; y < windows.size().height; ++y, ++number) {
            const Pattern pattern = windows.pattern({x, y});
            if (pattern.blank()) continue;
            const std::uint64_t key = tile_key<Height>(pattern, windows.mirrored({x, y}));
            *number = static_cast<int>(entry_for_key(tiles_, key));
            Tile& tile = tiles_[*number];
            if (tile.key == 0) tile.elsewhere = elsewhere_[entry_for_key(elsewhere_, key)].key != 0;
            tile.repeats = tile.repeats || (tile.key != 0 && tile.last_picture == index);
            tile.last_picture = index;
            tile.key = key;
            if (tile.occurrences < UINT16_MAX) ++tile.occurrences;
        }
    }
}

template <int Height>
float TileSharer<Height>::cost_of(int tile) const {
    const Tile& record = tiles_[tile];
    if (record.uses > 0) return 0;
    const float cost =
        hopeful_ ? kLeastCost + (1 - kLeastCost) / static_cast<float>(record.occurrences) : 1;
    return record.elsewhere ? cost * kCostElsewhere : cost;
}

template <int Height>
Piece TileSharer<Height>::window_piece(const Picture& picture, Point at) const {
    Piece piece{at};
    piece.tile = picture.tiles[picture.windows.number_of(at)];
    piece.cost = cost_of(piece.tile);
    piece.flips = kWholeWindow;
    return piece;
}

template <int Height>
Piece TileSharer<Height>::shape_piece(int number, Point at) const {
    const Shape<Height>& shape = shapes_[number];
    return {at, {shape.pattern.opaque(0), shape.pattern.opaque(1)}, 0, shape.tile, number};
}

template <int Height>
Pattern TileSharer<Height>::pattern_of(const Picture& picture, const Piece& piece) const {
    return piece.flips == kWholeWindow ? picture.windows.pattern(piece.at)
                                       : shapes_[piece.flips].pattern;
}

template <int Height>
void TileSharer<Height>::use_tiles(const Picture& picture) {
    for (const Piece& piece : picture.cover) {
        ++tiles_[piece.tile].uses;
        const auto known = std::find_if(recent_.begin(), recent_.end(),
                                        [&](const Recent& old) { return old.tile == piece.tile; });
        if (known != recent_.end()) {
            std::rotate(known, known + 1, recent_.end());
            continue;
        }
        const auto first = static_cast<int>(shapes_.size());
        const Pattern pattern = pattern_of(picture, piece);
        for (Flips flips = 0; flips < kFlipCount; ++flips) {
            const Pattern flipped = pattern.flipped(flips, Height);
            const auto same = [&](const Shape<Height>& shape) { return shape.pattern == flipped; };
            if (std::none_of(shapes_.begin() + first, shapes_.end(), same))
                shapes_.emplace_back(flipped, piece.tile);
        }
        recent_.push_back({piece.tile, first, static_cast<int>(shapes_.size())});
    }
    if (recent_.size() > kTilesMatched)
        recent_.erase(recent_.begin(), recent_.end() - kTilesMatched);
}

template <int Height>
void TileSharer<Height>::find_matches(const Picture& picture) {
    first_match_.assign(picture.tiles.size(), -1);
    matches_.clear();
    for (const Recent& recent : recent_) {
        if (tiles_[recent.tile].uses == 0) continue;
        for (int shape = recent.first_shape; shape < recent.end_shape; ++shape) {
            shapes_[shape].find_in(picture.windows, [&](Point at) {
                const int window = picture.windows.number_of(at);
                if (tiles_[picture.tiles[window]].uses > 0) return;
                matches_.push_back({shape, first_match_[window]});
                first_match_[window] = static_cast<int>(matches_.size()) - 1;
            });
        }
    }
}

/// Offers what may be cheaper than a new tile, among the pieces at `x` that cover `pixel`; and the
/// lowest window if it is one of the `best`. A higher piece covers less of what is left, so the
/// first window that leaves no hope is the last, and only a cheaper one than below is worth trying.
template <int Height>
void TileSharer<Height>::offer_column(const Picture& picture, Point pixel, int x, int reach,
                                      bool best) {
    using Verdict = typename SteppedBeam<Height>::Verdict;
    int window = picture.windows.number_of({x, pixel.y});
    float cheapest = 2;
    for (Point at{x, pixel.y}; at.y + Height - pixel.y >= reach; --at.y, --window, best = false) {
        const Tile& tile = tiles_[picture.tiles[window]];
        if (best || tile.uses > 0 || tile.repeats || tile.elsewhere ||
            (hopeful_ && tile.occurrences > 1)) {
            const Piece piece = window_piece(picture, at);
            if (piece.cost < cheapest) {
                const Verdict verdict = beam_.offer(piece);
                if (verdict == Verdict::kHopeless) return;
                if (verdict == Verdict::kTaken) cheapest = piece.cost;
                if (cheapest == 0) return;
            }
        }
        if (first_match_[window] < 0) continue;
        if (!beam_.leaves_hope({at})) return;
        for (int match = first_match_[window]; match >= 0; match = matches_[match].next) {
            const Piece piece = shape_piece(matches_[match].shape, at);
            if (piece.covers_pixel(pixel)) beam_.offer(piece);
        }
    }
}

/// Returns whether a narrower search could still find something.
template <int Height>
bool TileSharer<Height>::search(Picture& picture, std::span<const Piece> fixed) {
    const CoverGrade bar = grade_of(picture.cover, Height);
    if (grade_of(fixed, Height).cost >= bar.cost) return false;
    beam_.start(picture.windows.silhouette(), fixed, bar, kReuseBeam, true);
    while (const Frontier<Height>* left = beam_.next()) {
        const Point pixel = left->first_pixel();
        const std::uint64_t best = best_window_columns(*left);
        const std::array<int, 8> reach = beam_.least_reach();
        for (int x = pixel.x - 7; x <= pixel.x; ++x)
            offer_column(picture, pixel, x, reach[x - pixel.x + 7], x >= 0 && (best >> x & 1) != 0);
    }
    beam_.take_result(picture.cover);
    return !beam_.exhaustive();
}

/// Searches the whole picture, and then, if it is large, a few neighbouring pieces at a time.
template <int Height>
void TileSharer<Height>::improve(Picture& picture) {
    find_matches(picture);
    if (!search(picture, {}) || picture.cover.size() <= kPiecesAtOnce) return;
    const std::vector<Piece> centres = picture.cover;
    for (std::size_t i = 0; i < centres.size(); i += 2) {
        const auto gap = [centre = centres[i].at](const Piece& piece) {
            return std::abs(piece.at.x - centre.x) * Height + std::abs(piece.at.y - centre.y) * 8;
        };
        std::vector<Piece> fixed = picture.cover;
        std::stable_sort(fixed.begin(), fixed.end(),
                         [&](const Piece& a, const Piece& b) { return gap(a) > gap(b); });
        fixed.resize(fixed.size() - std::min(fixed.size(), kPiecesAtOnce));
        search(picture, fixed);
    }
}

template class TileSharer<8>;
template class TileSharer<16>;

}  // namespace mmc3kit::pipeline

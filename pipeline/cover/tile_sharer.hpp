// The work of tile_reuse.hpp, as an object that serves one actor after another.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "pipeline/cover/shape.hpp"
#include "pipeline/cover/stepped_beam.hpp"
#include "pipeline/cover/tile_reuse.hpp"

namespace mmc3kit::pipeline {

/// Finds a tile_key in a table whose size is a power of two, or else the free entry for it.
template <class Entry>
std::size_t entry_for_key(const std::vector<Entry>& table, std::uint64_t key) {
    const std::size_t last = table.size() - 1;
    auto place = static_cast<std::size_t>((key ^ key >> 32) * 0x9E3779B97F4A7C15 >> 32) & last;
    while (table[place].key != key && table[place].key != 0) place = (place + 1) & last;
    return place;
}

template <int Height>
class TileSharer {
public:
    /// Makes a pattern cheaper from now on: it is free if its users end up in one bank.
    void remember(const Pattern& pattern);

    /// The stamps of each cutout, with palette 0.
    std::vector<CoveredFrame> share(std::span<const Cutout> cutouts);

private:
    struct Key {
        std::uint64_t key = 0;
    };
    struct Tile {
        std::uint64_t key = 0;
        std::uint16_t occurrences = 0;
        std::uint16_t last_picture = 0;
        std::uint16_t uses = 0;
        bool repeats = false;  // within one picture
        bool elsewhere = false;
    };
    struct Picture {
        WindowTable<Height> windows;
        std::vector<int> tiles;  // of each window; -1 for a blank one
        /// A piece's `flips` is its place in `shapes_`, or kWholeWindow.
        std::vector<Piece> cover;
    };
    /// A shape at a window, and the next one there.
    struct Match {
        int shape;
        int next;
    };
    struct Recent {
        int tile;
        int first_shape;
        int end_shape;
    };

    void count_tiles(Picture& picture, std::uint16_t index);
    float cost_of(int tile) const;
    Piece window_piece(const Picture& picture, Point at) const;
    Piece shape_piece(int number, Point at) const;
    Pattern pattern_of(const Picture& picture, const Piece& piece) const;
    void find_matches(const Picture& picture);
    void offer_column(const Picture& picture, Point pixel, int x, int reach, bool best);
    bool search(Picture& picture, std::span<const Piece> fixed);
    void improve(Picture& picture);
    void use_tiles(const Picture& picture);

    std::vector<Key> elsewhere_ = std::vector<Key>(1 << 10);
    std::size_t remembered_ = 0;

    SteppedBeam<Height> beam_;
    bool hopeful_ = true;
    std::vector<Tile> tiles_;  // by key
    std::vector<Recent> recent_;
    std::vector<Shape<Height>> shapes_;
    std::vector<int> first_match_;  // for each window of the picture in hand, or -1
    std::vector<Match> matches_;
};

extern template class TileSharer<8>;
extern template class TileSharer<16>;

}  // namespace mmc3kit::pipeline

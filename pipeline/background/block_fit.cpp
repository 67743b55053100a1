#include "pipeline/background/block_fit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <utility>

#include "pipeline/colour/colour.hpp"
#include "pipeline/manifest/values.hpp"

namespace mmc3kit::pipeline {
namespace {

// A seam is a straight line, which the eye finds more readily than an error of the same size.
constexpr float kSeamWeight = 3;
constexpr int kSeamRounds = 3;
constexpr std::array<Point, 4> kBlockSides{{{0, -1}, {0, 1}, {-1, 0}, {1, 0}}};

class BlockFitter {
public:
    BlockFitter(Canvas& canvas, const OpenPalettes& palettes, std::optional<int> backdrop,
                const NesColours& colours)
        : canvas_(canvas), colours_(colours), neighbours_(canvas.blocks.size()) {
        for (int p = 0; p < kPaletteCount; ++p) {
            if (backdrop) offered_[p].push_back(*backdrop);
            for (const int colour : palettes[p]) {
                if (colour != kOpenColour) offered_[p].push_back(canonical_colour(colour));
            }
        }
        for (const Rect& block : canvas.blocks) {
            InkTally tally(canvas.art.inks.size());
            tally.add(canvas.picture(), block);
            const Swatch swatch(canvas.art.inks, tally, colours);
            auto& costs = costs_.emplace_back();
            for (int p = 0; p < kPaletteCount; ++p) {
                costs[p] = std::numeric_limits<float>::infinity();
                if (canvas.entry.palettes[p])
                    costs[p] = offered_[p].empty() ? std::numeric_limits<float>::max()
                                                   : swatch.map_to(offered_[p]).cost;
            }
            canvas.palette_of_block.push_back(
                static_cast<int>(std::min_element(costs.begin(), costs.end()) - costs.begin()));
        }
        map_inks();
        find_neighbours();
        for (int round = 0; round < kSeamRounds && canvas.screen; ++round) {
            for (int block = 0; block < std::ssize(canvas.blocks); ++block) choose_again(block);
            map_inks();
        }
    }

    int colour_of(int ink, int palette) const { return colour_of_[palette][ink]; }

private:
    void map_inks() {
        const std::vector<Ink>& inks = canvas_.art.inks;
        for (int p = 0; p < kPaletteCount; ++p) {
            if (offered_[p].empty()) continue;
            InkTally tally(inks.size());
            for (std::size_t i = 0; i < canvas_.blocks.size(); ++i) {
                if (canvas_.palette_of_block[i] == p) canvas_.tally_block(i, tally);
            }
            const InkMap map = Swatch(inks, tally, colours_).map_to(offered_[p]);
            for (int ink = 1; ink < std::ssize(inks); ++ink) {
                const auto nearer = [&](int a, int b) {
                    return distance(inks[ink].lab, colours_.lab(a)) <
                           distance(inks[ink].lab, colours_.lab(b));
                };
                colour_of_[p][ink] =
                    tally.pixels(ink) > 0
                        ? offered_[p][map.place[ink]]
                        : *std::min_element(offered_[p].begin(), offered_[p].end(), nearer);
            }
        }
    }

    void find_neighbours() {
        Raster<int> screen(divide_up(canvas_.picture().width, canvas_.blocks[0].width),
                           divide_up(canvas_.picture().height, canvas_.blocks[0].height));
        std::iota(screen.pixels.begin(), screen.pixels.end(), 0);
        const Raster<int>& cells = canvas_.map_art() != nullptr ? canvas_.map_art()->cells : screen;
        for (int y = 0; y < cells.height; ++y) {
            for (int x = 0; x < cells.width; ++x) {
                for (int side = 0; side < std::ssize(kBlockSides); ++side) {
                    const Point next{x + kBlockSides[side].x, y + kBlockSides[side].y};
                    if (cells.bounds().contains(next.x, next.y))
                        ++neighbours_[cells.at(x, y)][{side, cells.at(next.x, next.y)}];
                }
            }
        }
    }

    /// The contrast that one side of the block would gain over the source's.
    float side_cost(int block, int palette, Point side, int other) const {
        const InkPicture& picture = canvas_.picture();
        const auto edge_ink = [&](const Rect& area, Point out, int i) {
            const int x = out.x == 0 ? i : (area.width - 1) * (out.x + 1) / 2;
            const int y = out.y == 0 ? i : (area.height - 1) * (out.y + 1) / 2;
            return picture.at(area.x + x, area.y + y);
        };
        const Rect& area = canvas_.blocks[block];
        const int neighbour = other == block ? palette : canvas_.palette_of_block[other];
        float cost = 0;
        for (int i = 0; i < (side.x == 0 ? area.width : area.height); ++i) {
            const int inside = edge_ink(area, side, i);
            const int outside = edge_ink(canvas_.blocks[other], {-side.x, -side.y}, i);
            if (inside == 0 || outside == 0) continue;
            const float drawn =
                distance(canvas_.art.inks[inside].lab, canvas_.art.inks[outside].lab);
            cost += std::max(
                0.0F, colours_.between(colour_of(inside, palette), colour_of(outside, neighbour)) -
                          drawn);
        }
        return cost;
    }

    /// For a block of a map, the mean over its places.
    float seam_cost(int block, int palette) const {
        float cost = 0;
        for (const auto& [where, times] : neighbours_[block]) {
            cost += static_cast<float>(times) *
                    side_cost(block, palette, kBlockSides[where.first], where.second);
        }
        return kSeamWeight * cost / static_cast<float>(std::max(1, canvas_.uses_of(block)));
    }

    void choose_again(int block) {
        auto costs = costs_[block];
        for (int p = 0; p < kPaletteCount; ++p) costs[p] += seam_cost(block, p);
        canvas_.palette_of_block[block] =
            static_cast<int>(std::min_element(costs.begin(), costs.end()) - costs.begin());
    }

    Canvas& canvas_;
    const NesColours& colours_;
    /// For each block, how often each other lies on each of its sides.
    std::vector<std::map<std::pair<int, int>, int>> neighbours_;
    std::array<std::vector<int>, kPaletteCount> offered_;
    std::array<std::array<int, kMaxInks>, kPaletteCount> colour_of_{};
    std::vector<std::array<float, kPaletteCount>> costs_;
};

}  // namespace

void fit_blocks(Canvas& canvas, const OpenPalettes& palettes, std::optional<int> backdrop,
                const Context& context) {
    const BlockFitter fitter(canvas, palettes, backdrop, context.colours);
    bool lost = false;
    for (std::size_t i = 0; i < canvas.blocks.size(); ++i) {
        const Rect& block = canvas.blocks[i];
        const int palette = canvas.palette_of_block[i];
        for (int y = block.y; y < block.bottom(); ++y) {
            for (int x = block.x; x < block.right(); ++x) {
                const int ink = canvas.picture().at(x, y);
                if (ink == 0) continue;
                const int colour = fitter.colour_of(ink, palette);
                if (colour != backdrop)
                    canvas.values.at(x, y) = value_in(palettes[palette], colour);
                if (colour == canvas.art.inks[ink].colour || std::exchange(lost, true)) continue;
                context.notes.assume(canvas.entry.name, std::string(kColoursFitted));
                context.losses.add(
                    canvas.frame, {x, y},
                    fmt::format("{} would become ${:02X}: a {} block has the backdrop and the "
                                "three NES colours of one of four palettes",
                                colour_text(canvas.art.inks[ink].rgb), colour,
                                size_text(canvas.blocks[0].size())));
            }
        }
    }
}

}  // namespace mmc3kit::pipeline

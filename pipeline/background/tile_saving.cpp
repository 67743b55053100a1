// Two steps take turns while they gain: every combination of orders of the four palettes is tried,
// and then each kind of block tries the other palettes that hold its colours.
#include "pipeline/background/tile_saving.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <unordered_map>

#include "pipeline/colour/paint.hpp"
#include "pipeline/cover/pattern.hpp"

namespace mmc3kit::pipeline {
namespace {

/// What each pixel value becomes.
using ValueMap = std::array<std::uint8_t, 4>;
constexpr std::array<ValueMap, 6> kValueOrders{
    {{0, 1, 2, 3}, {0, 1, 3, 2}, {0, 2, 1, 3}, {0, 2, 3, 1}, {0, 3, 1, 2}, {0, 3, 2, 1}}};
constexpr int kOrderCount = kValueOrders.size();
constexpr int kTilesInABank = 128;
// Each palette shows a tile one way, so art with more looks than this cannot fit in any order.
constexpr std::size_t kMostLooks = std::size_t{2} * kTilesInABank * kPaletteCount;

Pattern with_values(const Pattern& tile, const ValueMap& map) {
    const auto pixels = tile.pixels_by_value();
    Pattern result;
    for (int value = 1; value <= 3; ++value) {
        if ((map[value] & 1) != 0) result.planes[0] |= pixels[value];
        if ((map[value] & 2) != 0) result.planes[1] |= pixels[value];
    }
    return result;
}

class TileSaver {
public:
    TileSaver(std::vector<Canvas>& canvases, const OpenPalettes& palettes,
              const OpenPalettes& given)
        : palettes_(palettes), given_(given) {
        std::map<std::tuple<const Canvas*, int, std::vector<Pattern>>, std::size_t> kind_of;
        for (Canvas& canvas : canvases) {
            for (std::size_t i = 0; i < canvas.blocks.size(); ++i) {
                const int palette = canvas.palette_of_block[i];
                std::vector<Pattern> tiles = canvas.tiles_in(canvas.blocks[i]);
                if (!canvas.screen) tiles_of_sets_ += static_cast<int>(tiles.size());
                const auto [entry, added] =
                    kind_of.try_emplace({&canvas, palette, tiles}, kinds_.size());
                if (added) kinds_.push_back({&canvas, palette, std::move(tiles)});
                kinds_[entry->second].blocks.push_back(i);
            }
        }
    }

    /// Returns whether the result is worth the change.
    bool search() {
        const int before = count_tiles();
        int now = before;
        for (int last = before + 1; now < last; now = count_tiles()) {
            last = now;
            if (!reorder_palettes()) break;
            move_blocks();
        }
        return divide_up(now, kTilesInABank) < divide_up(before, kTilesInABank) ||
               (now < before && 8 * now <= 7 * before);
    }

    OpenPalettes apply() const {
        for (const BlockKind& kind : kinds_) {
            for (const std::size_t block : kind.blocks) {
                kind.canvas->palette_of_block[block] = kind.palette;
                kind.canvas->for_each_ink(kind.canvas->blocks[block], [&](int x, int y, int) {
                    kind.canvas->values.at(x, y) = kind.change[kind.canvas->values.at(x, y)];
                });
            }
        }
        return palettes_;
    }

private:
    /// The equal blocks of one canvas.
    struct BlockKind {
        Canvas* canvas;
        int palette;
        std::vector<Pattern> tiles;
        std::vector<std::size_t> blocks;
        ValueMap change = kValueOrders[0];

        void remap(const ValueMap& map) {
            for (Pattern& tile : tiles) tile = with_values(tile, map);
            for (std::uint8_t& value : change) value = map[value];
        }
    };

    /// A tile set keeps all its tiles, and screens use those too.
    int count_tiles() const {
        std::set<Pattern> of_screens;
        for (const BlockKind& kind : kinds_) {
            if (kind.canvas->screen) of_screens.insert(kind.tiles.begin(), kind.tiles.end());
        }
        for (const BlockKind& kind : kinds_) {
            if (kind.canvas->screen) continue;
            for (const Pattern& tile : kind.tiles) of_screens.erase(tile);
        }
        return tiles_of_sets_ + static_cast<int>(of_screens.size());
    }

    bool may_reorder(int palette, const ValueMap& order) const {
        for (int value = 1; value <= 3; ++value) {
            if (order[value] != value && given_[palette][value - 1] != kOpenColour) return false;
        }
        return true;
    }

    /// Returns false if no order can help.
    bool reorder_palettes() {
        std::set<std::tuple<bool, int, Pattern>> looks;
        for (const BlockKind& kind : kinds_) {
            for (const Pattern& tile : kind.tiles)
                looks.emplace(kind.canvas->screen, kind.palette, tile);
        }
        if (looks.size() > 2 * kMostLooks) return false;
        struct Look {
            bool on_screen;
            int palette;
            std::array<std::size_t, kOrderCount> tile;
        };
        std::vector<Look> numbered;  // those of tile sets first
        std::unordered_map<Pattern, std::size_t, PatternHash> numbers;
        for (const auto& [on_screen, palette, tile] : looks) {
            Look& look = numbered.emplace_back(Look{on_screen, palette});
            for (int order = 0; order < kOrderCount; ++order) {
                look.tile[order] =
                    numbers.try_emplace(with_values(tile, kValueOrders[order]), numbers.size())
                        .first->second;
            }
        }
        std::array<int, kPaletteCount> best{};
        std::size_t fewest = numbered.size() + 1;
        std::vector<int> seen_in(numbers.size(), -1);
        for (int trial = 0; trial < kOrderCount * kOrderCount * kOrderCount * kOrderCount;
             ++trial) {
            std::array<int, kPaletteCount> orders{};
            bool allowed = true;
            for (int p = kPaletteCount - 1, rest = trial; p >= 0; --p, rest /= kOrderCount) {
                orders[p] = rest % kOrderCount;
                allowed = allowed && may_reorder(p, kValueOrders[orders[p]]);
            }
            if (!allowed) continue;
            std::size_t count = 0;
            for (const Look& look : numbered) {
                int& seen = seen_in[look.tile[orders[look.palette]]];
                count += look.on_screen && seen != trial ? 1 : 0;
                seen = trial;
            }
            if (count >= fewest) continue;
            fewest = count;
            best = orders;
        }
        for (BlockKind& kind : kinds_) kind.remap(kValueOrders[best[kind.palette]]);
        const OpenPalettes old = palettes_;
        for (int p = 0; p < kPaletteCount; ++p) {
            for (int value = 1; value <= 3; ++value)
                palettes_[p][kValueOrders[best[p]][value] - 1] = old[p][value - 1];
        }
        return true;
    }

    /// The block as it would be stored for another palette, if that has its colours.
    std::optional<BlockKind> moved(const BlockKind& kind, int palette) const {
        if (palette == kind.palette || !kind.canvas->entry.palettes[palette]) return std::nullopt;
        ValueMap map{};
        for (const Pattern& tile : kind.tiles) {
            for (int value = 1; value <= 3; ++value) {
                if (tile.pixels_by_value()[value] == 0) continue;
                map[value] = value_in(palettes_[palette],
                                      canonical_colour(palettes_[kind.palette][value - 1]));
                if (map[value] == 0) return std::nullopt;
            }
        }
        BlockKind other = kind;
        other.palette = palette;
        other.remap(map);
        return other;
    }

    void move_blocks() {
        std::unordered_map<Pattern, int, PatternHash> users;
        // Returns the change in the number of different tiles.
        const auto count_users = [&](const BlockKind& kind, int step) {
            int change = 0;
            for (const Pattern& tile : kind.tiles) {
                int& count = users[tile];
                change += count == 0 || count + step == 0 ? step : 0;
                count += step;
            }
            return change;
        };
        for (const BlockKind& kind : kinds_) count_users(kind, 1);
        for (BlockKind& kind : kinds_) {
            if (!kind.canvas->screen || kind.canvas->entry.keep_indices) continue;
            for (int palette = 0; palette < kPaletteCount; ++palette) {
                auto other = moved(kind, palette);
                if (!other) continue;
                const int freed = -count_users(kind, -1);
                if (count_users(*other, 1) < freed) {
                    kind = std::move(*other);
                } else {
                    count_users(*other, -1);
                    count_users(kind, 1);
                }
            }
        }
    }

    OpenPalettes palettes_;
    const OpenPalettes& given_;
    std::vector<BlockKind> kinds_;
    int tiles_of_sets_ = 0;
};

}  // namespace

void save_tiles(std::vector<Canvas>& canvases, OpenPalettes& palettes, const OpenPalettes& given) {
    if (std::none_of(canvases.begin(), canvases.end(), [](const Canvas& c) { return c.screen; }))
        return;
    TileSaver saver(canvases, palettes, given);
    if (saver.search()) palettes = saver.apply();
}

}  // namespace mmc3kit::pipeline

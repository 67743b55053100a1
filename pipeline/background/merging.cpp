#include "pipeline/background/merging.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <map>
#include <unordered_map>

#include "pipeline/background/keepers.hpp"

namespace mmc3kit::pipeline {
namespace {

// From a distance, the eye sees the mean colour of a patch more than its single pixels. So two
// kinds of grass merge before grass and sand do.
constexpr float kPatchWeight = 2;
constexpr int kPatchSide = 4;
constexpr int kPatchPixels = kPatchSide * kPatchSide;

/// A tile in a palette.
struct TileLook {
    int palette = 0;
    std::array<std::uint64_t, 4> pixels{};  // of each value
    std::array<Lab, 4> patches{};
};

class LookMeter {
public:
    LookMeter(const BackgroundColours& colours, const NesColours& table) {
        for (int entry = 0; entry < kEntries; ++entry) {
            labs_[entry] = table.lab(entry % 4 == 0 ? colours.backdrop
                                                    : colours.palettes[entry / 4][entry % 4 - 1]);
        }
        for (int a = 0; a < kEntries; ++a) {
            for (int b = 0; b < kEntries; ++b) gaps_[a][b] = squared_distance(labs_[a], labs_[b]);
        }
    }

    TileLook look(const Pattern& tile, int palette) const {
        TileLook look{palette, tile.pixels_by_value()};
        for (int patch = 0; patch < 4; ++patch) {
            const std::uint64_t area = std::uint64_t{0x0F0F0F0F}
                                       << (patch % 2 * 4 + patch / 2 * 32);
            Lab& mean = look.patches[patch];
            for (int value = 0; value < 4; ++value) {
                const float share =
                    static_cast<float>(count_pixels(look.pixels[value] & area)) / kPatchPixels;
                const Lab& lab = labs_[4 * palette + value];
                mean = {mean.l + share * lab.l, mean.a + share * lab.a, mean.b + share * lab.b};
            }
        }
        return look;
    }

    float between(const TileLook& x, const TileLook& y) const {
        float sum = 0;
        for (int a = 0; a < 4; ++a) {
            sum += kPatchWeight * kPatchPixels * squared_distance(x.patches[a], y.patches[a]);
            for (int b = 0; b < 4 && x.pixels[a] != 0; ++b) {
                sum += static_cast<float>(count_pixels(x.pixels[a] & y.pixels[b])) *
                       gaps_[4 * x.palette + a][4 * y.palette + b];
            }
        }
        return sum;
    }

private:
    static constexpr int kEntries = 4 * kPaletteCount;

    std::array<Lab, kEntries> labs_{};
    std::array<std::array<float, kEntries>, kEntries> gaps_{};
};

/// A block of a canvas, as it is painted.
struct PaintedBlock {
    int palette = 0;
    int flags = 0;
    std::vector<Pattern> tiles;

    PaintedBlock(const Canvas& canvas, std::size_t block)
        : palette(canvas.palette_of_block[block]),
          flags(canvas.map_art() != nullptr ? canvas.map_art()->blocks[block].flags : 0),
          tiles(canvas.tiles_in(canvas.blocks[block])) {}

    void paint(Canvas& canvas, std::size_t block) const {
        canvas.palette_of_block[block] = palette;
        const Rect& area = canvas.blocks[block];
        for (int y = 0; y < area.height; ++y) {
            for (int x = 0; x < area.width; ++x) {
                const auto& planes = tiles[y / 8 * (area.width / 8) + x / 8].planes;
                const int bit = y % 8 * 8 + x % 8;
                canvas.values.at(area.x + x, area.y + y) =
                    (planes[0] >> bit & 1) | (planes[1] >> bit & 1) << 1;
            }
        }
    }

    auto operator<=>(const PaintedBlock&) const = default;
};

std::vector<PaintedBlock> painted_blocks(const Canvas& canvas) {
    std::vector<PaintedBlock> blocks;
    blocks.reserve(canvas.blocks.size());
    for (std::size_t i = 0; i < canvas.blocks.size(); ++i) blocks.emplace_back(canvas, i);
    return blocks;
}

/// The different blocks of a map, with its padding first.
class MetatileList {
public:
    MetatileList(const Canvas& canvas, const LookMeter& meter)
        : meter_(meter), kind_of_block_(canvas.blocks.size()) {
        std::map<PaintedBlock, int> numbers;
        const auto add = [&](std::size_t block) {
            const auto [entry, added] = numbers.try_emplace({canvas, block}, kinds_.size());
            if (added) {
                Kind& kind = kinds_.emplace_back(Kind{entry->first});
                for (int i = 0; i < 4; ++i)
                    kind.looks[i] = meter.look(kind.block.tiles[i], kind.block.palette);
            }
            kinds_[entry->second].weight += static_cast<float>(canvas.uses_of(block));
            kind_of_block_[block] = entry->second;
        };
        if (canvas.map_art()->has_padding()) add(canvas.blocks.size() - 1);
        for (std::size_t block = 0; block < canvas.blocks.size(); ++block) add(block);
        for (Kind& kind : kinds_) kind.weight = Canvas::weight_of(kind.weight);
    }

    int size() const { return static_cast<int>(kinds_.size()); }

    float cost(int kind, const MetatileList& others, int other) const {
        const Kind& a = kinds_[kind];
        const Kind& b = others.kinds_[other];
        if (a.block.flags != b.block.flags) return std::numeric_limits<float>::infinity();
        // Two that look the same but are stored differently still cost something.
        float sum = &a == &b ? 0 : 1;
        for (int i = 0; i < 4; ++i) sum += meter_.between(a.looks[i], b.looks[i]);
        return sum * a.weight;
    }

    void repaint(Canvas& canvas, const MetatileList& others, const std::vector<int>& choice) const {
        for (std::size_t block = 0; block < canvas.blocks.size(); ++block) {
            if (canvas.uses_of(block) > 0)
                others.kinds_[choice[kind_of_block_[block]]].block.paint(canvas, block);
        }
    }

private:
    struct Kind {
        PaintedBlock block;
        std::array<TileLook, 4> looks{};
        float weight = 0;
    };

    const LookMeter& meter_;
    std::vector<Kind> kinds_;
    std::vector<int> kind_of_block_;
};

void merge_metatiles(Canvas& canvas, const MetatileList& list) {
    if (list.size() <= kMaxMetatiles) return;
    const int pinned = canvas.map_art()->has_padding() ? 1 : 0;
    list.repaint(canvas, list,
                 choose_keepers(list.size(), pinned, kMaxMetatiles - pinned,
                                [&](int a, int b) { return list.cost(a, list, b); }));
}

/// Merging tiles has changed the metatiles, so another may now be nearer to what was drawn.
void choose_metatiles_again(Canvas& canvas, const MetatileList& drawn, const LookMeter& meter) {
    const MetatileList left(canvas, meter);
    std::vector<int> choice(drawn.size());
    for (int kind = 0; kind < drawn.size(); ++kind) {
        float least = std::numeric_limits<float>::infinity();
        for (int other = 0; other < left.size(); ++other) {
            if (const float cost = drawn.cost(kind, left, other); cost < least) {
                least = cost;
                choice[kind] = other;
            }
        }
    }
    drawn.repaint(canvas, left, choice);
}

/// Returns whether any had to merge.
bool merge_tiles(const std::vector<Canvas*>& canvases, std::set<Pattern> pinned, int room,
                 const LookMeter& meter) {
    for (const Canvas* canvas : canvases) {
        const bool padded = canvas->map_art() != nullptr && canvas->map_art()->has_padding();
        if (padded && pinned.insert(Pattern{}).second) --room;
    }
    struct Kind {
        Pattern tile;
        std::array<TileLook, kPaletteCount> looks{};
        std::array<float, kPaletteCount> weights{};
    };
    std::vector<Kind> kinds;
    std::unordered_map<Pattern, int, PatternHash> numbers;
    const auto kind_of = [&](const Pattern& tile) -> Kind& {
        const auto [entry, added] = numbers.try_emplace(tile, kinds.size());
        return added ? kinds.emplace_back(Kind{tile}) : kinds[entry->second];
    };
    for (const Pattern& tile : pinned) kind_of(tile);
    for (const Canvas* canvas : canvases) {
        for (std::size_t i = 0; i < canvas->blocks.size(); ++i) {
            for (const Pattern& tile : canvas->tiles_in(canvas->blocks[i]))
                kind_of(tile).weights[canvas->palette_of_block[i]] += canvas->uses_of(i);
        }
    }
    const int first = static_cast<int>(pinned.size());
    if (std::ssize(kinds) <= first + room || room <= 0) return false;
    for (Kind& kind : kinds) {
        for (int p = 0; p < kPaletteCount; ++p) {
            kind.looks[p] = meter.look(kind.tile, p);
            kind.weights[p] = Canvas::weight_of(kind.weights[p]);
        }
    }
    const std::vector<int> keepers =
        choose_keepers(static_cast<int>(kinds.size()), first, room, [&](int a, int b) {
            float sum = 0;
            for (int p = 0; p < kPaletteCount; ++p) {
                if (kinds[a].weights[p] > 0)
                    sum +=
                        kinds[a].weights[p] * meter.between(kinds[a].looks[p], kinds[b].looks[p]);
            }
            return sum;
        });
    for (Canvas* canvas : canvases) {
        for (std::size_t i = 0; i < canvas->blocks.size(); ++i) {
            PaintedBlock block(*canvas, i);
            for (Pattern& tile : block.tiles) tile = kinds[keepers[numbers.at(tile)]].tile;
            block.paint(*canvas, i);
        }
    }
    return true;
}

void tell_of_merging(const Canvas& canvas, const std::vector<PaintedBlock>& before,
                     const Context& context) {
    const std::vector<PaintedBlock> after = painted_blocks(canvas);
    std::int64_t changed = 0;
    std::int64_t all = 0;
    for (std::size_t i = 0; i < after.size(); ++i) {
        all += canvas.uses_of(i);
        if (before[i] == after[i]) continue;
        if (changed == 0) {
            context.losses.add(canvas.frame, {canvas.blocks[i].x, canvas.blocks[i].y},
                               "starts a block that `lossy` merges with another");
        }
        changed += canvas.uses_of(i);
    }
    if (changed == 0) return;
    const auto count_tiles = [](const std::vector<PaintedBlock>& blocks) {
        std::set<Pattern> tiles;
        for (const PaintedBlock& block : blocks)
            tiles.insert(block.tiles.begin(), block.tiles.end());
        return tiles.size();
    };
    const std::string metatiles =
        canvas.map_art() == nullptr
            ? ""
            : fmt::format(" and {} metatiles into {}",
                          std::set(before.begin(), before.end()).size(), count_metatiles(canvas));
    context.notes.assume(
        canvas.entry.name,
        fmt::format("lossy merged {} tiles into {}{}, which changed {} of its {} blocks of 16x16",
                    count_tiles(before), count_tiles(after), metatiles, changed, all));
}

}  // namespace

int count_metatiles(const Canvas& canvas) {
    const std::vector<PaintedBlock> blocks = painted_blocks(canvas);
    return static_cast<int>(std::set(blocks.begin(), blocks.end()).size());
}

void merge_until_fitting(const std::vector<Canvas*>& canvases, const std::set<Pattern>& present,
                         int room, const BackgroundColours& colours, const Context& context) {
    if (canvases.empty()) return;
    const LookMeter meter(colours, context.colours);
    std::vector<std::vector<PaintedBlock>> before;
    std::vector<std::pair<Canvas*, MetatileList>> maps;
    for (Canvas* canvas : canvases) {
        before.push_back(painted_blocks(*canvas));
        if (canvas->map_art() == nullptr) continue;
        merge_metatiles(*canvas, maps.emplace_back(canvas, MetatileList(*canvas, meter)).second);
    }
    if (merge_tiles(canvases, present, room, meter)) {
        for (auto& [canvas, drawn] : maps) choose_metatiles_again(*canvas, drawn, meter);
    }
    for (std::size_t i = 0; i < canvases.size(); ++i)
        tell_of_merging(*canvases[i], before[i], context);
}

}  // namespace mmc3kit::pipeline

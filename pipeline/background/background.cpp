#include "pipeline/background/background.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "pipeline/background/canvas.hpp"
#include "pipeline/background/merging.hpp"
#include "pipeline/background/metatiles.hpp"
#include "pipeline/background/ppu_canvas.hpp"
#include "pipeline/colour/palette_search.hpp"
#include "pipeline/cover/pattern.hpp"
#include "pipeline/manifest/values.hpp"
#include "pipeline/slice/actors.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr int kTableTiles = 256;
constexpr int kRegisterTiles = 128;
constexpr int kMostTilesASide = 255;
constexpr Size kScreenSize{256, 240};
constexpr Size kAttributeBlock{16, 16};
constexpr Rgba kMagenta{255, 0, 255, 255};

/// A background's own ground is meant to show, so only the surest of keys is guessed.
std::optional<Rgba> background_key(const Source& source, const KeyColour& key, Notes& notes) {
    if (key.mode == KeyColour::Mode::kColour &&
        std::count(source.image.pixels.begin(), source.image.pixels.end(), key.colour) > 0)
        return key.colour;
    Notes unsaid;
    return find_key_colour(source, key, unsaid) == kMagenta ? find_key_colour(source, key, notes)
                                                            : std::nullopt;
}

Canvas canvas_for(const BackgroundEntry& entry, const Source& source, const KeyColour& key,
                  const Context& context) {
    const Rect region = entry.region.value_or(source.image.bounds());
    if (!source.image.bounds().contains(region)) {
        throw InputError(fmt::format("{}: the region reaches outside {}, which is {}", entry.place,
                                     printable(source.path), size_text(source.image.size())));
    }
    Canvas canvas{entry,
                  {&source, std::nullopt, region},
                  source.ppu_art ? source.ppu_art->screen
                                 : entry.screen.value_or(region.size() == kScreenSize)};
    if (!source.ppu_art) canvas.frame.key = background_key(source, key, context.notes);
    const Size cell = canvas.screen ? Size{8, 8} : entry.cell;
    const Size size{divide_up(region.width, cell.width) * cell.width,
                    divide_up(region.height, cell.height) * cell.height};
    if (std::max(size.width, size.height) > 8 * kMostTilesASide) {
        throw Failure(
            fmt::format("{}: is {}, and a background may have {} pixels a side; give a `region`",
                        printable(source.path), size_text(region.size()), 8 * kMostTilesASide));
    }
    if (size != region.size()) context.notes.assume(source.path, "padded to whole tiles");
    canvas.frame.size = size;
    const Size block = canvas.screen ? kAttributeBlock : cell;
    for (int y = 0; y < size.height; y += block.height) {
        for (int x = 0; x < size.width; x += block.width) {
            canvas.blocks.push_back({x, y, std::min(block.width, size.width - x),
                                     std::min(block.height, size.height - y)});
        }
    }
    if (source.ppu_art) {
        paint_ppu_canvas(canvas, *source.ppu_art);
    } else {
        canvas.art = ink_frames({canvas.frame}, entry.keep_indices, context);
    }
    return canvas;
}

Canvas canvas_for_map(const BackgroundEntry& entry, const Source& source, const KeyColour& key,
                      const Context& context) {
    Canvas canvas{
        entry, {&source, std::nullopt, source.image.bounds(), {}, source.image.size()}, true};
    if (key.mode == KeyColour::Mode::kColour)
        canvas.frame.key = background_key(source, key, context.notes);
    for (int y = 0; y < source.image.height; y += kMetatileSide)
        canvas.blocks.push_back({0, y, kMetatileSide, kMetatileSide});
    canvas.art = ink_frames({canvas.frame}, false, context);
    return canvas;
}

std::string title_of(const Canvas& canvas) {
    return fmt::format("{}: {} {}", canvas.entry.place,
                       canvas.map_art() != nullptr ? "map" : "background",
                       quote(canvas.entry.name));
}

/// A line for each map that has too many, and may not merge them.
void add_metatile_faults(const std::vector<Canvas>& canvases, Faults& faults) {
    for (const Canvas& canvas : canvases) {
        const int count =
            canvas.map_art() != nullptr && !canvas.entry.lossy ? count_metatiles(canvas) : 0;
        if (count <= kMaxMetatiles) continue;
        faults.add(fmt::format(
            "{} has {} different metatiles, {} more than the {} that a map may have; repeat more "
            "of the drawing, cut it in parts with `region`, or let near ones merge with lossy = "
            "true",
            title_of(canvas), count, count - kMaxMetatiles, kMaxMetatiles));
    }
}

/// The 256 tiles that R0 and R1 show.
class TileTable {
public:
    explicit TileTable(const std::vector<Canvas>& canvases)
        : canvases_(canvases),
          start_(canvases[0].entry.first_tile >= kRegisterTiles ? kRegisterTiles : 0) {}

    Background add(const Canvas& canvas) {
        const FilePart part = canvas.frame.source->part_of_file(0, canvas.frame.rect);
        Background item{canvas.entry.name, part.path, part.rect, canvas.screen};
        item.columns = canvas.values.width / 8;
        item.rows = canvas.values.height / 8;
        item.tiles.resize(static_cast<std::size_t>(item.columns) * item.rows);
        item.tile_palettes.resize(item.tiles.size());
        item.segment = canvas.entry.segment;
        if (!canvas.screen) item.cell = canvas.entry.cell;
        const PpuArt* numbered = canvas.screen ? canvas.ppu_art() : nullptr;
        if (numbered != nullptr) keep_numbers(canvas, *numbered);
        int next = canvas.screen ? 0 : run_for(canvas, item.columns * item.rows);
        // A cleared nametable shows tile 0, so the blank tile comes first.
        if (canvas.screen && numbered == nullptr && patterns_of(canvas).contains(Pattern{}))
            shared_tile(canvas, Pattern{});
        for (std::size_t i = 0; i < canvas.blocks.size(); ++i) {
            const Rect& block = canvas.blocks[i];
            for (int y = block.y; y < block.bottom(); y += 8) {
                for (int x = block.x; x < block.right(); x += 8) {
                    const Pattern pattern = Pattern::cut(canvas.values, {x, y}, 8);
                    const int cell = y / 8 * item.columns + x / 8;
                    if (numbered != nullptr) {
                        item.tiles[cell] = number_at(canvas, x, y);
                    } else {
                        item.tiles[cell] = canvas.screen ? shared_tile(canvas, pattern)
                                                         : put(next++, pattern, canvas);
                    }
                    item.tile_palettes[cell] = canvas.palette_of_block[i];
                }
            }
        }
        return item;
    }

    /// What is there for these canvases: the tiles that they may use, and the free numbers.
    std::pair<std::set<Pattern>, int> room_for(const std::vector<Canvas*>& canvases) const {
        int first = 0;
        for (const Canvas* canvas : canvases)
            first = std::max(first, canvas->entry.first_tile.value_or(start_));
        std::set<Pattern> present;
        for (const auto& [pattern, number] : numbers_) present.insert(pattern);
        return {present, free_from(first)};
    }

    /// The register of the first bank.
    int slot() const { return tiles_.begin()->first / kRegisterTiles; }

    BankRun banks() const {
        const int count = tiles_.rbegin()->first / kRegisterTiles - slot() + 1;
        BankRun run{std::vector(count, Bank{0, 2, Bank::Kind::kBackground}),
                    Bytes(2 * kKiB * count)};
        for (const auto& [number, tile] : tiles_) {
            const int place = number - slot() * kRegisterTiles;
            tile.pattern.write(
                std::span(run.chr).subspan(static_cast<std::size_t>(place) * kTileBytes), 8);
            run.banks[place / kRegisterTiles].used_tiles = place % kRegisterTiles + 1;
        }
        for (const Canvas& canvas : canvases_) {
            for (Bank& bank : run.banks) bank.names.push_back(canvas.entry.name);
            if (!run.pin) run.pin = canvas.entry.bank;
            if (!run.half) run.half = canvas.entry.nametable;
        }
        return run;
    }

private:
    struct Tile {
        Pattern pattern;
        const Canvas* owner;
    };

    static std::set<Pattern> patterns_of(const Canvas& canvas) {
        const std::vector<Pattern> tiles = canvas.tiles_in(canvas.values.bounds());
        return {tiles.begin(), tiles.end()};
    }

    int free_from(int first) const {
        return kTableTiles - first - std::distance(tiles_.lower_bound(first), tiles_.end());
    }

    /// The screens' tiles that have no number yet, less the numbers that are left for them.
    int tiles_over(const Canvas& culprit) const {
        std::set<Pattern> waiting;
        for (const Canvas& canvas : canvases_) {
            if (canvas.screen && canvas.entry.lossy == culprit.entry.lossy)
                waiting.merge(patterns_of(canvas));
        }
        std::erase_if(waiting, [&](const Pattern& tile) { return numbers_.contains(tile); });
        return static_cast<int>(waiting.size()) -
               free_from(culprit.entry.first_tile.value_or(start_));
    }

    [[noreturn]] void refuse_count(const Canvas& culprit) const {
        std::vector<std::string> shares;
        for (const Canvas& canvas : canvases_) {
            const std::size_t count =
                canvas.screen ? patterns_of(canvas).size() : canvas.values.pixels.size() / 64;
            shares.push_back(fmt::format(
                "{} has {}{}", canvas.entry.name,
                count_of(count, canvas.screen ? "different tile" : "tile"),
                canvas.entry.first_tile ? fmt::format(" from number {}", *canvas.entry.first_tile)
                                        : ""));
        }
        const std::string remedy =
            culprit.entry.lossy ? "the others leave it none, so take `share` out"
                                : "repeat more of the drawing, cut it in parts with `region`, or "
                                  "let near tiles merge with lossy = true";
        throw Failure(fmt::format(
            "{} does not fit the 256 tiles of R0 and R1 ({}); {}", title_of(culprit),
            list_some(shares, 12),
            culprit.screen ? fmt::format("that is {} too many; {}", tiles_over(culprit), remedy)
                           : "give a `region`, or kind = \"screen\" to merge equal tiles"));
    }

    int run_for(const Canvas& canvas, int count) const {
        for (int first = canvas.entry.first_tile.value_or(start_); first + count <= kTableTiles;
             ++first) {
            const auto taken = tiles_.lower_bound(first);
            if (taken == tiles_.end() || taken->first >= first + count) return first;
            if (!canvas.entry.first_tile) continue;
            throw Failure(fmt::format(
                "{}: background {} needs tiles {} to {}, but {} has tile {}; change a `first_tile`",
                canvas.entry.place, quote(canvas.entry.name), first, first + count - 1,
                quote(taken->second.owner->entry.name), taken->first));
        }
        refuse_count(canvas);
    }

    int put(int number, const Pattern& pattern, const Canvas& canvas) {
        tiles_[number] = {pattern, &canvas};
        numbers_.try_emplace(pattern, number);
        return number;
    }

    static int number_at(const Canvas& canvas, int x, int y) {
        return canvas.ppu_art()->map.tiles.at((canvas.frame.rect.x + x) / 8,
                                              (canvas.frame.rect.y + y) / 8);
    }

    /// Takes every tile that is drawn or shown, at its own number.
    void keep_numbers(const Canvas& canvas, const PpuArt& art) {
        std::array<bool, kTableTiles> shown{};
        for (int y = 0; y < canvas.values.height; y += 8) {
            for (int x = 0; x < canvas.values.width; x += 8) shown[number_at(canvas, x, y)] = true;
        }
        for (int number = 0; number < kTableTiles; ++number) {
            const Pattern pattern = Pattern::read(art.chr, number);
            if (pattern.blank() && !shown[number]) continue;
            const auto taken = tiles_.find(number);
            if (taken == tiles_.end()) {
                put(number, pattern, canvas);
            } else if (taken->second.pattern != pattern) {
                throw Failure(fmt::format(
                    "{}: backgrounds {} and {} have different tiles at number {}, so they cannot "
                    "share banks; take `share` out, or draw both with one set",
                    canvas.entry.place, quote(canvas.entry.name),
                    quote(taken->second.owner->entry.name), number));
            }
        }
    }

    int shared_tile(const Canvas& canvas, const Pattern& pattern) {
        if (const auto known = numbers_.find(pattern); known != numbers_.end())
            return known->second;
        for (int number = canvas.entry.first_tile.value_or(start_); number < kTableTiles;
             ++number) {
            if (!tiles_.contains(number)) return put(number, pattern, canvas);
        }
        refuse_count(canvas);
    }

    const std::vector<Canvas>& canvases_;
    int start_;
    std::map<int, Tile> tiles_;
    std::map<Pattern, int> numbers_;
};

/// Numbers the tiles of each canvas. Throws Failure with all that is over.
std::vector<Background> number_tiles(std::vector<Canvas>& canvases, TileTable& table,
                                     const BackgroundColours& colours, const Context& context) {
    // What has numbers of its own goes first, then the other tile sets; screens fill the gaps, and
    // those that may merge make do with what is left.
    constexpr int kLossyTurn = 4;
    const auto turn_of = [](const Canvas& canvas) {
        if (!canvas.screen) return canvas.entry.first_tile ? 1 : 2;
        if (canvas.ppu_art() != nullptr) return 0;
        return canvas.entry.lossy ? kLossyTurn : 3;
    };
    std::vector<Background> items(canvases.size());
    Faults faults;
    try {
        for (int turn = 0; turn <= kLossyTurn; ++turn) {
            std::vector<Canvas*> next;
            for (Canvas& canvas : canvases) {
                if (turn == turn_of(canvas)) next.push_back(&canvas);
            }
            if (turn == kLossyTurn) {
                const auto [present, room] = table.room_for(next);
                merge_until_fitting(next, present, room, colours, context);
            }
            for (const Canvas* canvas : next) items[canvas - canvases.data()] = table.add(*canvas);
        }
    } catch (const Failure& failure) {
        faults.add(failure.what());
    }
    add_metatile_faults(canvases, faults);
    faults.raise<Failure>();
    return items;
}

BackgroundFamily build_family(std::vector<Canvas>& canvases, const Context& context) {
    BackgroundColours colours = colour_canvases(canvases, context);
    const int first_palette = move_map_palettes_last(canvases, colours);
    TileTable table(canvases);
    std::vector<Background> items = number_tiles(canvases, table, colours, context);
    BackgroundFamily family{.run = table.banks()};
    for (std::size_t i = 0; i < canvases.size(); ++i) {
        const BackgroundEntry& entry = canvases[i].entry;
        const bool own_colours =
            canvases[i].ppu_art() != nullptr && canvases[i].ppu_art()->has_palettes;
        Background& item = items[i];
        item.bank_kb = family.run.kib();
        item.slot = table.slot();
        item.backdrop = own_colours ? *entry.backdrop : colours.backdrop;
        item.palettes =
            own_colours ? closed_palettes(entry.fixed_palettes, kPaletteCount) : colours.palettes;
        if (canvases[i].map_art() != nullptr) {
            family.maps.push_back(make_map(canvases[i], item, first_palette));
            family.map_frames.push_back(canvases[i].frame);
        } else {
            family.members.push_back(std::move(item));
            family.frames.push_back(canvases[i].frame);
        }
    }
    return family;
}

/// The backgrounds, then the maps, and then the backgrounds that share with a map.
std::vector<const BackgroundEntry*> in_sharing_order(const Manifest& manifest) {
    std::vector<const BackgroundEntry*> entries;
    std::vector<const BackgroundEntry*> later;
    later.reserve(manifest.maps.size());
    for (const MapEntry& entry : manifest.maps) later.push_back(&entry);
    for (const BackgroundEntry& entry : manifest.backgrounds) {
        const bool waits = std::ranges::count(later, entry.share, &BackgroundEntry::name) > 0;
        (waits ? later : entries).push_back(&entry);
    }
    entries.insert(entries.end(), later.begin(), later.end());
    return entries;
}

Canvas any_canvas(const BackgroundEntry& entry, const std::vector<Source>& sources,
                  const KeyColour& key, const Context& context) {
    for (const Source& source : sources) {
        if (source.map_art && source.map_art->name == entry.name)
            return canvas_for_map(entry, source, key, context);
    }
    return canvas_for(entry, background_source(sources, entry), key, context);
}

}  // namespace

std::vector<BackgroundFamily> build_backgrounds(const std::vector<Source>& sources,
                                                const Manifest& manifest, const Context& context) {
    std::vector<std::vector<const BackgroundEntry*>> groups;
    std::map<std::string, std::size_t> group_of;
    std::vector<std::string> names;
    for (const BackgroundEntry* next : in_sharing_order(manifest)) {
        const BackgroundEntry& entry = *next;
        if (entry.share.empty()) groups.emplace_back();
        if (!entry.share.empty() && !group_of.contains(entry.share)) {
            throw InputError(fmt::format("{}: share: {} is no earlier background{}{}", entry.place,
                                         quote(entry.share), manifest.maps.empty() ? "" : " or map",
                                         spelling_hint(entry.share, names)));
        }
        group_of[entry.name] = entry.share.empty() ? groups.size() - 1 : group_of[entry.share];
        groups[group_of[entry.name]].push_back(&entry);
        names.push_back(entry.name);
    }
    std::vector<BackgroundFamily> families;
    Faults faults;
    for (std::size_t i = 0; i < groups.size(); ++i) {
        if (context.progress) context.progress("cutting backgrounds", i, groups.size());
        try {
            std::vector<Canvas> canvases;
            for (const BackgroundEntry* entry : groups[i]) {
                canvases.push_back(any_canvas(
                    *entry, sources, manifest.defaults.key.value_or(KeyColour{}), context));
            }
            families.push_back(build_family(canvases, context));
        } catch (const Failure& failure) {
            faults.add(failure.what());
        }
    }
    faults.raise<Failure>();
    return families;
}

}  // namespace mmc3kit::pipeline

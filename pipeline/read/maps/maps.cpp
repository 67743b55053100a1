#include "pipeline/read/maps/maps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "pipeline/manifest/names.hpp"
#include "pipeline/manifest/values.hpp"
#include "pipeline/read/file_name.hpp"
#include "pipeline/read/maps/drawing.hpp"
#include "pipeline/read/maps/marks.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr Size kMetatilesOfAScreen{16, 14};

std::string flag_name(const std::string& text) {
    if (!is_picture(text)) return identifier(text);
    const std::string path = tidy_path(text);
    const std::string_view stem = without_extension(path);
    return identifier(name_part(stem));
}

std::vector<std::string> flag_names_of(const Manifest& manifest) {
    std::vector<std::string> names;
    for (const MapEntry& entry : manifest.maps) {
        for (const std::string& text : entry.flags) {
            const std::string name = flag_name(text);
            if (name.empty() || name == "wall") {
                throw InputError(fmt::format("{}: flags: {} cannot name a flag; walls have `walls`",
                                             entry.place, quote(text)));
            }
            if (std::ranges::count(names, name) == 0) names.push_back(name);
        }
    }
    if (names.size() > kMaxMapFlags) {
        throw Failure(fmt::format(
            "{}: the maps have {} flags together ({}), {} more than the {} that a metatile holds; "
            "take some out of `flags`",
            manifest.maps.back().place, names.size(), list_some(names, 12),
            names.size() - kMaxMapFlags, kMaxMapFlags));
    }
    return names;
}

/// The source's pixels to a metatile: a cell, or as many small cells as come nearest to 16 pixels.
int block_side(int cell) {
    return cell * std::max(1, kMetatileSide / static_cast<int>(std::bit_ceil<unsigned>(cell)));
}

class MapReader {
public:
    MapReader(const MapEntry& entry, const std::vector<std::string>& flag_names, MapFiles& files,
              Notes& notes)
        : entry_(entry), files_(files), notes_(notes), file_(files.source_of(entry)) {
        art_.name = entry.name;
        art_.flag_names = flag_names;
    }

    Source read(std::set<std::string>& taken) {
        std::set<std::string> paths = masks_of(entry_);
        paths.insert(file_.path);
        const MapLooks looks = is_picture(file_.path) ? read_picture() : read_tiled();
        if (tiled_) paths.merge(pictures_of(*tiled_));
        for (const std::string& path : paths) taken.insert(files_.find(path).path);
        flags_ = {looks.cells.width, looks.cells.height};
        mark_walls();
        for (const std::string& text : entry_.flags) mark_flag(text);
        if (tiled_) art_.points = find_points(*tiled_, art_.grid, flag_tags_, notes_);
        if (art_.points.size() > kMaxMapPoints) {
            throw Failure(fmt::format(
                "{}: has {} named objects, {} more than the {} points that a map may have; take "
                "the names and classes off those that the game does not need",
                printable(file_.path), art_.points.size(), art_.points.size() - kMaxMapPoints,
                kMaxMapPoints));
        }
        return column_of_blocks(looks);
    }

private:
    void lay_grid(const Rect& whole, Size block) {
        whole_ = whole;
        art_.grid = {whole, block};
        if (const auto& region = entry_.region) {
            art_.grid.area = {whole.x + region->x, whole.y + region->y, region->width,
                              region->height};
        }
        if (!whole.contains(art_.grid.area)) {
            throw InputError(fmt::format("{}: the region reaches outside {}, which is {} pixels",
                                         entry_.place, printable(file_.path),
                                         size_text(whole.size())));
        }
        const Size size = art_.grid.size();
        std::vector<std::string> over;
        if (size.width > kMaxMapSide) over.push_back(count_of(size.width - kMaxMapSide, "column"));
        if (size.height > kMaxMapSide) over.push_back(count_of(size.height - kMaxMapSide, "row"));
        if (!over.empty()) {
            throw Failure(fmt::format(
                "{0}: is {1} metatiles, {2} more than the {3}x{3} that a map may have; cut it in "
                "parts with `region`",
                printable(file_.path), size_text(size), join(over, " and "), kMaxMapSide));
        }
        if (art_.grid.area.width % block.width != 0 || art_.grid.area.height % block.height != 0)
            notes_.assume(file_.path, "padded to whole metatiles");
    }

    MapLooks read_picture() {
        const Image& image = files_.picture({file_.path, entry_.place});
        lay_grid(image.bounds(), {kMetatileSide, kMetatileSide});
        for (const std::string& name : entry_.hide) require_known("hide", name);
        Collage collage(art_.grid, printable(file_.path));
        collage.put(collage.add({&image, image.bounds(), image.size()}), {});
        return collage.looks({});
    }

    MapLooks read_tiled() {
        const TiledMap& map = tiled_.emplace(read_tiled_map(file_, files_.finder()));
        known_tags_ = all_tags(map);
        unname_scenery(*tiled_, entry_);
        const Size block{block_side(map.cell.width), block_side(map.cell.height)};
        // Metatiles keep to Tiled's origin, wherever an infinite map starts.
        const auto start = [](int pixel, int step) { return pixel - (pixel % step + step) % step; };
        const int x = start(map.bounds.x * map.cell.width, block.width);
        const int y = start(map.bounds.y * map.cell.height, block.height);
        lay_grid({x, y, map.bounds.right() * map.cell.width - x,
                  map.bounds.bottom() * map.cell.height - y},
                 block);
        if (block != Size{kMetatileSide, kMetatileSide}) {
            notes_.assume(file_.path,
                          fmt::format("each {} pixels are scaled to one metatile of 16x16",
                                      size_text(block)));
        }
        TiledTags hidden;
        for (const std::string& name : entry_.hide) hidden.insert(require_known("hide", name));
        for (const TiledLayer& layer : map.layers) {
            if (layer.visible && !layer.cells.empty() && !share_a_tag(hidden, layer.tags) &&
                identifier(layer.name).starts_with("colli")) {
                notes_.warn(file_.path,
                            fmt::format("the layer {} is visible, and so is drawn; if it only "
                                        "marks walls, name it in `hide`",
                                        quote(layer.name)));
            }
        }
        return draw_tiled_map(map, art_.grid, hidden, files_, notes_);
    }

    std::string unknown_text(std::string_view key, const std::string& name) const {
        if (!tiled_) {
            return fmt::format("{}: a picture has no layer or tile called {}{}", key, quote(name),
                               key == "hide" ? "" : "; name a mask, such as \"walls.png\"");
        }
        const std::vector<std::string> known(known_tags_.begin(), known_tags_.end());
        const std::string hint = spelling_hint(identifier(name), known);
        return fmt::format("{}: {} has no layer, class or property called {}{}", key,
                           printable(file_.path), quote(name),
                           hint.empty() ? "; it has " + list_some(known, 12) : hint);
    }

    std::string require_known(std::string_view key, const std::string& name) const {
        if (!known_tags_.contains(identifier(name)))
            throw InputError(fmt::format("{}: {}", entry_.place, unknown_text(key, name)));
        return identifier(name);
    }

    void mark_by_mask(const std::string& path, std::uint8_t bit) {
        mark_masked(files_.picture({tidy_path(path), entry_.place}), whole_, art_.grid, bit,
                    flags_);
    }

    void mark_by_tags(const TiledTags& tags, std::uint8_t bit) {
        if (tags.empty()) return;
        flag_tags_.insert(tags.begin(), tags.end());
        if (const int partly = mark_tagged(*tiled_, art_.grid, tags, bit, flags_); partly > 0) {
            notes_.assume(file_.path, fmt::format("{} marks {} only in part, and takes each whole",
                                                  join({tags.begin(), tags.end()}, " or "),
                                                  count_of(partly, "metatile")));
        }
    }

    void mark_walls() {
        TiledTags tags;
        for (const std::string& text : entry_.walls.value_or(std::vector<std::string>{})) {
            if (is_picture(text)) {
                mark_by_mask(text, kWallFlag);
            } else {
                tags.insert(require_known("walls", text));
            }
        }
        if (!entry_.walls) {
            for (const char* name : kUsualWallNames) {
                if (known_tags_.contains(name)) tags.insert(name);
            }
            notes_.assume(file_.path, tags.empty() ? "has no walls; `walls` names what marks them"
                                                   : "walls are what is called " +
                                                         join({tags.begin(), tags.end()}, " or "));
        }
        mark_by_tags(tags, kWallFlag);
    }

    void mark_flag(const std::string& text) {
        const std::string name = flag_name(text);
        const int bit = 1 << (std::ranges::find(art_.flag_names, name) - art_.flag_names.begin());
        if (is_picture(text)) {
            mark_by_mask(text, bit);
        } else if (known_tags_.contains(name)) {
            mark_by_tags({name}, bit);
        } else {
            notes_.warn(entry_.place, unknown_text("flags", text));
        }
    }

    Source column_of_blocks(const MapLooks& looks) {
        Source source{file_.path, Image(kMetatileSide, 0)};
        std::vector<Rgba>& pixels = source.image.pixels;
        std::map<std::pair<int, int>, int> block_of;
        art_.cells = {flags_.width, flags_.height};
        for (int row = 0; row < flags_.height; ++row) {
            for (int column = 0; column < flags_.width; ++column) {
                const int look = looks.cells.at(column, row);
                const auto [block, added] =
                    block_of.try_emplace({look, flags_.at(column, row)}, art_.blocks.size());
                if (added) {
                    art_.blocks.push_back({flags_.at(column, row), 0, {column, row}});
                    std::ranges::copy(looks.pictures[look].pixels, std::back_inserter(pixels));
                }
                ++art_.blocks[block->second].uses;
                art_.cells.at(column, row) = block->second;
            }
        }
        source.has_clear = std::ranges::any_of(pixels, [](Rgba p) { return p.a < kOpaqueAlpha; });
        if (flags_.width < kMetatilesOfAScreen.width || flags_.height < kMetatilesOfAScreen.height)
            art_.blocks.emplace_back();
        source.image.height = kMetatileSide * static_cast<int>(art_.blocks.size());
        pixels.resize(art_.blocks.size() * kMetatileSide * kMetatileSide);
        source.map_art = std::make_shared<const MapArt>(std::move(art_));
        return source;
    }

    const MapEntry& entry_;
    MapFiles& files_;
    Notes& notes_;
    const ArtFile& file_;
    std::optional<TiledMap> tiled_;
    TiledTags known_tags_;
    TiledTags flag_tags_;
    Rect whole_;
    MapArt art_;
    Raster<std::uint8_t> flags_;
};

}  // namespace

MapSources map_sources(const std::vector<ArtFile>& files, const Manifest& manifest, Notes& notes) {
    if (manifest.maps.empty()) return {};
    const std::vector<std::string> flag_names = flag_names_of(manifest);
    MapFiles all(files);
    MapSources maps;
    Faults unreadable;
    Faults unfit;
    std::int64_t pixels = 0;
    for (const MapEntry& entry : manifest.maps) {
        try {
            maps.sources.push_back(MapReader(entry, flag_names, all, notes).read(maps.taken));
            pixels += std::ssize(maps.sources.back().image.pixels);
        } catch (const InputError& error) {
            unreadable.add(error.what());
        } catch (const Failure& failure) {
            unfit.add(failure.what());
        }
        if (pixels > kMaxFolderPixels) {
            throw InputError(fmt::format("{}: takes the maps past {} megapixels; pack part of them",
                                         entry.place, kMaxFolderPixels / 1'000'000));
        }
    }
    unreadable.raise<InputError>();
    unfit.raise<Failure>();
    return maps;
}

}  // namespace mmc3kit::pipeline

#include "pipeline/read/maps/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

int whole_pixels(double value) { return static_cast<int>(std::floor(value + 0.5)); }

/// The flips that give the same as these and then a quarter turn clockwise.
std::uint32_t turned_flips(std::uint32_t flips) {
    return ((flips & kTiledFlipDiagonal) ^ kTiledFlipDiagonal) |
           ((flips & kTiledFlipV) == 0 ? kTiledFlipH : 0) |
           ((flips & kTiledFlipH) != 0 ? kTiledFlipV : 0);
}

class MapPainter {
public:
    MapPainter(const TiledMap& map, const MapGrid& grid, MapFiles& files, Notes& notes)
        : map_(map),
          grid_(grid),
          files_(files),
          notes_(notes),
          collage_(grid, printable(map.path)) {}

    void paint(const TiledLayer& layer) {
        if (layer.image) paint_image(layer);
        paint_cells(layer);
        std::vector<const TiledObject*> objects;
        for (const TiledObject& object : layer.objects) {
            if (object.visible && object.name.empty() && (object.tile & kTiledNumberBits) != 0)
                objects.push_back(&object);
        }
        if (layer.sorts_objects)
            std::ranges::stable_sort(objects, {}, [](const TiledObject* o) { return o->at.y; });
        for (const TiledObject* object : objects) paint_object(layer, *object);
    }

    MapLooks looks() const { return collage_.looks(map_.ground.value_or(Rgba{})); }

private:
    /// Nothing, with a warning, for a number that no tile has.
    std::optional<Decal> decal_of(std::uint32_t tile, const TiledLayer& layer) {
        Decal decal{.flips = tile & ~kTiledNumberBits, .tint = layer.tint};
        if (const TiledSet* set = map_.set_of(tile)) {
            if (!set->fault.empty()) throw InputError(set->fault);
            int number = static_cast<int>((tile & kTiledNumberBits) - set->first_number);
            if (const TiledTile* own = map_.details_of(tile); own != nullptr && own->first_frame) {
                notes_.assume(map_.path, "an animated tile shows its first frame");
                number = *own->first_frame;
            }
            cut(decal, *set, number);
        }
        if (decal.part.empty()) {
            notes_.warn(map_.path,
                        fmt::format("the layer {} has tiles that no tile set holds, which are left "
                                    "blank; open the map in Tiled to mend it",
                                    quote(layer.name)));
            return std::nullopt;
        }
        decal.size = decal.part.size();
        return decal;
    }

    void cut(Decal& decal, const TiledSet& set, int number) {
        if (const auto own = set.tiles.find(number); own != set.tiles.end() && own->second.image) {
            decal.image = &files_.picture(*own->second.image);
            decal.part = own->second.part.empty() ? decal.image->bounds() : own->second.part;
        } else if (set.image) {
            decal.image = &files_.picture(*set.image);
            const Size pitch{set.tile.width + set.spacing, set.tile.height + set.spacing};
            const int columns = (decal.image->width - set.margin + set.spacing) / pitch.width;
            const int rows = (decal.image->height - set.margin + set.spacing) / pitch.height;
            if (columns <= 0 || number / columns >= rows) return;
            decal.part = {set.margin + number % columns * pitch.width,
                          set.margin + number / columns * pitch.height, set.tile.width,
                          set.tile.height};
        }
    }

    void paint_cells(const TiledLayer& layer) {
        struct Ready {
            int decal = -1;
            Point shift;
        };
        std::map<std::uint32_t, Ready> ready;
        const auto prepare = [&](std::uint32_t tile) -> Ready {
            auto decal = decal_of(tile, layer);
            if (!decal) return {};
            const TiledSet& set = *map_.set_of(tile);
            if (set.fills_cell) decal->size = map_.cell;
            if ((tile & kTiledFlipDiagonal) != 0) std::swap(decal->size.width, decal->size.height);
            // A tile that is larger than a cell stands on the cell's bottom left.
            return {collage_.add(*decal),
                    {set.offset.x, set.offset.y + map_.cell.height - decal->size.height}};
        };
        for (const TiledCell& cell : layer.cells) {
            const auto [entry, added] = ready.try_emplace(cell.tile);
            if (added) entry->second = prepare(cell.tile);
            const auto [decal, shift] = entry->second;
            const Point corner = corner_of(map_, layer, cell.at);
            if (decal >= 0) collage_.put(decal, {corner.x + shift.x, corner.y + shift.y});
        }
    }

    void paint_object(const TiledLayer& layer, TiledObject object) {
        auto decal = decal_of(object.tile, layer);
        if (!decal) return;
        if (object.size.x == 0) object.size.x = decal->size.width;
        if (object.size.y == 0) object.size.y = decal->size.height;
        const int turns = whole_pixels(object.degrees / 90);
        if (std::abs(object.degrees - 90.0 * turns) > 0.5)
            notes_.warn(map_.path, "a tile object was turned to the nearest quarter turn");
        object.degrees = 90.0 * turns;
        const Point offset = map_.set_of(object.tile)->offset;
        TiledCorner start = box_start(map_, object);
        start.x += offset.x * object.size.x / decal->size.width;
        start.y += offset.y * object.size.y / decal->size.height;
        const TiledCorner a = object.placed(start);
        const TiledCorner b = object.placed({start.x + object.size.x, start.y + object.size.y});
        const TiledCorner at{std::min(a.x, b.x) + layer.offset.x,
                             std::min(a.y, b.y) + layer.offset.y};
        if (std::max(std::abs(at.x), std::abs(at.y)) > kMaxTiledSide * kMaxTiledCellSide) return;
        decal->size = {whole_pixels(std::abs(a.x - b.x)), whole_pixels(std::abs(a.y - b.y))};
        for (int turn = 0; turn < (turns & 3); ++turn) decal->flips = turned_flips(decal->flips);
        collage_.put(collage_.add(*decal), {whole_pixels(at.x), whole_pixels(at.y)});
    }

    void paint_image(const TiledLayer& layer) {
        const Image& image = files_.picture(*layer.image);
        const int decal = collage_.add({&image, image.bounds(), image.size(), 0, layer.tint});
        const Point at = corner_of(map_, layer, {});
        const auto first = [](int place, int length, int edge) {
            return edge - ((edge - place) % length + length) % length;
        };
        const Rect& area = grid_.area;
        const Point from{layer.repeats_across ? first(at.x, image.width, area.x) : at.x,
                         layer.repeats_down ? first(at.y, image.height, area.y) : at.y};
        if (from.x >= area.right() || from.x + image.width <= area.x || from.y >= area.bottom() ||
            from.y + image.height <= area.y)
            return;
        const Point end{layer.repeats_across ? area.right() : at.x + 1,
                        layer.repeats_down ? area.bottom() : at.y + 1};
        for (int y = from.y; y < end.y; y += image.height) {
            for (int x = from.x; x < end.x; x += image.width) collage_.put(decal, {x, y});
        }
    }

    const TiledMap& map_;
    const MapGrid& grid_;
    MapFiles& files_;
    Notes& notes_;
    Collage collage_;
};

}  // namespace

MapLooks draw_tiled_map(const TiledMap& map, const MapGrid& grid, const TiledTags& hidden,
                        MapFiles& files, Notes& notes) {
    MapPainter painter(map, grid, files, notes);
    for (const TiledLayer& layer : map.layers) {
        if (layer.visible && !share_a_tag(hidden, layer.tags)) painter.paint(layer);
    }
    return painter.looks();
}

Point corner_of(const TiledMap& map, const TiledLayer& layer, Point cell) {
    return {cell.x * map.cell.width + whole_pixels(layer.offset.x),
            cell.y * map.cell.height + whole_pixels(layer.offset.y)};
}

TiledCorner box_start(const TiledMap& map, const TiledObject& object) {
    const TiledSet* set = map.set_of(object.tile);
    if (set == nullptr) return {};
    return {-object.size.x * set->anchor.x / 2, -object.size.y * set->anchor.y / 2};
}

bool share_a_tag(const TiledTags& few, const TiledTags& many) {
    return std::ranges::any_of(few, [&](const std::string& tag) { return many.contains(tag); });
}

}  // namespace mmc3kit::pipeline

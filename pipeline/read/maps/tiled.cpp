#include "pipeline/read/maps/tiled.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "pipeline/manifest/names.hpp"
#include "pipeline/read/maps/layer_data.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr int kFarthestPixel = kMaxTiledSide * kMaxTiledCellSide;
constexpr int kLastTileNumber = kTiledNumberBits;

std::string path_beside(const std::string& file, const std::string& reference) {
    const std::filesystem::path folder = path_from_text(file).parent_path();
    return path_text((folder / path_from_text(tidy_path(reference))).lexically_normal());
}

std::string class_of(const TiledElement& element) {
    return identifier(element.text(element.has("class") ? "class" : "type"));
}

double pixels_of(const TiledElement& element, std::string_view key) {
    return element.number(key, 0, -kFarthestPixel, kFarthestPixel);
}

std::optional<TiledImage> image_of(const TiledElement& owner, const std::string& file) {
    const TiledElement* image = owner.child("image");
    if (image == nullptr) return std::nullopt;
    if (image->child("data") != nullptr)
        image->refuse("the image is stored inside the file; save it as a PNG, and use that");
    if (image->text("source").empty()) return std::nullopt;
    return TiledImage{path_beside(file, image->text("source")), image->place,
                      image->colour("trans")};
}

Point anchor_of(std::string_view alignment) {
    if (alignment.empty() || alignment == "unspecified") return {0, 2};
    const auto half = [](bool first, bool last) { return first ? 0 : 1 + static_cast<int>(last); };
    return {half(alignment.ends_with("left"), alignment.ends_with("right")),
            half(alignment.starts_with("top"), alignment.starts_with("bottom"))};
}

class TiledReader {
public:
    TiledReader(const ArtFile& file, const FileFinder& find) : find_(find), map_{file.path} {}

    TiledMap read(const TiledElement& root) {
        if (const std::string kind = root.text("orientation");
            !kind.empty() && kind != "orthogonal") {
            throw Failure(fmt::format(
                "{}: the map is {}, and only orthogonal maps, with square corners, fit the NES's "
                "grid; draw it as one, or export it as an image and name that as the `source`",
                printable(map_.path),
                kind == "staggered" ? "staggered isometric" : printable(kind)));
        }
        map_.cell = {root.integer("tilewidth", 0, 1, kMaxTiledCellSide),
                     root.integer("tileheight", 0, 1, kMaxTiledCellSide)};
        map_.ground = root.colour("backgroundcolor");
        order_ = root.text("renderorder");
        for (const TiledElement& child : root.children) {
            if (child.kind == "tileset") add_set(child, map_.path, first_number_of(child));
        }
        std::ranges::stable_sort(map_.sets, {}, &TiledSet::first_number);
        add_layers(root, {});
        if (root.is_on("infinite", false)) {
            for (const TiledLayer& layer : map_.layers) {
                for (const TiledCell& cell : layer.cells)
                    map_.bounds = enclose(map_.bounds, {cell.at.x, cell.at.y, 1, 1});
            }
            if (map_.bounds.empty()) root.refuse("the map is infinite, and has no tile to end at");
        } else {
            map_.bounds = {0, 0, root.integer("width", 0, 1, kMaxTiledSide),
                           root.integer("height", 0, 1, kMaxTiledSide)};
        }
        return std::move(map_);
    }

private:
    static std::uint32_t first_number_of(const TiledElement& set) {
        return set.integer("firstgid", 1, 1, kLastTileNumber);
    }

    void spend(const TiledElement& element, std::size_t details) {
        details_ += static_cast<std::int64_t>(details);
        if (details_ > kMaxTiledDetails) {
            element.refuse(fmt::format(
                "takes the map past {} tiles, objects and properties; split it", kMaxTiledDetails));
        }
    }

    const TiledElement& outside(const std::string& path, const TiledElement& user,
                                const std::string& kind) {
        if (const auto known = outside_.find({path, kind}); known != outside_.end())
            return known->second;
        const ArtFile& file = find_(path);
        if (!file.fault.empty()) user.refuse(fmt::format("needs the {} {}", kind, file.fault));
        return outside_[{path, kind}] = parse_tiled(file.bytes, printable(file.path), kind);
    }

    void add_tags(TiledTags& tags, const TiledElement& element) {
        spend(element, 1 + tags.size() + element.children.size());
        tags.insert({identifier(element.text("name")), class_of(element)});
        if (const TiledElement* properties = element.child("properties")) {
            spend(element, properties->children.size());
            for (const TiledElement& property : properties->children) {
                const std::string name = identifier(property.text("name"));
                const std::string value = to_lower(trim(property.text("value")));
                if (value == "false" || value == "no" || parse_decimal(value) == 0.0) {
                    tags.erase(name);
                } else {
                    tags.insert(name);
                }
            }
        }
        tags.erase("");
    }

    /// Whether what was drawn in the collision editor spans half of the tile.
    bool has_large_shape(const TiledElement& tile, Size size) {
        const TiledElement* shapes = tile.child("objectgroup");
        if (shapes == nullptr) return false;
        double area = 0;
        for (const TiledElement& element : shapes->children) {
            TiledObject shape;
            if (element.kind == "object") read_object(shape, element);
            Rect box{0, 0, static_cast<int>(shape.size.x), static_cast<int>(shape.size.y)};
            for (const TiledCorner& corner : shape.corners)
                box = enclose(box, {static_cast<int>(corner.x), static_cast<int>(corner.y), 1, 1});
            area += 1.0 * box.width * box.height;
        }
        return area > 0 && 2 * area >= 1.0 * size.width * size.height;
    }

    void read_tile(TiledSet& set, const TiledElement& element, const std::string& file) {
        TiledTile& tile = set.tiles[element.integer("id", -1, 0, kLastTileNumber)];
        if (tile.class_name.empty()) tile.class_name = class_of(element);
        if (has_large_shape(element, set.tile)) tile.tags.insert("collision");
        add_tags(tile.tags, element);
        if (auto image = image_of(element, file)) {
            tile.image = std::move(image);
            const auto side = [&](const char* key) {
                return element.integer(key, 0, 0, kMaxImageSide);
            };
            tile.part = {side("x"), side("y"), side("width"), side("height")};
        }
        const TiledElement* animation = element.child("animation");
        if (const TiledElement* frame = animation != nullptr ? animation->child("frame") : nullptr)
            tile.first_frame = frame->integer("tileid", -1, 0, kLastTileNumber);
    }

    void read_set(TiledSet& set, const TiledElement& element, const std::string& file) {
        spend(element, element.children.size());
        set.name = element.text("name");
        set.image = image_of(element, file);
        const int least = set.image ? 1 : 0;
        set.tile = {element.integer("tilewidth", 0, least, kMaxImageSide),
                    element.integer("tileheight", 0, least, kMaxImageSide)};
        set.margin = element.integer("margin", 0, 0, kMaxImageSide);
        set.spacing = element.integer("spacing", 0, 0, kMaxImageSide);
        set.anchor = anchor_of(element.text("objectalignment"));
        set.fills_cell = element.text("tilerendersize") == "grid";
        if (const TiledElement* offset = element.child("tileoffset")) {
            set.offset = {offset->integer("x", 0, -kMaxImageSide, kMaxImageSide),
                          offset->integer("y", 0, -kMaxImageSide, kMaxImageSide)};
        }
        for (const TiledElement& child : element.children) {
            if (child.kind == "tile") read_tile(set, child, file);
        }
    }

    void add_set(const TiledElement& element, const std::string& file, std::uint32_t first) {
        if (map_.sets.size() == kMaxTiledSets)
            element.refuse(fmt::format("the map has over {} tile sets", kMaxTiledSets));
        TiledSet& set = map_.sets.emplace_back(TiledSet{first});
        if (!element.has("source")) return read_set(set, element, file);
        const std::string path = path_beside(file, element.text("source"));
        first_numbers_.try_emplace(path, first);
        if (const std::string& fault = find_(path).fault; !fault.empty()) {
            set.fault = fmt::format("{}: needs the tile set {}", element.place, fault);
        } else {
            read_set(set, outside(path, element, "tileset"), path);
        }
    }

    /// What the element does not say stays as it is, for an object that has a template.
    void read_object(TiledObject& object, const TiledElement& element) {
        add_tags(object.tags, element);
        object.place = element.place;
        if (const std::string name = identifier(element.text("name")); !name.empty())
            object.name = name;
        if (object.name.empty()) object.name = class_of(element);
        object.at = {pixels_of(element, "x"), pixels_of(element, "y")};
        if (element.has("width")) object.size.x = std::abs(pixels_of(element, "width"));
        if (element.has("height")) object.size.y = std::abs(pixels_of(element, "height"));
        if (element.has("rotation")) object.degrees = pixels_of(element, "rotation");
        object.tile = static_cast<std::uint32_t>(element.number("gid", object.tile, 0, 0xFFFFFFFF));
        object.visible = element.is_on("visible", object.visible);
        for (const TiledElement& child : element.children) {
            using enum TiledObject::Shape;
            if (child.kind == "ellipse") object.shape = kEllipse;
            if (child.kind == "text") object.shape = kText;
            if (child.kind == "point") object.size = {};
            if (child.kind != "polygon" && child.kind != "polyline") continue;
            object.shape = child.kind == "polygon" ? kPolygon : kLine;
            object.corners.clear();
            const std::string points = child.text("points");
            for (const std::string_view pair : split_words(points)) {
                spend(child, 1);
                const auto parts = split(pair, ',');
                const auto x = parts.size() == 2 ? parse_decimal(parts[0]) : std::nullopt;
                const auto y = x ? parse_decimal(parts[1]) : std::nullopt;
                if (!y || std::max(std::abs(*x), std::abs(*y)) > kFarthestPixel)
                    child.refuse(fmt::format("{} is not a corner such as 16,32", quote(pair)));
                object.corners.push_back({*x, *y});
            }
        }
    }

    TiledObject object_of(const TiledElement& element) {
        TiledObject object;
        if (element.has("template")) {
            const std::string path = path_beside(map_.path, element.text("template"));
            const TiledElement& pattern = outside(path, element, "template");
            spend(element, pattern.children.size());
            if (const TiledElement* model = pattern.child("object")) read_object(object, *model);
            // A template numbers its tile by itself. Tiled adds that tile set to the map too.
            const TiledElement* set = pattern.child("tileset");
            const auto first = set == nullptr
                                   ? first_numbers_.end()
                                   : first_numbers_.find(path_beside(path, set->text("source")));
            object.tile = object.tile == 0 || first == first_numbers_.end()
                              ? 0
                              : object.tile - first_number_of(*set) + first->second;
        }
        read_object(object, element);
        if (const TiledTile* tile = map_.details_of(object.tile)) {
            spend(element, tile->tags.size());
            object.tags.insert(tile->tags.begin(), tile->tags.end());
            if (object.name.empty()) object.name = tile->class_name;
        }
        return object;
    }

    void add_cells(TiledLayer& layer, const TiledElement& data, const TiledElement& holder,
                   const TiledElement& sized) {
        const Rect area{sized.integer("x", 0, -kMaxTiledSide, kMaxTiledSide),
                        sized.integer("y", 0, -kMaxTiledSide, kMaxTiledSide),
                        sized.integer("width", -1, 0, kMaxTiledSide),
                        sized.integer("height", -1, 0, kMaxTiledSide)};
        const int count = area.width * area.height;
        cells_ += count;
        if (cells_ > kMaxTiledCells) {
            sized.refuse(fmt::format("the layers have over {} cells together; split the map",
                                     kMaxTiledCells));
        }
        const std::vector<std::uint32_t> tiles = decode_layer_data(data, holder, count);
        for (int i = 0; i < count; ++i) {
            if ((tiles[i] & kTiledNumberBits) != 0)
                layer.cells.push_back(
                    {{area.x + i % area.width, area.y + i / area.width}, tiles[i]});
        }
    }

    void read_cells(TiledLayer& layer, const TiledElement& element, const TiledElement& data) {
        for (const TiledElement& chunk : data.children) {
            if (chunk.kind == "chunk") add_cells(layer, data, chunk, chunk);
        }
        // An empty layer of an infinite map has no chunk, and no content either.
        if (data.children.empty() && !data.content.empty()) add_cells(layer, data, data, element);
        const int across = order_.starts_with("left") ? -1 : 1;
        const int down = order_.ends_with("up") ? -1 : 1;
        std::ranges::stable_sort(layer.cells, {}, [&](const TiledCell& cell) {
            return std::pair(cell.at.y * down, cell.at.x * across);
        });
    }

    TiledLayer layer_within(const TiledLayer& group, const TiledElement& element) {
        TiledLayer layer = group;
        layer.name = element.text("name");
        layer.place = element.place;
        add_tags(layer.tags, element);
        layer.visible = group.visible && element.is_on("visible", true);
        layer.offset.x += pixels_of(element, "offsetx");
        layer.offset.y += pixels_of(element, "offsety");
        const Rgba tint = element.colour("tintcolor").value_or(Rgba{255, 255, 255, 255});
        const std::array factors{tint.r, tint.g, tint.b, tint.a};
        for (std::size_t i = 0; i < factors.size(); ++i)
            layer.tint[i] *= static_cast<float>(factors[i]) / 255;
        layer.tint[3] *= static_cast<float>(element.number("opacity", 1, 0, 1));
        return layer;
    }

    void add_layers(const TiledElement& parent, const TiledLayer& group) {
        for (const TiledElement& element : parent.children) {
            if (element.kind == "group") add_layers(element, layer_within(group, element));
            if (element.kind != "layer" && element.kind != "objectgroup" &&
                element.kind != "imagelayer")
                continue;
            TiledLayer layer = layer_within(group, element);
            if (const TiledElement* data = element.child("data")) read_cells(layer, element, *data);
            for (const TiledElement& child : element.children) {
                if (child.kind == "object") layer.objects.push_back(object_of(child));
            }
            layer.sorts_objects = element.text("draworder") != "index";
            layer.image = image_of(element, map_.path);
            if (layer.image) {  // Early versions placed an image with these.
                layer.offset.x += pixels_of(element, "x");
                layer.offset.y += pixels_of(element, "y");
            }
            layer.repeats_across = element.is_on("repeatx", false);
            layer.repeats_down = element.is_on("repeaty", false);
            map_.layers.push_back(std::move(layer));
        }
    }

    const FileFinder& find_;
    TiledMap map_;
    std::string order_;
    std::map<std::pair<std::string, std::string>, TiledElement> outside_;  // by path and kind
    std::map<std::string, std::uint32_t> first_numbers_;                   // of outside tile sets
    std::int64_t details_ = 0;
    std::int64_t cells_ = 0;
};

}  // namespace

TiledCorner TiledObject::placed(TiledCorner local) const {
    const double angle = degrees * std::numbers::pi / 180;
    return {at.x + local.x * std::cos(angle) - local.y * std::sin(angle),
            at.y + local.x * std::sin(angle) + local.y * std::cos(angle)};
}

const TiledSet* TiledMap::set_of(std::uint32_t tile) const {
    const auto after =
        std::ranges::upper_bound(sets, tile & kTiledNumberBits, {}, &TiledSet::first_number);
    return after == sets.begin() ? nullptr : &*std::prev(after);
}

const TiledTile* TiledMap::details_of(std::uint32_t tile) const {
    const TiledSet* set = set_of(tile);
    if (set == nullptr) return nullptr;
    const auto found =
        set->tiles.find(static_cast<int>((tile & kTiledNumberBits) - set->first_number));
    return found == set->tiles.end() ? nullptr : &found->second;
}

TiledMap read_tiled_map(const ArtFile& file, const FileFinder& find) {
    return TiledReader(file, find).read(parse_tiled(file.bytes, printable(file.path), "map"));
}

}  // namespace mmc3kit::pipeline

// Before version 1.2, Tiled wrote tiles and properties as objects with a member for each. Both
// forms are read.
#include <fmt/format.h>

#include "pipeline/layout/json_fields.hpp"
#include "pipeline/read/maps/element.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

/// The element that each item of such a list becomes, or nothing.
std::string_view kind_of_items(std::string_view key) {
    if (key == "tilesets") return "tileset";
    if (key == "objects") return "object";
    if (key == "tiles") return "tile";
    return key == "layers" ? "layer" : "";
}

std::string xml_layer_kind(const std::string& type) { return type == "tilelayer" ? "layer" : type; }

class TiledJson {
public:
    explicit TiledJson(std::string_view file_name) : file_name_(file_name) {}

    TiledElement convert(const JsonField& object, std::string_view kind) {
        TiledElement element = make(kind);
        for (const auto& [key, value] : object.members()) {
            if (const auto scalar = value.scalar_text()) element.attributes.emplace(key, *scalar);
        }
        if (const std::string name = element.text("name"); !name.empty())
            element.place += fmt::format(": {} {}", kind, quote(name));
        if (kind == "layer") element.kind = xml_layer_kind(element.text("type"));
        if (kind == "layer" || kind == "objectgroup") element.attributes.erase("type");
        for (const auto& [key, value] : object.members()) {
            if (!value.is_null()) add_member(element, key, value);
        }
        return element;
    }

private:
    TiledElement make(std::string_view kind) {
        TiledElement element{std::string(kind), std::string(file_name_)};
        if (++elements_ > kMaxTiledElements)
            element.refuse(fmt::format("has over {} elements; split it", kMaxTiledElements));
        return element;
    }

    TiledElement& add(TiledElement& parent, std::string_view kind) {
        TiledElement& child = parent.children.emplace_back(make(kind));
        child.place = parent.place;
        return child;
    }

    static std::string cells_text(const JsonField& data) {
        if (data.is_text()) return data.text();
        std::string text;
        for (const JsonField& cell : data.items())
            text += fmt::format("{},", cell.wide_integer(0, 0xFFFFFFFF));
        return text;
    }

    void add_cells(TiledElement& layer, const JsonField& value, bool in_chunks) {
        TiledElement& data = add(layer, "data");
        data.attributes = {{"encoding", layer.text("encoding")},
                           {"compression", layer.text("compression")}};
        if (!in_chunks) {
            data.content = cells_text(value);
            return;
        }
        for (const JsonField& item : value.items()) {
            TiledElement& chunk = add(data, "chunk");
            for (const char* key : {"x", "y", "width", "height"})
                chunk.attributes[key] = item[key].scalar_text().value_or("");
            chunk.content = cells_text(item["data"]);
        }
    }

    void add_properties(TiledElement& owner, const JsonField& value) {
        TiledElement& list = add(owner, "properties");
        const auto add_one = [&](const std::string& name, const std::optional<JsonField>& item) {
            add(list, "property").attributes = {
                {"name", name}, {"value", item ? item->scalar_text().value_or("") : ""}};
        };
        if (value.is_object()) {
            for (const auto& [name, item] : value.members()) add_one(name, item);
        } else {
            for (const JsonField& item : value.items())
                add_one(item["name"].text(), item.find("value"));
        }
    }

    void add_member(TiledElement& element, const std::string& key, const JsonField& value) {
        if (key == "properties") {
            add_properties(element, value);
        } else if (key == "tileproperties" || (key == "tiles" && value.is_object())) {
            for (const auto& [id, item] : value.members()) {
                element.children.push_back(key == "tiles" ? convert(item, "tile") : make("tile"));
                element.children.back().attributes["id"] = id;
                if (key != "tiles") add_properties(element.children.back(), item);
            }
        } else if (const std::string_view kind = kind_of_items(key); !kind.empty()) {
            for (const JsonField& item : value.items())
                element.children.push_back(convert(item, kind));
        } else if (key == "tileoffset" || key == "objectgroup" || key == "object" ||
                   key == "tileset") {
            element.children.push_back(convert(value, key));
        } else if (key == "data" || key == "chunks") {
            add_cells(element, value, key == "chunks");
        } else if (key == "image") {
            add(element, key).attributes = {{"source", value.text()},
                                            {"trans", element.text("transparentcolor")}};
        } else if (key == "animation") {
            TiledElement& animation = add(element, key);
            for (const JsonField& item : value.items())
                animation.children.push_back(convert(item, "frame"));
        } else if (key == "polygon" || key == "polyline") {
            std::string& points = add(element, key).attributes["points"];
            for (const JsonField& item : value.items()) {
                points += fmt::format("{},{} ", item["x"].scalar_text().value_or(""),
                                      item["y"].scalar_text().value_or(""));
            }
        } else if (key == "text" || ((key == "ellipse" || key == "point") && value.boolean())) {
            add(element, key);
        }
    }

    std::string_view file_name_;
    int elements_ = 0;
};

}  // namespace

TiledElement parse_tiled_json(std::string_view text, std::string_view file_name) {
    const JsonField root = JsonField::parse(text, file_name);
    std::string guess = root.find("tilewidth") ? "tileset" : "other JSON";
    if (root.find("layers") && root.find("tilewidth")) guess = "map";
    return TiledJson(file_name).convert(root, root.text_or("type", guess));
}

}  // namespace mmc3kit::pipeline

#include <fmt/format.h>

#include <set>

#include "pipeline/layout/image.hpp"
#include "pipeline/layout/json_fields.hpp"
#include "pipeline/layout/layout.hpp"
#include "support/error.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr int kLastKib = 255;

int read_coordinate(const JsonField& field) { return field.integer(-kMaxImageSide, kMaxImageSide); }

Rect read_layout_rect(const JsonField& field) {
    const auto items = field.items(4, 4);
    return {read_coordinate(items[0]), read_coordinate(items[1]),
            items[2].integer(0, kMaxImageSide), items[3].integer(0, kMaxImageSide)};
}

std::vector<JsonField> items_if_any(const JsonField& object, std::string_view key) {
    const auto field = object.find(key);
    return field ? field->items() : std::vector<JsonField>{};
}

std::vector<Palette> read_layout_palettes(const JsonField& field) {
    std::vector<Palette> palettes;
    for (const JsonField& item : field.items(0, kPaletteCount)) {
        const auto colours = item.items(3, 3);
        Palette& palette = palettes.emplace_back();
        for (int i = 0; i < 3; ++i) palette[i] = colours[i].integer(0, 63);
    }
    return palettes;
}

class LayoutReader {
public:
    Layout read(const JsonField& root) {
        const int format = root["format"].integer(1, 1 << 30);
        if (format > kLayoutFormat) {
            root["format"].refuse(fmt::format(
                "is {}, newer than the {} that this program reads; update mmc3kit or pack again",
                format, kLayoutFormat));
        }
        layout_.first_bank = root.integer_or("first_bank", 0, 0, kLastKib);
        layout_.sprite_height = root["sprite_height"].integer(8, 16);
        if (layout_.sprite_height % 8 != 0) root["sprite_height"].refuse("must be 8 or 16");
        layout_.prefix = root.text_or("prefix", "");
        layout_.segment = root.text_or("segment", layout_.segment);
        layout_.palettes = read_layout_palettes(root["palettes"]);
        for (const JsonField& item : items_if_any(root, "banks")) read_bank(item);
        for (const JsonField& item : root["actors"].items()) read_actor(item);
        for (const JsonField& item : items_if_any(root, "backgrounds")) read_background(item);
        for (const JsonField& item : items_if_any(root, "scenes")) read_scene(item);
        for (const JsonField& item : items_if_any(root, "maps")) read_map(item);
        return std::move(layout_);
    }

private:
    /// The `bank` of an object, which with `kib` KiB must lie within the file.
    int read_place(const JsonField& field, int kib) const {
        const int bank = field["bank"].integer(0, kLastKib);
        const int size = layout_.banks.empty() ? kLastKib + 1 : listed_kib_;
        if (bank + kib > size) field["bank"].refuse("lies past the end of the pack");
        return bank;
    }

    void read_bank(const JsonField& field) {
        Bank& bank = layout_.banks.emplace_back();
        bank.bank = field["bank"].integer(0, kLastKib);
        if (bank.bank != listed_kib_) field["bank"].refuse("must follow the bank before it");
        bank.bank_kb = field["bank_kb"].integer(1, 2);
        listed_kib_ += bank.bank_kb;
        const std::string kind = field.text_or("kind", "sprites");
        if (kind == "background") bank.kind = Bank::Kind::kBackground;
        if (kind == "padding") bank.kind = Bank::Kind::kPadding;
        bank.used_tiles = field["used_tiles"].integer(0, bank.bank_kb * kTilesPerKib);
        for (const JsonField& item : field["crc32"].items(bank.bank_kb, bank.bank_kb)) {
            bank.crc32.push_back(item.wide_integer(0, 0xFFFFFFFF));
        }
        for (const JsonField& item : items_if_any(field, "names")) {
            bank.names.push_back(item.text());
        }
    }

    Frame read_frame(const JsonField& field, const Actor& actor) const {
        Frame frame;
        if (const auto hitbox = field.find("hitbox")) frame.hitbox = read_layout_rect(*hitbox);
        frame.source = field["source"].text();
        frame.rect = read_layout_rect(field["rect"]);
        frame.width = field["width"].integer(0, kMaxImageSide);
        frame.height = field["height"].integer(0, kMaxImageSide);
        const auto pivot = field["pivot"].items(2, 2);
        frame.pivot = {read_coordinate(pivot[0]), read_coordinate(pivot[1])};
        frame.ticks = field["ticks"].integer(0, 65535);
        frame.bank_kb = field["bank_kb"].integer(1, 2);
        frame.bank = read_place(field, frame.bank_kb);
        const int last_tile = frame.bank_kb * kTilesPerKib - layout_.sprite_height / 8;
        for (const JsonField& item : field["sprites"].items()) {
            frame.sprites.push_back(
                {read_coordinate(item["x"]), read_coordinate(item["y"]),
                 item["tile"].integer(0, last_tile), item["palette"].integer(0, kPaletteCount - 1),
                 item.boolean_or("flip_h", false), item.boolean_or("flip_v", false)});
            const bool own = !actor.palettes.empty();
            if (frame.sprites.back().palette >=
                std::ssize(own ? actor.palettes : layout_.palettes)) {
                item["palette"].refuse(
                    fmt::format("is not among the {}'s palettes", own ? "actor" : "layout"));
            }
        }
        return frame;
    }

    void read_actor(const JsonField& field) {
        Actor actor;
        actor.name = field["name"].text();
        actor.bank_frames = field.integer_or("bank_frames", 1, 1, kLastKib + 1);
        if (const auto own = field.find("palettes")) actor.palettes = read_layout_palettes(*own);
        for (const JsonField& item : field["animations"].items()) {
            Animation& animation = actor.animations.emplace_back();
            animation.name = item["name"].text();
            animation.symbol = item.text_or("symbol", "");
            animation.loop = item.boolean_or("loop", true);
            for (const JsonField& frame : item["frames"].items()) {
                animation.frames.push_back(read_frame(frame, actor));
            }
        }
        actor_names_.insert(actor.name);
        layout_.actors.push_back(std::move(actor));
    }

    /// What backgrounds and maps have alike.
    template <class Item>
    void read_banks_and_colours(const JsonField& field, Item& item) const {
        item.bank_kb = field["bank_kb"].integer(2, 4);
        if (item.bank_kb == 3) field["bank_kb"].refuse("must be 2 or 4");
        item.bank = read_place(field, item.bank_kb);
        item.slot = field["slot"].integer(0, item.bank_kb == 2 ? 1 : 0);
        item.backdrop = field["backdrop"].integer(0, 63);
        item.palettes = read_layout_palettes(field["palettes"]);
    }

    void read_map(const JsonField& field) {
        constexpr int kFar = 1 << 28;
        Map& map = layout_.maps.emplace_back(Map{field["name"].text(), field["source"].text()});
        map.segment = field.text_or("segment", "");
        const auto rect = field["rect"].items(4, 4);
        map.rect = {rect[0].integer(-kFar, kFar), rect[1].integer(-kFar, kFar),
                    rect[2].integer(0, kFar), rect[3].integer(0, kFar)};
        map.columns = field["columns"].integer(1, kMaxMapSide);
        map.rows = field["rows"].integer(1, kMaxMapSide);
        read_banks_and_colours(field, map);
        map.first_palette = field.integer_or("first_palette", 0, 0, kPaletteCount - 1);
        for (const JsonField& name : field["flags"].items(0, kMaxMapFlags))
            map.flags.push_back(name.text());
        const int first = map.slot * 2 * kTilesPerKib;
        for (const JsonField& item : field["metatiles"].items(1, kMaxMetatiles)) {
            Metatile& metatile = map.metatiles.emplace_back();
            const auto tiles = item["tiles"].items(4, 4);
            for (int i = 0; i < 4; ++i)
                metatile.tiles[i] = tiles[i].integer(first, first + map.bank_kb * kTilesPerKib - 1);
            metatile.palette = item["palette"].integer(0, std::ssize(map.palettes) - 1);
            metatile.flags = item["flags"].integer(0, 255);
        }
        const int last = static_cast<int>(map.metatiles.size()) - 1;
        map.padding = field.integer_or("padding", 0, 0, last);
        for (const JsonField& row : field["cells"].items(map.rows, map.rows)) {
            for (const JsonField& cell : row.items(map.columns, map.columns))
                map.cells.push_back(cell.integer(0, last));
        }
        for (const JsonField& item : field["points"].items(0, kMaxMapPoints)) {
            map.points.push_back({item["name"].text(),
                                  {item["x"].integer(0, map.columns * kMetatileSide - 1),
                                   item["y"].integer(0, map.rows * kMetatileSide - 1)}});
        }
    }

    void read_background(const JsonField& field) {
        Background item;
        item.name = field["name"].text();
        item.segment = field.text_or("segment", "");
        item.screen = field["kind"].text() == "screen";
        item.source = field["source"].text();
        item.rect = read_layout_rect(field["rect"]);
        read_banks_and_colours(field, item);
        item.columns = field["columns"].integer(1, kMaxImageSide / 8);
        item.rows = field["rows"].integer(1, kMaxImageSide / 8);
        if (const auto cell = field.find("cell")) {
            const auto sides = cell->items(2, 2);
            item.cell = {sides[0].integer(8, kMaxImageSide), sides[1].integer(8, kMaxImageSide)};
            if (item.cell.width % 8 != 0 || item.cell.height % 8 != 0)
                cell->refuse("must be whole tiles");
        }
        const int count = item.columns * item.rows;
        const int first = item.slot * 2 * kTilesPerKib;
        for (const JsonField& tile : field["tiles"].items(count, count)) {
            item.tiles.push_back(tile.integer(first, first + item.bank_kb * kTilesPerKib - 1));
        }
        for (const JsonField& palette : field["tile_palettes"].items(count, count)) {
            item.tile_palettes.push_back(palette.integer(0, std::ssize(item.palettes) - 1));
        }
        layout_.backgrounds.push_back(std::move(item));
    }

    void read_scene(const JsonField& field) {
        Scene scene;
        scene.name = field["name"].text();
        for (const JsonField& item : items_if_any(field, "actors")) {
            scene.actors.push_back(item.text());
            if (!actor_names_.contains(scene.actors.back())) item.refuse("names no actor");
        }
        if (const auto slots = field.find("slots")) {
            const auto items = slots->items(kSpriteSlots, kSpriteSlots);
            for (int slot = 0; slot < kSpriteSlots; ++slot) {
                if (!items[slot].is_null()) scene.slots[slot] = items[slot].integer(0, kLastKib);
            }
        }
        if (const auto palettes = field.find("palettes")) {
            scene.palettes = read_layout_palettes(*palettes);
            if (!scene.palettes.empty() && scene.palettes.size() < layout_.palettes.size()) {
                palettes->refuse("must replace all of the layout's palettes");
            }
        }
        layout_.scenes.push_back(std::move(scene));
    }

    Layout layout_;
    std::set<std::string> actor_names_;
    int listed_kib_ = 0;
};

}  // namespace

Layout parse_layout(std::string_view text, std::string_view file_name) {
    if (text.size() > kMaxLayoutBytes) {
        throw InputError(fmt::format("{}: is over the {} MiB that a layout may have", file_name,
                                     kMaxLayoutBytes >> 20));
    }
    return LayoutReader().read(JsonField::parse(text, file_name));
}

}  // namespace mmc3kit::pipeline

// Writes a frame to a line, so that a diff of two layouts reads well.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "pipeline/layout/json_fields.hpp"
#include "pipeline/layout/layout.hpp"

namespace mmc3kit::pipeline {
namespace {

/// A JSON array on one line, or with each item on its own line at `depth`.
template <typename Items, typename Write>
std::string json_list(const Items& items, Write write, int depth = 0) {
    const std::string line = depth == 0 ? "" : "\n" + std::string(depth, ' ');
    std::string text = "[";
    for (const auto& item : items) {
        if (text.size() > 1) text += depth == 0 ? ", " : ",";
        text += line;
        text += write(item);
    }
    return text + "]";
}

template <typename Numbers>
std::string json_numbers(const Numbers& numbers) {
    return fmt::format("[{}]", fmt::join(numbers, ", "));
}

std::string rect_json(const Rect& rect) {
    return json_numbers(std::array{rect.x, rect.y, rect.width, rect.height});
}

std::string palettes_json(const std::vector<Palette>& palettes) {
    return json_list(palettes, json_numbers<Palette>);
}

std::string palettes_if_any(const std::vector<Palette>& palettes) {
    return palettes.empty() ? "" : ", \"palettes\": " + palettes_json(palettes);
}

std::string sprite_json(const Sprite& s) {
    return fmt::format(
        R"({{"x": {}, "y": {}, "tile": {}, "palette": {}, "flip_h": {}, "flip_v": {}}})", s.x, s.y,
        s.tile, s.palette, s.flip_h, s.flip_v);
}

std::string frame_json(const Frame& f) {
    return fmt::format(R"({{"source": {}, "rect": {}, "width": {}, "height": {}, )"
                       R"("pivot": [{}, {}], "ticks": {}, "bank": {}, "bank_kb": {}, )"
                       R"("hitbox": {}, "sprites": {}}})",
                       json_string(f.source), rect_json(f.rect), f.width, f.height, f.pivot.x,
                       f.pivot.y, f.ticks, f.bank, f.bank_kb, rect_json(f.hitbox),
                       json_list(f.sprites, sprite_json));
}

std::string animation_json(const Animation& a) {
    return fmt::format(R"({{"name": {}, "symbol": {}, "loop": {}, "frames": {}}})",
                       json_string(a.name), json_string(a.symbol), a.loop,
                       json_list(a.frames, frame_json, 4));
}

std::string actor_json(const Actor& a) {
    return fmt::format(R"({{"name": {}, "bank_frames": {}{}, "animations": {}}})",
                       json_string(a.name), a.bank_frames, palettes_if_any(a.palettes),
                       json_list(a.animations, animation_json, 3));
}

std::string background_json(const Background& b) {
    const std::string cells =
        b.screen ? ""
                 : fmt::format(",\n   \"cell\": [{}, {}], \"cell_palettes\": {}", b.cell.width,
                               b.cell.height, json_numbers(cell_palettes(b)));
    return fmt::format(
        R"({{"name": {}, "segment": {}, "kind": "{}", "source": {}, "rect": {}, "bank": {}, )"
        R"("bank_kb": {}, "slot": {}, "columns": {}, "rows": {}, "backdrop": {}, "palettes": {},)"
        "\n   \"tiles\": {},\n   \"tile_palettes\": {}{}}}",
        json_string(b.name), json_string(b.segment), b.screen ? "screen" : "tiles",
        json_string(b.source), rect_json(b.rect), b.bank, b.bank_kb, b.slot, b.columns, b.rows,
        b.backdrop, palettes_json(b.palettes), json_numbers(b.tiles), json_numbers(b.tile_palettes),
        cells);
}

std::string map_json(const Map& m) {
    const auto metatile = [](const Metatile& t) {
        return fmt::format(R"({{"tiles": {}, "palette": {}, "flags": {}}})", json_numbers(t.tiles),
                           t.palette, t.flags);
    };
    const auto point = [](const MapPoint& p) {
        return fmt::format(R"({{"name": {}, "x": {}, "y": {}}})", json_string(p.name), p.at.x,
                           p.at.y);
    };
    std::vector<std::span<const std::uint8_t>> rows(m.rows);
    for (std::size_t row = 0; row < rows.size(); ++row)
        rows[row] = std::span(m.cells).subspan(row * m.columns, m.columns);
    return fmt::format(
        R"({{"name": {}, "segment": {}, "source": {}, "rect": {}, "columns": {}, "rows": {}, )"
        R"("bank": {}, "bank_kb": {}, "slot": {}, "backdrop": {}, "palettes": {}, )"
        R"("first_palette": {}, "padding": {}, "flags": {},)"
        "\n   \"points\": {},\n   \"metatiles\": {},\n   \"cells\": {}}}",
        json_string(m.name), json_string(m.segment), json_string(m.source), rect_json(m.rect),
        m.columns, m.rows, m.bank, m.bank_kb, m.slot, m.backdrop, palettes_json(m.palettes),
        m.first_palette, m.padding, json_list(m.flags, json_string), json_list(m.points, point, 4),
        json_list(m.metatiles, metatile, 4),
        json_list(rows, json_numbers<std::span<const std::uint8_t>>, 4));
}

std::string scene_json(const Scene& s) {
    const auto slot = [](int kib) { return kib < 0 ? std::string("null") : std::to_string(kib); };
    return fmt::format(R"({{"name": {}, "actors": {}, "slots": {}{}}})", json_string(s.name),
                       json_list(s.actors, json_string), json_list(s.slots, slot),
                       palettes_if_any(s.palettes));
}

std::string bank_json(const Bank& b) {
    constexpr std::array kKinds{"sprites", "background", "padding"};
    return fmt::format(R"({{"bank": {}, "bank_kb": {}, "kind": "{}", "used_tiles": {}, )"
                       R"("crc32": {}, "names": {}}})",
                       b.bank, b.bank_kb, kKinds[static_cast<int>(b.kind)], b.used_tiles,
                       json_numbers(b.crc32), json_list(b.names, json_string));
}

}  // namespace

std::string layout_json(const Layout& layout) {
    return fmt::format(
        "{{\"format\": {}, \"generator\": \"chrpack\", \"first_bank\": {}, \"sprite_height\": {}, "
        "\"prefix\": {}, \"segment\": {},\n \"palettes\": {},\n \"banks\": {},\n \"actors\": {},\n"
        " \"backgrounds\": {},\n \"scenes\": {}{}}}\n",
        kLayoutFormat, layout.first_bank, layout.sprite_height, json_string(layout.prefix),
        json_string(layout.segment), palettes_json(layout.palettes),
        json_list(layout.banks, bank_json, 2), json_list(layout.actors, actor_json, 2),
        json_list(layout.backgrounds, background_json, 2), json_list(layout.scenes, scene_json, 2),
        layout.maps.empty() ? "" : ",\n \"maps\": " + json_list(layout.maps, map_json, 2));
}

}  // namespace mmc3kit::pipeline

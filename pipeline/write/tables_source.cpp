#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "pipeline/write/map_data.hpp"
#include "pipeline/write/records.hpp"
#include "pipeline/write/sprite_pages.hpp"
#include "pipeline/write/symbols.hpp"
#include "pipeline/write/tables.hpp"

namespace mmc3kit::pipeline {
namespace {

std::string byte_lines(ByteView bytes, std::size_t per_line = 16) {
    std::string text;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        text += fmt::format("{}${:02X}", i % per_line == 0 ? "        .byte " : ",", bytes[i]);
        if ((i + 1) % per_line == 0 || i + 1 == bytes.size()) text += '\n';
    }
    return text;
}

std::string signed_byte(int value) { return fmt::format("{}{}", value < 0 ? "<" : "", value); }

std::string box_bytes(const Rect& box) {
    return fmt::format("{}, {}, {}, {}", signed_byte(box.x), signed_byte(box.y), box.width,
                       box.height);
}

std::string exported(const std::string& label) {
    return fmt::format("\n.export {0}, _{0} := {0}\n{0}:\n", label);
}

std::string actor_palettes_text(const Actor& actor) {
    std::string text = fmt::format("        .byte {}    ; palettes\n", actor.palettes.size());
    for (const Palette& palette : actor.palettes) text += byte_lines(palette);
    return text;
}

class TableWriter {
public:
    explicit TableWriter(const Layout& layout)
        : layout_(layout), labels_(layout), own_(!own_palettes(layout).empty()) {}

    std::string run() {
        std::string body =
            exported(labels_.sprite_palettes) + byte_lines(palette_bytes(layout_.palettes), 4);
        for (std::size_t i = 0; i < layout_.actors.size(); ++i)
            body += actor_text(layout_.actors[i], labels_.actors[i]);
        for (std::size_t i = 0; i < layout_.scenes.size(); ++i)
            body += scene_text(layout_.scenes[i], labels_.scenes[i]);
        for (std::size_t i = 0; i < layout_.backgrounds.size(); ++i) {
            body += background_text(layout_.backgrounds[i], labels_.backgrounds[i]);
            if (const std::string& label = labels_.cell_palettes[i]; !label.empty())
                body += exported(label) + byte_lines(cell_palettes(layout_.backgrounds[i]));
        }
        const std::vector<MapData> maps = map_data(layout_);
        for (std::size_t i = 0; i < maps.size(); ++i) {
            body += map_record_text(layout_.maps[i], maps[i], labels_.maps[i]) +
                    map_data_text(layout_.maps[i], maps[i]);
        }
        return fmt::format(
            "; {}, which will replace any change. Table format {}.\n\n.segment \"{}\"\n{}{}",
            kGeneratedMark, kTableFormat, layout_.segment, pages_text(), body);
    }

private:
    /// What follows a scene whose actors have their own: how many of its palettes they use.
    std::string scene_palette_count(const Scene& scene) const {
        if (!own_) return "";
        std::set<Palette> used;
        for (const std::string& name : scene.actors) {
            if (const Actor* actor = find_actor(layout_, name))
                used.insert(actor->palettes.begin(), actor->palettes.end());
        }
        return fmt::format("        .byte {}    ; palettes\n", used.size());
    }

    std::string page_label(std::size_t page) const {
        return prefixed(layout_, fmt::format("sprite_page_{}", page));
    }

    /// The `count`, `page` and `index` of a record.
    std::string sprite_bytes(const FrameRecord& record) {
        const std::vector<Sprite>& sprites = record.frame->sprites;
        if (sprites.empty()) return "0, 0, 0";
        if (sprites.size() == 1)
            return fmt::format("1, {}, ${:02X}", sprites[0].tile, oam_attributes(sprites[0]));
        const SpritePages::Place place = pages_.add(record);
        return fmt::format("{}, >{}, {}", sprites.size(), page_label(place.page), place.index);
    }

    std::string pages_text() const {
        constexpr std::array kColumnNames{"y", "tile", "attributes", "x"};
        std::string text = pages_.count() == 0 ? "" : "\n.align 256\n";
        for (std::size_t page = 0; page < pages_.count(); ++page) {
            const SpriteColumns columns = pages_.page(page);
            text += page_label(page) + ":\n";
            for (std::size_t i = 0; i < kColumnNames.size(); ++i) {
                const Bytes& column = columns[i];
                text += fmt::format("        ; {}\n{}", kColumnNames[i], byte_lines(column));
                const bool last = page + 1 == pages_.count() && i + 1 == kColumnNames.size();
                if (!last && column.size() < 256)
                    text += fmt::format("        .res {}, 0\n", 256 - column.size());
            }
        }
        return text;
    }

    static std::string record_address(const Animation& animation, std::size_t index) {
        return index == 0 ? animation.symbol
                          : fmt::format("{} + {}", animation.symbol, index * kFrameRecordBytes);
    }

    std::string animation_text(const Actor& actor, const Animation& animation,
                               std::map<int, std::string>& frame_in_bank) {
        std::string text = exported(animation.symbol);
        const std::vector<FrameRecord> records = records_of(layout_, actor, animation);
        for (std::size_t i = 0; i < records.size(); ++i) {
            const Frame& frame = *records[i].frame;
            const std::size_t after_last = animation.loop ? 0 : i;
            const std::size_t next = i + 1 < records.size() ? i + 1 : after_last;
            text += fmt::format(
                "        .byte {}, ${:02X}, {}\n        .addr {}\n        .byte {},  {},  {}\n",
                layout_.first_bank + frame.bank, bank_kind(actor, frame),
                next == i && actor.bank_frames <= 1 ? 0 : frame.ticks,
                record_address(animation, next), sprite_bytes(records[i]),
                box_bytes(records[i].box), box_bytes(records[i].hitbox));
            frame_in_bank.try_emplace(frame.bank, record_address(animation, i));
        }
        return own_ ? text + actor_palettes_text(actor) : text;
    }

    std::string actor_text(const Actor& actor, const std::string& label) {
        std::string text;
        std::map<int, std::string> frame_in_bank;
        for (const Animation& animation : actor.animations)
            text += animation_text(actor, animation, frame_in_bank);
        text += exported(label) + fmt::format("        .byte {}, {}\n", actor.animations.size(),
                                              frame_in_bank.size());
        for (const Animation& animation : actor.animations)
            text += fmt::format("        .addr {}\n", animation.symbol);
        for (const auto& [bank, address] : frame_in_bank)
            text +=
                fmt::format("        .addr {}    ; bank {}\n", address, layout_.first_bank + bank);
        frame_in_bank_.merge(frame_in_bank);
        return text;
    }

    std::string scene_text(const Scene& scene, const std::string& label) const {
        std::string text = exported(label);
        for (const int kib : scene.slots) {
            // No frame names the second half of a 2 KiB bank.
            const auto frame = frame_in_bank_.find(kib);
            text += fmt::format("        .addr {}\n",
                                frame == frame_in_bank_.end() ? "0" : frame->second);
        }
        if (scene.palettes.empty())
            return text + fmt::format("        .addr {}\n", labels_.sprite_palettes) +
                   scene_palette_count(scene);
        return text + "        .addr @palettes\n" + scene_palette_count(scene) + "@palettes:\n" +
               byte_lines(palette_bytes(scene.palettes), 4);
    }

    std::string background_text(const Background& item, const std::string& label) const {
        std::string text = fmt::format("\n.segment \"{}\"",
                                       item.segment.empty() ? layout_.segment : item.segment) +
                           exported(label);
        text +=
            fmt::format("        .byte {}, {}, {}, {}\n        .addr @palettes, {}\n@palettes:\n{}",
                        layout_.first_bank + item.bank, item.bank_kb / 2, item.columns, item.rows,
                        item.screen ? "@map, @attributes" : "0, 0",
                        byte_lines(palette_bytes(item.palettes, item.backdrop), 4));
        if (!item.screen) return text;
        Bytes map = item.tiles;
        for (std::uint8_t& tile : map) tile -= item.slot * 2 * kTilesPerKib;
        return text + "@map:\n" + byte_lines(map) + "@attributes:\n" +
               byte_lines(attribute_bytes(item));
    }

    std::string map_record_text(const Map& map, const MapData& data,
                                const std::string& label) const {
        std::string text = "\n.segment \"RODATA\"" + exported(label);
        text += fmt::format(
            "        .word {}, {}\n        .byte {}, {}\n"
            "        .addr @wall_pages, @wall_banks, @cell_pages, @cell_banks\n"
            "        .addr @tiles_0, @tiles_1, @tiles_2, @tiles_3, @attributes, @flags\n"
            "        .addr @points, @palettes\n        .byte <.bank(@points), {}, {}, {}\n",
            map.columns * kMetatileSide, map.rows * kMetatileSide,
            divide_up(map.columns, kMapPageSide), data.cells.size(), map.first_palette,
            layout_.first_bank + map.bank, map.bank_kb / 2);
        for (const auto& [name, bands] : {std::pair("wall", data.walls), {"cell", data.cells}}) {
            text += fmt::format("@{}_pages:\n", name);
            for (const std::size_t band : bands)
                text += fmt::format("        .byte >@band_{}\n", band);
            text += fmt::format("@{}_banks:\n", name);
            for (const std::size_t band : bands)
                text += fmt::format("        .byte <.bank(@band_{})\n", band);
        }
        return text;
    }

    std::string map_data_text(const Map& map, const MapData& data) const {
        std::string text;
        // The linker alone would tell only of a memory area that overflows.
        if (data.last_bank > 1) {
            text += fmt::format(
                ".import mmc3_fixed_bank\n.assert mmc3_fixed_bank > {0}, lderror, "
                "\"the map {1} reaches BANK{0}; raise PRG_KB to {2}\"\n",
                data.last_bank, map.name, data.prg_kib());
        }
        for (std::size_t i = 0; i < data.bands.size(); ++i) {
            text += fmt::format(".segment \"{}\"\n.align 256\n@band_{}:\n{}", data.bands[i].segment,
                                i, byte_lines(data.bands[i].bytes));
        }
        text += fmt::format(".segment \"{}\"\n", data.table_segment);
        const auto list = [&](std::string_view name, auto byte_of) {
            Bytes bytes;
            for (const Metatile& metatile : map.metatiles) bytes.push_back(byte_of(metatile));
            text += fmt::format("@{}:\n{}", name, byte_lines(bytes));
        };
        for (int i = 0; i < 4; ++i) {
            list(fmt::format("tiles_{}", i),
                 [&](const Metatile& m) { return m.tiles[i] - map.slot * 2 * kTilesPerKib; });
        }
        list("attributes", [](const Metatile& m) { return m.palette * 0x55; });
        list("flags", [](const Metatile& m) { return m.flags; });
        text += "@points:\n";
        const std::vector<std::string> names = point_names(layout_);
        for (const MapPoint& point : map.points) {
            text += fmt::format("        .byte {}\n        .word {}, {}\n",
                                std::ranges::find(names, point.name) - names.begin() + 1,
                                point.at.x, point.at.y);
        }
        return text + "        .byte 0\n@palettes:\n" +
               byte_lines(palette_bytes(map.palettes, map.backdrop), 4);
    }

    const Layout& layout_;
    Labels labels_;
    bool own_;  // actors have their own palettes
    SpritePages pages_;
    std::map<int, std::string> frame_in_bank_;
};

}  // namespace

std::string tables_source(const Layout& layout) { return TableWriter(layout).run(); }

}  // namespace mmc3kit::pipeline

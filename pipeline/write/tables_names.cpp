// banks.inc and banks.h: the same labels and constants, for ca65 and for cc65.
#include <fmt/format.h>

#include <set>

#include "pipeline/write/records.hpp"
#include "pipeline/write/symbols.hpp"
#include "pipeline/write/tables.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

struct Declaration {
    std::string label;
    std::string c_form;  // with {} for the label
    std::vector<std::pair<std::string, int>> constants;
};

Declaration declare_animation(const Layout& layout, const Actor& actor, int index) {
    const Animation& animation = actor.animations[index];
    int ticks = 0;
    for (const Frame& frame : animation.frames) ticks += frame.ticks;
    const std::string stem = to_upper(animation.symbol);
    return {animation.symbol,
            "struct mmc3_frame {}[]",
            {{stem + "_FRAMES", records_of(layout, actor, animation).size()},
             {stem + "_TICKS", ticks},
             {stem + "_INDEX", index}}};
}

Declaration declare_background(const Layout& layout, const Background& item,
                               const std::string& label) {
    const std::set<int> tiles(item.tiles.begin(), item.tiles.end());
    const std::string stem = to_upper(label);
    Declaration declaration{label,
                            "struct mmc3_background {}",
                            {{stem + "_BANK", layout.first_bank + item.bank},
                             {stem + "_FIRST_TILE", *tiles.begin()},
                             {stem + "_SLOT", item.slot},
                             {stem + "_TILES", tiles.size()}}};
    if (!item.screen) {
        declaration.constants.emplace_back(stem + "_CELLS", cell_palettes(item).size());
        declaration.constants.emplace_back(stem + "_PALETTE", item.tile_palettes[0]);
    }
    return declaration;
}

std::vector<Declaration> declarations_of(const Layout& layout) {
    const Labels labels(layout);
    const auto name = [&](std::string_view constant) {
        return to_upper(prefixed(layout, constant));
    };
    const int kib =
        layout.banks.empty() ? 0 : layout.banks.back().bank + layout.banks.back().bank_kb;
    std::vector<Declaration> all{{labels.sprite_palettes,
                                  "unsigned char {}[16]",
                                  {{name("chr_table_format"), kTableFormat},
                                   {name("chr_first_bank"), layout.first_bank},
                                   {name("chr_bank_count"), kib},
                                   {name("chr_sprite_height"), layout.sprite_height}}}};
    if (const std::size_t count = own_palettes(layout).size(); count > 0)
        all[0].constants.emplace_back(name("chr_own_palettes"), count);
    for (std::size_t i = 0; i < layout.actors.size(); ++i) {
        all.push_back({labels.actors[i], "struct mmc3_actor {}"});
        for (int n = 0; n < std::ssize(layout.actors[i].animations); ++n)
            all.push_back(declare_animation(layout, layout.actors[i], n));
    }
    for (const std::string& label : labels.scenes) all.push_back({label, "struct mmc3_scene {}"});
    for (std::size_t i = 0; i < layout.backgrounds.size(); ++i) {
        all.push_back(declare_background(layout, layout.backgrounds[i], labels.backgrounds[i]));
        if (!labels.cell_palettes[i].empty())
            all.push_back({labels.cell_palettes[i], "unsigned char {}[]"});
    }
    const auto constants = map_constants(layout);
    for (std::size_t i = 0; i < layout.maps.size(); ++i)
        all.push_back({labels.maps[i], "struct mmc3_map {}", constants[i]});
    return all;
}

}  // namespace

std::string tables_include(const Layout& layout) {
    std::string text = fmt::format("; {0}, which will replace any change.\n.ifndef {1}\n{1} = 1\n",
                                   kGeneratedMark, to_upper(prefixed(layout, "chr_tables_inc")));
    for (const Declaration& declaration : declarations_of(layout)) {
        text += fmt::format("\n.global {}\n", declaration.label);
        for (const auto& [name, value] : declaration.constants)
            text += fmt::format("{} = {}\n", name, value);
    }
    return text + "\n.endif\n";
}

std::string tables_c_header(const Layout& layout) {
    std::string text = fmt::format(
        "/* {0}, which will replace any change. */\n#ifndef {1}\n#define {1}\n\n#include "
        "<mmc3_tables.h>\n",
        kGeneratedMark, to_upper(prefixed(layout, "chr_tables_h")));
    for (const Declaration& declaration : declarations_of(layout)) {
        text += fmt::format("\nextern const {};\n",
                            fmt::format(fmt::runtime(declaration.c_form), declaration.label));
        for (const auto& [name, value] : declaration.constants)
            text += fmt::format("#define {} {}\n", name, value);
    }
    return text + "\n#endif\n";
}

}  // namespace mmc3kit::pipeline

#include "tests/pipeline/map_art.hpp"

#include <fmt/format.h>

namespace mmc3kit::pipeline {

Image map_tile(int number, int side) {
    return noise(side, side, number, number % 2 == 0 ? kIce : kFire);
}

std::string tmx(Size size, const std::string& layers, int side) {
    return fmt::format(
        "<?xml version='1.0' encoding='UTF-8'?>\n"
        "<map orientation='orthogonal' width='{0}' height='{1}' tilewidth='{2}' tileheight='{2}'>\n"
        "<tileset firstgid='1' tilewidth='{2}' tileheight='{2}'><image source='tiles.png'/>\n"
        "<tile id='0'><properties><property name='wall' value='false'/></properties></tile>\n"
        "<tile id='1'><properties><property name='wall' value='true'/></properties></tile>\n"
        "<tile id='2' type='Water'/></tileset>\n{3}</map>\n",
        size.width, size.height, side, layers);
}

std::string csv_layer(Size size, const std::string& cells, const std::string& attributes) {
    return fmt::format(
        "<layer width='{}' height='{}' {}><data encoding='csv'>\n{}\n</data></layer>\n", size.width,
        size.height, attributes, cells);
}

Art map_art(const std::string& text, const std::string& keys, int side) {
    Art art;
    art.add(
        "tiles.png",
        sheet_of({map_tile(1, side), map_tile(2, side), map_tile(3, side), map_tile(4, side)}, 2));
    art.add_text("world.tmx", text);
    art.manifest = "[maps.world]\n" + keys;
    return art;
}

Colours decoded(const Pack& pack, const Map& map) {
    Background screen{.bank = map.bank,
                      .bank_kb = map.bank_kb,
                      .slot = map.slot,
                      .columns = 2 * map.columns,
                      .rows = 2 * map.rows,
                      .backdrop = map.backdrop,
                      .palettes = map.palettes};
    for (int row = 0; row < screen.rows; ++row) {
        for (int column = 0; column < screen.columns; ++column) {
            const Metatile& metatile = map.at(column / 2, row / 2);
            screen.tiles.push_back(metatile.tiles[row % 2 * 2 + column % 2]);
            screen.tile_palettes.push_back(metatile.palette);
        }
    }
    return decoded(pack, screen);
}

std::string flags_drawn(const Map& map) {
    std::string text;
    for (int row = 0; row < map.rows; ++row) {
        for (int column = 0; column < map.columns; ++column) {
            const int flags = map.at(column, row).flags;
            text += (flags & kWallFlag) != 0 ? '#' : ".123456789"[std::min(flags, 9)];
        }
        text += '\n';
    }
    return text;
}

}  // namespace mmc3kit::pipeline

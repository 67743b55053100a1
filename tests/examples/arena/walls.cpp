#include "tests/examples/arena/walls.hpp"

#include <pugixml.hpp>
#include <set>
#include <sstream>
#include <stdexcept>
#include <string>

#include "tests/common/paths.hpp"

namespace mmc3kit::arena {
namespace {

constexpr int kCell = 16;
constexpr int kBodyReach = 6;  // from main.c

pugi::xml_document garden_file(const std::string& name) {
    pugi::xml_document document;
    if (!document.load_file(
            (testing::source_dir() / "examples/arena-c/art/garden" / name).c_str())) {
        throw std::runtime_error("cannot read " + name);
    }
    return document;
}

}  // namespace

Walls::Walls() {
    const pugi::xml_document tiles = garden_file("tiles.tsx");
    std::set<int> wall_tiles;
    for (const pugi::xpath_node& tile : tiles.select_nodes("//tile[.//@name='wall']")) {
        wall_tiles.insert(tile.node().attribute("id").as_int() + 1);
    }
    const pugi::xml_document map = garden_file("garden.tmx");
    columns_ = map.child("map").attribute("width").as_int();
    std::istringstream cells(map.child("map").child("layer").child_value("data"));
    for (std::string cell; std::getline(cells, cell, ',');) {
        cells_.push_back(wall_tiles.contains(std::stoi(cell)));
    }
}

bool Walls::overlap(const Entity& entity) const { return within(entity, kBodyReach); }

bool Walls::touch(const Entity& entity) const { return within(entity, kBodyReach + 1); }

bool Walls::within(const Entity& entity, int reach) const {
    const int rows = static_cast<int>(cells_.size()) / columns_;
    for (const int y : {entity.y - reach, entity.y + reach - 1}) {
        for (const int x : {entity.x - reach, entity.x + reach - 1}) {
            if (x < 0 || y < 0 || x >= columns_ * kCell || y >= rows * kCell) return true;
            if (cells_.at(y / kCell * columns_ + x / kCell)) return true;
        }
    }
    return false;
}

}  // namespace mmc3kit::arena

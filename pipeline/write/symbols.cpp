#include "pipeline/write/symbols.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "pipeline/write/map_data.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

// cc65 tells names apart by 64 characters, and a label's constants add up to 11.
constexpr std::size_t kLongestLabel = 53;

class LabelMaker {
public:
    explicit LabelMaker(const Layout& layout) : layout_(layout) {}

    std::string label(const std::string& name) {
        const std::string base = prefixed(layout_, name).substr(0, kLongestLabel);
        std::string label = base;
        while (!taken_.insert(label).second) {
            const std::string number = "_" + std::to_string(++repeats_[base] + 1);
            label = base.substr(0, kLongestLabel - number.size()) + number;
        }
        return label;
    }

private:
    const Layout& layout_;
    std::set<std::string> taken_;
    std::map<std::string, int> repeats_;
};

}  // namespace

std::string prefixed(const Layout& layout, std::string_view name) {
    const bool parted = layout.prefix.empty() || layout.prefix.ends_with('_');
    return to_lower(layout.prefix + (parted ? "" : "_") + std::string(name));
}

void name_animations(Layout& layout) {
    LabelMaker maker(layout);
    for (Actor& actor : layout.actors) {
        for (Animation& animation : actor.animations)
            animation.symbol = maker.label("anim_" + actor.name + "_" + animation.name);
    }
}

std::vector<std::vector<std::pair<std::string, int>>> map_constants(const Layout& layout) {
    std::vector<std::vector<std::pair<std::string, int>>> all;
    LabelMaker maker(layout);
    const auto add = [&](const std::string& name, int value) {
        all.back().emplace_back(to_upper(maker.label(name)), value);
    };
    const std::vector<std::string> names = point_names(layout);
    for (const Map& map : layout.maps) {
        all.emplace_back();
        const std::string stem = "map_" + map.name + "_";
        add(stem + "columns", map.columns);
        add(stem + "rows", map.rows);
        add(stem + "bank", layout.first_bank + map.bank);
        for (const std::string& name : names) {
            const auto first = std::ranges::find(map.points, name, &MapPoint::name);
            if (first == map.points.end()) continue;
            add(stem + name + "_x", first->at.x);
            add(stem + name + "_y", first->at.y);
            add(stem + name + "_count", std::ranges::count(map.points, name, &MapPoint::name));
        }
        if (all.size() > 1) continue;
        for (int i = 0; i < std::ssize(names); ++i) add("point_" + names[i], i + 1);
        for (int i = 0; i < std::ssize(map.flags); ++i) add("flag_" + map.flags[i], 1 << i);
        add("flag_wall", kWallFlag);
    }
    return all;
}

Labels::Labels(const Layout& layout) : sprite_palettes(prefixed(layout, "sprite_palettes")) {
    LabelMaker maker(layout);
    for (const Actor& actor : layout.actors) actors.push_back(maker.label("actor_" + actor.name));
    for (const Scene& scene : layout.scenes) scenes.push_back(maker.label("scene_" + scene.name));
    for (const Background& item : layout.backgrounds)
        backgrounds.push_back(maker.label("background_" + item.name));
    for (const Background& item : layout.backgrounds) {
        const std::set<int> used(item.tile_palettes.begin(), item.tile_palettes.end());
        const bool wanted = !item.screen && (item.cell != Size{8, 8} || used.size() > 1);
        cell_palettes.push_back(wanted ? maker.label("background_" + item.name + "_cell_palettes")
                                       : "");
    }
    for (const Map& map : layout.maps) maps.push_back(maker.label("map_" + map.name));
}

}  // namespace mmc3kit::pipeline

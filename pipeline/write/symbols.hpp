// The names that the tables give to things. docs/tables.md lists them.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "pipeline/layout/layout.hpp"

namespace mmc3kit::pipeline {

/// Gives every animation its `symbol`.
void name_animations(Layout& layout);

/// The labels of everything else, in the layout's order.
struct Labels {
    explicit Labels(const Layout& layout);

    std::vector<std::string> actors;
    std::vector<std::string> scenes;
    std::vector<std::string> backgrounds;
    std::string sprite_palettes;
    /// For each background; empty for a screen, and for 8x8 cells that all have one palette.
    std::vector<std::string> cell_palettes;
    std::vector<std::string> maps;
};

/// The constants of each map; those of points and flags, which all maps share, come with the first.
std::vector<std::vector<std::pair<std::string, int>>> map_constants(const Layout& layout);

/// `name` after the pack's prefix, in lower case.
std::string prefixed(const Layout& layout, std::string_view name);

}  // namespace mmc3kit::pipeline

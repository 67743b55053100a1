// Maps as the runtime reads them, and the PRG banks that their parts go into.
#pragma once

#include <string>
#include <vector>

#include "pipeline/layout/layout.hpp"
#include "pipeline/notes.hpp"
#include "support/bytes.hpp"

namespace mmc3kit::pipeline {

inline constexpr int kMapPageSide = 16;

/// One row of pages, of cells or of walls.
struct MapBand {
    Bytes bytes;
    std::string segment;
};

struct MapData {
    std::vector<MapBand> bands;      ///< Each different one once.
    std::vector<std::size_t> walls;  ///< From the top, as places in `bands`.
    std::vector<std::size_t> cells;
    std::string table_segment;  ///< Of its metatiles, points and palettes.
    int last_bank = -1;         ///< The highest PRG bank that it has a part in, if any.

    /// The smallest PRG ROM that has that bank.
    int prg_kib() const;
};

/// One for each map. Throws Failure for maps that the PRG banks or the tables cannot hold.
std::vector<MapData> map_data(const Layout& layout);

/// The names of the points of all maps, in the order of their numbers, which start at 1.
std::vector<std::string> point_names(const Layout& layout);

/// Says which PRG banks each map takes. Throws as map_data does.
void tell_of_map_banks(const Layout& layout, Notes& notes);

}  // namespace mmc3kit::pipeline

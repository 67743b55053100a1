// The cells of a tile layer, in each of the ways in which Tiled stores them.
#pragma once

#include <cstdint>
#include <vector>

#include "pipeline/read/maps/element.hpp"

namespace mmc3kit::pipeline {

/// Exactly `count` tile numbers, with their flip bits. `data` names the encoding, and `holder` has
/// the content: it is `data` itself, or one of its chunks. Throws InputError.
std::vector<std::uint32_t> decode_layer_data(const TiledElement& data, const TiledElement& holder,
                                             std::size_t count);

}  // namespace mmc3kit::pipeline

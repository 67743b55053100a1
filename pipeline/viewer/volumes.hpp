// The viewer's data, in volumes of 16 KiB that run at $8000. A volume holds palettes, cards and
// frames from its start, and sprite pages from its end. viewer.s has the fields of a card.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "pipeline/layout/layout.hpp"
#include "support/bytes.hpp"

namespace mmc3kit::pipeline {

inline constexpr std::size_t kVolumeBytes = 16 * kKiB;

/// The first starts with `font_bank`. Throws Failure if an animation is too long for one.
std::vector<Bytes> viewer_volumes(const Layout& layout, std::uint8_t font_bank);

}  // namespace mmc3kit::pipeline

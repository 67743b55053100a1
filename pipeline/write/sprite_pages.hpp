// The sprites of frames that have several, in pages as docs/tables.md describes them.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <vector>

#include "pipeline/write/records.hpp"
#include "support/bytes.hpp"

namespace mmc3kit::pipeline {

/// The y, tile, attribute and x columns of some sprites.
using SpriteColumns = std::array<Bytes, 4>;

class SpritePages {
public:
    static constexpr std::size_t kColumnBytes = 256;

    struct Place {
        std::size_t page = 0;
        std::size_t index = 0;
    };

    /// Frames with equal sprites share a place.
    Place add(const FrameRecord& record);
    std::size_t count() const { return pages_.size(); }
    /// With the mark that ends its last frame, and no padding.
    SpriteColumns page(std::size_t number) const;

private:
    std::vector<SpriteColumns> pages_;
    std::map<SpriteColumns, Place> places_;
};

}  // namespace mmc3kit::pipeline

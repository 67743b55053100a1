// What is behind one pixel of a frame, in the author's names.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "emu/inspect/model/frame_record.hpp"

namespace mmc3kit::inspect {

class Art;
class ObjectTracker;

struct PixelReport {
    struct Fact {
        std::string name;  // "Actor"
        std::string value;
    };

    std::uint32_t frame = 0;
    int x = 0;
    int y = 0;
    std::string headline;  // "Sprite 12", "Sprite 12, dropped", "Background", "Backdrop"
    std::vector<Fact> facts;

    int oam_index = -1;
    int chr_tile = -1;  // -1 where nothing was fetched; the upper tile of an 8x16 sprite
    int palette = 0;    // 0-3 for the background, 4-7 for sprites
    Rectangle box;      // of the sprite or tile
    // Of a tile of the background; else 0.
    std::uint16_t nametable_address = 0;

    // Empty if there is no such fact.
    std::string value_of(std::string_view name) const;
};

// Where no sprite was drawn but one was dropped, it reports the dropped one. `objects` must have
// seen `frame`, or be null. x and y must lie in the picture.
PixelReport report_pixel(const FrameRecord& frame, int x, int y, const Art& art,
                         const ObjectTracker* objects);

}  // namespace mmc3kit::inspect

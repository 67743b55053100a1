// Guesses which OAM entries make one object.
//
// Games cycle OAM, so the guess rests on the picture and hardly on the order: sprites of one
// palette that touch are one object, until it would repeat a tile or outgrow 32 x 32 pixels.
#pragma once

#include <cstdint>
#include <vector>

#include "emu/inspect/model/frame_record.hpp"

namespace mmc3kit::inspect {

struct SpriteGroup {
    std::uint64_t entries = 0;
    std::uint64_t copies = 0;  // exactly behind one of `entries`, so never missed
    Rectangle box;
    std::uint8_t palette = 0;
    std::uint8_t tile = 0;  // of its top left sprite
    bool blank = false;
};

// Groups those of `entries` that are on screen, and replaces the contents of `groups`.
void group_sprites(const FrameRecord& frame, std::uint64_t entries,
                   std::vector<SpriteGroup>& groups);

}  // namespace mmc3kit::inspect

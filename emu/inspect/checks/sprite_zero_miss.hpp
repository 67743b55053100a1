// Why a frame had no sprite 0 hit.
#pragma once

#include <optional>
#include <string>

#include "emu/inspect/model/frame_record.hpp"

namespace mmc3kit::inspect {

struct SpriteZeroMiss {
    std::string cause;  // a clause: "sprite 0 is parked at Y = 255"
    std::string fix;    // whole sentences
    std::optional<Rectangle> box;
};

SpriteZeroMiss explain_sprite_zero_miss(const FrameRecord& frame);

}  // namespace mmc3kit::inspect

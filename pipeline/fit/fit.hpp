// The fitting stage: an actor's frames get their final size and pivot, and numbered colours.
#pragma once

#include <optional>
#include <vector>

#include "pipeline/fit/inks.hpp"
#include "pipeline/slice/actors.hpp"

namespace mmc3kit::pipeline {

/// No metasprite may reach further than this from its pivot, or be larger than this plus one.
inline constexpr int kMaxReach = 127;

/// A picture for each frame of each animation, in order.
struct FittedActor {
    InkedArt art;
    std::vector<SourceFrame> frames;
    std::vector<Point> pivots;
    Point pivot;                 ///< In the frame where the actor usually stands.
    bool shrunk = false;         ///< It lost pixels.
    std::optional<Rect> hitbox;  ///< The manifest's, in that frame.
    double scale = 1;            ///< Of the result to the source, after any enlargement was undone.
};

/// Frames larger than the actor's `size` lose, in this order and only as far as needed: a whole
/// multiple, their transparent border, and pixels. Throws Failure for art that is still too large
/// for a metasprite.
FittedActor fit_actor(const SourceActor& actor, int sprite_height, const Context& context);

/// The same, for 8x8 sprites.
FittedActor fit_actor(const SourceActor& actor, const Context& context);

/// The box round the pixels that are not 0.
Rect opaque_bounds(const Raster<std::uint8_t>& picture);

}  // namespace mmc3kit::pipeline

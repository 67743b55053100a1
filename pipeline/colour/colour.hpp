// The colour stage: the sprite palettes of the pack and of its scenes, and every actor in them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "pipeline/colour/paint.hpp"

namespace mmc3kit::pipeline {

inline constexpr std::string_view kColoursFitted =
    "colours were fitted to the palettes (--preview shows how)";

/// A scene with its actors found.
struct Cast {
    SceneEntry entry;
    std::vector<int> actors;
};

struct Colouring {
    std::vector<Palette> palettes;
    std::vector<std::vector<Palette>> scene_palettes;  ///< Empty for a scene that has the pack's.
    std::vector<PaintedActor> actors;
    std::vector<std::vector<Palette>> actor_palettes;  ///< Empty unless actors have their own.
};

/// Throws InputError for a scene that names no actor.
std::vector<Cast> find_casts(const std::vector<SceneEntry>& scenes,
                             const std::vector<SourceActor>& actors);

Colouring colour_actors(const std::vector<SourceActor>& actors,
                        const std::vector<FittedActor>& fitted, const std::vector<Cast>& casts,
                        const OpenPalettes& given, int sprite_height, const Context& context);

/// Throws Failure for a scene whose actors need more than four palettes of their own.
Colouring colour_actors(const std::vector<SourceActor>& actors,
                        const std::vector<FittedActor>& fitted, const std::vector<Cast>& casts,
                        const OpenPalettes& given, int sprite_height, PaletteMode mode,
                        const Context& context);

/// Tells --strict of one pixel whose colour did not come through, if there is any, and returns
/// whether there is.
bool report_colour_loss(const std::vector<SourceFrame>& frames, const std::vector<Ink>& inks,
                        const std::vector<int>& colour_of_ink, const Context& context);

}  // namespace mmc3kit::pipeline

// A pack drawn from its CHR data and layout, as the NES would show it.
#pragma once

#include "pipeline/pack.hpp"

namespace mmc3kit::pipeline {

Image render_frame(const Pack& pack, const Actor& actor, const Frame& frame);

/// The box that holds all these frames, from their pivot.
Rect stage_of(std::span<const Frame> frames);

/// The frame at its place on such a stage.
Image render_frame(const Pack& pack, const Actor& actor, const Frame& frame, const Rect& stage);

Image render_background(const Pack& pack, const Background& item);

/// A map, and what it was made from at the same size, each thinned to at most `longest` a side.
Image render_map(const Pack& pack, const Map& map, int longest);
Image render_map_source(const SourceFrame& blocks, int longest);

/// The metatiles, 16 to a row.
Image render_metatiles(const Pack& pack, const Map& map);

/// Each bank that is no padding, 16 tiles wide, with every tile in a palette that draws it.
std::vector<std::pair<const Bank*, Image>> render_banks(const Pack& pack);

/// The source, thinned to at most `longest` pixels a side.
Image render_source(const SourceFrame& frame, int longest);

/// Copies the opaque pixels of `picture`, each as a square of `zoom` a side.
void paste(Image& target, const Image& picture, Point at, int zoom = 1);

}  // namespace mmc3kit::pipeline

// Frames as the runtime's tables hold them: measured from the pivot, in bytes.
#pragma once

#include <vector>

#include "pipeline/layout/layout.hpp"
#include "support/bytes.hpp"

namespace mmc3kit::pipeline {

inline constexpr int kTableFormat = 1;

struct FrameRecord {
    const Frame* frame = nullptr;
    Rect box;     ///< Round its sprites, from the pivot.
    Rect hitbox;  ///< From the pivot.
};

/// One for each frame; but only one for an animation by bank switch, with all its hitboxes in one.
std::vector<FrameRecord> records_of(const Layout& layout, const Actor& actor,
                                    const Animation& animation);

/// Throws Failure for what the bytes of a record cannot express.
void require_tables_can_hold(const Layout& layout);

std::uint8_t bank_kind(const Actor& actor, const Frame& frame);
std::uint8_t oam_attributes(const Sprite& sprite);

/// The 16 bytes that the PPU takes.
Bytes palette_bytes(const std::vector<Palette>& palettes, std::uint8_t backdrop = 0x0F);

}  // namespace mmc3kit::pipeline

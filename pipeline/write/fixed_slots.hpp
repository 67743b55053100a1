// For code that draws constant tile and palette numbers: a slot for each bank and each palette,
// the same wherever it is used, such that all that a scene needs can be loaded together.
#pragma once

#include <map>

#include "pipeline/layout/layout.hpp"

namespace mmc3kit::pipeline {

class FixedSlots {
public:
    /// Throws Failure if the scenes allow no such choice.
    explicit FixedSlots(const Layout& layout);

    /// The quarter of the sprite pattern table where the frame's bank starts. Unless a scene
    /// forbids it, that is the mapper's number for the bank modulo 4, as in a board without banks.
    int bank_slot(const Actor& actor, const Animation& animation, const Frame& frame) const;
    /// The PPU's sprite palette for a sprite's `palette`.
    int palette_slot(const Actor& actor, int palette) const;
    /// Whether every bank has a slot to itself.
    bool all_banks_fit() const { return all_banks_fit_; }

private:
    std::map<int, int> of_bank_;
    std::map<Palette, int> of_palette_;
    bool all_banks_fit_ = true;
};

}  // namespace mmc3kit::pipeline

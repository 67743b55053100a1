// Some actors choose up to four palettes together, and are painted in them.
#pragma once

#include <optional>
#include <vector>

#include "pipeline/colour/paint.hpp"

namespace mmc3kit::pipeline {

bool keeps_indices(const Sitter& sitter);

/// Whether its artist picked its colours from a table of the NES's.
bool has_nes_colours(const Sitter& sitter);

/// Exactly if it has NES colours and the palettes hold them, and otherwise as well as they allow.
PaintedActor paint_in(const Sitter& sitter, const OpenPalettes& palettes,
                      const NesColours& colours);

class Sitting {
public:
    Sitting(std::vector<Sitter> sitters, const NesColours& colours)
        : painted(sitters.size()), sitters_(std::move(sitters)), colours_(&colours) {}

    /// Fills the open entries of `given` for the sitters with these numbers, and paints them.
    OpenPalettes colour_together(std::vector<int> members, OpenPalettes given);

    /// The same, but only if every ink of an actor can have a colour of its own.
    std::optional<OpenPalettes> colour_exactly(const std::vector<int>& members,
                                               const OpenPalettes& given);

    std::vector<PaintedActor> painted;
    double cost = 0;

private:
    void paint_by_index(int actor, OpenPalettes& palettes);

    std::vector<Sitter> sitters_;
    const NesColours* colours_;
};

}  // namespace mmc3kit::pipeline

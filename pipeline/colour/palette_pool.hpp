// The palettes of a pack whose actors each have their own: who wants which, and who can share.
#pragma once

#include <optional>
#include <vector>

#include "pipeline/colour/palette_search.hpp"

namespace mmc3kit::pipeline {

/// One palette that an actor needs.
struct PaletteWish {
    int actor = 0;
    OpenPalette best = kOpenPalette;
    /// Art that loses colours anyway can do with a palette that is nearly as good. Without this,
    /// the palette must have all the colours of `best`.
    std::optional<Swatch> swatch;
    bool in_order = false;  ///< It must have them at the same pixel values, too.
};

class PalettePool {
public:
    /// Grants every wish, with as few palettes as it can without a loss that would show.
    /// `offered` are tried before any is made.
    PalettePool(std::vector<PaletteWish> wishes, const OpenPalettes& offered,
                const NesColours& colours);

    /// The numbers of the palettes that an actor was granted, in the order of its wishes.
    std::vector<int> granted_to(int actor) const;

    OpenPalette palette(int number) const;

    /// Makes one palette do for two of these, where the loss is least. Only actors in `movable`
    /// change. Returns false if any such step would cost an actor its looks.
    bool merge_two(const std::vector<int>& numbers, const std::vector<bool>& movable);

private:
    struct Entry {
        OpenPalette colours;
        bool in_order;
    };

    /// The cost under that palette over the cost under the best; infinite if it cannot serve.
    float loss(std::size_t wish, const Entry& entry, float most) const;
    void grant(std::size_t wish);

    std::vector<PaletteWish> wishes_;
    std::vector<float> least_costs_;
    std::vector<int> granted_;
    std::vector<Entry> entries_;
    const NesColours* colours_;
};

}  // namespace mmc3kit::pipeline

// The 64 NES colours: how they look, which are safe to use, and which of them an artist meant.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pipeline/nes/oklab.hpp"
#include "support/bytes.hpp"

namespace mmc3kit::pipeline {

inline constexpr int kNesColourCount = 64;
inline constexpr int kNesBlack = 0x0F;
inline constexpr int kNesWhite = 0x30;

struct ColourTable {
    std::string name;
    std::array<Rgba, kNesColourCount> rgb{};
};

/// The first is chrpack's default.
const std::vector<ColourTable>& usual_colour_tables();

/// A .pal file of 64 RGB triples, or of 512 with emphasis. Throws InputError.
ColourTable parse_colour_table(ByteView bytes, std::string_view file_name);

/// $0F for every black, and $30 for both whites.
int canonical_colour(int colour);

/// The colours that chrpack chooses from: each look once, and never $0D.
const std::vector<int>& usable_colours();

class NesColours {
public:
    explicit NesColours(ColourTable table = usual_colour_tables().front());

    Rgba rgb(int colour) const { return table_.rgb[colour]; }
    const Lab& lab(int colour) const { return lab_[colour]; }
    float between(int a, int b) const { return between_[a][b]; }
    int nearest(const Lab& colour) const;

    /// The number of each colour, if all are in one table: this one, or a usual one.
    std::optional<std::vector<int>> recognise(std::span<const Rgba> colours) const;
    bool knows(Rgba colour) const { return recognise({&colour, 1}).has_value(); }

private:
    ColourTable table_;
    std::array<Lab, kNesColourCount> lab_{};
    std::array<std::array<float, kNesColourCount>, kNesColourCount> between_{};
};

}  // namespace mmc3kit::pipeline

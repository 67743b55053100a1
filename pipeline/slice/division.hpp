// The ways to divide one axis of a picture into equal cells, each with what speaks for it.
#pragma once

#include <optional>
#include <vector>

#include "pipeline/slice/echo.hpp"
#include "pipeline/slice/profile.hpp"

namespace mmc3kit::pipeline {

inline constexpr int kWidestGutter = 10;

struct Division {
    int cell = 0;
    int count = 1;
    int margin = 0;
    int spacing = 0;
    bool spare =
        false;  ///< The cells end before the canvas does, and the last is blank and partial.

    int filled = 0;         ///< Cells that hold art.
    int slack = 0;          ///< Pixels at the two edges of a cell that no cell uses.
    double cut = 0;         ///< 0 if the lines cut nothing, and 1 if they are as any line.
    double off_centre = 0;  ///< The mean distance of a cell's art from its middle, in cells.
    double drift = 0;       ///< How far the art moves steadily from the first cell to the last.

    int pitch() const { return cell + spacing; }
};

/// How the art repeats at a division's pitch. All are shares, from 0 to 1.
struct Rhythm {
    double shape = 0;   ///< Of the art, what lands on art in the next cell.
    double peak = 0;    ///< By how much more lands on its own colour there than close by.
    double skip = 0;    ///< By how much more lands on art two cells on, as halves of figures do.
    double finer = 0;   ///< The peak at a half or a third of the pitch.
    double hollow = 0;  ///< How cleanly one more line could part the art of every cell.
};

class SheetAxis {
public:
    /// The profile must outlive it.
    SheetAxis(const Profile& profile, bool across);

    /// Those that fill the axis exactly and have blank gutters. The one after the last cell may be
    /// there or not.
    std::vector<Division> exact(int margin, int spacing, int smallest, int largest) const;

    /// The likeliest few that leave blank canvas over.
    std::vector<Division> spare(int smallest) const;

    /// Cells of this size from the start, if what they leave over is blank.
    std::optional<Division> spare_of(int cell) const;

    /// For a division with art in two cells or more.
    Rhythm rhythm(const Division& division, Echo& echo) const;

private:
    /// Of all the lines before one.
    struct Totals {
        double mass = 0;
        double link = 0;
        int drawn = 0;
        int varied = 0;
    };

    Totals between(int from, int to) const;
    bool gutters_blank(const Division& division) const;
    Division measured(Division division) const;
    double mismatch(int pitch) const;
    double hollow(const Division& division) const;

    const Profile& profile_;
    bool across_;
    std::vector<Totals> totals_;
    std::vector<int> next_drawn_;  // the first line with art from each on, or the length
    std::vector<int> drawn_end_;   // just past the last line with art before each, or 0
};

}  // namespace mmc3kit::pipeline

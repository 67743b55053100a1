// Art with transparency shows the backdrop there, so its own colours are poor choices: a white font
// would vanish. They come last, and only if the art keeps its outline.
#include "pipeline/background/backdrop.hpp"

#include <algorithm>

namespace mmc3kit::pipeline {
namespace {

// Up to one transparent pixel of a screen in this many is a slip of the eraser.
constexpr int kPixelsToAStray = 1000;
// A colour is ground, and no figure, if it has this many pixels for each that it shares with a gap.
constexpr int kPixelsToABorder = 20;

using ColourCounts = std::array<std::int64_t, kNesColourCount>;

struct GroundCensus {
    ColourCounts pixels{};
    ColourCounts borders{};  // with transparent pixels
    int clear = 0;

    bool is_ground(int colour) const {
        return pixels[colour] == 0 ||
               (pixels[colour] > clear && pixels[colour] >= kPixelsToABorder * borders[colour]);
    }
};

GroundCensus ground_census(const Canvas& canvas, const std::vector<int>& colour_of_ink) {
    GroundCensus census;
    const InkPicture& picture = canvas.picture();
    const Rect unpadded{0, 0, canvas.frame.rect.width, canvas.frame.rect.height};
    for (int y = 0; y < unpadded.height; ++y) {
        const int uses = canvas.uses_of(y / kMetatileSide);
        for (int x = 0; x < unpadded.width; ++x) {
            if (const int ink = picture.at(x, y); ink != 0) {
                census.pixels[colour_of_ink[ink]] += uses;
                continue;
            }
            census.clear += uses;
            for (const Point near : {Point{x - 1, y}, {x + 1, y}, {x, y - 1}, {x, y + 1}}) {
                if (const int ink = picture.at_or_clear(near.x, near.y); ink != 0)
                    census.borders[colour_of_ink[ink]] += uses;
            }
        }
    }
    return census;
}

void add_commonest_first(std::vector<std::optional<int>>& choices, const ColourCounts& pixels) {
    const auto before = std::ssize(choices);
    for (int colour = 0; colour < kNesColourCount; ++colour) {
        if (pixels[colour] > 0 && std::count(choices.begin(), choices.end(), colour) == 0)
            choices.emplace_back(colour);
    }
    std::stable_sort(choices.begin() + before, choices.end(),
                     [&](auto a, auto b) { return pixels[*a] > pixels[*b]; });
}

}  // namespace

std::vector<std::optional<int>> backdrop_choices(const std::vector<Canvas*>& canvases,
                                                 const std::vector<std::vector<int>>& colours) {
    ColourCounts of_solid_art{};
    ColourCounts of_the_rest{};
    std::vector<GroundCensus> with_gaps;
    for (std::size_t i = 0; i < canvases.size(); ++i) {
        const Canvas& canvas = *canvases[i];
        const GroundCensus census = ground_census(canvas, colours[i]);
        const bool strays = canvas.screen && census.clear > 0 &&
                            census.clear <= std::ssize(canvas.picture().pixels) / kPixelsToAStray;
        const bool solid = strays || (!canvas.frame.source->has_clear && !canvas.frame.key);
        for (int colour = 0; colour < kNesColourCount; ++colour)
            (solid ? of_solid_art : of_the_rest)[colour] += census.pixels[colour];
        if (!solid) with_gaps.push_back(census);
    }
    std::vector<std::optional<int>> choices;
    add_commonest_first(choices, of_solid_art);
    if (choices.empty()) choices = {std::nullopt, kNesBlack};  // both show as black
    for (const GroundCensus& census : with_gaps) {
        for (int colour = 0; colour < kNesColourCount; ++colour) {
            if (!census.is_ground(colour)) of_the_rest[colour] = 0;
        }
    }
    add_commonest_first(choices, of_the_rest);
    return choices;
}

}  // namespace mmc3kit::pipeline

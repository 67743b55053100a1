#include "pipeline/slice/series.hpp"

#include "pipeline/slice/likeness.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr double kColoursOfOnePose = 0.75;
constexpr double kColoursOfOneThing = 0.6;
constexpr double kColoursOfTwoThings = 0.4;
constexpr double kOutlineOfOneThing = 0.8;
constexpr std::size_t kLongSeries = 12;

/// Of the pixels that either covers, the share that both do. The sizes must agree.
double shared_outline(const SheetPlan& a, const SheetPlan& b) {
    const Image first = a.picture();
    const Image second = b.picture();
    int either = 0;
    int both = 0;
    for (std::size_t i = 0; i < first.pixels.size(); ++i) {
        either += first.pixels[i].a != 0 || second.pixels[i].a != 0 ? 1 : 0;
        both += first.pixels[i].a != 0 && second.pixels[i].a != 0 ? 1 : 0;
    }
    return either == 0 ? 1 : 1.0 * both / either;
}

}  // namespace

Series judge_series(const std::vector<const SheetPlan*>& pictures) {
    std::vector<double> colours;
    std::size_t resized = 0;
    ColourMix last;
    for (std::size_t i = 0; i < pictures.size(); ++i) {
        const SheetPlan& plan = *pictures[i];
        const ColourMix mix(plan.source->image, plan.region, plan.key);
        if (!mix.empty() && !last.empty()) colours.push_back(mix.shared_with(last));
        if (i > 0 && plan.region.size() != pictures[i - 1]->region.size()) ++resized;
        last = mix;
    }
    const double shared = colours.empty() ? 1 : median_of(colours);
    const bool sizes_differ = 2 * resized >= pictures.size();
    if (shared >= kColoursOfOneThing)
        return sizes_differ && shared < kColoursOfOnePose ? Series::kDoubtfulFrames
                                                          : Series::kFrames;
    if (sizes_differ)
        return shared < kColoursOfTwoThings ? Series::kThings : Series::kDoubtfulThings;

    // One shape in changing colours flashes, or is a set of recolours: either way one actor.
    std::vector<double> outlines;
    for (std::size_t i = 1; i < pictures.size(); ++i) {
        if (pictures[i]->region.size() == pictures[i - 1]->region.size())
            outlines.push_back(shared_outline(*pictures[i - 1], *pictures[i]));
    }
    if (shared >= kColoursOfTwoThings || median_of(outlines) >= kOutlineOfOneThing)
        return Series::kFrames;
    return pictures.size() >= kLongSeries ? Series::kDoubtfulThings : Series::kDoubtfulFrames;
}

}  // namespace mmc3kit::pipeline

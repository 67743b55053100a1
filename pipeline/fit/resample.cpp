// A cell takes the ink nearest to the average of its pixels in OKLab. The outline and the eyes are
// kept out of the averages, which they would only muddy, and are drawn again afterwards.
#include "pipeline/fit/resample.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "pipeline/fit/redraw.hpp"

namespace mmc3kit::pipeline {
namespace {

// Below this step most cells are single pixels, and are left as the artist drew them.
constexpr double kHeavyStep = 1.6;
constexpr std::size_t kMostSpots = 4;  // more would be texture
constexpr float kThinnestPart = 0.4F;
constexpr float kSmallestSpeck = 0.15F;
// Lines within the figure would darken it all if they counted in full.
constexpr float kInnerLineWeight = 0.6F;
constexpr float kRimShade = 0.5F;
constexpr float kSharpening = 0.3F;
// An ink that is not in the cell must be this much nearer to its average than those that are.
constexpr float kForeignInk = 1.5F;

enum class PixelPart : std::uint8_t { kClear, kFill, kSpot, kOutline };

struct InkMix {
    Lab sum;
    float weight = 0;
    int pixels = 0;
    std::uint64_t inks = 0;  // a bit for each

    void add(int ink, const Lab& lab, float share) {
        sum = {sum.l + share * lab.l, sum.a + share * lab.a, sum.b + share * lab.b};
        weight += share;
        ++pixels;
        inks |= std::uint64_t{1} << ink;
    }
};

struct CellColour {
    Lab average;
    std::uint64_t inks = 0;
};

class FrameSketcher {
public:
    FrameSketcher(const std::vector<Ink>& inks, const Outline& outline, std::vector<int> xs,
                  std::vector<int> ys, double step)
        : inks_(inks),
          outline_(outline),
          heavy_(step > kHeavyStep),
          colours_(static_cast<int>(xs.size()) - 1, static_cast<int>(ys.size()) - 1),
          cover_(colours_.width, colours_.height),
          sketch_{{cover_.width, cover_.height}, std::move(xs), std::move(ys), cover_, cover_} {}

    Sketch run(const InkPicture& source, const std::vector<Spot>& spots) && {
        const Raster<PixelPart> parts = parts_of(source, spots);
        for_each_cell([&](int x, int y) { measure(source, parts, x, y); });
        for_each_cell([&](int x, int y) {
            if (cover_.at(x, y) >= 0.5F || is_ridge(cover_, x, y, kThinnestPart))
                sketch_.picture.at(x, y) = nearest_ink(x, y);
        });
        keep_specks();
        return std::move(sketch_);
    }

private:
    template <class Visit>
    void for_each_cell(Visit visit) const {
        for (int y = 0; y < cover_.height; ++y) {
            for (int x = 0; x < cover_.width; ++x) visit(x, y);
        }
    }

    Raster<PixelPart> parts_of(const InkPicture& source, const std::vector<Spot>& spots) const {
        const Raster<std::uint8_t> depths = depths_of(source);
        Raster<PixelPart> parts(source.width, source.height);
        for (std::size_t i = 0; i < source.pixels.size(); ++i) {
            if (source.pixels[i] == 0) continue;
            // On a slant, an outline is more steps deep than it is thick.
            const bool lined = outline_.has(source.pixels[i]) &&
                               2 * depths.pixels[i] <= 3 * outline_.thickness + 1;
            parts.pixels[i] = lined ? PixelPart::kOutline : PixelPart::kFill;
        }
        for (const Spot& spot : spots) {
            for (const Point pixel : spot.pixels) parts.at(pixel.x, pixel.y) = PixelPart::kSpot;
        }
        return parts;
    }

    void measure(const InkPicture& source, const Raster<PixelPart>& parts, int column, int row) {
        std::array<InkMix, 4> mixes{};
        for (int y = sketch_.ys[row]; y < sketch_.ys[row + 1]; ++y) {
            for (int x = sketch_.xs[column]; x < sketch_.xs[column + 1]; ++x) {
                const int ink = source.at(x, y);
                mixes[static_cast<std::size_t>(parts.at(x, y))].add(
                    ink, inks_[ink].lab, outline_.has(ink) ? kInnerLineWeight : 1);
            }
        }
        const auto& [clear, fill, spot, line] = mixes;
        const int opaque = fill.pixels + spot.pixels + line.pixels;
        if (opaque == 0) return;
        const auto area = static_cast<float>(opaque + clear.pixels);
        cover_.at(column, row) = static_cast<float>(opaque) / area;
        sketch_.fill.at(column, row) = static_cast<float>(opaque - line.pixels) / area;
        sketch_.line.at(column, row) = static_cast<float>(line.pixels) / area;
        const InkMix& mix = fill.pixels > 0 ? fill : spot.pixels > 0 ? spot : line;
        Lab average{mix.sum.l / mix.weight, mix.sum.a / mix.weight, mix.sum.b / mix.weight};
        // Where there is no room for the outline, a darker shade stands for it.
        if (line.pixels > 0) {
            average.l += kRimShade * static_cast<float>(line.pixels) / static_cast<float>(opaque) *
                         (line.sum.l / line.weight - average.l);
        }
        colours_.at(column, row) = {average, mix.inks};
    }

    float lightness_round(int x, int y) const {
        float sum = 0;
        float weight = 0;
        for (int i = 0; i < 9; ++i) {
            const Point at{x + i % 3 - 1, y + i / 3 - 1};
            const float fill = sketch_.fill.at_or_clear(at.x, at.y);
            if (fill > 0) sum += fill * colours_.at(at.x, at.y).average.l;
            weight += fill;
        }
        return weight > 0 ? sum / weight : colours_.at(x, y).average.l;
    }

    std::uint8_t nearest_ink(int x, int y) const {
        const CellColour& cell = colours_.at(x, y);
        if (std::has_single_bit(cell.inks))
            return static_cast<std::uint8_t>(std::countr_zero(cell.inks));
        Lab wanted = cell.average;
        if (heavy_) wanted.l += kSharpening * (wanted.l - lightness_round(x, y));
        int best = 0;
        float least = std::numeric_limits<float>::max();
        for (int ink = 1; ink < std::ssize(inks_); ++ink) {
            const bool present = (cell.inks >> ink & 1) != 0;
            if (!present && (!heavy_ || ink == outline_.ink)) continue;
            const float gap = distance(wanted, inks_[ink].lab) * (present ? 1 : kForeignInk);
            if (gap >= least) continue;
            best = ink;
            least = gap;
        }
        return static_cast<std::uint8_t>(best);
    }

    /// Sparks cover little of any cell, but must not vanish; nor may a whole frame.
    void keep_specks() {
        const InkPicture solid = sketch_.picture;
        const bool empty =
            std::all_of(solid.pixels.begin(), solid.pixels.end(), [](int ink) { return ink == 0; });
        for_each_cell([&](int x, int y) {
            const float cover = cover_.at(x, y);
            bool alone = cover >= kSmallestSpeck || (empty && cover > 0);
            for (int i = 0; i < 9 && alone; ++i) {
                const Point at{x + i % 3 - 1, y + i / 3 - 1};
                alone = solid.at_or_clear(at.x, at.y) == 0 &&
                        (i % 2 == 0 || cover_.at_or_clear(at.x, at.y) <= cover);
            }
            if (alone) sketch_.picture.at(x, y) = nearest_ink(x, y);
        });
    }

    const std::vector<Ink>& inks_;
    const Outline& outline_;
    bool heavy_;
    Raster<CellColour> colours_;
    Raster<float> cover_;
    Sketch sketch_;
};

std::vector<int> from_zero(std::vector<int> borders) {
    const int start = borders.front();
    for (int& border : borders) border -= start;
    return borders;
}

}  // namespace

Resampler::Resampler(const InkedArt& art, const InkDistances& apart, std::size_t typical,
                     double step)
    : inks_(&art.inks),
      apart_(&apart),
      outline_(find_outline(art.inks, art.pictures[typical])),
      step_(step) {}

void Resampler::soften_outline(InkedArt& art, std::size_t typical) {
    if (outline_.ink == 0 || art.inks.size() == kMaxInks || step_ < kHeavyStep * outline_.thickness)
        return;
    Ink ink = art.inks[outline_.ink];
    if (ink.colour >= 0 || ink.index >= 0) return;
    ink.lab = softened_outline(art.inks, art.pictures[typical], outline_, step_);
    outline_.ink = static_cast<int>(art.inks.size());
    art.inks.push_back(ink);
}

InkPicture Resampler::resample(const InkPicture& picture, const std::vector<int>& xs,
                               const std::vector<int>& ys) const {
    const Rect area{xs.front(), ys.front(), xs.back() - xs.front(), ys.back() - ys.front()};
    InkPicture source = picture.crop(area);
    if (area.width + 1 == std::ssize(xs) && area.height + 1 == std::ssize(ys)) return source;
    std::vector<Spot> spots = find_spots(*inks_, *apart_, source, step_);
    spots.resize(std::min(spots.size(), kMostSpots));
    Sketch sketch =
        FrameSketcher(*inks_, outline_, from_zero(xs), from_zero(ys), step_).run(source, spots);
    redraw_features(sketch, outline_.ink, spots);
    return std::move(sketch.picture);
}

}  // namespace mmc3kit::pipeline

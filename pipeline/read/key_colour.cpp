// A picture without transparency may stand on a key colour, or may be a solid block. Magenta on the
// border is taken as a key; another colour only if it surrounds the art, and never a grey or an NES
// colour, which are too often the art itself.
#include <bit>
#include <map>

#include "pipeline/manifest/values.hpp"
#include "pipeline/nes/nes_colours.hpp"
#include "pipeline/read/sources.hpp"

namespace mmc3kit::pipeline {
namespace {

bool is_magenta(Rgba c) { return c.r >= 240 && c.g <= 16 && c.b >= 240; }

bool is_screen_colour(Rgba c) {
    return (c.r == 0 && c.g == 255 && (c.b == 0 || c.b == 255)) || is_magenta(c);
}

}  // namespace

std::optional<Rgba> find_key_colour(const Source& source, const KeyColour& setting, Notes& notes) {
    if (setting.mode == KeyColour::Mode::kColour) return setting.colour;
    if (setting.mode == KeyColour::Mode::kNone || source.has_clear) return std::nullopt;

    const Image& image = source.image;
    std::map<std::uint32_t, int> counts;
    int border = 0;
    for (int y = 0; y < image.height; ++y) {
        const int step = y == 0 || y == image.height - 1 ? 1 : std::max(1, image.width - 1);
        for (int x = 0; x < image.width; x += step, ++border) {
            ++counts[std::bit_cast<std::uint32_t>(image.at(x, y))];
        }
    }
    const auto rank = [](const auto& entry) {
        return std::pair(is_magenta(std::bit_cast<Rgba>(entry.first)), entry.second);
    };
    const auto best = *std::max_element(counts.begin(), counts.end(),
                                        [&](auto& a, auto& b) { return rank(a) < rank(b); });
    const auto colour = std::bit_cast<Rgba>(best.first);
    const double of_border = static_cast<double>(best.second) / border;
    const double of_image =
        static_cast<double>(std::count(image.pixels.begin(), image.pixels.end(), colour)) /
        static_cast<double>(image.pixels.size());

    const bool surrounds = of_border >= 0.6 && of_image >= 0.35 && of_image < 1;
    const bool clear_key = is_magenta(colour)
                               ? of_border >= 0.04
                               : is_screen_colour(colour) && of_border >= 0.25 && of_image < 1;
    if (clear_key || (surrounds && chroma(to_lab(colour)) > 3 && !NesColours().knows(colour))) {
        notes.assume(source.path, "no alpha, so " + colour_text(colour) +
                                      " is taken as transparent (--key none keeps it)");
        return colour;
    }
    if (surrounds) {
        notes.warn(source.path,
                   "no alpha, so all of it is opaque; if the background should be "
                   "transparent, give --key " +
                       colour_text(colour).substr(1));
    }
    return std::nullopt;
}

}  // namespace mmc3kit::pipeline

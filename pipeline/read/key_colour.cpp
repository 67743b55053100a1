// A picture without transparency may stand on a key colour, or may be a solid block. Magenta on the
// border is taken as a key, and so is the first colour of an indexed file where a figure stands on
// it. Another colour is only if it surrounds the art, and never a grey or an NES colour, which are
// too often the art itself.
#include "pipeline/read/key_colour.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "pipeline/manifest/values.hpp"
#include "pipeline/nes/nes_colours.hpp"
#include "pipeline/read/sources.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kTileColours = 4;

bool is_magenta(Rgba c) { return c.r >= 240 && c.g <= 16 && c.b >= 240; }

bool is_screen_colour(Rgba c) {
    constexpr Rgba kGbStudioKey{0x65, 0xFF, 0x00, 255};
    return (c.r == 0 && c.g == 255 && (c.b == 0 || c.b == 255)) || is_magenta(c) ||
           c == kGbStudioKey;
}

bool has_tile_colours(const Image& image) {
    std::vector<Rgba> seen;
    for (const Rgba pixel : image.pixels) {
        if (std::ranges::find(seen, pixel) == seen.end()) seen.push_back(pixel);
        if (seen.size() > kTileColours) return false;
    }
    return true;
}

double share_of(const Image& image, Rgba colour) {
    return static_cast<double>(std::ranges::count(image.pixels, colour)) /
           static_cast<double>(image.pixels.size());
}

/// Magenta if the border has any, or else its commonest colour; and its share of the border.
std::pair<Rgba, double> border_colour(const Image& image) {
    std::map<std::uint32_t, int> counts;
    int border = 0;
    for (int y = 0; y < image.height; ++y) {
        const int step = y == 0 || y == image.height - 1 ? 1 : std::max(1, image.width - 1);
        for (int x = 0; x < image.width; x += step, ++border) {
            ++counts[std::bit_cast<std::uint32_t>(image.at(x, y))];
        }
    }
    const auto best = *std::ranges::max_element(counts, {}, [](const auto& entry) {
        return std::pair(is_magenta(std::bit_cast<Rgba>(entry.first)), entry.second);
    });
    return {std::bit_cast<Rgba>(best.first), static_cast<double>(best.second) / border};
}

/// The colour has the corners, and reaches in from the sides to leave a shape that is no block.
bool is_behind_figure(const Image& image, Rgba colour) {
    int corners = 0;
    for (const int y : {0, image.height - 1}) {
        for (const int x : {0, image.width - 1}) corners += image.at(x, y) == colour ? 1 : 0;
    }
    if (corners < 3) return false;
    Rect box;
    std::int64_t between = 0;
    int rows = 0;
    for (int y = 0; y < image.height; ++y) {
        int left = 0;
        int right = image.width;
        while (left < right && image.at(left, y) == colour) ++left;
        while (left < right && image.at(right - 1, y) == colour) --right;
        box = enclose(box, {left, y, right - left, 1});
        between += right - left;
        rows += left < right ? 1 : 0;
    }
    return rows > 0 && 100 * between <= 90 * std::int64_t{box.width} * rows;
}

/// Strewn among the others, as in gravel or a dither. Ground meets the art far less often than
/// chance would have it.
bool is_part_of_texture(const Image& image, Rgba colour) {
    std::int64_t pairs = 0;
    std::int64_t changes = 0;
    for (int y = 1; y < image.height; ++y) {
        for (int x = 1; x < image.width; ++x) {
            const bool here = image.at(x, y) == colour;
            for (const Rgba neighbour : {image.at(x - 1, y), image.at(x, y - 1)}) {
                ++pairs;
                changes += here != (neighbour == colour) ? 1 : 0;
            }
        }
    }
    const double share = share_of(image, colour);
    const double by_chance = 2 * share * (1 - share) * static_cast<double>(pairs);
    return static_cast<double>(changes) > 0.75 * by_chance;
}

/// NES tools take index 0 as transparent; other programs put any colour there.
bool is_index_key(const Source& source, bool surrounds, Notes& notes) {
    const Image& image = source.image;
    const Rgba colour = *source.first_colour;
    const bool page = may_be_tile_page(image) && share_of(image, colour) > 0.05;
    if (!page && !surrounds && !is_behind_figure(image, colour)) return false;
    if (share_of(image, colour) == 1 || (!page && is_part_of_texture(image, colour))) return false;
    const std::string text =
        "no alpha, so its index 0, " + colour_text(colour) + ", is taken as transparent";
    if (has_tile_colours(image)) {
        notes.assume(source.path, text + " (--key none keeps it)");
    } else {
        notes.warn(source.path, text + "; --key none keeps it");
    }
    return true;
}

}  // namespace

bool may_be_tile_page(const Image& image) {
    const bool shaped = (image.width == 128 && image.height % 64 == 0 && image.height <= 1024) ||
                        image.size() == Size{256, 128};
    return shaped && has_tile_colours(image);
}

std::optional<Rgba> find_key_colour(const Source& source, const KeyColour& setting, Notes& notes) {
    if (setting.mode == KeyColour::Mode::kColour) return setting.colour;
    if (setting.mode == KeyColour::Mode::kNone || source.has_clear) return std::nullopt;

    const Image& image = source.image;
    const Rgba corner = image.at(0, 0);
    const bool behind = is_behind_figure(image, corner);
    const auto [colour, of_border] = border_colour(image);
    const double of_image = share_of(image, colour);
    const bool surrounds = of_border >= 0.6 && of_image >= 0.35 && of_image < 1;
    const bool clear_key = is_magenta(colour)
                               ? of_border >= 0.04
                               : is_screen_colour(colour) && of_border >= 0.25 && of_image < 1;
    const auto taken = [&](Rgba key) {
        notes.assume(source.path, "no alpha, so " + colour_text(key) +
                                      " is taken as transparent (--key none keeps it)");
        return key;
    };
    const bool page = source.first_colour && may_be_tile_page(image);
    if (clear_key ||
        (surrounds && !page && chroma(to_lab(colour)) > 3 && !NesColours().knows(colour))) {
        return taken(colour);
    }
    if (behind && is_screen_colour(corner)) return taken(corner);
    if (source.first_colour &&
        is_index_key(source, surrounds && colour == source.first_colour, notes)) {
        return source.first_colour;
    }
    if (surrounds || behind) {
        notes.warn(source.path,
                   "no alpha, so all of it is opaque; if the background should be "
                   "transparent, give --key " +
                       colour_text(surrounds ? colour : corner).substr(1));
    }
    return std::nullopt;
}

}  // namespace mmc3kit::pipeline

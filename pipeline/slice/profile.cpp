#include "pipeline/slice/profile.hpp"

#include "pipeline/nes/oklab.hpp"

namespace mmc3kit::pipeline {
namespace {

/// Boyer and Moore's vote: ends on the colour that has a majority, if one has.
struct MajorityColour {
    Rgba colour;
    int lead = 0;

    void vote(Rgba pixel) {
        if (lead == 0) colour = pixel;
        lead += pixel == colour ? 1 : -1;
    }
};

Rgba ground_of(const Image& image) {
    const auto clear = [](Rgba pixel) { return pixel.a == 0; };
    if (std::any_of(image.pixels.begin(), image.pixels.end(), clear)) return {};
    MajorityColour border;
    for (int x = 0; x < image.width; ++x) border.vote(image.at(x, 0));
    for (int y = 0; y < image.height; ++y) border.vote(image.at(0, y));
    const auto count = std::count(image.pixels.begin(), image.pixels.end(), border.colour);
    return count * 4 >= std::ssize(image.pixels) ? border.colour : Rgba{};
}

Rgba outline_of(const Image& image, Rgba ground) {
    MajorityColour rim;
    int votes = 0;
    for (int y = 0; y < image.height; ++y) {
        for (int x = 1; x < image.width; ++x) {
            const Rgba left = image.at(x - 1, y);
            const Rgba right = image.at(x, y);
            if ((left == ground) == (right == ground)) continue;
            rim.vote(left == ground ? right : left);
            ++votes;
        }
    }
    return rim.lead * 3 > votes ? rim.colour : ground;
}

Profile blank_profile(int length) {
    return {std::vector<int>(length), std::vector<double>(length), std::vector<char>(length, 1)};
}

}  // namespace

Profiles profiles_of(const Image& image) {
    Profiles sums{blank_profile(image.width), blank_profile(image.height), ground_of(image)};
    const Rgba outline = outline_of(image, sums.ground);
    // Two sprites that touch meet outline to outline, and two tiles meet at a change of colour.
    const auto link = [&](Rgba a, Rgba b) {
        if (a == sums.ground || b == sums.ground) return 0.0;
        if (a == b) return a == outline ? 0.25 : 1.0;
        return 0.9 - 0.6 * std::min(channel_gap(a, b), 64) / 64;
    };
    const auto is_ground = [&](int x, int y) {
        return x < 0 || y < 0 || image.at(x, y) == sums.ground;
    };
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const Rgba pixel = image.at(x, y);
            if (pixel != image.at(x, 0)) sums.columns.uniform[x] = 0;
            if (pixel != image.at(0, y)) sums.rows.uniform[y] = 0;
            if (pixel == sums.ground) continue;
            ++sums.columns.mass[x];
            ++sums.rows.mass[y];
            if (x > 0) sums.columns.link[x] += link(image.at(x - 1, y), pixel);
            if (y > 0) sums.rows.link[y] += link(image.at(x, y - 1), pixel);
            // Dithered art holds together by its corners alone.
            if (!is_ground(x - 1, y) || !is_ground(x, y - 1) || is_ground(x - 1, y - 1)) continue;
            sums.columns.link[x] += 0.5;
            sums.rows.link[y] += 0.5;
        }
    }
    return sums;
}

}  // namespace mmc3kit::pipeline

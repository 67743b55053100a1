#include "pipeline/read/doubles/frame_search.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <numeric>
#include <unordered_map>

namespace mmc3kit::pipeline {
namespace {

constexpr int kSampledFrames = 8;
constexpr int kAnchorWidth = 4;
constexpr std::int64_t kMostComparisons = 400'000'000;

/// `area` with every pixel either opaque or all 0. A picture without transparency is taken to
/// stand on the colour of its corner.
Image drawn_pixels(const Image& image, const Rect& area, bool has_clear) {
    Image part = image.crop(area);
    for (Rgba& pixel : part.pixels) {
        const bool clear = has_clear ? pixel.a < kOpaqueAlpha : pixel == image.pixels[0];
        pixel = clear ? Rgba{} : Rgba{pixel.r, pixel.g, pixel.b, 255};
    }
    return part;
}

Image without_clear_border(const Image& image) {
    Rect box;
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            if (image.at(x, y).a >= kOpaqueAlpha) box = enclose(box, {x, y, 1, 1});
        }
    }
    return image.crop(box);
}

/// Trimmed, and with the enlargement of an export undone.
Image bare_figure(const Image& drawn) {
    Image image = without_clear_border(drawn);
    int scale = std::gcd(image.width, image.height);
    for (int y = 0; y < image.height && scale > 1; ++y) {
        for (int x = 0; x < image.width; ++x) {
            if (x > 0 && image.at(x, y) != image.at(x - 1, y)) scale = std::gcd(scale, x);
            if (y > 0 && image.at(x, y) != image.at(x, y - 1)) scale = std::gcd(scale, y);
        }
    }
    if (scale <= 1) return image;
    Image small(image.width / scale, image.height / scale);
    for (int y = 0; y < small.height; ++y) {
        for (int x = 0; x < small.width; ++x) small.at(x, y) = image.at(x * scale, y * scale);
    }
    return small;
}

std::uint64_t anchor_hash(const Rgba* pixels) {
    std::uint64_t hash = 0;
    for (int i = 0; i < kAnchorWidth; ++i) {
        hash = (hash + std::bit_cast<std::uint32_t>(pixels[i])) * 0x9E3779B97F4A7C15;
    }
    return hash;
}

/// A frame that is looked for. It is compared only where its anchor, its busiest few pixels, shows.
struct Needle {
    Image image;
    std::size_t owner;
    Point anchor;
    std::vector<const Source*> found_in;
};

Point busiest_place(const Image& image) {
    Point best;
    int most = -1;
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x + kAnchorWidth <= image.width; ++x) {
            int score = 0;
            for (int i = x; i < x + kAnchorWidth; ++i) {
                if (image.at(i, y).a != 0) ++score;
                if (i > x && image.at(i, y) != image.at(i - 1, y)) score += 2;
            }
            if (score <= most) continue;
            most = score;
            best = {x, y};
        }
    }
    return best;
}

void add_needles(const Source& source, std::size_t owner, std::vector<Needle>& needles) {
    const auto first = std::ssize(needles);
    const int frames = source.sheet ? static_cast<int>(source.sheet->frames.size()) : 1;
    const int samples = std::min(frames, kSampledFrames);
    for (int i = 0; i < samples; ++i) {
        const Rect area =
            source.sheet ? source.sheet->frames[i * frames / samples].rect : source.image.bounds();
        Image image = bare_figure(drawn_pixels(source.image, area, source.has_clear));
        const auto same = [&](const Needle& other) { return other.image == image; };
        if (image.width < kAnchorWidth ||
            std::any_of(needles.begin() + first, needles.end(), same)) {
            continue;
        }
        const Point anchor = busiest_place(image);
        needles.push_back({std::move(image), owner, anchor});
    }
}

bool lies_at(const Image& needle, const Image& image, Point at, std::int64_t& comparisons) {
    ++comparisons;
    if (!image.bounds().contains({at.x, at.y, needle.width, needle.height})) return false;
    for (int y = 0; y < needle.height; ++y) {
        for (int x = 0; x < needle.width; ++x, ++comparisons) {
            if (needle.at(x, y) != image.at(at.x + x, at.y + y)) return false;
        }
    }
    return true;
}

}  // namespace

std::vector<Sighting> search_frames(const std::vector<const Source*>& wanted,
                                    const std::vector<const Source*>& within) {
    std::vector<Needle> needles;
    for (std::size_t i = 0; i < wanted.size() && !within.empty(); ++i) {
        add_needles(*wanted[i], i, needles);
    }
    std::unordered_map<std::uint64_t, std::vector<Needle*>> by_anchor;
    for (Needle& needle : needles) {
        by_anchor[anchor_hash(&needle.image.at(needle.anchor.x, needle.anchor.y))].push_back(
            &needle);
    }
    std::int64_t comparisons = 0;
    for (std::size_t i = 0; i < within.size() && !needles.empty(); ++i) {
        const Source& source = *within[i];
        const Image image =
            bare_figure(drawn_pixels(source.image, source.image.bounds(), source.has_clear));
        for (int y = 0; y < image.height; ++y) {
            for (int x = 0; x + kAnchorWidth <= image.width && comparisons < kMostComparisons;
                 ++x) {
                const auto hit = by_anchor.find(anchor_hash(&image.at(x, y)));
                if (hit == by_anchor.end()) continue;
                for (Needle* needle : hit->second) {
                    const Point at{x - needle->anchor.x, y - needle->anchor.y};
                    if (lies_at(needle->image, image, at, comparisons) &&
                        (needle->found_in.empty() || needle->found_in.back() != &source)) {
                        needle->found_in.push_back(&source);
                    }
                }
            }
        }
    }
    std::vector<Sighting> sightings(wanted.size());
    for (Needle& needle : needles) {
        Sighting& sighting = sightings[needle.owner];
        ++sighting.frames;
        if (!needle.found_in.empty()) sighting.found_in.push_back(std::move(needle.found_in));
    }
    return sightings;
}

bool show_one_figure(const Image& a, const Image& b) {
    constexpr int kSlightChange = 24;  // over the three channels, as from cutting to 256 colours
    const Image one = without_clear_border(a);
    const Image other = without_clear_border(b);
    if (one.size() != other.size()) return false;
    std::int64_t drawn = 0;
    std::int64_t changed = 0;
    for (std::size_t i = 0; i < one.pixels.size(); ++i) {
        const Rgba p = one.pixels[i];
        const Rgba q = other.pixels[i];
        if (std::max(p.a, q.a) < kOpaqueAlpha) continue;
        ++drawn;
        const int change = std::abs(p.r - q.r) + std::abs(p.g - q.g) + std::abs(p.b - q.b);
        if (std::min(p.a, q.a) < kOpaqueAlpha || change > kSlightChange) ++changed;
    }
    return changed * 20 <= drawn;
}

}  // namespace mmc3kit::pipeline

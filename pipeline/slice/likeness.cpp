#include "pipeline/slice/likeness.hpp"

#include "pipeline/slice/grid.hpp"

namespace mmc3kit::pipeline {
namespace {

/// Of the pixels that either area covers, the share that is equal in both.
double equal_share(const Image& image, const Rect& a, const Rect& b) {
    const bool inside = image.bounds().contains(a) && image.bounds().contains(b);
    int covered = 0;
    int equal = 0;
    for (int y = 0; y < a.height; ++y) {
        for (int x = 0; x < a.width; ++x) {
            const Rgba p =
                inside ? image.at(a.x + x, a.y + y) : image.at_or_clear(a.x + x, a.y + y);
            const Rgba q =
                inside ? image.at(b.x + x, b.y + y) : image.at_or_clear(b.x + x, b.y + y);
            if (p.a == 0 && q.a == 0) continue;
            ++covered;
            if (p == q) ++equal;
        }
    }
    return covered == 0 ? 0 : 1.0 * equal / covered;
}

}  // namespace

double likeness(const Image& image, const Rect& a, const Rect& b) {
    double best = 0;
    for (const int dy : {-1, 0, 1}) {
        best = std::max(best, equal_share(image, a, {b.x, b.y + dy, b.width, b.height}));
    }
    return best;
}

ColourMix::ColourMix(const Image& image, const Rect& area, std::optional<Rgba> key) {
    for (int y = area.y; y < std::min(area.bottom(), image.height); ++y) {
        for (int x = area.x; x < std::min(area.right(), image.width); ++x) {
            const Rgba pixel = image.at(x, y);
            if (pixel.a == 0 || pixel == key) continue;
            const int weight = std::max({pixel.r, pixel.g, pixel.b}) < 64 ? 1 : 4;
            weights_[pixel.r / 32 * 64 + pixel.g / 32 * 8 + pixel.b / 32] += weight;
            total_ += weight;
            ++pixels_;
        }
    }
}

void ColourMix::add(const ColourMix& other) {
    for (std::size_t i = 0; i < weights_.size(); ++i) weights_[i] += other.weights_[i];
    total_ += other.total_;
    pixels_ += other.pixels_;
}

int ColourMix::colours() const {
    return static_cast<int>(
        std::ranges::count_if(weights_, [&](int weight) { return weight > total_ / 100; }));
}

double ColourMix::shared_with(const ColourMix& other) const {
    if (empty() || other.empty()) return 0;
    std::int64_t shared = 0;
    for (std::size_t i = 0; i < weights_.size(); ++i)
        shared += std::min(weights_[i] * other.total_, other.weights_[i] * total_);
    return static_cast<double>(shared) / static_cast<double>(total_ * other.total_);
}

bool is_blank(const Image& image, const Rect& area) {
    for (int y = area.y; y < std::min(area.bottom(), image.height); ++y) {
        for (int x = area.x; x < std::min(area.right(), image.width); ++x) {
            if (image.at(x, y).a != 0) return false;
        }
    }
    return true;
}

double median_of(std::vector<double> values) {
    if (values.empty()) return 0;
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

}  // namespace mmc3kit::pipeline

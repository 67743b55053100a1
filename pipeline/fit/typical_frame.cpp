#include "pipeline/fit/typical_frame.hpp"

#include <algorithm>

namespace mmc3kit::pipeline {
namespace {

// A frame this much larger than the median is a breath or a stride, which must not be flattened.
constexpr double kUsualStretch = 1.1;
// A figure has about as many pixels in every pose, within this factor.
constexpr double kUsualBulk = 1.5;
constexpr int kSamplesASide = 24;

template <class Value>
Value lower_median(std::vector<Value> values) {
    const auto middle = values.begin() + (std::ssize(values) - 1) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

/// An explosion or a shock wave has no typical frame: its growth is what it shows.
bool grows(const std::vector<double>& bulks) {
    const double usual = lower_median(bulks);
    const auto alike = std::count_if(bulks.begin(), bulks.end(), [&](double bulk) {
        return bulk <= usual * kUsualBulk && bulk >= usual / kUsualBulk;
    });
    return 2 * alike <= std::ssize(bulks);
}

}  // namespace

TypicalFrame typical_frame(const std::vector<InkPicture>& pictures, const std::vector<Rect>& boxes,
                           Size limit) {
    const auto step_of = [&](const Rect& box) {
        return std::max(1.0 * box.width / limit.width, 1.0 * box.height / limit.height);
    };
    std::vector<double> steps;
    std::vector<double> bulks;
    for (std::size_t i = 0; i < pictures.size(); ++i) {
        if (boxes[i].empty()) continue;
        const auto& pixels = pictures[i].pixels;
        steps.push_back(step_of(boxes[i]));
        bulks.push_back(
            static_cast<double>(std::ssize(pixels) - std::count(pixels.begin(), pixels.end(), 0)));
    }
    // Where most frames fit as they are, they stay exact.
    const double usual = lower_median(steps);
    const double most = grows(bulks) ? *std::max_element(steps.begin(), steps.end())
                        : usual <= 1 ? 1
                                     : usual * kUsualStretch;
    TypicalFrame typical{0, 0};
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        const double step = step_of(boxes[i]);
        if (step > typical.step && step <= most) typical = {i, step};
    }
    typical.step = std::max(typical.step, 1.0);
    return typical;
}

Movement movement(const InkPicture& reference, const Rect& reference_box, const InkPicture& picture,
                  const Rect& box) {
    // Flat areas match wherever they lie, so only pixels at an edge between inks are compared.
    const int stride = std::max(1, box.height / kSamplesASide);
    std::vector<Point> edges;
    for (int y = box.y; y < box.bottom(); y += stride) {
        for (int x = box.x; x <= box.right(); ++x) {
            if (picture.at_or_clear(x, y) != picture.at_or_clear(x - 1, y)) edges.push_back({x, y});
        }
    }
    const auto matches = [&](Point moved) {
        return std::count_if(edges.begin(), edges.end(), [&](Point at) {
            const Point from{at.x - moved.x, at.y - moved.y};
            return picture.at_or_clear(at.x, at.y) == reference.at_or_clear(from.x, from.y) &&
                   picture.at_or_clear(at.x - 1, at.y) == reference.at_or_clear(from.x - 1, from.y);
        });
    };
    // Some edge nearly always moves with the body.
    Point best;
    auto most = matches(best);
    const auto choices = [](int near, int far) {
        std::vector<int> all{0};
        for (const int move : {near, far, (near + far) / 2}) {
            if (std::find(all.begin(), all.end(), move) == all.end()) all.push_back(move);
        }
        return all;
    };
    for (const int y : choices(box.y - reference_box.y, box.bottom() - reference_box.bottom())) {
        for (const int x : choices(box.x - reference_box.x, box.right() - reference_box.right())) {
            if (x == 0 && y == 0) continue;
            if (const auto count = matches({x, y}); count > most) {
                best = {x, y};
                most = count;
            }
        }
    }
    return {best, static_cast<double>(most) / static_cast<double>(edges.size())};
}

}  // namespace mmc3kit::pipeline

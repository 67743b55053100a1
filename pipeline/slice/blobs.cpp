#include "pipeline/slice/blobs.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kMostBlobs = 8192;
constexpr std::size_t kMostLabels = 64 * kMostBlobs;

struct Stroke {
    int left = 0;
    int right = 0;
    std::size_t label = 0;
};

/// Union-find, in which the earlier label stands for both.
class BlobLabels {
public:
    std::size_t size() const { return blobs_.size(); }

    std::size_t start(const Blob& blob) {
        blobs_.push_back(blob);
        return parents_.emplace_back(parents_.size());
    }

    void grow(std::size_t label, const Blob& part) {
        Blob& blob = blobs_[root(label)];
        blob.box = enclose(blob.box, part.box);
        blob.mass += part.mass;
        blob.strokes += part.strokes;
        blob.flat = blob.flat && part.flat && blob.colour == part.colour;
    }

    void join(std::size_t a, std::size_t b) {
        const auto [first, second] = std::minmax({root(a), root(b)});
        if (first == second) return;
        grow(first, blobs_[second]);
        parents_[second] = first;
    }

    std::vector<Blob> whole() const {
        std::vector<Blob> blobs;
        for (std::size_t i = 0; i < size(); ++i) {
            if (parents_[i] == i) blobs.push_back(blobs_[i]);
        }
        return blobs;
    }

private:
    std::size_t root(std::size_t label) {
        while (parents_[label] != label) label = parents_[label] = parents_[parents_[label]];
        return label;
    }

    std::vector<Blob> blobs_;
    std::vector<std::size_t> parents_;
};

Blob stroke_from(const Image& image, int x, int y) {
    Blob stroke{{x, y, 0, 1}, 0, 1, image.at(x, y)};
    for (; x < image.width && image.at(x, y).a != 0; ++x)
        stroke.flat = stroke.flat && image.at(x, y) == stroke.colour;
    stroke.mass = stroke.box.width = x - stroke.box.x;
    return stroke;
}

}  // namespace

std::vector<Blob> find_blobs(const Image& image) {
    BlobLabels labels;
    std::vector<Stroke> above;
    std::vector<Stroke> row;
    for (int y = 0; y < image.height; ++y) {
        auto first = above.begin();
        for (int x = 0; x < image.width; ++x) {
            if (image.at(x, y).a == 0) continue;
            const Blob stroke = stroke_from(image, x, y);
            const int right = stroke.box.right();
            while (first != above.end() && first->right < x) ++first;
            const bool touches = first != above.end() && first->left <= right;
            const std::size_t label = touches ? first->label : labels.start(stroke);
            if (touches) labels.grow(label, stroke);
            for (auto other = first; other != above.end() && other->left <= right; ++other)
                labels.join(label, other->label);
            row.push_back({x, right, label});
            x = right;
        }
        if (labels.size() > kMostLabels) return {};
        above.swap(row);
        row.clear();
    }
    std::vector<Blob> blobs = labels.whole();
    if (blobs.size() > kMostBlobs) blobs.clear();
    return blobs;
}

int gap_between(const Rect& a, const Rect& b) {
    return std::max({a.x - b.right(), b.x - a.right(), a.y - b.bottom(), b.y - a.bottom()});
}

}  // namespace mmc3kit::pipeline

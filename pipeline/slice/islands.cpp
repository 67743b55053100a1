#include "pipeline/slice/islands.hpp"

#include "pipeline/slice/grid.hpp"
#include "pipeline/slice/pixel_scale.hpp"
#include "pipeline/slice/profile.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr int kLargestLonePicture = 64;
constexpr int kSmallestIsland = 5;
constexpr std::size_t kMostIslands = 2048;

/// The runs of lines that hold art, as (start, length).
std::vector<std::pair<int, int>> runs_of(const Profile& profile) {
    std::vector<std::pair<int, int>> runs;
    for (int at = 0; at < profile.length(); ++at) {
        if (profile.mass[at] == 0) continue;
        if (at == 0 || profile.mass[at - 1] == 0) runs.emplace_back(at, 0);
        ++runs.back().second;
    }
    return runs;
}

/// What clear rows, and then clear columns, part. A box has the height of its whole band.
std::vector<Rect> boxes_in_bands(const Image& image) {
    std::vector<Rect> boxes;
    for (const auto& [top, height] : runs_of(profiles_of(image).rows)) {
        const Image band = image.crop({0, top, image.width, height});
        for (const auto& [left, width] : runs_of(profiles_of(band).columns))
            boxes.push_back({left, top, width, height});
    }
    return boxes;
}

bool is_part_of(const Blob& part, const Blob& figure) {
    const int gap = gap_between(part.box, figure.box);
    const int reach = 1 + std::max(figure.box.width, figure.box.height) / 6;
    return -2 * gap >= std::min(part.box.width, part.box.height) ||
           (4 * part.mass < figure.mass && gap <= (part.mass < 40 ? reach : 2));
}

/// The largest first, each with the smaller blobs that are part of it.
std::vector<Blob> figures_of(std::vector<Blob> blobs) {
    std::stable_sort(blobs.begin(), blobs.end(),
                     [](const Blob& a, const Blob& b) { return a.mass > b.mass; });
    std::vector<Blob> figures;
    for (const Blob& blob : blobs) {
        Blob* nearest = nullptr;
        for (Blob& figure : figures) {
            if (is_part_of(blob, figure) &&
                (nearest == nullptr ||
                 gap_between(blob.box, figure.box) < gap_between(blob.box, nearest->box))) {
                nearest = &figure;
            }
        }
        if (nearest != nullptr) {
            nearest->box = enclose(nearest->box, blob.box);
        } else {
            figures.push_back(blob);
        }
        if (figures.size() > kMostIslands) return {};
    }
    return figures;
}

void sort_for_reading(std::vector<Rect>& boxes) {
    std::stable_sort(boxes.begin(), boxes.end(), [](const Rect& a, const Rect& b) {
        return a.y + a.bottom() < b.y + b.bottom();
    });
    for (auto first = boxes.begin(); first != boxes.end();) {
        const int bottom = first->bottom();
        const auto end = std::find_if(
            first, boxes.end(), [&](const Rect& box) { return box.y + box.height / 3 >= bottom; });
        std::stable_sort(first, end, [](const Rect& a, const Rect& b) { return a.x < b.x; });
        first = end;
    }
}

bool looks_like_contact_sheet(const std::vector<Rect>& boxes, int longest) {
    int specks = 0;
    for (const Rect& box : boxes) {
        if (std::max(box.width, box.height) * 3 > longest) return false;
        if (std::min(box.width, box.height) < kSmallestIsland) ++specks;
    }
    return boxes.size() >= 4 && specks * 4 <= std::ssize(boxes);
}

}  // namespace

Islands loose_pictures(const Image& image, const std::vector<Blob>& blobs) {
    const int longest = std::max(image.width, image.height);
    if (blobs.size() < 2) return {};
    const std::vector<Blob> figures = figures_of(blobs);
    Islands islands;
    islands.several =
        figures.size() >= 2 && figures[1].mass >= 64 && 5 * figures[1].mass >= 2 * figures[0].mass;
    if (longest / block_size(image) <= kLargestLonePicture) return islands;
    std::vector<Rect> boxes;
    boxes.reserve(figures.size());
    for (const Blob& figure : figures) boxes.push_back(figure.box);
    const bool loose = looks_like_contact_sheet(boxes, longest);
    // Bands keep the heights of neighbours, and the pieces of a figure that are far apart.
    std::vector<Rect> banded = boxes_in_bands(image);
    if (looks_like_contact_sheet(banded, longest) &&
        (!loose || 10 * boxes.size() <= 11 * banded.size())) {
        islands.boxes = std::move(banded);
    } else if (loose) {
        sort_for_reading(boxes);
        islands.boxes = std::move(boxes);
    }
    return islands;
}

std::vector<Rect> find_islands(const Image& image) {
    return loose_pictures(image, find_blobs(image)).boxes;
}

std::vector<int> rows_of_islands(const std::vector<Rect>& boxes) {
    std::vector<int> rows(boxes.size());
    for (std::size_t i = 1; i < boxes.size(); ++i) {
        const bool next = boxes[i].x < boxes[i - 1].x || boxes[i].y >= boxes[i - 1].bottom();
        rows[i] = rows[i - 1] + (next ? 1 : 0);
    }
    return rows;
}

}  // namespace mmc3kit::pipeline

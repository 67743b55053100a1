#include "pipeline/read/maps/collage.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <map>
#include <tuple>
#include <unordered_map>

#include "pipeline/read/maps/tiled.hpp"
#include "pipeline/read/sources.hpp"
#include "support/error.hpp"

namespace mmc3kit::pipeline {
namespace {

Rect overlap_of(const Rect& a, const Rect& b) {
    const int x = std::max(a.x, b.x);
    const int y = std::max(a.y, b.y);
    return {x, y, std::min(a.right(), b.right()) - x, std::min(a.bottom(), b.bottom()) - y};
}

/// Which of `from` pixels lies under the middle of one of `to`.
int stretched(int pixel, int to, int from) {
    return to == from ? pixel : static_cast<int>((2 * std::int64_t{pixel} + 1) * from / to / 2);
}

Rgba decal_pixel(const Decal& decal, int x, int y) {
    Size size = decal.size;
    if ((decal.flips & kTiledFlipH) != 0) x = size.width - 1 - x;
    if ((decal.flips & kTiledFlipV) != 0) y = size.height - 1 - y;
    if ((decal.flips & kTiledFlipDiagonal) != 0) {
        std::swap(x, y);
        std::swap(size.width, size.height);
    }
    return decal.image->at_or_clear(decal.part.x + stretched(x, size.width, decal.part.width),
                                    decal.part.y + stretched(y, size.height, decal.part.height));
}

Rgba laid_over(Rgba below, Rgba above, const std::array<float, 4>& tint) {
    if (above.a == 0) return below;
    if (above.a == 255 && tint == Decal{}.tint) return above;
    const float top = static_cast<float>(above.a) * tint[3];
    const float rest = static_cast<float>(below.a) * (1 - top / 255);
    if (top + rest < 1) return {};
    const auto rounded = [](float value) { return static_cast<std::uint8_t>(std::lround(value)); };
    const auto mix = [&](float under, float over, float factor) {
        return rounded((over * factor * top + under * rest) / (top + rest));
    };
    return {mix(below.r, above.r, tint[0]), mix(below.g, above.g, tint[1]),
            mix(below.b, above.b, tint[2]), rounded(top + rest)};
}

/// Of the pixels in `area`, the one nearest to their mean, so that shrinking adds no colours.
Rgba typical_pixel(const Image& image, const Rect& area) {
    std::vector<Rgba> opaque;
    std::array<int, 3> sums{};
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x) {
            const Rgba pixel = image.at(x, y);
            if (pixel.a < kOpaqueAlpha) continue;
            opaque.push_back(pixel);
            sums = {sums[0] + pixel.r, sums[1] + pixel.g, sums[2] + pixel.b};
        }
    }
    const int count = static_cast<int>(opaque.size());
    if (2 * count < area.width * area.height) return {};
    return std::ranges::min(opaque, {}, [&](Rgba pixel) {
        return std::abs(pixel.r * count - sums[0]) + 2 * std::abs(pixel.g * count - sums[1]) +
               std::abs(pixel.b * count - sums[2]);
    });
}

Image at_metatile_size(Image image) {
    if (image.size() == Size{kMetatileSide, kMetatileSide}) return image;
    const auto span = [](int pixel, int length) {
        if (length < kMetatileSide) return std::pair(stretched(pixel, kMetatileSide, length), 1);
        const int start = pixel * length / kMetatileSide;
        return std::pair(start, (pixel + 1) * length / kMetatileSide - start);
    };
    Image result(kMetatileSide, kMetatileSide);
    for (int y = 0; y < kMetatileSide; ++y) {
        for (int x = 0; x < kMetatileSide; ++x) {
            const auto [left, width] = span(x, image.width);
            const auto [top, height] = span(y, image.height);
            result.at(x, y) = typical_pixel(image, {left, top, width, height});
        }
    }
    return result;
}

}  // namespace

Collage::Collage(const MapGrid& grid, std::string file_name)
    : grid_(grid),
      file_name_(std::move(file_name)),
      size_(grid.size()),
      parts_(static_cast<std::size_t>(size_.width) * size_.height) {}

int Collage::add(const Decal& decal) {
    decals_.push_back(decal);
    return static_cast<int>(decals_.size()) - 1;
}

void Collage::put(int decal, Point at) {
    const Size size = decals_[decal].size;
    const Size block = grid_.block;
    const Rect whole{at.x - grid_.area.x, at.y - grid_.area.y, size.width, size.height};
    const Rect seen = overlap_of(whole, {0, 0, grid_.area.width, grid_.area.height});
    if (seen.empty()) return;
    for (int row = seen.y / block.height; row * block.height < seen.bottom(); ++row) {
        for (int column = seen.x / block.width; column * block.width < seen.right(); ++column) {
            parts_[row * size_.width + column].push_back(
                {decal, whole.x - column * block.width, whole.y - row * block.height});
            ++part_count_;
        }
    }
    if (part_count_ > kMaxCollageParts) {
        throw InputError(fmt::format("{}: lays over {} tiles on the map; merge or hide layers",
                                     file_name_, kMaxCollageParts));
    }
}

Image Collage::draw(const std::vector<Part>& parts, Size shown, Rgba ground,
                    std::int64_t& work) const {
    Image image(grid_.block.width, grid_.block.height, ground);
    work += std::ssize(image.pixels);
    for (const Part& part : parts) {
        if (work > kMaxCollagePixels) break;
        const Decal& decal = decals_[part.decal];
        const Rect seen = overlap_of({part.x, part.y, decal.size.width, decal.size.height},
                                     {0, 0, shown.width, shown.height});
        work += seen.width * seen.height;
        for (int y = seen.y; y < seen.bottom(); ++y) {
            for (int x = seen.x; x < seen.right(); ++x) {
                image.at(x, y) = laid_over(image.at(x, y),
                                           decal_pixel(decal, x - part.x, y - part.y), decal.tint);
            }
        }
    }
    if (work > kMaxCollagePixels) {
        throw InputError(
            fmt::format("{}: takes over {} megapixels to draw; give a `region`, or hide layers",
                        file_name_, kMaxCollagePixels / 1'000'000));
    }
    return at_metatile_size(std::move(image));
}

MapLooks Collage::looks(Rgba ground) const {
    MapLooks looks{{}, {size_.width, size_.height}};
    std::map<std::tuple<int, int, std::vector<Part>>, int> look_of_parts;
    std::unordered_map<std::string, int> look_of_pixels;
    std::int64_t work = 0;
    for (int row = 0; row < size_.height; ++row) {
        for (int column = 0; column < size_.width; ++column) {
            const Size shown{
                std::min(grid_.block.width, grid_.area.width - column * grid_.block.width),
                std::min(grid_.block.height, grid_.area.height - row * grid_.block.height)};
            const std::vector<Part>& parts = parts_[row * size_.width + column];
            const auto [known, added] =
                look_of_parts.try_emplace({shown.width, shown.height, parts});
            if (added) {
                Image picture = draw(parts, shown, ground, work);
                std::string pixels;
                for (const Rgba p : picture.pixels) {
                    for (const std::uint8_t byte : {p.r, p.g, p.b, p.a})
                        pixels += static_cast<char>(byte);
                }
                const auto [look, is_new] =
                    look_of_pixels.try_emplace(std::move(pixels), looks.pictures.size());
                if (is_new) looks.pictures.push_back(std::move(picture));
                known->second = look->second;
            }
            looks.cells.at(column, row) = known->second;
        }
    }
    return looks;
}

}  // namespace mmc3kit::pipeline

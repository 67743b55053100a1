#include "pipeline/fit/enlargement.hpp"

#include <algorithm>

#include "pipeline/fit/fit.hpp"
#include "pipeline/fit/framing.hpp"
#include "pipeline/slice/pixel_scale.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr int kSpritesInOam = 64;

int common_block(const std::vector<InkPicture>& pictures) {
    int block = 0;
    for (const InkPicture& picture : pictures) block = std::gcd(block, block_size(picture));
    return block;
}

/// By how much to divide art that is too large, without any loss.
int export_scale(const std::vector<InkPicture>& pictures, Size limit) {
    const int block = common_block(pictures);
    const Size canvas = canvas_of(pictures);
    if (std::max(canvas.width, canvas.height) / block >= kSmallestDrawing) return block;
    for (int scale = 2; scale < block; ++scale) {
        if (block % scale == 0 &&
            fits_within({canvas.width / scale, canvas.height / scale}, limit)) {
            // A plain shape keeps as much of its size as it may.
            return std::max(canvas.width / scale - limit.width,
                            canvas.height / scale - limit.height) == 0
                       ? scale
                       : 1;
        }
    }
    return 1;
}

/// The sprites that cover a picture in rows that start at `top`.
int sprites_in_rows(const InkPicture& picture, int top, int sprite_height) {
    int sprites = 0;
    for (int y = top; y < picture.height; y += sprite_height) {
        for (int x = 0; x < picture.width; ++x) {
            bool drawn = false;
            for (int row = y; row < y + sprite_height; ++row)
                drawn = drawn || picture.at_or_clear(x, row) != 0;
            if (!drawn) continue;
            ++sprites;
            x += 7;
        }
    }
    return sprites;
}

bool is_beyond_the_nes(const InkPicture& picture, int sprite_height) {
    if (divide_up(picture.width, 8) * divide_up(picture.height, sprite_height) <= kSpritesInOam &&
        std::max(picture.width, picture.height) <= kMaxReach)
        return false;
    if (!fits_within(opaque_bounds(picture).size(), {kMaxReach + 1, kMaxReach + 1})) return true;
    for (int top = 0; top > -sprite_height; --top) {
        if (sprites_in_rows(picture, top, sprite_height) <= kSpritesInOam) return false;
    }
    return true;
}

}  // namespace

int undo_enlargement(std::vector<InkPicture>& pictures, Size size, int sprite_height) {
    int scale = 1;
    if (size != kUnbounded && !fits_within(canvas_of(pictures), size)) {
        scale = export_scale(pictures, size);
    } else if (std::any_of(pictures.begin(), pictures.end(), [&](const InkPicture& picture) {
                   return is_beyond_the_nes(picture, sprite_height);
               })) {
        scale = export_scale(pictures, kUnbounded);
    }
    if (scale <= 1) return 1;
    for (InkPicture& picture : pictures) picture = reduce_blocks(picture, scale);
    return scale;
}

}  // namespace mmc3kit::pipeline

#include "emu/inspect/checks/sprite_zero_miss.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mmc3kit::inspect {
namespace {

// How near a pixel came to a hit, from furthest to nearest.
enum class HitObstacle : std::uint8_t {
    kLayerOff,
    kNoPixel,
    kClearBackground,
    kLeftEdge,
    kLastColumn,
};

HitObstacle obstacle_on(const LineRecord& line) {
    if (!line.shows_sprites() || !line.shows_background()) return HitObstacle::kLayerOff;
    HitObstacle nearest = HitObstacle::kNoPixel;
    if (line.sprite_count == 0 || line.sprites[0].oam_index != 0) return nearest;
    for (int x = line.sprites[0].x; x < kScreenWidth; ++x) {
        if (pixel_at(line.sprites[0], x) == 0) continue;
        const bool masked = x < std::max(line.first_sprite_x(), line.first_background_x());
        nearest = std::max(nearest, masked                  ? HitObstacle::kLeftEdge
                                    : x == kScreenWidth - 1 ? HitObstacle::kLastColumn
                                                            : HitObstacle::kClearBackground);
        // With a pixel in the open, the edge is not what stands in the way.
        if (!masked && x != kScreenWidth - 1) return HitObstacle::kClearBackground;
    }
    return nearest;
}

}  // namespace

SpriteZeroMiss explain_sprite_zero_miss(const FrameRecord& frame) {
    constexpr const char* kTurnOn = "Set bits 3 and 4 of $2001 first, or skip the wait.";
    if (frame.rendered_lines == 0) return {"rendering is off", kTurnOn};
    const SpriteRecord& sprite = frame.sprites[0];
    if (sprite.y >= kScreenHeight - 1) {
        const bool dma = std::ranges::any_of(
            frame.events, [](const Event& event) { return event.kind == EventKind::kOamDma; });
        return {fmt::format("sprite 0 is below the picture, at Y = {}{}", sprite.y,
                            dma ? "" : ", and no OAM DMA runs"),
                "Place sprite 0 in the picture, and copy it to OAM before the wait."};
    }

    const Rectangle box = sprite.rectangle();
    HitObstacle nearest = HitObstacle::kLayerOff;
    for (int y = box.y; y < std::min(box.y + box.height, kScreenHeight); ++y) {
        const HitObstacle obstacle = obstacle_on(frame.lines[y]);
        nearest = std::max(nearest, obstacle);
        if (obstacle == HitObstacle::kClearBackground) {
            nearest = obstacle;
            break;
        }
    }
    const LineRecord& top = frame.lines[box.y];
    switch (nearest) {
        case HitObstacle::kLayerOff:
            return {fmt::format("{} off on line {}, where sprite 0 is",
                                !top.rendering()      ? "rendering is"
                                : top.shows_sprites() ? "the background is"
                                                      : "sprites are",
                                box.y),
                    kTurnOn, box};
        case HitObstacle::kNoPixel:
            if (sprite.blank) {
                return {fmt::format("sprite 0's tile ${:02X}, at ${:04X}, is blank", sprite.tile,
                                    sprite.pattern_address),
                        "Give sprite 0 a tile with an opaque pixel, in the bank that is mapped.",
                        box};
            }
            if (box.x + box.width <= kScreenWidth) {
                return {fmt::format("sprite 0, at Y = {}, has opaque pixels only below the picture",
                                    sprite.y),
                        "Move sprite 0 up.", box};
            }
            [[fallthrough]];
        case HitObstacle::kLastColumn:
            return {fmt::format("sprite 0 is at X = {}, and the PPU reports no hit from X = 255 on",
                                box.x),
                    "Move sprite 0 to the left.", box};
        case HitObstacle::kLeftEdge:
            return {fmt::format("sprite 0, at X = {}, lies in the left 8 pixels, which $2001 masks",
                                box.x),
                    "Move sprite 0 to X = 8 or more, or set bits 1 and 2 of $2001.", box};
        case HitObstacle::kClearBackground: break;
    }
    return {fmt::format("the background is transparent under sprite 0, at ({}, {})", box.x, box.y),
            "Keep a background pixel of colour 1, 2 or 3 under an opaque pixel of sprite 0, "
            "wherever the screen has scrolled to.",
            box};
}

}  // namespace mmc3kit::inspect

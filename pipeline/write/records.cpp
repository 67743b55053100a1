#include "pipeline/write/records.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "pipeline/fit/fit.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

constexpr std::size_t kMostAnimations = 255;

Rect from_pivot(const Frame& frame, const Rect& rect) {
    return rect.empty()
               ? Rect{}
               : Rect{rect.x - frame.pivot.x, rect.y - frame.pivot.y, rect.width, rect.height};
}

}  // namespace

std::vector<FrameRecord> records_of(const Layout& layout, const Actor& actor,
                                    const Animation& animation) {
    std::vector<FrameRecord> records;
    for (const Frame& frame : animation.frames) {
        if (actor.bank_frames > 1 && !records.empty()) {
            records[0].hitbox = enclose(records[0].hitbox, from_pivot(frame, frame.hitbox));
            continue;
        }
        Rect box;
        for (const Sprite& sprite : frame.sprites)
            box = enclose(box, {sprite.x, sprite.y, 8, layout.sprite_height});
        records.push_back({&frame, from_pivot(frame, box), from_pivot(frame, frame.hitbox)});
    }
    return records;
}

void require_tables_can_hold(const Layout& layout) {
    constexpr Rect kReach{-kMaxReach, -kMaxReach, 2 * kMaxReach, 2 * kMaxReach};
    const auto too_far = [&](const FrameRecord& record) {
        return !kReach.contains(record.box) || !kReach.contains(record.hitbox) ||
               std::max(record.box.width, record.box.height) > kMaxReach + 1;
    };
    Faults faults;
    for (const Actor& actor : layout.actors) {
        if (actor.animations.size() > kMostAnimations) {
            faults.add(fmt::format(
                "{} has {} animations, and an actor may have {}; part it with `source` or `region`",
                quote(actor.name), actor.animations.size(), kMostAnimations));
        }
        for (const Animation& animation : actor.animations) {
            const auto records = records_of(layout, actor, animation);
            const auto culprit = std::find_if(records.begin(), records.end(), too_far);
            if (culprit == records.end()) continue;
            faults.add(fmt::format(
                "{}: the sprites or the hitbox of {} reach over {} pixels from the pivot, or span "
                "over {}; move the `pivot`, or shrink it",
                printable(culprit->frame->source), quote(actor.name), kMaxReach, kMaxReach + 1));
            break;
        }
    }
    faults.raise<Failure>();
}

std::uint8_t bank_kind(const Actor& actor, const Frame& frame) {
    return (frame.bank_kb == 2 ? 0x80 : 0) | (actor.bank_frames > 1 ? actor.bank_frames : 0);
}

std::uint8_t oam_attributes(const Sprite& sprite) {
    return sprite.palette | (sprite.flip_h ? 0x40 : 0) | (sprite.flip_v ? 0x80 : 0);
}

Bytes palette_bytes(const std::vector<Palette>& palettes, std::uint8_t backdrop) {
    Bytes bytes(16, kNesBlack);
    for (std::size_t p = 0; p < kPaletteCount; ++p) {
        bytes[4 * p] = backdrop;
        for (std::size_t i = 0; i < 3 && p < palettes.size(); ++i)
            bytes[4 * p + 1 + i] = palettes[p][i];
    }
    return bytes;
}

}  // namespace mmc3kit::pipeline

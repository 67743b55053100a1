#include "pipeline/fit/fit.hpp"

#include <fmt/format.h>

#include "pipeline/fit/enlargement.hpp"
#include "pipeline/fit/framing.hpp"
#include "pipeline/manifest/values.hpp"
#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

Point pivot_on(Size canvas, const Pivot& pivot) {
    if (pivot.kind == Pivot::Kind::kPoint) return pivot.point;
    return {canvas.width / 2,
            pivot.kind == Pivot::Kind::kBottom ? canvas.height : canvas.height / 2};
}

Point first_opaque(const InkPicture& picture) {
    const int y = opaque_bounds(picture).y;
    int x = 0;
    while (x + 1 < picture.width && picture.at(x, y) == 0) ++x;
    return {x, y};
}

/// An actor's `max_size`, which is never less than its `size`.
Size largest_frame(const ActorSettings& settings, Size size) {
    const Size most = settings.max_size.value_or(size);
    if (most == kUnbounded) return {kMaxImageSide, kMaxImageSide};
    return {std::max(most.width, size.width), std::max(most.height, size.height)};
}

/// Such as "hero attack (frames 2, 3)", for each animation that has some of these frames.
std::vector<std::string> name_frames(const SourceActor& actor,
                                     const std::vector<std::size_t>& frames) {
    std::vector<std::string> names;
    std::size_t first = 0;
    for (const SourceAnimation& animation : actor.animations) {
        std::vector<std::string> numbers;
        for (const std::size_t frame : frames) {
            if (frame >= first && frame < first + animation.frames.size())
                numbers.push_back(std::to_string(frame - first));
        }
        first += animation.frames.size();
        if (numbers.empty()) continue;
        names.push_back(fmt::format("{} {} (frame{} {})", actor.entry.name, animation.name,
                                    numbers.size() == 1 ? "" : "s", list_some(numbers, 4)));
    }
    return names;
}

void tell_of_shrinking(const SourceActor& actor, const Framing& framing, Size size, Size max_size,
                       const Context& context) {
    if (framing.scaled) {
        context.notes.assume(actor.entry.name,
                             fmt::format("shrunk to fit {} (--size)", size_text(size)));
    } else if (framing.reduced.size() > framing.squeezed.size()) {
        context.notes.assume(actor.entry.name,
                             fmt::format("some frames lost a line or two to fit {} (--max-size)",
                                         size_text(max_size)));
    }
    for (const std::string& frames : name_frames(actor, framing.squeezed)) {
        context.notes.warn(
            frames,
            fmt::format(
                "far larger than the actor's other frames, and clipped or shrunk alone to fit {}; "
                "`max_size` (--max-size) lets such a frame exceed `size`",
                size_text(max_size)));
    }
}

/// Sets the pivots and the hitbox. `enlargement` is what the source was divided by.
void place_pivot(FittedActor& fitted, const ActorEntry& entry, const Framing& framing,
                 int enlargement, bool kept) {
    // Art that keeps its size is measured as the file has it, even if it must be made smaller.
    const bool in_source = entry.settings.measured_in_source.value_or(kept);
    const Projection measured =
        in_source ? Projection{1.0 * enlargement, 1.0 * enlargement} : framing.to_common;
    const auto placed = [&](Point point) { return framing.to_home.same_as(point, measured); };
    const Pivot pivot = entry.settings.pivot.value_or(Pivot{});
    fitted.pivot =
        pivot.kind == Pivot::Kind::kPoint ? placed(pivot.point) : pivot_on(framing.home, pivot);
    for (const Point at : framing.places)
        fitted.pivots.push_back({fitted.pivot.x - at.x, fitted.pivot.y - at.y});
    if (!entry.hitbox) return;
    const Point corner = placed({entry.hitbox->x, entry.hitbox->y});
    const Point end = placed({entry.hitbox->right(), entry.hitbox->bottom()});
    fitted.hitbox = {corner.x, corner.y,
                     std::max(end.x - corner.x, std::min(entry.hitbox->width, 1)),
                     std::max(end.y - corner.y, std::min(entry.hitbox->height, 1))};
}

void require_within_reach(const FittedActor& fitted) {
    for (std::size_t i = 0; i < fitted.frames.size(); ++i) {
        const Size size = opaque_bounds(fitted.art.pictures[i]).size();
        if (fits_within(size, {kMaxReach + 1, kMaxReach + 1})) continue;
        throw Failure(
            fmt::format("{}: has a frame of {}, and a metasprite may have 128x128; shrink it "
                        "with --size, cut it with --cell, or name it as a background",
                        printable(fitted.frames[i].source->path), size_text(size)));
    }
}

}  // namespace

Rect opaque_bounds(const Raster<std::uint8_t>& picture) {
    Rect bounds;
    for (int y = 0; y < picture.height; ++y) {
        int left = 0;
        int right = picture.width;
        while (left < right && picture.at(left, y) == 0) ++left;
        while (left < right && picture.at(right - 1, y) == 0) --right;
        bounds = enclose(bounds, {left, y, right - left, 1});
    }
    return bounds.empty() ? Rect{} : bounds;
}

FittedActor fit_actor(const SourceActor& actor, const Context& context) {
    return fit_actor(actor, 8, context);
}

FittedActor fit_actor(const SourceActor& actor, int sprite_height, const Context& context) {
    const ActorSettings& settings = actor.entry.settings;
    FittedActor fitted;
    std::vector<int> lengths;
    for (const SourceAnimation& animation : actor.animations) {
        fitted.frames.insert(fitted.frames.end(), animation.frames.begin(), animation.frames.end());
        lengths.push_back(static_cast<int>(animation.frames.size()));
    }
    fitted.art = ink_frames(fitted.frames, settings.keep_indices.value_or(false), context);
    std::vector<InkPicture>& pictures = fitted.art.pictures;
    const Size original = canvas_of(pictures);
    std::vector<Point> first_pixels;
    for (std::size_t i = 0; i < pictures.size() && context.losses.wanted(); ++i)
        first_pixels.push_back(first_opaque(pictures[i]));

    const Size size = settings.size.value_or(kDefaultSize);
    const Size max_size = largest_frame(settings, size);
    const int enlargement = undo_enlargement(pictures, size, sprite_height);
    if (enlargement > 1) {
        context.notes.assume(actor.entry.name,
                             fmt::format("exported at {}x, which was undone", enlargement));
    }
    const Framing framing = size == kUnbounded ? frame_as_drawn(pictures)
                                               : frame_within(fitted.art, lengths, size, max_size);
    tell_of_shrinking(actor, framing, size, max_size, context);
    fitted.shrunk = !framing.reduced.empty();
    fitted.scale = std::max(framing.to_home.scale_x, framing.to_home.scale_y);
    if (fitted.shrunk && context.losses.wanted()) {
        context.losses.add(
            fitted.frames[framing.reduced[0]], first_pixels[framing.reduced[0]],
            fmt::format("the {} frames of {} shrink to {} (--size keep avoids it)",
                        size_text(original), quote(actor.entry.name), size_text(size)));
    }
    place_pivot(fitted, actor.entry, framing, enlargement,
                size == kUnbounded || fits_within(original, size));
    require_within_reach(fitted);
    return fitted;
}

}  // namespace mmc3kit::pipeline

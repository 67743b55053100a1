#include "pipeline/fit/framing.hpp"

#include <algorithm>
#include <utility>

#include "pipeline/fit/fit.hpp"
#include "pipeline/fit/shrink_actor.hpp"

namespace mmc3kit::pipeline {
namespace {

int rounded(double value) { return static_cast<int>(std::lround(value)); }

/// A window of up to `limit` round `content`, as near to the middle of the floor as that allows.
Rect window_on(Rect room, const Rect& content, Size limit) {
    room = enclose(room, content);
    Rect window{0, 0, std::min(room.width, limit.width), std::min(room.height, limit.height)};
    window.x = std::clamp(room.x + (room.width - window.width) / 2, content.right() - window.width,
                          content.x);
    window.y =
        std::clamp(room.bottom() - window.height, content.bottom() - window.height, content.y);
    return window;
}

/// To the frame that would come of shrinking the box round all the poses to `limit`.
Projection common_projection(Size canvas, const Rect& content, Size limit) {
    const double scale =
        std::min({1.0, 1.0 * limit.width / content.width, 1.0 * limit.height / content.height});
    const Rect small{rounded(content.x * scale), rounded(content.y * scale),
                     std::max(1, rounded(content.width * scale)),
                     std::max(1, rounded(content.height * scale))};
    const Rect window = window_on(
        {0, 0, rounded(canvas.width * scale), rounded(canvas.height * scale)}, small, limit);
    const double scale_x = 1.0 * small.width / content.width;
    const double scale_y = 1.0 * small.height / content.height;
    return {scale_x, scale_y, small.x - window.x - content.x * scale_x,
            small.y - window.y - content.y * scale_y};
}

/// Where the actor usually stands: the median of each edge, so that a jump does not lift the floor.
Rect usual_box(const std::vector<ShrunkFrame>& frames, Size limit) {
    Rect all;
    std::array<std::vector<int>, 4> edges;
    for (const ShrunkFrame& frame : frames) {
        const Rect box = frame.box();
        if (box.empty()) continue;
        all = enclose(all, box);
        edges[0].push_back(box.x);
        edges[1].push_back(box.y);
        edges[2].push_back(box.right());
        edges[3].push_back(box.bottom());
    }
    for (std::vector<int>& edge : edges) std::sort(edge.begin(), edge.end());
    const auto median = [&](int edge) { return edges[edge][edges[edge].size() / 2]; };
    const int width = std::min(median(2) - median(0), limit.width);
    const int height = std::min(median(3) - median(1), limit.height);
    Rect box{(median(0) + median(2) - width) / 2, median(3) - height, width, height};
    if (all.width <= limit.width) box = {all.x, box.y, all.width, box.height};
    if (all.height <= limit.height) box = {box.x, all.y, box.width, all.height};
    return box;
}

void shrink_into(Framing& framing, InkedArt& art, ShrunkActor shrunk, Size limit) {
    const Size canvas = art.pictures[0].size();
    const Rect& typical = shrunk.typical_box;
    Projection to{1.0 * shrunk.typical_size.width / typical.width,
                  1.0 * shrunk.typical_size.height / typical.height};
    to.x = -typical.x * to.scale_x;
    to.y = -typical.y * to.scale_y;
    const Rect room{rounded(to.x), rounded(to.y), rounded(canvas.width * to.scale_x),
                    rounded(canvas.height * to.scale_y)};
    const Rect home = window_on(room, usual_box(shrunk.frames, limit), limit);
    framing.home = home.size();
    framing.to_home = {to.scale_x, to.scale_y, to.x - home.x, to.y - home.y};
    framing.scaled = shrunk.scaled;
    framing.reduced = std::move(shrunk.reduced);
    for (std::size_t i = 0; i < art.pictures.size(); ++i) {
        const ShrunkFrame& frame = shrunk.frames[i];
        const Rect own = frame.box().empty() || home.contains(frame.box()) ? home : frame.box();
        art.pictures[i] =
            frame.picture.crop({own.x - frame.at.x, own.y - frame.at.y, own.width, own.height});
        framing.places[i] = {own.x - home.x, own.y - home.y};
        if (frame.squeezed) framing.squeezed.push_back(i);
    }
}

}  // namespace

Point Projection::same_as(Point point, const Projection& other) const {
    return {rounded((point.x - other.x) / other.scale_x * scale_x + x),
            rounded((point.y - other.y) / other.scale_y * scale_y + y)};
}

Size canvas_of(const std::vector<InkPicture>& pictures) {
    Rect canvas;
    for (const InkPicture& picture : pictures) canvas = enclose(canvas, picture.bounds());
    return canvas.size();
}

Framing frame_as_drawn(const std::vector<InkPicture>& pictures) {
    Framing framing;
    framing.home = canvas_of(pictures);
    for (const InkPicture& picture : pictures) {
        framing.places.push_back(
            {(framing.home.width - picture.width) / 2, framing.home.height - picture.height});
    }
    return framing;
}

Framing frame_within(InkedArt& art, const std::vector<int>& lengths, Size size, Size max_size) {
    Framing framing = frame_as_drawn(art.pictures);
    const Size canvas = framing.home;
    if (fits_within(canvas, size)) return framing;
    Rect content;
    for (std::size_t i = 0; i < art.pictures.size(); ++i) {
        InkPicture& picture = art.pictures[i];
        const Point at = std::exchange(framing.places[i], {});
        if (picture.size() != canvas)
            picture = picture.crop({-at.x, -at.y, canvas.width, canvas.height});
        content = enclose(content, opaque_bounds(picture));
    }
    if (fits_within(content.size(), size)) {
        const Rect window = window_on({0, 0, canvas.width, canvas.height}, content, size);
        for (InkPicture& picture : art.pictures) picture = picture.crop(window);
        framing.home = window.size();
        framing.to_home = framing.to_common = {1, 1, -1.0 * window.x, -1.0 * window.y};
    } else {
        framing.to_common = common_projection(canvas, content, size);
        shrink_into(framing, art, shrink_actor(art, lengths, size, max_size), size);
    }
    return framing;
}

}  // namespace mmc3kit::pipeline

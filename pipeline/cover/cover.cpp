#include "pipeline/cover/cover.hpp"

#include <algorithm>
#include <map>

#include "pipeline/cover/tile_sharer.hpp"

namespace mmc3kit::pipeline {
namespace {

// Pictures are searched together up to this many windows, which bounds the memory of a long actor.
constexpr std::size_t kMostWindowsAtOnce = 100'000;

/// The opaque part of a picture, in strips that a silhouette can hold.
std::vector<Rect> strips_of(const Raster<std::uint8_t>& values) {
    const Rect all = opaque_bounds(values);
    if (!all.empty() && all.width <= kSilhouetteWidth) return {all};
    std::vector<Rect> strips;
    for (int x = all.x; x < all.right(); x += kSilhouetteWidth) {
        const Rect part = opaque_bounds(
            values.crop({x, all.y, std::min(kSilhouetteWidth, all.right() - x), all.height}));
        if (!part.empty()) strips.push_back({x + part.x, all.y + part.y, part.width, part.height});
    }
    return strips;
}

/// Sprites that hang over the art could make a metasprite larger than the tables allow.
void pull_inside(CoveredFrame& frame, const std::vector<Plane>& planes, int height) {
    Rect box;
    for (const Stamp& stamp : frame) box = enclose(box, {stamp.at.x, stamp.at.y, 8, height});
    if (std::max(box.width, box.height) <= kMaxReach) return;
    Rect art;
    for (const Plane& plane : planes) art = enclose(art, opaque_bounds(plane.values));
    for (Stamp& stamp : frame) {
        stamp.at = {std::max(art.x, std::min(stamp.at.x, art.right() - 8)),
                    std::max(art.y, std::min(stamp.at.y, art.bottom() - height))};
        for (const Plane& plane : planes) {
            if (plane.palette == stamp.palette)
                stamp.pattern = Pattern::cut(plane.values, stamp.at, height);
        }
    }
}

}  // namespace

struct ActorCoverer::Work {
    Work() = default;
    Work(const Work&) = delete;
    Work& operator=(const Work&) = delete;
    virtual ~Work() = default;

    virtual std::vector<Piece> fewest_windows_for(const Silhouette& rows) = 0;
    virtual std::vector<CoveredFrame> share(std::span<const Cutout> cutouts) = 0;
    virtual void remember(const Pattern& pattern) = 0;

    std::map<Silhouette, std::vector<Piece>> windows_of;
};

template <int Height>
struct ActorCoverer::WorkAt final : Work {
    std::vector<Piece> fewest_windows_for(const Silhouette& rows) override {
        return fewest_windows(rows, beam);
    }
    std::vector<CoveredFrame> share(std::span<const Cutout> cutouts) override {
        return sharer.share(cutouts);
    }
    void remember(const Pattern& pattern) override { sharer.remember(pattern); }

    SteppedBeam<Height> beam;
    TileSharer<Height> sharer;
};

ActorCoverer::ActorCoverer(int sprite_height) : height_(sprite_height) {
    if (sprite_height == 8) {
        work_ = std::make_unique<WorkAt<8>>();
    } else {
        work_ = std::make_unique<WorkAt<16>>();
    }
}

ActorCoverer::~ActorCoverer() = default;

void ActorCoverer::remember(const Pattern& pattern) { work_->remember(pattern); }

std::vector<CoveredFrame> ActorCoverer::cover_cutouts(std::span<const Cutout> cutouts) {
    std::vector<CoveredFrame> covers;
    while (covers.size() < cutouts.size()) {
        std::size_t end = covers.size();
        for (std::size_t windows = 0; end < cutouts.size() && windows < kMostWindowsAtOnce; ++end) {
            windows += (cutouts[end].values.width + 8) * (cutouts[end].values.height + height_);
        }
        for (CoveredFrame& cover :
             work_->share(cutouts.subspan(covers.size(), end - covers.size()))) {
            for (const Stamp& stamp : cover) remember(stamp.pattern);
            covers.push_back(std::move(cover));
        }
    }
    return covers;
}

std::vector<CoveredFrame> ActorCoverer::cover(const PaintedActor& actor) {
    struct Use {
        std::size_t frame;
        std::size_t cutout;
        Point at;
        int palette;
    };
    std::vector<Use> uses;
    std::vector<Cutout> cutouts;
    std::map<std::pair<int, std::vector<std::uint8_t>>, std::size_t> cutout_of;
    for (std::size_t frame = 0; frame < actor.frames.size(); ++frame) {
        for (const Plane& plane : actor.frames[frame]) {
            for (const Rect& strip : strips_of(plane.values)) {
                Raster<std::uint8_t> values = plane.values.crop(strip);
                const auto [entry, added] =
                    cutout_of.try_emplace({values.width, values.pixels}, cutouts.size());
                uses.push_back({frame, entry->second, {strip.x, strip.y}, plane.palette});
                if (!added) continue;
                const auto [known, is_new] = work_->windows_of.try_emplace(silhouette_of(values));
                if (is_new) known->second = work_->fewest_windows_for(known->first);
                cutouts.push_back({std::move(values), known->second});
            }
        }
    }
    const std::vector<CoveredFrame> covers = cover_cutouts(cutouts);
    std::vector<CoveredFrame> frames(actor.frames.size());
    for (const Use& use : uses) {
        for (const Stamp& stamp : covers[use.cutout]) {
            frames[use.frame].push_back(
                {{use.at.x + stamp.at.x, use.at.y + stamp.at.y}, use.palette, stamp.pattern});
        }
    }
    for (std::size_t i = 0; i < frames.size(); ++i) {
        pull_inside(frames[i], actor.frames[i], height_);
        std::stable_sort(frames[i].begin(), frames[i].end(), [](const Stamp& a, const Stamp& b) {
            return std::pair(a.at.y, a.at.x) < std::pair(b.at.y, b.at.x);
        });
    }
    return frames;
}

std::vector<CoveredFrame> cover_actor(const PaintedActor& actor, int sprite_height,
                                      PatternSet& elsewhere) {
    ActorCoverer coverer(sprite_height);
    for (const Pattern& pattern : elsewhere) coverer.remember(pattern);
    std::vector<CoveredFrame> frames = coverer.cover(actor);
    for (const CoveredFrame& frame : frames) {
        for (const Stamp& stamp : frame) elsewhere.insert(stamp.pattern.canonical(sprite_height));
    }
    return frames;
}

std::vector<CoveredFrame> cover_in_step(std::span<const std::vector<Plane>> frames,
                                        std::span<const Point> pivots, int sprite_height) {
    std::vector<CoveredFrame> covers(frames.size());
    for (int palette = 0; palette < kPaletteCount; ++palette) {
        std::vector<Raster<std::uint8_t>> pictures(frames.size());
        Rect reach;  // from the pivot
        for (std::size_t i = 0; i < frames.size(); ++i) {
            for (const Plane& plane : frames[i]) {
                if (plane.palette == palette) pictures[i] = plane.values;
            }
            const Rect drawn = opaque_bounds(pictures[i]);
            reach = enclose(
                reach, {drawn.x - pivots[i].x, drawn.y - pivots[i].y, drawn.width, drawn.height});
        }
        if (reach.empty()) continue;
        Raster<std::uint8_t> all(reach.width, reach.height);
        for (std::size_t i = 0; i < frames.size(); ++i) {
            const auto part = pictures[i].crop(
                {reach.x + pivots[i].x, reach.y + pivots[i].y, reach.width, reach.height});
            for (std::size_t n = 0; n < all.pixels.size(); ++n) all.pixels[n] |= part.pixels[n];
        }
        for (const Rect& strip : strips_of(all)) {
            for (const Piece& window :
                 fewest_windows(silhouette_of(all.crop(strip)), sprite_height)) {
                for (std::size_t i = 0; i < frames.size(); ++i) {
                    const Point at{pivots[i].x + reach.x + strip.x + window.at.x,
                                   pivots[i].y + reach.y + strip.y + window.at.y};
                    covers[i].push_back(
                        {at, palette, Pattern::cut(pictures[i], at, sprite_height)});
                }
            }
        }
    }
    return covers;
}

}  // namespace mmc3kit::pipeline

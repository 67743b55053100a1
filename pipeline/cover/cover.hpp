// The cover stage: frames become hardware sprites, freely placed. The fewest sprites win; among
// equals the fewest on a line, and then the fewest new tiles.
#pragma once

#include <memory>
#include <span>
#include <unordered_set>
#include <vector>

#include "pipeline/colour/paint.hpp"
#include "pipeline/cover/pattern.hpp"

namespace mmc3kit::pipeline {

/// A hardware sprite that has no tile number yet.
struct Stamp {
    Point at;  ///< From the frame's top left.
    int palette = 0;
    Pattern pattern;  ///< As it appears, flips included.
};

using CoveredFrame = std::vector<Stamp>;

/// The canonical patterns of the actors covered so far. One of them is free if both end up in one
/// bank, which the bank stage then tries for.
using PatternSet = std::unordered_set<Pattern, PatternHash>;

struct Cutout;

/// Covers the actors of a pack in turn, and prefers the patterns that earlier ones have.
class ActorCoverer {
public:
    explicit ActorCoverer(int sprite_height);
    ActorCoverer(const ActorCoverer&) = delete;
    ActorCoverer& operator=(const ActorCoverer&) = delete;
    ~ActorCoverer();

    /// Covers all the frames of an actor together, so that they share tiles.
    std::vector<CoveredFrame> cover(const PaintedActor& actor);
    /// Takes a pattern as one that an earlier actor has.
    void remember(const Pattern& pattern);

private:
    struct Work;
    template <int Height>
    struct WorkAt;

    std::vector<CoveredFrame> cover_cutouts(std::span<const Cutout> cutouts);

    int height_;
    std::unique_ptr<Work> work_;
};

/// One actor by itself. Its patterns are added to `elsewhere`.
std::vector<CoveredFrame> cover_actor(const PaintedActor& actor, int sprite_height,
                                      PatternSet& elsewhere);

/// Covers frames that take turns by bank switch: each gets the same sprites, at the same places
/// from its pivot, though some may be blank.
std::vector<CoveredFrame> cover_in_step(std::span<const std::vector<Plane>> frames,
                                        std::span<const Point> pivots, int sprite_height);

}  // namespace mmc3kit::pipeline

#include "pipeline/bank/covered_actor.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.hpp"

namespace mmc3kit::pipeline {
namespace {

class PatternNumbers {
public:
    explicit PatternNumbers(CoveredPack& pack) : pack_(pack) {}

    /// A pattern is stored as it first appears, so that banks are easy to read in a tile viewer.
    Sprite sprite_for(const Stamp& stamp, const PhasedPattern& phases) {
        for (Flips flips = 0; flips < kFlipCount; ++flips) {
            PhasedPattern flipped = phases;
            for (Pattern& pattern : flipped) pattern = pattern.flipped(flips, pack_.sprite_height);
            const auto known = numbers_.find(flipped);
            if (known == numbers_.end()) continue;
            return {stamp.at.x,
                    stamp.at.y,
                    known->second,
                    stamp.palette,
                    (flips & kFlipH) != 0,
                    (flips & kFlipV) != 0};
        }
        const auto number = static_cast<int>(pack_.patterns.size());
        pack_.patterns.push_back(phases);
        numbers_.emplace(phases, number);
        return {stamp.at.x, stamp.at.y, number, stamp.palette};
    }

private:
    CoveredPack& pack_;
    std::map<PhasedPattern, int> numbers_;
};

std::map<std::string, int> phases_of_groups(const std::vector<SourceActor>& actors, Notes& notes) {
    std::map<std::string, int> phases;
    for (const SourceActor& actor : actors) {
        if (actor.entry.bank_group.empty()) continue;
        int& most = phases[actor.entry.bank_group];
        for (const SourceAnimation& animation : actor.animations)
            most = std::max(most, static_cast<int>(animation.frames.size()));
        if (most > kMaxBankPhases) {
            throw Failure(fmt::format(
                "{}: {} has an animation of {} frames, and a bank switch can animate {}",
                actor.entry.place, quote(actor.entry.name), most, kMaxBankPhases));
        }
    }
    for (const SourceActor& actor : actors) {
        if (actor.entry.bank_group.empty()) continue;
        const int most = phases[actor.entry.bank_group];
        for (const SourceAnimation& animation : actor.animations) {
            const std::string subject = actor.entry.name + " " + animation.name;
            if (most % animation.frames.size() != 0) {
                notes.warn(
                    subject,
                    fmt::format("its length does not divide the {} frames of its bank group, so it "
                                "will skip; add frames or drop some",
                                most));
            }
            if (animation.loop == false && animation.frames.size() > 1) {
                notes.warn(subject, "`loop = false` has no effect on animation by bank switch");
            }
        }
    }
    return phases;
}

void cover_phases(CoveredActor& actor, const FittedActor& fitted, const PaintedActor& painted,
                  int height, PatternNumbers& numbers) {
    for (const int length : actor.animation_lengths) {
        const std::size_t first = actor.frames.size();
        const auto covers = cover_in_step(std::span(painted.frames).subspan(first, length),
                                          std::span(fitted.pivots).subspan(first, length), height);
        for (const CoveredFrame& cover : covers) {
            std::vector<Sprite>& sprites = actor.frames.emplace_back();
            for (std::size_t i = 0; i < cover.size(); ++i) {
                PhasedPattern phases;
                for (int phase = 0; phase < actor.phases; ++phase)
                    phases.push_back(covers[phase % length][i].pattern);
                sprites.push_back(numbers.sprite_for(cover[i], phases));
            }
        }
    }
}

}  // namespace

CoveredPack cover_pack(const std::vector<SourceActor>& actors,
                       const std::vector<FittedActor>& fitted,
                       const std::vector<PaintedActor>& painted, int sprite_height,
                       const Context& context) {
    CoveredPack pack{{}, {}, sprite_height};
    PatternNumbers numbers(pack);
    ActorCoverer coverer(sprite_height);
    const auto phases = phases_of_groups(actors, context.notes);
    Faults faults;
    for (std::size_t i = 0; i < actors.size(); ++i) {
        if (context.progress) context.progress("placing sprites", i, actors.size());
        CoveredActor& actor = pack.actors.emplace_back(CoveredActor{actors[i].entry});
        for (const SourceAnimation& animation : actors[i].animations) {
            actor.animation_lengths.push_back(static_cast<int>(animation.frames.size()));
        }
        if (!actor.entry.bank_group.empty()) actor.phases = phases.at(actor.entry.bank_group);
        if (actor.phases > 1) {
            cover_phases(actor, fitted[i], painted[i], sprite_height, numbers);
        } else {
            for (const CoveredFrame& cover : coverer.cover(painted[i])) {
                std::vector<Sprite>& sprites = actor.frames.emplace_back();
                for (const Stamp& stamp : cover)
                    sprites.push_back(numbers.sprite_for(stamp, {stamp.pattern}));
            }
        }
        const auto largest =
            std::max_element(actor.frames.begin(), actor.frames.end(),
                             [](const auto& a, const auto& b) { return a.size() < b.size(); });
        if (largest->size() > kMaxFrameSprites) {
            faults.add(fmt::format(
                "{}: a frame needs {} sprites, and the NES has {}; shrink it with --size, {}or "
                "name it as a background",
                printable(fitted[i].frames[largest - actor.frames.begin()].source->path),
                largest->size(), kMaxFrameSprites,
                sprite_height == 8 ? "use --sprite-size 8x16, " : ""));
        }
    }
    faults.raise<Failure>();
    return pack;
}

}  // namespace mmc3kit::pipeline

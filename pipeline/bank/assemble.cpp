#include "pipeline/bank/assemble.hpp"

#include <algorithm>
#include <set>

namespace mmc3kit::pipeline {
namespace {

/// A bank group has one speed: that of its first animation of several frames.
std::map<std::string, int> ticks_of_groups(const std::vector<SourceActor>& actors) {
    std::map<std::string, int> ticks;
    for (const SourceActor& actor : actors) {
        for (const SourceAnimation& animation : actor.animations) {
            if (animation.frames.size() > 1)
                ticks.try_emplace(actor.entry.bank_group, animation.frames[0].ticks);
        }
    }
    return ticks;
}

Frame describe_frame(const ActorEntry& entry, const FittedActor& fitted, std::size_t number) {
    const SourceFrame& source = fitted.frames[number];
    const InkPicture& picture = fitted.art.pictures[number];
    const FilePart part = source.source->part_of_file(source.cell, source.rect);
    Frame frame{part.path,   part.rect, picture.width, picture.height, fitted.pivots[number],
                source.ticks};
    frame.hitbox = fitted.hitbox.value_or(entry.hitbox.value_or(opaque_bounds(picture)));
    if (entry.hitbox) {
        // Frames are cut differently, and the box keeps its place by the pivot.
        frame.hitbox.x += frame.pivot.x - fitted.pivot.x;
        frame.hitbox.y += frame.pivot.y - fitted.pivot.y;
    }
    return frame;
}

}  // namespace

BankRun fill_sprite_bank(const Load& load, CoveredPack& pack) {
    const std::size_t bank_bytes = load.kib * kKiB;
    BankRun run{{}, Bytes(bank_bytes * load.phases), load.pin};
    Bank bank{0, load.kib};
    std::map<int, int> tile_of;
    for (const FrameRef& frame : load.frames) {
        CoveredActor& actor = pack.actors[frame.actor];
        if (bank.names.empty() || bank.names.back() != actor.entry.name)
            bank.names.push_back(actor.entry.name);
        for (Sprite& sprite : actor.frames[frame.frame]) {
            const auto [entry, added] = tile_of.try_emplace(sprite.tile, bank.used_tiles);
            for (int phase = 0; added && phase < load.phases; ++phase) {
                const std::size_t start =
                    phase * bank_bytes + static_cast<std::size_t>(bank.used_tiles) * kTileBytes;
                pack.patterns[sprite.tile][phase].write(std::span(run.chr).subspan(start),
                                                        pack.sprite_height);
            }
            if (added) bank.used_tiles += pack.tiles_per_pattern();
            sprite.tile = entry->second;
        }
    }
    run.banks.assign(load.phases, bank);
    return run;
}

std::vector<Actor> describe_actors(const std::vector<SourceActor>& actors,
                                   const std::vector<FittedActor>& fitted, const CoveredPack& pack,
                                   const std::vector<Load>& loads,
                                   const std::vector<BankRun>& runs) {
    std::map<FrameRef, std::size_t> load_of;
    for (std::size_t i = 0; i < loads.size(); ++i) {
        for (const FrameRef& frame : loads[i].frames) load_of[frame] = i;
    }
    const auto group_ticks = ticks_of_groups(actors);
    std::vector<Actor> described;
    for (int number = 0; number < std::ssize(actors); ++number) {
        const ActorEntry& entry = actors[number].entry;
        Actor& actor = described.emplace_back(Actor{entry.name, {}, pack.actors[number].phases});
        const bool switched = actor.bank_frames > 1;
        int counted = 0;
        for (const SourceAnimation& source : actors[number].animations) {
            Animation& animation = actor.animations.emplace_back(
                Animation{source.name, {}, switched || source.loop.value_or(true)});
            for (int i = 0; i < std::ssize(source.frames); ++i, ++counted) {
                Frame& frame =
                    animation.frames.emplace_back(describe_frame(entry, fitted[number], counted));
                const std::size_t load = load_of.at({number, counted});
                frame.bank_kb = loads[load].kib;
                frame.bank = runs[load].first + (switched ? i * frame.bank_kb : 0);
                frame.sprites = pack.actors[number].frames[counted];
                if (switched) frame.ticks = group_ticks.at(entry.bank_group);
            }
        }
    }
    return described;
}

Scene describe_scene(const Cast& cast, const std::vector<Actor>& actors) {
    Scene scene{cast.entry.name};
    std::vector<const Frame*> banks;
    std::set<int> seen;
    for (const int number : cast.actors) {
        const Actor& actor = actors[number];
        scene.actors.push_back(actor.name);
        for (const Animation& animation : actor.animations) {
            for (const Frame& frame : animation.frames) {
                if (seen.insert(frame.bank).second) banks.push_back(&frame);
                if (actor.bank_frames > 1) break;
            }
        }
    }
    std::stable_partition(banks.begin(), banks.end(),
                          [](const Frame* frame) { return frame->bank_kb == 2; });
    std::size_t slot = 0;
    for (const Frame* frame : banks) {
        for (int i = 0; i < frame->bank_kb; ++i) scene.slots.at(slot++) = frame->bank + i;
    }
    return scene;
}

}  // namespace mmc3kit::pipeline

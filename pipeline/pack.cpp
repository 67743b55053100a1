#include "pipeline/pack.hpp"

#include <algorithm>

#include "pipeline/background/background.hpp"
#include "pipeline/bank/assemble.hpp"
#include "pipeline/bank/sprite_banks.hpp"
#include "pipeline/colour/fidelity.hpp"
#include "pipeline/write/map_data.hpp"
#include "pipeline/write/records.hpp"
#include "pipeline/write/symbols.hpp"

namespace mmc3kit::pipeline {
namespace {

bool wants_indices(const Manifest& manifest) {
    return manifest.defaults.keep_indices == true ||
           std::any_of(manifest.actors.begin(), manifest.actors.end(),
                       [](const ActorEntry& e) { return e.settings.keep_indices == true; }) ||
           std::any_of(manifest.backgrounds.begin(), manifest.backgrounds.end(),
                       [](const BackgroundEntry& e) { return e.keep_indices; });
}

std::vector<FittedActor> fit_actors(const std::vector<SourceActor>& actors, int sprite_height,
                                    const Context& context) {
    std::vector<FittedActor> fitted;
    Faults unreadable;
    Faults too_large;
    for (std::size_t i = 0; i < actors.size(); ++i) {
        if (context.progress) context.progress("fitting", i, actors.size());
        try {
            fitted.push_back(fit_actor(actors[i], sprite_height, context));
        } catch (const InputError& error) {
            unreadable.add(error.what());
        } catch (const Failure& failure) {
            too_large.add(failure.what());
        }
    }
    unreadable.raise<InputError>();
    too_large.raise<Failure>();
    return fitted;
}

}  // namespace

Pack pack_project(const Project& project, Notes& notes, const Progress& progress) {
    const Manifest& manifest = project.manifest;
    const Board board = manifest.pack.board.value_or(Board::kMmc3);
    const NesColours colours(project.colours);
    Losses losses(manifest.pack.strict.value_or(false));
    const Context context{colours, notes, losses, progress};

    Pack pack;
    Layout& layout = pack.layout;
    layout.first_bank = manifest.pack.first_bank.value_or(0);
    layout.sprite_height = manifest.pack.sprite_height.value_or(8);
    layout.prefix = manifest.pack.prefix.value_or("");
    layout.segment = manifest.pack.segment.value_or(layout.segment);
    pack.colours = project.colours;
    pack.capacity_kib = board_capacity_kib(board) - layout.first_bank;
    pack.sources = std::make_shared<const std::vector<Source>>(
        decode_sources(project.files, manifest, wants_indices(manifest), notes, progress));

    const std::vector<SourceActor> actors =
        split_atlases(find_actors(*pack.sources, manifest, notes, progress));
    if (actors.empty() && manifest.backgrounds.empty() && manifest.maps.empty())
        throw Failure("there is nothing to pack: every image is blank or excluded");
    const std::vector<Cast> casts = find_casts(manifest.scenes, actors);
    std::vector<FittedActor> fitted = fit_actors(actors, layout.sprite_height, context);
    Colouring colouring =
        colour_actors(actors, fitted, casts, manifest.palettes, layout.sprite_height,
                      manifest.pack.palette_mode.value_or(PaletteMode::kShared), context);
    std::vector<BackgroundFamily> families = build_backgrounds(*pack.sources, manifest, context);
    losses.raise();

    CoveredPack covered =
        cover_pack(actors, fitted, colouring.actors, layout.sprite_height, context);
    if (progress) progress("packing banks", 0, 0);
    const std::vector<Load> loads = sprite_banks(covered, casts);
    std::vector<BankRun> runs;
    runs.reserve(loads.size() + families.size());
    for (const Load& load : loads) runs.push_back(fill_sprite_bank(load, covered));
    for (BackgroundFamily& family : families) runs.push_back(std::move(family.run));
    pack.chr = place_banks(runs, board, layout);

    layout.palettes = colouring.palettes;
    layout.actors = describe_actors(actors, fitted, covered, loads, runs);
    for (std::size_t i = 0; i < colouring.actor_palettes.size(); ++i)
        layout.actors[i].palettes = colouring.actor_palettes[i];
    for (FittedActor& actor : fitted) pack.actor_frames.push_back(std::move(actor.frames));
    for (std::size_t i = 0; i < casts.size(); ++i) {
        layout.scenes.push_back(describe_scene(casts[i], layout.actors));
        layout.scenes.back().palettes = colouring.scene_palettes[i];
    }
    pack.lost_most = rank_losses(actors, fitted, colouring, layout, colours);
    for (std::size_t i = 0; i < families.size(); ++i) {
        for (Background& item : families[i].members) {
            item.bank = runs[loads.size() + i].first;
            layout.backgrounds.push_back(std::move(item));
        }
        for (std::size_t n = 0; n < families[i].maps.size(); ++n) {
            layout.maps.push_back(std::move(families[i].maps[n]));
            layout.maps.back().bank = runs[loads.size() + i].first;
            pack.map_frames.push_back(families[i].map_frames[n]);
        }
        pack.background_frames.insert(pack.background_frames.end(), families[i].frames.begin(),
                                      families[i].frames.end());
    }
    name_animations(layout);
    require_tables_can_hold(layout);
    tell_of_map_banks(layout, notes);
    return pack;
}

}  // namespace mmc3kit::pipeline
